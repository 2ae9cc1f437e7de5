import { createModuleOfValues, type SyntheticModule } from "../runtime/modules/synthetic-module.ts";
import type { Source } from "../syntax/source.ts";
import { JsonParser } from "./json/parser.ts";

/** https://tc39.es/ecma262/#sec-parse-json-module, in the current realm. Throws a guest SyntaxError. */
export function createJsonModule(source: Source): SyntheticModule {
  return createModuleOfValues(source.name, new Map([["default", new JsonParser(source.text).parse()]]));
}
