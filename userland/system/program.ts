import type { ProgramEntry } from "../../kernel-host/abi/channel.ts";
import { SystemError } from "../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { type Command, parseCommandLine } from "../command-line/command.ts";
import { Descriptor, System } from "./system.ts";

/** Thrown to end the program from anywhere. A message is printed as "program: message". */
export class Exit extends Error {
  readonly code: number;

  constructor(code: number, message = "") {
    super(message);
    this.code = code;
  }
}

type Main<Input> = (system: System, input: Input) => number | Promise<number>;

/**
 * The default export of a program that reads its arguments itself. `main` returns the exit code. A thread runs one
 * process after another, so a program keeps no state in module variables.
 */
export function defineRawProgram(main: Main<readonly string[]>): ProgramEntry {
  return async (startup, memory) => {
    const system = new System(startup, memory);
    try {
      const code = await main(system, startup.argv.slice(1));
      system.flush();
      return code;
    } catch (error) {
      const exit = error instanceof SystemError ? new Exit(ExitCode.Failure, error.message) : error;
      const isDelivered = deliverLastWords(system, exit instanceof Exit ? exit.message : "");
      if (!(exit instanceof Exit)) throw error;
      return isDelivered ? exit.code : exit.code || ExitCode.Failure;
    } finally {
      system.end();
    }
  };
}

function deliverLastWords(system: System, message: string): boolean {
  try {
    if (message !== "") system.complain(message);
    system.flush();
    return true;
  } catch (error) {
    if (error instanceof SystemError) return false;
    throw error;
  }
}

/** The default export of a program with declared options. It gets `--help`, `--version` and usage errors for free. */
export function defineProgram<Options>(command: Command<Options>, main: Main<Options>): ProgramEntry {
  return defineRawProgram(async (system, args) => {
    // A launcher parses the command line while the worker starts.
    if (system.startup.handover !== undefined) return main(system, system.startup.handover as Options);
    const parsed = await parseCommandLine(command, args);
    if ("options" in parsed) return main(system, parsed.options);
    system.print(parsed.text, parsed.exitCode === ExitCode.Success ? Descriptor.Output : Descriptor.Error);
    return parsed.exitCode;
  });
}
