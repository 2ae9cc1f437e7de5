import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { defineCommand, lastValue } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { formatTable } from "../../text/table.ts";
import { readKernelStatus } from "../kernel-status.ts";
import { forEachOperand, operandCount } from "../operands.ts";

function parseFlags(given: string | string[]): string[] {
  const flags = [given].flat().join(",").split(",");
  const unknown = flags.find(flag => !["ro", "rw", "noexec"].includes(flag));
  if (unknown !== undefined) throw new Error(`unknown mount option "${unknown}"`);
  return flags;
}

const command = defineCommand({
  name: "mount",
  summary: "Mounts a new file system, or shows a path at a second place. With no operand, lists the mounts.",
  usage: "[-o OPTIONS] [-t TYPE PATH | --bind SOURCE PATH]",
  declare: parser =>
    parser
      .options({
        type: {
          alias: "t",
          type: "string",
          nargs: 1,
          coerce: lastValue<string>,
          describe: "ram, proc, sys, dev or bin",
        },
        bind: { type: "boolean", conflicts: "type", describe: "Show SOURCE at PATH too" },
        options: { alias: "o", type: "string", nargs: 1, coerce: parseFlags, describe: "ro, noexec" },
      })
      .check(options => {
        const count = options.bind ? 2 : options.type === undefined ? 0 : 1;
        if (count === 0 && options._.length > 0) throw new Error("give -t TYPE or --bind");
        return operandCount(count, count)(options);
      }),
});

export default defineProgram(command, (system, { _: operands, type, bind, options = [] }) => {
  const flags = { readOnly: options.includes("ro"), noExec: options.includes("noexec") };
  if (type !== undefined) return forEachOperand(system, operands, path => system.call("mount", type, path, flags));
  if (bind)
    return forEachOperand(system, [operands.join(" at ")], () => system.call("bind", operands[0], operands[1], flags));
  const rows = readKernelStatus(system, "mounts").map(mount => [
    mount.path,
    mount.type,
    (mount.readOnly ? "ro" : "rw") + (mount.noExec ? ",noexec" : ""),
  ]);
  system.print(formatTable(rows, "lll"));
  return ExitCode.Success;
});
