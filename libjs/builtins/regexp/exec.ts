/** https://tc39.es/ecma262/#sec-regexpbuiltinexec, in two halves, since many callers never need the result array. */
import { Flag } from "../../regexp/flags.ts";
import type { Pattern } from "../../regexp/pattern.ts";
import { type Captures, NONE } from "../../regexp/program.ts";
import { toLength } from "../../runtime/conversions.ts";
import { describe, incompatibleReceiver, typeError } from "../../runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import { createArrayFromList, JSArray } from "../../runtime/objects/array.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { setOrThrow } from "../../runtime/operations.ts";
import { isCallable, isObject, type Value } from "../../runtime/value.ts";
import { splitsSurrogatePair } from "../../unicode/utf16.ts";
import { areIntact, type RegExpState } from "./realm-state.ts";
import { RegExpObject, runPattern } from "./regexp-object.ts";

const BYTES_PER_CAPTURE = 40;

/** Whether RegExpExec would come to `execBuiltin` without running guest code on the way. */
export function hasOriginalExec(state: RegExpState, object: Value): object is RegExpObject {
  return isObject(object) && object.shape === state.plainShape && state.exec?.isIntact === true;
}

/**
 * The guard of the fast paths: reading the object's `flags`, `exec` and `lastIndex` runs no guest code, and writing
 * `lastIndex` succeeds. So a method may drive the pattern itself, and no guest can tell.
 */
export function isUnmodified(state: RegExpState, object: JSObject): object is RegExpObject {
  return (
    hasOriginalExec(state, object) &&
    typeof object.s0 === "number" &&
    object.state === state &&
    object.hasLegacyFeatures &&
    areIntact(state.flagGetters)
  );
}

/** Matches at or after `lastIndex`, and updates it and the legacy static properties. */
export function matchAtLastIndex(state: RegExpState, regexp: RegExpObject, input: string): Captures | null {
  const lastIndex = toLength(regexp.getLastIndex()); // May run guest code, which may call `compile`.
  const { flags } = regexp;
  const usesLastIndex = (flags & (Flag.Global | Flag.Sticky)) !== 0;
  const from = usesLastIndex ? lastIndex : 0;
  const captures =
    from > input.length ? null : runPattern(regexp.pattern, input, from | 0, (flags & Flag.Sticky) !== 0);
  if (usesLastIndex) regexp.setLastIndex(captures === null ? 0 : captures[1]);
  if (captures === null || regexp.state !== state) return captures;
  if (regexp.hasLegacyFeatures) state.recordMatch(input, captures);
  else state.legacyInput = state.lastCaptures = null;
  return captures;
}

export function captureTexts(input: string, captures: Captures): (string | undefined)[] {
  const count = captures.length >> 1;
  chargeMemory(BYTES_PER_CAPTURE * count);
  const texts: (string | undefined)[] = new Array(count);
  for (let group = 0; group < count; group++) {
    const start = captures[2 * group];
    texts[group] = start === NONE ? undefined : input.slice(start, captures[2 * group + 1]);
  }
  return texts;
}

/** The `groups` object, whose values come from `byGroup`; or undefined if no group has a name. */
export function createGroups({ groupNames }: Pattern, byGroup: readonly Value[]): JSObject | undefined {
  if (groupNames.size === 0) return undefined;
  chargeFuel(4 * groupNames.size);
  const object = createObject(null, groupNames.size);
  for (const [name, groups] of groupNames) {
    const matched = groups.length === 1 ? groups[0] : groups.find(group => byGroup[group] !== undefined);
    object.putOwn(name, byGroup[matched ?? groups[0]]);
  }
  return object;
}

/** https://tc39.es/ecma262/#sec-makematchindicesindexpairarray */
function createIndices(pattern: Pattern, captures: Captures): JSArray {
  const pairs: Value[] = [];
  for (let index = 0; index < captures.length; index += 2) {
    pairs.push(captures[index] === NONE ? undefined : createArrayFromList(captures.slice(index, index + 2)));
  }
  const indices = createArrayFromList(pairs);
  indices.putOwn("groups", createGroups(pattern, pairs));
  return indices;
}

export function execBuiltin(state: RegExpState, regexp: RegExpObject, input: string): JSArray | null {
  const captures = matchAtLastIndex(state, regexp, input);
  if (captures === null) return null;
  const { pattern } = regexp;
  const hasIndices = (regexp.flags & Flag.HasIndices) !== 0;
  const texts = captureTexts(input, captures);
  const result = new JSArray(hasIndices ? state.resultWithIndicesShape : state.resultShape, texts);
  // An array has no inline slots, so these are its shape's properties, in order.
  result.slots = [captures[0], input, createGroups(pattern, texts)];
  if (hasIndices) result.slots.push(createIndices(pattern, captures));
  return result;
}

/** https://tc39.es/ecma262/#sec-regexpexec */
export function regExpExec(state: RegExpState, regexp: JSObject, input: string): JSObject | null {
  if (hasOriginalExec(state, regexp)) return execBuiltin(state, regexp, input);
  chargeFuel(1);
  const exec = regexp.get("exec");
  if (isCallable(exec)) {
    const result = exec.invoke(regexp, input);
    if (result === null || isObject(result)) return result;
    throw typeError(`The result of exec must be an object or null, not ${describe(result)}`);
  }
  if (!(regexp instanceof RegExpObject)) throw incompatibleReceiver("RegExp.prototype.exec", regexp);
  return execBuiltin(state, regexp, input);
}

/** https://tc39.es/ecma262/#sec-advancestringindex */
export function advanceStringIndex(input: string, index: number, unicode: boolean): number {
  return unicode && splitsSurrogatePair(input, index + 1) ? index + 2 : index + 1;
}

/** What a global loop does after an empty match, so as not to find it again. */
export function advanceLastIndex(regexp: JSObject, input: string, unicode: boolean): void {
  setOrThrow(regexp, "lastIndex", advanceStringIndex(input, toLength(regexp.get("lastIndex")), unicode));
}

/** The match that a global loop finds after `previous`, or its first. */
export function nextGlobalMatch(
  pattern: Pattern,
  flags: number,
  input: string,
  previous: Captures | null,
): Captures | null {
  let from = previous === null ? 0 : previous[1];
  if (previous !== null && previous[0] === from)
    from = advanceStringIndex(input, from, (flags & Flag.EitherUnicode) !== 0);
  return from > input.length ? null : runPattern(pattern, input, from, (flags & Flag.Sticky) !== 0);
}
