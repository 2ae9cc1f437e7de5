/** Runs every generator. Each writes into a `generated/` folder, which is build output and is not committed. */
import { generateUnicodeTables } from "../libjs/unicode/codegen/generate.ts";

const GENERATORS: readonly (() => void | Promise<void>)[] = [generateUnicodeTables];

try {
  for (const generate of GENERATORS) await generate();
} catch (error) {
  console.error(`codegen: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
