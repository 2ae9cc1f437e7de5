/** https://tc39.es/ecma262/#sec-keyed-collections, and the two ways of holding an object weakly. */
import type { Library } from "../../runtime/intrinsics.ts";
import { MAP_INTRINSICS } from "./map.ts";
import { SET_INTRINSICS } from "./set.ts";
import { WEAK_COLLECTION_INTRINSICS } from "./weak-collections.ts";
import { WEAK_REFERENCE_INTRINSICS } from "./weak-references.ts";

export const COLLECTION_LIBRARY: Library = {
  globals: ["Map", "Set", "WeakMap", "WeakSet", "WeakRef", "FinalizationRegistry"],
  intrinsics: { ...MAP_INTRINSICS, ...SET_INTRINSICS, ...WEAK_COLLECTION_INTRINSICS, ...WEAK_REFERENCE_INTRINSICS },
};
