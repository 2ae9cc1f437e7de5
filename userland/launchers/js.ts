import { parseCommandLine } from "../command-line/command.ts";
import { command } from "../js/command.ts";
import { exitCodeOf, HostSession } from "./host-session.ts";
import { type Launcher, printAndExit } from "./launch.ts";

export const launchJs: Launcher = async (args, invokedAs) => {
  const session = new HostSession(command.name);
  const parsed = await parseCommandLine(command, args, invokedAs);
  if (!("options" in parsed)) return printAndExit(parsed);
  const js = session.spawn({ args, handover: parsed.options });
  // So that Ctrl-C ends the program and still writes its profile. A second one ends the host.
  if (parsed.options.profile !== undefined) process.once("SIGINT", () => js.signal("SIGINT"));
  return exitCodeOf(js);
};
