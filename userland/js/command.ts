import { parsePromises } from "../../kernel-host/security/pledge.ts";
import { defineCommand, lastValue, type OptionsOf, PARSER_CONFIGURATION } from "../command-line/command.ts";

export const TIERS = ["ast", "vm", "jit"] as const;
const TEXT = { type: "string", nargs: 1, coerce: lastValue<string> } as const;

export interface UnveilRule {
  readonly path: string;
  readonly permissions: string;
}

function parseUnveilRules(given: string | string[]): UnveilRule[] {
  return [given].flat().map(text => {
    const match = /^(.+):([rwc]*)$/s.exec(text);
    if (match === null) throw new Error(`--unveil takes PATH:PERMISSIONS, made of r, w and c, not "${text}"`);
    return { path: match[1], permissions: match[2] };
  });
}

function parsePledge(given: string | string[]): string {
  const promises = parsePromises([given].flat().join(" "));
  if (!promises.includes("stdio")) throw new Error('--pledge must include "stdio", without which js can do nothing');
  return promises.join(" ");
}

function limit(flag: string, describe: string, most: number) {
  const coerce = (given: string | string[]): number => {
    const text = lastValue(given);
    const amount = Number(text);
    if (amount > 0 && amount <= most) return amount;
    throw new Error(`--${flag} takes a number above 0 and up to ${most}, not "${text}"`);
  };
  return { ...TEXT, coerce, describe };
}

export const command = defineCommand({
  name: "js",
  summary:
    "Runs JavaScript from files, from -c, or from standard input. On a terminal, with none of these, opens a REPL.",
  usage: "[OPTION...] [FILE...] [-- ARGUMENT...]",
  declare: parser =>
    parser
      .parserConfiguration({ ...PARSER_CONFIGURATION, "populate--": true, "boolean-negation": false })
      .options({
        evaluate: { ...TEXT, alias: "c", describe: "Run this source" },
        "as-module": { alias: "m", type: "boolean", describe: "Run the source as a module, as a .mjs file is" },
        tier: {
          choices: TIERS,
          default: "jit" as const,
          nargs: 1,
          coerce: lastValue<(typeof TIERS)[number]>,
          describe: "The highest tier to run code in",
        },
        fuel: limit(
          "fuel",
          "Stop after N units of work: calls, turns of loops, steps of built-ins",
          Number.MAX_SAFE_INTEGER,
        ),
        timeout: limit("timeout", "Stop after MS milliseconds", 2 ** 31 - 1),
        memory: limit("memory", "Stop when live data needs more than MB megabytes", 1e6),
        unveil: {
          ...TEXT,
          coerce: parseUnveilRules,
          describe: "PATH:rwc lets the program read, write, or create and remove files at and below PATH",
        },
        pledge: { ...TEXT, coerce: parsePledge, describe: 'The kinds of system call allowed, such as "stdio rpath"' },
        profile: { ...TEXT, describe: "Write a .cpuprofile to this file, and print the hottest functions" },
        "dump-ast": { alias: "A", type: "boolean", describe: "Print the syntax tree before running" },
        "dump-bytecode": { alias: "d", type: "boolean", describe: "Print the bytecode before running" },
        "parse-only": { alias: "p", type: "boolean", describe: "Check the syntax, and run nothing" },
        "print-last-result": { alias: "l", type: "boolean", describe: "Print the value of the last statement" },
        "raw-strings": { alias: "r", type: "boolean", describe: "Print a result that is a string without quotes" },
        "disable-ansi-colors": { alias: "i", type: "boolean", describe: "Print no colours" },
        "no-syntax-highlight": { alias: "s", type: "boolean", describe: "Do not highlight source" },
        "disable-source-location-hints": {
          alias: "h",
          type: "boolean",
          describe: "Do not show an error's source line",
        },
        "use-test262-global": { type: "boolean", describe: "Define $262, for conformance tests" },
      })
      .check(({ _: files, evaluate }) => {
        if (evaluate !== undefined && files.length > 0) {
          throw new Error("give either -c or files; arguments for the script go after --");
        }
        return true;
      }),
});

export type JsOptions = OptionsOf<typeof command>;

/** Whether a terminal should get colours. See https://no-color.org/ */
export function wantsColors(options: JsOptions, env: Readonly<Record<string, string | undefined>>): boolean {
  return !options["disable-ansi-colors"] && !env.NO_COLOR && env.TERM !== "dumb";
}
