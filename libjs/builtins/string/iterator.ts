/** https://tc39.es/ecma262/#sec-string-iterator-objects */
import { defineObject } from "../../runtime/define.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { DONE, defineNativeNext, NativeIterator, type Step } from "../../runtime/iteration.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { codePointAfter, unitCount } from "../../unicode/utf16.ts";

export class StringIterator extends NativeIterator {
  private position = 0;

  constructor(
    prototype: JSObject,
    private readonly text: string,
  ) {
    super(prototype);
  }

  step(): Step {
    const { text, position } = this;
    if (position >= text.length) return DONE;
    const length = unitCount(codePointAfter(text, position));
    this.position += length;
    return length === 1 ? text[position] : text.slice(position, position + length);
  }
}

export const STRING_ITERATOR: Intrinsics = defineObject("StringIteratorPrototype", "Iterator.prototype", define => {
  defineNativeNext(define, StringIterator, "String Iterator");
  define.toStringTag("String Iterator");
});
