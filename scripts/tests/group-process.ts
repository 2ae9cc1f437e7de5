/** The process of one group. It has uvu run the files that are its arguments. */
import { resolve } from "node:path";
import { run } from "uvu/run";

await run(process.argv.slice(2).map(name => ({ name, file: resolve(name) })));
