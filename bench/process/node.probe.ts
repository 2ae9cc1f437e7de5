/** Runs the script of a file in Node's own engine, with `print`. */
import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";

Object.assign(globalThis, { print: console.log });
runInThisContext(readFileSync(process.argv[2], "utf8"));
