/** Prints the warm time in which the named parser reads TypeScript's compiler. */
import { parse } from "acorn";
import { parseScript, Source } from "../../libjs/syntax/index.ts";
import { warmMilliseconds } from "../harness/clock.ts";
import { readPackageFile } from "../harness/package-files.ts";

const PARSERS: Readonly<Record<string, (text: string) => unknown>> = {
  "full-tree": text => parseScript(new Source("typescript.js", text)),
  "skipping-bodies": text => parseScript(new Source("typescript.js", text), { skipsBodies: true }),
  acorn: text => parse(text, { ecmaVersion: "latest" }),
};

const compiler = readPackageFile("typescript5/lib/typescript.js");
console.log(warmMilliseconds(round => `${compiler}\n${round};`, PARSERS[process.argv[2]]));
