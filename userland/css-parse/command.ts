import { defineCommand, lastValue } from "../command-line/command.ts";

const PAGE_OPTIONS = ["select", "property", "width", "height", "color-scheme", "explain"] as const;

function pixelCount(option: string): (given: string | string[]) => number {
  return given => {
    const text = lastValue(given);
    if (!/^\d{1,7}(?:\.\d+)?(?:px)?$/.test(text))
      throw new Error(`--${option} takes a number of pixels, not "${text}"`);
    return Number.parseFloat(text);
  };
}

function colorScheme(given: string | string[]): "light" | "dark" {
  const text = lastValue(given);
  if (text !== "light" && text !== "dark") throw new Error(`--color-scheme takes light or dark, not "${text}"`);
  return text;
}

function propertyNames(given: string | string[]): string[] {
  return [given].flat().flatMap(list => list.split(",").map(name => name.trim()));
}

export const command = defineCommand({
  name: "css-parse",
  summary:
    "Prints style sheets as a browser would keep them, and on standard error what it would drop. " +
    'With no FILE, or for "-", reads standard input. ' +
    "With --html, prints the computed style of a page's elements, with each FILE applied after the page's own sheets.",
  usage: "[options] [FILE...]",
  declare: parser =>
    parser
      .option("check", { type: "boolean", describe: "Print only diagnostics, and exit 1 if there is an error" })
      .option("json", { type: "boolean", describe: "Print JSON, with the position of everything" })
      .option("tokens", { type: "boolean", describe: "Print the tokens instead of the rules" })
      .option("html", {
        type: "string",
        nargs: 1,
        coerce: lastValue<string>,
        describe: "The page whose computed styles to print",
      })
      .option("select", {
        type: "string",
        nargs: 1,
        coerce: lastValue<string>,
        describe: "A selector for the page's elements",
      })
      .option("property", {
        type: "string",
        nargs: 1,
        coerce: propertyNames,
        describe: "Print only this property; repeat it, or use commas, for more",
      })
      .option("width", {
        type: "string",
        nargs: 1,
        coerce: pixelCount("width"),
        describe: "The viewport's width (1024)",
      })
      .option("height", {
        type: "string",
        nargs: 1,
        coerce: pixelCount("height"),
        describe: "The viewport's height (768)",
      })
      .option("color-scheme", {
        type: "string",
        nargs: 1,
        coerce: colorScheme,
        describe: "The preferred scheme: light or dark",
      })
      .option("explain", { type: "boolean", describe: "Show which declaration won, and why each other one lost" })
      .check(options => {
        const { check, tokens, html, select } = options;
        const stray = PAGE_OPTIONS.find(name => options[name] !== undefined);
        if (html === undefined && stray) throw new Error(`--${stray} needs --html`);
        if (html !== undefined && select === undefined) throw new Error("--html needs --select");
        if (html !== undefined && (check || tokens))
          throw new Error(`--html and --${check ? "check" : "tokens"} cannot be used together`);
        if (check && tokens) throw new Error("--check and --tokens cannot be used together");
        return true;
      })
      .epilogue(
        "Exit status: 0 on success, 1 if --check finds an error or --select no element, 2 for wrong usage or an unreadable file, " +
          "3 for input past a limit.",
      ),
});
