import { openStandardStreams } from "../../kernel-host/streams/standard-streams.ts";
import { defineCommand, parseCommandLine } from "../command-line/command.ts";
import { declareShellOptions } from "../shell/command.ts";
import { escapeControlCharacters } from "../text/code-frame.ts";
import { exitCodeOf } from "./host-session.ts";
import { type Launcher, printAndExit } from "./launch.ts";
import { mountsFor, parseMountFlags } from "./mount-flag.ts";

/** What describes the person's terminal. Nothing else of the host's environment is passed on. */
const SHARED_VARIABLES = ["TERM", "NO_COLOR", "FORCE_COLOR", "BELLGLASS_DEBUG"];

export const command = defineCommand({
  name: "sh",
  summary: "Opens a shell on a new kernel, which sees only the host's files that you mount.",
  usage: "[--mount HOSTPATH:PATH[:ro]]... [-c COMMAND]",
  declare: parser =>
    declareShellOptions(parser).option("mount", {
      type: "string",
      nargs: 1,
      coerce: parseMountFlags,
      describe:
        "Show a host folder, or the files in a disk image, at PATH. Add :ro for read-only, :partition=INDEX or :partition=PARTUUID for one partition, or :file for the image itself",
    }),
});

export const launchShell: Launcher = async (args, invokedAs) => {
  const parsed = await parseCommandLine(command, args, invokedAs);
  if (!("options" in parsed)) return printAndExit(parsed);
  // Imported late, so that other commands do not pay to set up the file systems.
  const { boot, DEFAULT_ENVIRONMENT } = await import("../embedding/boot.ts");
  const kernel = boot({ mounts: await mountsFor(parsed.options.mount ?? []), spareWorkers: 1 }, warning =>
    process.stderr.write(`${invokedAs}: warning: ${escapeControlCharacters(warning)}\n`),
  );
  const { files, terminal } = openStandardStreams();
  const env = { ...DEFAULT_ENVIRONMENT };
  for (const name of SHARED_VARIABLES) if (process.env[name]) env[name] = process.env[name];
  const shell = kernel.spawn({ program: "sh", args, files, terminal, env, handover: parsed.options });
  process.on("SIGINT", () => kernel.processes.signalGroup(terminal?.foregroundGroup || shell.group, "SIGINT"));
  const code = await exitCodeOf(shell);
  await kernel.shutdown();
  return code;
};
