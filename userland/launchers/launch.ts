import { SystemError } from "../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { type Command, parseCommandLine } from "../command-line/command.ts";
import { escapeControlCharacters } from "../text/code-frame.ts";
import { exitCodeOf, HostSession } from "./host-session.ts";

/** Runs a command of the host and gives its exit code. `invokedAs` is its name in messages. */
export type Launcher = (args: readonly string[], invokedAs: string) => Promise<number>;

export function printAndExit({ text, exitCode }: { text: string; exitCode: number }): Promise<number> {
  const stream = exitCode === ExitCode.Success ? process.stdout : process.stderr;
  return new Promise(resolve => stream.on("error", () => {}).write(text, () => resolve(exitCode)));
}

/** Runs the program that `command` belongs to. Its worker starts while the command line is parsed. */
export function programLauncher<Options>(command: Command<Options>): Launcher {
  return async (args, invokedAs) => {
    const session = new HostSession(command.name);
    const parsed = await parseCommandLine(command, args, invokedAs);
    return "options" in parsed ? exitCodeOf(session.spawn({ args, handover: parsed.options })) : printAndExit(parsed);
  };
}

/** Runs a launcher on the host's arguments, and ends the host process. */
export async function launch(launcher: Launcher, name: string): Promise<never> {
  try {
    process.exit(await launcher(process.argv.slice(2), name));
  } catch (error) {
    if (process.env.BELLGLASS_DEBUG) throw error;
    const isExpected = error instanceof SystemError;
    const text = `${name}: ${escapeControlCharacters(isExpected ? error.message : `internal error: ${error}`)}\n`;
    process.exit(await printAndExit({ text, exitCode: isExpected ? ExitCode.Usage : ExitCode.Failure }));
  }
}
