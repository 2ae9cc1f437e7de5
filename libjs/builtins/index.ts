/** The standard library. A group of built-ins lists its own intrinsics and globals, and has one line here. */
import type { Library } from "../runtime/intrinsics.ts";
import { JSON_LIBRARY } from "./json/index.ts";
import { REGEXP_LIBRARY } from "./regexp/index.ts";
import { STRING_LIBRARY } from "./string/index.ts";

const GROUPS: readonly Library[] = [
  // Keep sorted.
  JSON_LIBRARY,
  REGEXP_LIBRARY,
  STRING_LIBRARY,
];

export const STANDARD_LIBRARY: Library = {
  intrinsics: Object.assign({}, ...GROUPS.map(group => group.intrinsics)),
  globals: GROUPS.flatMap(group => group.globals),
};
