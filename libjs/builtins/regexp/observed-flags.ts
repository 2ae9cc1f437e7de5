import { toJSString } from "../../runtime/conversions.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { chargeScan } from "../string/building.ts";

/** What an object's `flags` property says, which for a subclass or a stand-in can be any text. */
export interface ObservedFlags {
  readonly text: string;
  readonly global: boolean;
  readonly unicode: boolean;
}

export function observeFlags(regexp: JSObject): ObservedFlags {
  const text = toJSString(regexp.get("flags"));
  chargeScan(text.length);
  return { text, global: text.includes("g"), unicode: text.includes("u") || text.includes("v") };
}
