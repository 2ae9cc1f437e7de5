import type { Library } from "../../runtime/intrinsics.ts";
import { REGEXP_CLASS } from "./constructor.ts";
import { REGEXP_STRING_ITERATOR } from "./match.ts";

export const REGEXP_LIBRARY: Library = {
  intrinsics: { ...REGEXP_CLASS, ...REGEXP_STRING_ITERATOR },
  globals: ["RegExp"],
};
