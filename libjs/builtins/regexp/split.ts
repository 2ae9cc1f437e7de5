/** https://tc39.es/ecma262/#sec-regexp.prototype-%symbol.split% */
import { Flag } from "../../regexp/flags.ts";
import { toLength } from "../../runtime/conversions.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { createArrayFromList, type JSArray } from "../../runtime/objects/array.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { construct, lengthOfArrayLike, setOrThrow, speciesConstructor } from "../../runtime/operations.ts";
import { isObject, keyFromNumber, type Value } from "../../runtime/value.ts";
import { sliceString } from "../string/building.ts";
import { toSplitLimit } from "../string/pattern-methods.ts";
import { advanceStringIndex, captureTexts, isUnmodified, regExpExec } from "./exec.ts";
import { observeFlags } from "./observed-flags.ts";
import { areIntact, type RegExpState } from "./realm-state.ts";
import { type RegExpObject, runPattern } from "./regexp-object.ts";

export function regExpSplit(state: RegExpState, regexp: JSObject, input: string, limit: Value): JSArray {
  // The spec splits with a sticky copy. No guest can see that copy if RegExp itself makes it and nothing runs meanwhile.
  if (!isObject(limit) && isUnmodified(state, regexp) && areIntact(state.copying) && state.species?.isIntact) {
    return splitUnmodified(state, regexp, input, toSplitLimit(limit));
  }
  const species = speciesConstructor(regexp, state.realm.intrinsicConstructor("RegExp"));
  const { text, unicode } = observeFlags(regexp);
  const splitter = construct(species, regexp, text.includes("y") ? text : `${text}y`);
  const maxParts = toSplitLimit(limit);
  if (maxParts === 0) return createArrayFromList([]);
  if (input === "") return createArrayFromList(regExpExec(state, splitter, input) === null ? [input] : []);

  const parts = createArrayFromList([]);
  let start = 0;
  for (let position = 0; position < input.length; ) {
    setOrThrow(splitter, "lastIndex", position);
    const result = regExpExec(state, splitter, input);
    const end = result === null ? start : Math.min(toLength(splitter.get("lastIndex")), input.length);
    if (result === null || end === start) {
      position = advanceStringIndex(input, position, unicode);
      continue;
    }
    parts.push(sliceString(input, start, position));
    const length = parts.length < maxParts ? lengthOfArrayLike(result) : 0;
    for (let group = 1; group < length && parts.length < maxParts; group++) {
      chargeFuel(1);
      parts.push(result.get(keyFromNumber(group)));
    }
    if (parts.length === maxParts) return parts;
    start = position = end;
  }
  parts.push(sliceString(input, start, input.length));
  return parts;
}

/** One search finds what a sticky match at each position in turn would. */
function splitUnmodified(
  state: RegExpState,
  { pattern, flags }: RegExpObject,
  input: string,
  maxParts: number,
): JSArray {
  const parts = createArrayFromList([]);
  if (maxParts === 0) return parts;
  if (input === "") {
    const captures = runPattern(pattern, input, 0, true);
    if (captures === null) parts.push(input);
    else state.recordMatch(input, captures);
    return parts;
  }
  let start = 0;
  for (let position = 0; position < input.length; ) {
    const captures = runPattern(pattern, input, position, false);
    if (captures === null || captures[0] === input.length) break;
    state.recordMatch(input, captures);
    if (captures[1] === start) {
      position = advanceStringIndex(input, position, (flags & Flag.EitherUnicode) !== 0);
      continue;
    }
    parts.push(sliceString(input, start, captures[0]));
    if (pattern.groupCount > 1) {
      const texts = captureTexts(input, captures);
      for (let group = 1; group < texts.length && parts.length < maxParts; group++) parts.push(texts[group]);
    }
    if (parts.length === maxParts) return parts;
    start = position = captures[1];
  }
  parts.push(sliceString(input, start, input.length));
  return parts;
}
