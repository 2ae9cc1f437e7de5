import type { Library } from "../../runtime/intrinsics.ts";
import { STRING_CLASS } from "./constructor.ts";
import { STRING_ITERATOR } from "./iterator.ts";
import { URI_LIBRARY } from "./uri.ts";

export const STRING_LIBRARY: Library = {
  intrinsics: { ...STRING_CLASS, ...STRING_ITERATOR, ...URI_LIBRARY.intrinsics },
  globals: ["String", ...URI_LIBRARY.globals],
};
