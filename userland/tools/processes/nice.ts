import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { ExitCode, PRIORITIES } from "../../../kernel-host/abi/processes.ts";
import { defineCommand, lastValue, PARSER_CONFIGURATION } from "../../command-line/command.ts";
import { defineProgram, Exit } from "../../system/program.ts";
import { exitCodeForSpawnFailure, spawnCommand } from "../../system/spawn.ts";

const command = defineCommand({
  name: "nice",
  summary: "Runs a command at a lower priority, or prints the current one. Priorities run from 1 to 99.",
  usage: "[-n AMOUNT] [COMMAND...]",
  declare: parser =>
    parser
      .parserConfiguration({ ...PARSER_CONFIGURATION, "halt-at-non-option": true })
      .option("adjustment", {
        alias: "n",
        type: "number",
        nargs: 1,
        default: PRIORITIES.normal - PRIORITIES.low,
        coerce: lastValue<number>,
        describe: "How much lower. Only the superuser may go higher",
      })
      .check(({ adjustment }) => Number.isInteger(adjustment) || "-n takes an integer"),
});

export default defineProgram(command, (system, { _: argv, adjustment }) => {
  const current = system.call("identity").priority;
  if (argv.length === 0) {
    system.print(`${current}\n`);
    return ExitCode.Success;
  }
  const priority = Math.min(Math.max(current - adjustment, PRIORITIES.lowest), PRIORITIES.highest);
  try {
    // There is no `exec`, so the command is a child. It is ended with this process, which is the one that users see.
    const pid = spawnCommand(system, argv, { priority, endsWithParent: true });
    return system.call("waitpid", pid)?.code ?? ExitCode.Failure;
  } catch (error) {
    if (error instanceof SystemError) throw new Exit(exitCodeForSpawnFailure(error), `${argv[0]}: ${error.message}`);
    throw error;
  }
});
