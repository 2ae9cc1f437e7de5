/** https://tc39.es/ecma262/#sec-typedarray-objects */
import { type Definer, defineClass } from "../../runtime/define.ts";
import { typeError } from "../../runtime/errors.ts";
import type { Intrinsics, Library } from "../../runtime/intrinsics.ts";
import { ELEMENT_TYPES, type ElementType } from "../../runtime/objects/element-types.ts";
import { TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import { Symbols } from "../../runtime/value.ts";
import { defineCallbackMethods } from "./callbacks.ts";
import { constructTypedArray, typedArrayFrom, typedArrayOf } from "./construction.ts";
import { defineCopyingMethods } from "./copying.ts";
import { defineReadingMethods } from "./reading.ts";
import { thisTypedArray } from "./receiver.ts";
import { defineSortingMethods } from "./sorting.ts";
import { defineDecodingStatics, defineEncodingMethods } from "./text-encodings.ts";

function refuseConstruction(): never {
  throw typeError("Abstract class TypedArray not directly constructable");
}

function definePrototype(define: Definer): void {
  define.accessor("buffer", thisValue => thisTypedArray(thisValue, "buffer").buffer);
  define.accessor("byteLength", thisValue => {
    const array = thisTypedArray(thisValue, "byteLength");
    return array.length * array.type.size;
  });
  define.accessor("byteOffset", thisValue => {
    const array = thisTypedArray(thisValue, "byteOffset");
    return array.isOutOfBounds ? 0 : array.byteOffset;
  });
  define.accessor("length", thisValue => thisTypedArray(thisValue, "length").length);
  defineReadingMethods(define);
  defineCallbackMethods(define);
  defineCopyingMethods(define);
  defineSortingMethods(define);
  define.accessor(Symbols.toStringTag, array => (array instanceof TypedArrayObject ? array.type.name : undefined));
}

function defineConcreteClass(type: ElementType): Intrinsics {
  const hasEncodings = type.name === "Uint8Array";
  return defineClass({
    name: type.name,
    length: 3,
    parent: "TypedArray",
    construct: (newTarget, source, byteOffset, length) =>
      constructTypedArray(type, newTarget, source, byteOffset, length),
    statics(define) {
      define.constant("BYTES_PER_ELEMENT", type.size);
      if (hasEncodings) defineDecodingStatics(define);
    },
    prototype(define) {
      define.constant("BYTES_PER_ELEMENT", type.size);
      if (hasEncodings) defineEncodingMethods(define);
    },
  });
}

export const TYPED_ARRAY_LIBRARY: Library = {
  globals: Object.values(ELEMENT_TYPES).map(type => type.name),
  intrinsics: Object.assign(
    defineClass({
      name: "TypedArray",
      length: 0,
      call: refuseConstruction,
      construct: refuseConstruction,
      statics(define) {
        define.method("from", 1, typedArrayFrom);
        define.method("of", 0, typedArrayOf);
        define.species();
      },
      prototype: definePrototype,
    }),
    ...Object.values(ELEMENT_TYPES).map(defineConcreteClass),
  ),
};
