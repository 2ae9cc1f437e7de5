import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { defineCommand } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import { operandCount } from "../operands.ts";

const command = defineCommand({
  name: "sleep",
  summary: "Waits.",
  usage: "SECONDS",
  declare: parser =>
    parser
      .check(operandCount(1, 1))
      .check(({ _: [text] }) => Number(text) >= 0 || `"${text}" is not a number of seconds`),
});

export default defineProgram(command, (system, { _: [seconds] }) => {
  system.sleep(Number(seconds) * 1000);
  return ExitCode.Success;
});
