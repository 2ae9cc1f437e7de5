/** https://tc39.es/ecma262/#sec-structured-data, without JSON. */
import type { Library } from "../../runtime/intrinsics.ts";
import { ARRAY_BUFFER_INTRINSICS } from "./array-buffer.ts";
import { ATOMICS_INTRINSICS } from "./atomics.ts";
import { DATA_VIEW_INTRINSICS } from "./data-view.ts";

export const BINARY_LIBRARY: Library = {
  globals: ["ArrayBuffer", "SharedArrayBuffer", "DataView", "Atomics"],
  intrinsics: { ...ARRAY_BUFFER_INTRINSICS, ...DATA_VIEW_INTRINSICS, ...ATOMICS_INTRINSICS },
};
