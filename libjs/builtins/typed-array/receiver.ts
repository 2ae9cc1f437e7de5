import type { Definer } from "../../runtime/define.ts";
import { incompatibleReceiver } from "../../runtime/errors.ts";
import type { NativeFunction } from "../../runtime/objects/function.ts";
import { TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import type { Value } from "../../runtime/value.ts";

export function thisTypedArray(thisValue: Value, method: string): TypedArrayObject {
  if (thisValue instanceof TypedArrayObject) return thisValue;
  throw incompatibleReceiver(`%TypedArray%.prototype.${method}`, thisValue);
}

/** A method that starts with https://tc39.es/ecma262/#sec-validatetypedarray, and is given the length at that time. */
export function defineValidated(
  define: Definer,
  name: string,
  argumentCount: number,
  behavior: (array: TypedArrayObject, length: number, args: Value[]) => Value,
): NativeFunction {
  return define.method(name, argumentCount, (thisValue, ...args) => {
    const array = thisTypedArray(thisValue, name);
    return behavior(array, array.validLength(name), args);
  });
}
