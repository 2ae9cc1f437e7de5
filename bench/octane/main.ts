/** Octane through the real `js` command, beside quickjs-emscripten. A program that gives a wrong result ends the run. */
import yargs from "yargs";
import { RatioTable, runSideBySide } from "../side-by-side.ts";
import { PROGRAMS, scriptOf } from "./programs.ts";

const { tier, programs } = yargs(process.argv.slice(2))
  .usage("npm run bench -- [--tier T] [--programs NAME…]")
  .option("tier", { choices: ["ast", "vm", "jit"], default: "jit" })
  .option("programs", { type: "string", array: true, choices: Object.keys(PROGRAMS), default: Object.keys(PROGRAMS) })
  .strict()
  .parseSync();

const table = new RatioTable("Octane score");
for (const program of programs) {
  const [ours, theirs] = runSideBySide(scriptOf(program), tier).map(output =>
    Number(/^score (\S+)$/m.exec(output)?.[1]),
  );
  table.add(program, ours, theirs, ours / theirs);
}
table.finish();
