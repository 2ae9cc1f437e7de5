import { fileURLToPath } from "node:url";
import type { Argv } from "yargs";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { loadBundle } from "../../kernel-host/process/cached-bundle.ts";
import manifest from "../../package.json" with { type: "json" };
import { escapeControlCharacters } from "../text/code-frame.ts";

/** A program's command line. Launchers load this without the program, so it lives in a file that imports no engine. */
export interface Command<Options> {
  readonly name: string;
  readonly summary: string;
  /** What follows the name in the usage line. */
  readonly usage: string;
  /** Declares options on a yargs parser. Checks may throw an `Error` to report wrong usage. */
  declare(parser: Argv<Operands>): Argv<Options>;
}

export interface Operands {
  /** The arguments that are not options. */
  _: string[];
  /** The arguments after `--`, if the command turns on `populate--`. Otherwise they are operands. */
  "--"?: string[];
}

export type OptionsOf<Declared> = Declared extends Command<infer Options> ? Options : never;

/** Infers the type of the options from their declaration. */
export function defineCommand<Options>(command: Command<Options>): Command<Options> {
  return command;
}

export const PARSER_CONFIGURATION = {
  "parse-positional-numbers": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "greedy-arrays": false,
  "nargs-eats-options": true,
} as const;

/** For `coerce`: an option that is given twice keeps its last value. */
export function lastValue<Value>(value: Value | Value[]): Value {
  return Array.isArray(value) ? value[value.length - 1] : value;
}

/** Either the options, or what to print instead of running: help, the version, or what is wrong. */
export type ParsedCommandLine<Options> = { options: Options } | { text: string; exitCode: number };

let yargsBundle: typeof import("./yargs.ts") | undefined;

export async function parseCommandLine<Options>(
  command: Command<Options>,
  args: readonly string[],
  invokedAs: string = command.name,
): Promise<ParsedCommandLine<Options>> {
  yargsBundle ??= loadBundle<typeof import("./yargs.ts")>(
    fileURLToPath(import.meta.resolve("#dist/yargs.cjs")),
  ).exports;
  const parser = yargsBundle
    .yargs()
    .detectLocale(false)
    .scriptName(invokedAs)
    .usage(`Usage: $0 ${command.usage}\n\n${command.summary}`)
    .parserConfiguration(PARSER_CONFIGURATION)
    .strictOptions()
    .wrap(80)
    // yargs's own handling of these two takes an operand "help" for the option, and still runs a command's checks.
    .help(false)
    .version(false)
    .option("help", { type: "boolean", describe: "Show help" })
    .option("version", { type: "boolean", describe: "Show the version" });
  const declared = command.declare(parser as Argv<object> as Argv<Operands>);
  const { complaint, options } = parseWith(declared, args);
  if (options?.help) return { text: `${await declared.getHelp()}\n`, exitCode: ExitCode.Success };
  if (options?.version) return { text: `${manifest.version}\n`, exitCode: ExitCode.Success };
  if (complaint === undefined) return { options: options as Options };
  const message = escapeControlCharacters(complaint, "\n");
  return { text: `${invokedAs}: ${message}\nTry "${invokedAs} --help".\n`, exitCode: ExitCode.Usage };
}

interface Outcome {
  /** The first thing that was wrong. */
  complaint?: string;
  options?: Record<string, unknown>;
}

/** Given these callbacks, yargs neither prints nor exits. */
function parseWith(parser: Argv<unknown>, args: readonly string[]): Outcome {
  const outcome: Outcome = {};
  parser.fail((message, error) => {
    outcome.complaint ??= message ?? error.message;
  });
  parser.parseSync([...args], {}, (_error: unknown, options: Outcome["options"]) => {
    outcome.options = options;
  });
  return outcome;
}
