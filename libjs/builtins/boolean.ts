/** https://tc39.es/ecma262/#sec-boolean-objects */
import { defineClass } from "../runtime/define.ts";
import { incompatibleReceiver } from "../runtime/errors.ts";
import type { Library } from "../runtime/intrinsics.ts";
import { PrimitiveObject } from "../runtime/objects/wrappers.ts";
import { getPrototypeFromConstructor } from "../runtime/operations.ts";
import type { Value } from "../runtime/value.ts";

function thisBooleanValue(thisValue: Value, method: string): boolean {
  const value = thisValue instanceof PrimitiveObject ? thisValue.primitive : thisValue;
  if (typeof value !== "boolean") throw incompatibleReceiver(`Boolean.prototype.${method}`, thisValue);
  return value;
}

export const BOOLEAN_LIBRARY: Library = {
  globals: ["Boolean"],
  intrinsics: defineClass({
    name: "Boolean",
    length: 1,
    call: (_, value) => Boolean(value),
    construct: (newTarget, value) =>
      new PrimitiveObject(getPrototypeFromConstructor(newTarget, "Boolean.prototype"), Boolean(value)),
    createPrototype: realm => new PrimitiveObject(realm.objectPrototype, false),
    prototype(define) {
      define.method("toString", 0, thisValue => String(thisBooleanValue(thisValue, "toString")));
      define.method("valueOf", 0, thisValue => thisBooleanValue(thisValue, "valueOf"));
    },
  }),
};
