import { defineCommand, lastValue, type OptionsOf, PARSER_CONFIGURATION } from "../command-line/command.ts";

export const command = defineCommand({
  name: "js",
  summary: "Runs JavaScript from files, from -c, or from standard input.",
  usage: "[OPTION...] [FILE...] [-- ARGUMENT...]",
  declare: parser =>
    parser
      .parserConfiguration({ ...PARSER_CONFIGURATION, "populate--": true })
      .options({
        evaluate: { alias: "c", type: "string", nargs: 1, coerce: lastValue<string>, describe: "Run this source" },
        tier: {
          choices: ["ast", "vm", "jit"] as const,
          default: "jit" as const,
          nargs: 1,
          coerce: lastValue<"ast" | "vm" | "jit">,
          describe: "The highest tier to run code in",
        },
      })
      .check(({ _: files, evaluate }) => {
        if (evaluate !== undefined && files.length > 0) {
          throw new Error("give either -c or files; arguments for the script go after --");
        }
        return true;
      }),
});

export type JsOptions = OptionsOf<typeof command>;
