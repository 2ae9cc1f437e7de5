import { defineCommand, lastValue } from "../command-line/command.ts";

const SHEET_OPTIONS = ["check", "tokens", "allow", "ignore"] as const;
const PAGE_OPTIONS = [
  "select",
  "property",
  "width",
  "height",
  "color-scheme",
  "font",
  "explain",
  "layout",
  "svg",
] as const;

function pixelCount(option: string): (given: string | string[]) => number {
  return given => {
    const text = lastValue(given);
    if (!/^\d{1,7}(?:\.\d+)?(?:px)?$/.test(text))
      throw new Error(`--${option} takes a number of pixels, not "${text}"`);
    return Number.parseFloat(text);
  };
}

function oneOf<const Choice extends string>(
  option: string,
  ...choices: Choice[]
): (given: string | string[]) => Choice {
  return given => {
    const text = lastValue(given) as Choice;
    if (!choices.includes(text)) throw new Error(`--${option} takes ${choices.join(" or ")}, not "${text}"`);
    return text;
  };
}

function nameList(given: string | string[]): string[] {
  return [given].flat().flatMap(list => list.split(",").map(name => name.trim()));
}

function allowedNames(given: string | string[]): string[] {
  const names = nameList(given);
  const wrong = names.find(name => !/^(?:@|::?)?(?:[-\w\P{ASCII}]+(?:\(\))?|[-\w\P{ASCII}]*\*)$/u.test(name));
  if (wrong === undefined) return names;
  throw new Error(`--allow takes names such as composes, @apply, theme(), :global or mso-*, not "${wrong}"`);
}

function globs(given: string | string[]): string[] {
  if ([given].flat().includes("")) throw new Error("--ignore takes a path or a glob");
  return [given].flat();
}

export const command = defineCommand({
  name: "css-parse",
  summary:
    "Prints style sheets as a browser would keep them, and on standard error what it would drop. " +
    "A FILE may be a folder or a glob. " +
    'With no FILE, or for "-", reads standard input. ' +
    "With --html, prints the computed style or the boxes of a page's elements, or draws it, with each FILE applied after the page's own sheets.",
  usage: "[options] [FILE...]",
  declare: parser =>
    parser
      .option("check", { type: "boolean", describe: "Print only diagnostics, and exit 1 if there is an error" })
      .option("format", {
        type: "string",
        nargs: 1,
        coerce: oneOf("format", "text", "github"),
        describe: "How --check reports: text, or github for annotations",
      })
      .option("allow", {
        type: "string",
        nargs: 1,
        coerce: allowedNames,
        describe: "Do not report this property, @rule, function() or :pseudo; repeat it, or use commas, for more",
      })
      .option("ignore", { type: "string", nargs: 1, coerce: globs, describe: "Skip what matches this path or glob" })
      .option("json", { type: "boolean", describe: "Print JSON, with the position of everything" })
      .option("tokens", { type: "boolean", describe: "Print the tokens instead of the rules" })
      .option("html", {
        type: "string",
        nargs: 1,
        coerce: lastValue<string>,
        describe: "The page whose computed styles or layout to print",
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
        coerce: nameList,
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
        coerce: oneOf("color-scheme", "light", "dark"),
        describe: "The preferred scheme: light or dark",
      })
      .option("font", {
        type: "string",
        nargs: 1,
        coerce: (given: string | string[]) => [given].flat(),
        describe: "A font file that counts as installed, as FILE or FAMILY=FILE; repeat it for more",
      })
      .option("explain", { type: "boolean", describe: "Show which declaration won, and why each other one lost" })
      .option("layout", { type: "boolean", describe: "Print the box tree of the page, or of the selected elements" })
      .option("svg", {
        type: "string",
        nargs: 1,
        coerce: lastValue<string>,
        describe: 'Draw the page in this file, or for "-" on standard output',
      })
      .check(options => {
        const { check, tokens, html, select, layout, svg } = options;
        const stray = PAGE_OPTIONS.find(name => options[name] !== undefined);
        if (html === undefined && stray) throw new Error(`--${stray} needs --html`);
        if (html !== undefined && select === undefined && !layout && svg === undefined)
          throw new Error("--html needs --select, --layout or --svg");
        const styleOption = (["property", "explain"] as const).find(name => options[name]);
        if (styleOption && layout) throw new Error(`--layout and --${styleOption} cannot be used together`);
        if (styleOption && select === undefined) throw new Error(`--${styleOption} needs --select`);
        if (svg === "-" && (layout || select !== undefined))
          throw new Error(`--svg - and --${layout ? "layout" : "select"} cannot both use standard output`);
        const clash = SHEET_OPTIONS.find(name => options[name]);
        if (html !== undefined && clash) throw new Error(`--html and --${clash} cannot be used together`);
        if (options.format && !check) throw new Error("--format needs --check");
        if (options.format && options.json) throw new Error("--format and --json cannot be used together");
        if (check && tokens) throw new Error("--check and --tokens cannot be used together");
        return true;
      })
      .epilogue(
        "Exit status: 0 on success, 1 if --check finds an error or --select no element, 2 for wrong usage or an unreadable file, " +
          "3 for input past a limit.",
      ),
});
