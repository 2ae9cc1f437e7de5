/** Runs every generator. Each writes into a `generated/` folder, which is build output and is not committed. */

import { generateUnicodeTables } from "../libjs/unicode/codegen/generate.ts";
import { generateBindings } from "../libweb/bindings/codegen/generate.ts";
import { generateCssTables } from "../libweb/css/codegen/generate.ts";
import { generatePropertyNames } from "../libweb/css/codegen/property-names.ts";
import { generateQueryTables } from "../libweb/css/codegen/query-tables.ts";
import { generateFontMetrics } from "../libweb/css/fonts/codegen/generate.ts";
import { generateReflection } from "../libweb/dom/codegen/reflection.ts";

const GENERATORS: readonly (() => void | Promise<void>)[] = [
  generateCssTables,
  generateQueryTables,
  generatePropertyNames,
  generateFontMetrics,
  generateUnicodeTables,
  generateReflection,
  generateBindings,
];

try {
  for (const generate of GENERATORS) await generate();
} catch (error) {
  console.error(`codegen: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
