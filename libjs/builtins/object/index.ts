/** https://tc39.es/ecma262/#sec-object-objects */
import { toObject } from "../../runtime/conversions.ts";
import { defineClass, defineFunction } from "../../runtime/define.ts";
import type { Library } from "../../runtime/intrinsics.ts";
import { currentRealm } from "../../runtime/machine.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { getPrototypeFromConstructor } from "../../runtime/operations.ts";
import { isNullish, type Value } from "../../runtime/value.ts";
import { defineObjectPrototype, objectToString } from "./prototype.ts";
import { defineObjectStatics } from "./statics.ts";

function coerceToObject(value: Value): JSObject {
  return isNullish(value) ? createObject() : toObject(value);
}

export const OBJECT_LIBRARY: Library = {
  globals: ["Object"],
  intrinsics: {
    ...defineClass({
      name: "Object",
      length: 1,
      call: (_, value) => coerceToObject(value),
      construct: (newTarget, value) =>
        newTarget === currentRealm().intrinsic("Object")
          ? coerceToObject(value)
          : createObject(getPrototypeFromConstructor(newTarget, "Object.prototype")),
      statics: defineObjectStatics,
      prototype: defineObjectPrototype,
      createPrototype: realm => realm.objectPrototype,
    }),
    ...defineFunction("Object.prototype.toString", 0, objectToString),
  },
};
