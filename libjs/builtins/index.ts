/** The standard library. A group of built-ins lists its own intrinsics and globals, and has one line here. */
import type { Library } from "../runtime/intrinsics.ts";

const GROUPS: readonly Library[] = [
  // Keep sorted.
];

export const STANDARD_LIBRARY: Library = {
  intrinsics: Object.assign({}, ...GROUPS.map(group => group.intrinsics)),
  globals: GROUPS.flatMap(group => group.globals),
};
