/** https://tc39.es/ecma262/#sec-array-iterator-objects */
import { defineObject } from "../../runtime/define.ts";
import { typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { DONE, defineNativeNext, NativeIterator, type Step } from "../../runtime/iteration.ts";
import { currentRealm } from "../../runtime/machine.ts";
import { createArrayFromList, JSArray } from "../../runtime/objects/array.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import { lengthOfArrayLike } from "../../runtime/operations.ts";
import { keyFromNumber, type Value } from "../../runtime/value.ts";

type Kind = "keys" | "values" | "entries";

function currentLength(target: JSObject): number {
  if (target instanceof JSArray) return target.length;
  if (!(target instanceof TypedArrayObject)) return lengthOfArrayLike(target);
  if (target.isOutOfBounds) throw typeError("Cannot iterate over a typed array that is detached or out of bounds");
  return target.length;
}

export class ArrayIterator extends NativeIterator {
  private index = 0;

  constructor(
    /** Null once it has ended. */
    private target: JSObject | null,
    private readonly kind: Kind,
  ) {
    super(currentRealm().intrinsic("ArrayIteratorPrototype"));
  }

  step(): Step {
    const { target, index, kind } = this;
    if (target === null) return DONE;
    if (index >= currentLength(target)) {
      this.target = null;
      return DONE;
    }
    this.index = index + 1;
    if (kind === "keys") return index;
    // A value in `items` is an own data property.
    let value: Value = index < target.items.length ? target.items[index] : undefined;
    if (value === undefined) value = target.get(keyFromNumber(index));
    return kind === "values" ? value : createArrayFromList([index, value]);
  }
}

export function createArrayIterator(target: JSObject, kind: Kind): JSObject {
  return new ArrayIterator(target, kind);
}

export const ARRAY_ITERATOR: Intrinsics = defineObject("ArrayIteratorPrototype", "Iterator.prototype", define => {
  defineNativeNext(define, ArrayIterator, "Array Iterator");
  define.toStringTag("Array Iterator");
});
