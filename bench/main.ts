/** `npm run bench`: each ratio beside its target, from one run. docs/performance.md has the methods. */
import yargs from "yargs";
import { CSS_PARSING, RESTYLE, WINDOW } from "./css/sections.ts";
import { GROWTH, LAYOUT_GROWTH } from "./growth/sections.ts";
import { type Outcome, runSection, type Section } from "./harness/section.ts";
import { MODERN } from "./modern/section.ts";
import { OCTANE, OCTANE_IN_VM } from "./octane/sections.ts";
import { PARSER } from "./parser/section.ts";
import { MEMORY, START_UP } from "./process/sections.ts";
import { readManual, writeManual } from "./report/manual.ts";
import { tally, terminalTable } from "./report/tables.ts";
import { TEXT } from "./text/section.ts";

const SECTIONS: readonly Section[] = [
  OCTANE,
  OCTANE_IN_VM,
  MODERN,
  START_UP,
  PARSER,
  MEMORY,
  CSS_PARSING,
  WINDOW,
  RESTYLE,
  GROWTH,
  TEXT,
  LAYOUT_GROWTH,
];

function refuse(message: string): never {
  console.error(`bench: ${message}`);
  process.exit(2);
}

/** From `SECTION` or `SECTION/PROGRAM,PROGRAM`. */
function select(selector: string): [Section, readonly string[]] {
  const [name, list] = selector.split("/");
  const section = SECTIONS.find(each => each.name === name);
  if (!section) refuse(`there is no section "${name}", only ${SECTIONS.map(each => each.name).join(", ")}`);
  const programs = list === undefined ? section.programs : [...new Set(list.split(","))];
  const unknown = programs.find(program => !section.programs.includes(program));
  if (unknown !== undefined) refuse(`${name} has no program "${unknown}", only ${section.programs.join(", ")}`);
  return [section, programs];
}

function describe({ name, title, isOptional }: Section): string {
  return `  ${name.padEnd(10)}${title}${isOptional ? " (only when named)" : ""}`;
}

const options = yargs(process.argv.slice(2))
  .usage(`npm run bench -- [SECTION[/PROGRAM,…]…] [--write]\n\nSections:\n${SECTIONS.map(describe).join("\n")}`)
  .option("write", { type: "boolean", describe: "Replace the results and the chart of docs/performance.md" })
  .version(false)
  .strictOptions()
  .fail(message => refuse(message))
  .parseSync();

const selectors = options._.map(String);
const byDefault = SECTIONS.filter(section => !section.isOptional).map(section => section.name);
const selection = (selectors.length > 0 ? selectors : byDefault).map(select);
try {
  if (options.write) readManual(); // Better to learn of a missing marker now than after the run.
} catch (error) {
  refuse((error as Error).message);
}

const outcomes: Outcome[] = [];
for (const [section, programs] of selection) {
  const start = performance.now();
  process.stderr.write(`${section.name}:`);
  const outcome = await runSection(section, programs, program => process.stderr.write(` ${program}`));
  process.stderr.write(` (${Math.round((performance.now() - start) / 1000)} s)\n`);
  console.log(terminalTable(outcome));
  outcomes.push(outcome);
}
console.log(tally(outcomes));
if (options.write) writeManual(outcomes, ["npm run bench --", ...selectors, "--write"].join(" "));
if (outcomes.some(({ failures }) => failures.length > 0)) process.exitCode = 1;
