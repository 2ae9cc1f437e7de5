/** Whether a file is an ES module or CommonJS: https://nodejs.org/api/packages.html#determining-module-system */
import { posix } from "node:path";
import { attempt, ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { parseAsGuest, parseErrorOf } from "../../../libjs/runtime/language/programs.ts";
import type { Script } from "../../../libjs/syntax/ast.ts";
import { parseBareFunction, type Source } from "../../../libjs/syntax/index.ts";
import type { ModuleFiles } from "./files.ts";

/** The parameters of the function that a CommonJS file is the body of. */
export const COMMONJS_NAMES: readonly string[] = ["exports", "require", "module", "__filename", "__dirname"];

export type Format = "module" | "commonjs" | "json" | "addon";

const FORMATS = new Map<string, Format>([
  [".mjs", "module"],
  [".cjs", "commonjs"],
  [".json", "json"],
  [".node", "addon"],
]);

export function formatOfExtension(path: string): Format | undefined {
  return FORMATS.get(posix.extname(path).toLowerCase());
}

/** By its extension, or the "type" of its package. Undefined if only its syntax can tell. */
export function declaredFormat(files: ModuleFiles, path: string): Format | undefined {
  const format = formatOfExtension(path);
  if (format !== undefined) return format;
  const type = files.scopeOf(posix.dirname(path))?.type;
  return type === "module" || type === "commonjs" ? type : undefined;
}

/** A script whose value is the file's function. */
export function parseCommonJs(source: Source): Script {
  return parseAsGuest(options => parseBareFunction(source, COMMONJS_NAMES, options));
}

/** The result of the first parser that succeeds. If none does, the one that got furthest knows best what was meant. */
export function parseAny<Result>(...parsers: readonly (() => Result)[]): Result {
  let furthest: { failure: ThrowCompletion; offset: number } | undefined;
  for (const parse of parsers) {
    const result = attempt(parse);
    if (!(result instanceof ThrowCompletion)) return result;
    const offset = parseErrorOf(result.value)?.offset;
    if (offset === undefined) throw result;
    if (furthest === undefined || offset > furthest.offset) furthest = { failure: result, offset };
  }
  throw furthest?.failure;
}
