import { parseCommandLine } from "../command-line/command.ts";
import { command } from "../js/command.ts";
import { exitCodeOf, HostSession } from "./host-session.ts";
import { type Launcher, printAndExit } from "./launch.ts";

export const launchJs: Launcher = async (args, invokedAs) => {
  const session = new HostSession(command.name);
  const parsed = await parseCommandLine(command, args, invokedAs);
  if (!("options" in parsed)) return printAndExit(parsed);
  return exitCodeOf(session.spawn({ args, handover: parsed.options }));
};
