import { openStandardStreams } from "../../kernel-host/streams/standard-streams.ts";
import { defineCommand, parseCommandLine } from "../command-line/command.ts";
import { boot, DEFAULT_ENVIRONMENT } from "../embedding/boot.ts";
import type { MountOptions } from "../embedding/types.ts";
import { declareShellOptions } from "../shell/command.ts";
import { exitCodeOf } from "./host-session.ts";
import { type Launcher, printAndExit } from "./launch.ts";

/** What describes the person's terminal. Nothing else of the host's environment is passed on. */
const SHARED_VARIABLES = ["TERM", "NO_COLOR", "FORCE_COLOR", "BELLGLASS_DEBUG"];

function parseMounts(given: string | string[]): Record<string, MountOptions> {
  const mounts: Record<string, MountOptions> = {};
  for (const text of [given].flat()) {
    const match = /^(.+):(\/[^:]*)(?::(ro|rw))?$/s.exec(text);
    if (match === null)
      throw new Error(`--mount takes HOSTPATH:PATH or HOSTPATH:PATH:ro with an absolute PATH, not "${text}"`);
    const [, path, point, access] = match;
    if (point in mounts) throw new Error(`--mount names ${point} twice`);
    mounts[point] = { type: "host", path, readOnly: access === "ro" };
  }
  return mounts;
}

export const command = defineCommand({
  name: "sh",
  summary: "Opens a shell on a new kernel, which sees only the host's files that you mount.",
  usage: "[--mount HOSTPATH:PATH[:ro]]... [-c COMMAND]",
  declare: parser =>
    declareShellOptions(parser).option("mount", {
      type: "string",
      nargs: 1,
      coerce: parseMounts,
      describe: "Show a host folder at PATH, read-only with :ro",
    }),
});

export const launchShell: Launcher = async (args, invokedAs) => {
  const parsed = await parseCommandLine(command, args, invokedAs);
  if (!("options" in parsed)) return printAndExit(parsed);
  const kernel = boot({ mounts: parsed.options.mount, spareWorkers: 1 });
  const { files, terminal } = openStandardStreams();
  const env = { ...DEFAULT_ENVIRONMENT };
  for (const name of SHARED_VARIABLES) if (process.env[name]) env[name] = process.env[name];
  const shell = kernel.spawn({ program: "sh", args, files, terminal, env, handover: parsed.options });
  process.on("SIGINT", () => kernel.processes.signalGroup(terminal?.foregroundGroup || shell.group, "SIGINT"));
  const code = await exitCodeOf(shell);
  await kernel.shutdown();
  return code;
};
