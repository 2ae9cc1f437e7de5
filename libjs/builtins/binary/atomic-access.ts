/** https://tc39.es/ecma262/#sec-abstract-operations-for-atomics */
import { toBigInt, toIndex, toIntegerOrInfinity } from "../../runtime/conversions.ts";
import { describe, rangeError, typeError } from "../../runtime/errors.ts";
import type { Numeric } from "../../runtime/objects/element-types.ts";
import { TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import type { Value } from "../../runtime/value.ts";

export function requireIntegerArray(value: Value, operation: string): TypedArrayObject {
  if (value instanceof TypedArrayObject) {
    value.validLength(operation);
    const { name } = value.type;
    if (!name.startsWith("Float") && name !== "Uint8ClampedArray") return value;
  }
  throw typeError(`${operation} needs an integer typed array, not ${describe(value)}`);
}

export function requireWaitableArray(value: Value, operation: string): TypedArrayObject {
  const array = requireIntegerArray(value, operation);
  if (array.type.name === "Int32Array" || array.type.name === "BigInt64Array") return array;
  throw typeError(`${operation} needs an Int32Array or a BigInt64Array, not ${describe(value)}`);
}

export function requireWithin(length: number, index: number): number {
  if (index >= length) throw rangeError(`Invalid atomic access index: ${index}`);
  return index;
}

/** https://tc39.es/ecma262/#sec-validateatomicaccess. The length is read before the index can change it. */
export function toAtomicIndex(array: TypedArrayObject, index: Value): number {
  return requireWithin(array.length, toIndex(index, "atomic access index"));
}

export function toAtomicOperand(array: TypedArrayObject, value: Value): Numeric {
  return array.type.isBigInt ? toBigInt(value) : toIntegerOrInfinity(value);
}
