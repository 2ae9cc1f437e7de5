/** Shows a program instead of running it: as a tree, or as bytecode. */
import { disassembleProgram } from "../../bytecode/index.ts";
import type { Program } from "../../libjs/syntax/ast.ts";
import { escapeControlCharacters, painter } from "../../sandbox/console/terminal-text.ts";
import { Descriptor } from "../system/system.ts";
import type { JsOptions } from "./command.ts";
import type { Entry } from "./entries.ts";
import { parseEntry } from "./packages/entry-format.ts";
import type { Runtime } from "./runtime.ts";
import { treeLines } from "./tree-listing.ts";

type Listings = Partial<Pick<JsOptions, "dump-ast" | "dump-bytecode">>;

export function printListings(runtime: Runtime, program: Program, wanted: Listings): void {
  const { system, output, realm } = runtime;
  runtime.enter(() => {
    if (wanted["dump-ast"]) {
      const paint = painter(output.styleOf(Descriptor.Output).colors === true);
      for (const line of treeLines(program, paint)) system.print(line);
    }
    if (wanted["dump-bytecode"]) system.print(`${escapeControlCharacters(disassembleProgram(program, realm), "\n")}\n`);
  });
}

/** What `--dump-ast`, `--dump-bytecode` and `--parse-only` do. Throws a guest SyntaxError. */
export function examineEntry(runtime: Runtime, entry: Entry): void {
  const { options } = runtime;
  if (!options["dump-ast"] && !options["dump-bytecode"] && !options["parse-only"]) return;
  const parsed = runtime.enter(() => parseEntry(runtime, entry));
  const program = parsed.format === "module" ? parsed.module.node : parsed.script;
  printListings(runtime, program, options);
}
