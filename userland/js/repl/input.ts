/** How a line typed at the prompt differs from a script. */
import type { Script } from "../../../libjs/syntax/ast.ts";
import { ParseError, type ParseOptions, parseScript, Source } from "../../../libjs/syntax/index.ts";

function tryParse(source: Source, options: ParseOptions = {}): Script | ParseError {
  try {
    return parseScript(source, { ...options, allowsTopLevelAwait: true });
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

function startsWithBrace(text: string): boolean {
  return text.trimStart().startsWith("{");
}

/** It may await, and if it starts with a brace it is an object literal where it can be. Throws a `ParseError`. */
export function parseInput(source: Source, options?: ParseOptions): Script {
  if (startsWithBrace(source.text)) {
    const object = tryParse(new Source(source.name, `(${source.text.trimEnd().replace(/;$/, "")}\n)`), options);
    if (!(object instanceof ParseError)) return object;
  }
  const script = tryParse(source, options);
  if (script instanceof ParseError) throw script;
  return script;
}

/** Whether it is not valid, but more lines could make it so. */
export function isUnfinished(text: string): boolean {
  try {
    parseInput(new Source("", text));
    return false;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    if (error.isUnfinishedInput || !startsWithBrace(text)) return error.isUnfinishedInput;
    const object = tryParse(new Source("", `(${text}`));
    return object instanceof ParseError && object.isUnfinishedInput;
  }
}
