import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { formatTable } from "../../text/table.ts";
import { readKernelStatus } from "../kernel-status.ts";
import { operandCount } from "../operands.ts";

const command = defineCommand({
  name: "ps",
  summary: "Lists the processes that you can see, and what each waits for.",
  usage: "",
  declare: parser => parser.check(operandCount(0, 0)),
});

export default defineProgram(command, system => {
  const rows = readKernelStatus(system, "processes").map(({ pid, ppid, uid, priority, cpuTimeMs, ...status }) => {
    const seconds = (cpuTimeMs / 1000).toFixed(2);
    const state = status.state === "blocked" ? String(status.blockedOn) : status.state;
    return [pid, ppid, uid, priority, seconds, state, status.argv.join(" ")];
  });
  system.print(formatTable([["PID", "PPID", "UID", "PRI", "TIME", "STATE", "COMMAND"], ...rows], "rrrrrll"));
  return ExitCode.Success;
});
