/** Runs every generator. Each writes into a `generated/` folder, which is build output and is not committed. */

const GENERATORS: readonly (() => void | Promise<void>)[] = [];

try {
  for (const generate of GENERATORS) await generate();
} catch (error) {
  console.error(`codegen: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
