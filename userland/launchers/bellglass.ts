import { defineCommand, parseCommandLine } from "../command-line/command.ts";
import { command as cssParse } from "../css-parse/command.ts";
import { command as js } from "../js/command.ts";
import { launchJs } from "./js.ts";
import { type Launcher, printAndExit, programLauncher } from "./launch.ts";
import { launchMkfs, command as mkfs } from "./mkfs.ts";
import { launchShell, command as sh } from "./sh.ts";

const SUBCOMMANDS: readonly { name: string; summary: string; launch: Launcher }[] = [
  { ...js, launch: launchJs },
  { ...cssParse, launch: programLauncher(cssParse) },
  { ...sh, launch: launchShell },
  { ...mkfs, launch: launchMkfs },
];

/** Reached only when the first argument is not a subcommand, so all that it can do is help or complain. */
const command = defineCommand({
  name: "bellglass",
  summary: 'A JavaScript engine and a CSS engine on a small kernel. "bellglass COMMAND --help" describes a command.',
  usage: "COMMAND [ARGUMENT...]",
  declare(parser) {
    for (const { name, summary } of SUBCOMMANDS) parser.command(name, summary);
    return parser.check(({ _: [word] }) => {
      const problem = word === undefined ? "no command given" : `unknown command "${word}"`;
      throw new Error(`${problem}; the commands are ${SUBCOMMANDS.map(({ name }) => name).join(", ")}`);
    });
  },
});

export const launchBellglass: Launcher = async (args, invokedAs) => {
  const subcommand = SUBCOMMANDS.find(({ name }) => name === args[0]);
  if (subcommand !== undefined) return subcommand.launch(args.slice(1), `${invokedAs} ${subcommand.name}`);
  const parsed = await parseCommandLine(command, args.slice(0, 1), invokedAs);
  return "text" in parsed ? printAndExit(parsed) : 0;
};
