import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { formatTable } from "../../text/table.ts";
import { readKernelStatus } from "../kernel-status.ts";
import { forEachOperand } from "../operands.ts";

const command = defineCommand({
  name: "df",
  summary: "Shows how full each file system is, or those that hold the given paths.",
  usage: "[-h] [PATH...]",
  declare: parser =>
    parser.option("human-readable", { alias: "h", type: "boolean", describe: "Use units that fit, not kilobytes" }),
});

function withUnit(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(bytes || 1) / 10), 4);
  return `${Number((bytes / 1024 ** power).toFixed(1))}${"BKMGT"[power]}`;
}

export default defineProgram(command, (system, { _: paths, "human-readable": isForPeople }) => {
  const mounts = readKernelStatus(system, "mounts");
  const shown = paths.length > 0 ? [] : mounts.filter(({ totalBytes }) => totalBytes > 0);
  const code = forEachOperand(system, paths, operand => {
    const real = `${system.call("realpath", operand)}/`;
    shown.push(mounts.findLast(({ path }) => real.startsWith(`${path}/`)) ?? mounts[0]);
  });
  const size = (bytes: number): string | number => (isForPeople ? withUnit(bytes) : Math.ceil(bytes / 1024));
  const rows = shown.map(({ path, type, totalBytes, usedBytes }) => {
    const share = totalBytes > 0 ? `${Math.ceil((100 * usedBytes) / totalBytes)}%` : "-";
    return [type, size(totalBytes), size(usedBytes), size(totalBytes - usedBytes), share, path];
  });
  system.print(
    formatTable(
      [["Type", isForPeople ? "Size" : "1K-blocks", "Used", "Free", "Use%", "Mounted on"], ...rows],
      "lrrrrl",
    ),
  );
  return code;
});
