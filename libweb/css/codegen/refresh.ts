/** `npm run refresh-css`: shows where the tables differ from the installed @webref/css, and can take its grammars. */
import { readFileSync, writeFileSync } from "node:fs";
import yargs from "yargs";
import { checkTables } from "./check.ts";
import { readTables, TABLE_FILES, TableError, tableUrl } from "./tables.ts";
import { applyDifference, type Difference, findDifferences, readWebref } from "./webref.ts";

function describe({ kind, table, path, entry, specSyntax }: Difference): string {
  const heading = `${TABLE_FILES[table]}: ${path.join(" ")}`;
  if (kind === "needless-reason") return `${heading}\n  agrees with the spec now, so remove its "departure"`;
  const reason = kind === "departure" ? `\n  because: ${entry.departure}` : "";
  return `${heading}\n  - ${entry.syntax}\n  + ${specSyntax}${reason}`;
}

function refresh(write: boolean, showsDepartures: boolean): number {
  const differences = findDifferences(readTables(), readWebref());
  for (const difference of differences) {
    if (showsDepartures || difference.kind !== "departure") console.log(describe(difference));
  }
  const outdated = differences.filter(({ kind }) => kind === "outdated");
  const departures = differences.filter(({ kind }) => kind === "departure");
  console.log(`${outdated.length} grammars differ with no reason given, and ${departures.length} with one.`);
  if (!write) return differences.length > departures.length ? 1 : 0;
  for (const difference of outdated) {
    const url = tableUrl(difference.table);
    writeFileSync(url, applyDifference(readFileSync(url, "utf8"), difference));
  }
  checkTables(readTables());
  return 0;
}

const options = yargs(process.argv.slice(2))
  .scriptName("npm run refresh-css --")
  .option("write", { type: "boolean", default: false, description: "Take the spec's grammar where no reason is given" })
  .option("departures", {
    type: "boolean",
    default: false,
    description: "Also show the differences that have a reason",
  })
  .version(false)
  .strict()
  .fail(message => {
    console.error(`refresh-css: ${message}`);
    process.exit(2);
  })
  .parseSync();

try {
  process.exitCode = refresh(options.write, options.departures);
} catch (error) {
  if (!(error instanceof TableError)) throw error;
  console.error(`refresh-css: ${error.message}`);
  process.exitCode = 1;
}
