import { defineCommand } from "../command-line/command.ts";

export const command = defineCommand({
  name: "css-parse",
  summary: "Prints a style sheet as a browser would keep it, and reports what was dropped.",
  usage: "[FILE]",
  declare: parser => parser,
});
