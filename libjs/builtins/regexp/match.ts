/** RegExp.prototype's Symbol.match, Symbol.matchAll and Symbol.search. */

import { Flag } from "../../regexp/flags.ts";
import { toJSString, toLength } from "../../runtime/conversions.ts";
import { defineObject } from "../../runtime/define.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { DONE, defineNativeNext, NativeIterator, type Step } from "../../runtime/iteration.ts";
import { sameValue } from "../../runtime/long-values.ts";
import { createArrayFromList, type JSArray } from "../../runtime/objects/array.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { construct, setOrThrow, speciesConstructor } from "../../runtime/operations.ts";
import type { Value } from "../../runtime/value.ts";
import { sliceString } from "../string/building.ts";
import { advanceLastIndex, execBuiltin, isUnmodified, nextGlobalMatch, regExpExec } from "./exec.ts";
import { type ObservedFlags, observeFlags } from "./observed-flags.ts";
import type { RegExpState } from "./realm-state.ts";
import { type RegExpObject, runPattern } from "./regexp-object.ts";

/** https://tc39.es/ecma262/#sec-regexp.prototype-%symbol.match% */
export function regExpMatch(state: RegExpState, regexp: JSObject, input: string): Value {
  if (isUnmodified(state, regexp)) {
    return regexp.flags & Flag.Global ? collectMatches(state, regexp, input) : execBuiltin(state, regexp, input);
  }
  const { global, unicode } = observeFlags(regexp);
  if (!global) return regExpExec(state, regexp, input);
  setOrThrow(regexp, "lastIndex", 0);
  const matches = createArrayFromList([]);
  for (let result = regExpExec(state, regexp, input); result !== null; result = regExpExec(state, regexp, input)) {
    const matched = toJSString(result.get(0));
    matches.push(matched);
    if (matched === "") advanceLastIndex(regexp, input, unicode);
  }
  return matches.length === 0 ? null : matches;
}

function collectMatches(state: RegExpState, regexp: RegExpObject, input: string): JSArray | null {
  const { pattern, flags } = regexp;
  regexp.setLastIndex(0);
  let captures = nextGlobalMatch(pattern, flags, input, null);
  if (captures === null) return null;
  const matches = createArrayFromList([]);
  for (; captures !== null; captures = nextGlobalMatch(pattern, flags, input, captures)) {
    state.recordMatch(input, captures);
    matches.push(sliceString(input, captures[0], captures[1]));
  }
  return matches;
}

/** https://tc39.es/ecma262/#sec-regexp.prototype-%symbol.search% */
export function regExpSearch(state: RegExpState, regexp: JSObject, input: string): Value {
  if (isUnmodified(state, regexp)) {
    const captures = runPattern(regexp.pattern, input, 0, (regexp.flags & Flag.Sticky) !== 0);
    if (captures === null) return -1;
    state.recordMatch(input, captures);
    return captures[0];
  }
  const previous = regexp.get("lastIndex");
  if (!sameValue(previous, 0)) setOrThrow(regexp, "lastIndex", 0);
  const result = regExpExec(state, regexp, input);
  if (!sameValue(regexp.get("lastIndex"), previous)) setOrThrow(regexp, "lastIndex", previous);
  return result === null ? -1 : result.get("index");
}

/** https://tc39.es/ecma262/#sec-regexp-prototype-%symbol.matchall% */
export function regExpMatchAll(state: RegExpState, regexp: JSObject, input: string): Value {
  const species = speciesConstructor(regexp, state.realm.intrinsicConstructor("RegExp"));
  const flags = observeFlags(regexp);
  const matcher = construct(species, regexp, flags.text);
  setOrThrow(matcher, "lastIndex", toLength(regexp.get("lastIndex")));
  return new RegExpStringIterator(state, matcher, input, flags);
}

/** https://tc39.es/ecma262/#sec-regexp-string-iterator-objects */
class RegExpStringIterator extends NativeIterator {
  private isDone = false;

  constructor(
    private readonly state: RegExpState,
    private readonly regexp: JSObject,
    private readonly input: string,
    private readonly flags: ObservedFlags,
  ) {
    super(state.realm.intrinsic("RegExpStringIteratorPrototype"));
  }

  step(): Step {
    if (this.isDone) return DONE;
    const { regexp, input, flags } = this;
    const result = regExpExec(this.state, regexp, input);
    if (result === null || !flags.global) this.isDone = true;
    else if (toJSString(result.get(0)) === "") advanceLastIndex(regexp, input, flags.unicode);
    return result ?? DONE;
  }
}

export const REGEXP_STRING_ITERATOR: Intrinsics = defineObject(
  "RegExpStringIteratorPrototype",
  "Iterator.prototype",
  define => {
    defineNativeNext(define, RegExpStringIterator, "RegExp String Iterator");
    define.toStringTag("RegExp String Iterator");
  },
);
