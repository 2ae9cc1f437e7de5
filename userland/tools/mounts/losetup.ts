import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { escapeControlCharacters } from "../../text/code-frame.ts";
import { formatTable } from "../../text/table.ts";
import { forEachOperand, operandCount } from "../operands.ts";
import { attachLoop, detachLoop, listDevices } from "./loop-devices.ts";

const AS_ON_LINUX = { type: "boolean", describe: "Accepted as on Linux: this always happens" } as const;

const command = defineCommand({
  name: "losetup",
  summary: "Makes a file into a block device, and prints its path. With no operand, lists the loop devices.",
  usage: "[[-r] FILE | -d DEVICE...]",
  declare: parser =>
    parser
      .options({
        "read-only": { alias: "r", type: "boolean", describe: "Allow no writing" },
        detach: {
          alias: "d",
          type: "boolean",
          conflicts: "read-only",
          describe: "Remove each DEVICE, once it is not in use",
        },
        find: { alias: "f", ...AS_ON_LINUX },
        partscan: { alias: "P", ...AS_ON_LINUX },
        show: AS_ON_LINUX,
      })
      .check(options => (options.detach ? operandCount(1) : operandCount(options.find ? 1 : 0, 1))(options)),
});

export default defineProgram(command, (system, { _: operands, detach, "read-only": isReadOnly = false }) => {
  if (detach) return forEachOperand(system, operands, device => detachLoop(system, device));
  if (operands.length > 0)
    return forEachOperand(system, operands, path => system.print(`${attachLoop(system, path, isReadOnly)}\n`));
  const rows = listDevices(system)
    .filter(({ path }) => path.startsWith("/dev/loop"))
    .map(({ path, sizeBytes, readOnly, file, partuuid }) => [
      path,
      sizeBytes,
      readOnly ? "ro" : "rw",
      partuuid === null ? escapeControlCharacters(file ?? "") : `PARTUUID=${partuuid}`,
    ]);
  system.print(formatTable(rows, "lrll"));
  return ExitCode.Success;
});
