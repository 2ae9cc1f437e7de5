import { defineCommand } from "../command-line/command.ts";

export const command = defineCommand({
  name: "css-parse",
  summary:
    "Prints style sheets as a browser would keep them, and on standard error what it would drop. " +
    'With no FILE, or for "-", reads standard input.',
  usage: "[options] [FILE...]",
  declare: parser =>
    parser
      .option("check", { type: "boolean", describe: "Print only diagnostics, and exit 1 if there is an error" })
      .option("json", { type: "boolean", describe: "Print JSON, with the position of everything" })
      .option("tokens", { type: "boolean", describe: "Print the tokens instead of the rules" })
      .check(({ check, tokens }) => {
        if (check && tokens) throw new Error("--check and --tokens cannot be used together");
        return true;
      })
      .epilogue(
        "Exit status: 0 on success, 1 if --check finds an error, 2 for wrong usage or an unreadable file, " +
          "3 for input past a limit.",
      ),
});
