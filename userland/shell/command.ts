import type { Argv } from "yargs";
import { defineCommand, lastValue, type Operands, PARSER_CONFIGURATION } from "../command-line/command.ts";

export function declareShellOptions(parser: Argv<Operands>): Argv<Operands & { command: string | undefined }> {
  return parser.parserConfiguration({ ...PARSER_CONFIGURATION, "halt-at-non-option": true }).option("command", {
    alias: "c",
    type: "string",
    nargs: 1,
    coerce: lastValue<string>,
    describe: "Run these commands",
  });
}

export const command = defineCommand({
  name: "sh",
  summary: "A small shell. It reads commands from -c, from a file, or from standard input.",
  usage: "[-c COMMAND | FILE] [ARGUMENT...]",
  declare: declareShellOptions,
});
