import { toJSString } from "../../runtime/conversions.ts";
import { typeError } from "../../runtime/errors.ts";
import { noteRead } from "../../runtime/long-values.ts";
import { isNullish, type Value } from "../../runtime/value.ts";

/** https://tc39.es/ecma262/#sec-requireobjectcoercible, for the `this` of a method of String.prototype. */
export function requireReceiver(thisValue: Value, method: string): void {
  if (isNullish(thisValue)) throw typeError(`String.prototype.${method} called on null or undefined`);
}

/** The first two steps of most methods of String.prototype. */
export function receiverText(thisValue: Value, method: string): string {
  if (typeof thisValue === "string") return noteRead(thisValue);
  requireReceiver(thisValue, method);
  return toJSString(thisValue);
}
