/** https://tc39.es/ecma262/#sec-regexp.prototype-%symbol.replace% */
import { Flag } from "../../regexp/flags.ts";
import type { Captures } from "../../regexp/program.ts";
import { toIntegerOrInfinity, toJSString, toObject } from "../../runtime/conversions.ts";
import { rangeError } from "../../runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import { type JSObject, MAX_ITEMS } from "../../runtime/objects/object.ts";
import { lengthOfArrayLike, MAX_ARGUMENTS, setOrThrow } from "../../runtime/operations.ts";
import { isCallable, type Value } from "../../runtime/value.ts";
import { chargeScan, StringBuilder } from "../string/building.ts";
import { appendSubstitution } from "../string/substitution.ts";
import {
  advanceLastIndex,
  captureTexts,
  createGroups,
  isUnmodified,
  matchAtLastIndex,
  nextGlobalMatch,
  regExpExec,
} from "./exec.ts";
import { observeFlags } from "./observed-flags.ts";
import type { RegExpState } from "./realm-state.ts";
import type { RegExpObject } from "./regexp-object.ts";

type Replacer = Callable | string;

const KEPT_MATCH_BYTES = 56;

export function regExpReplace(state: RegExpState, regexp: JSObject, input: string, replaceValue: Value): string {
  const replacer = isCallable(replaceValue) ? replaceValue : toJSString(replaceValue);
  if (isUnmodified(state, regexp)) return replaceUnmodified(state, regexp, input, replacer);
  return replaceResults(collectResults(state, regexp, input), input, replacer);
}

function callReplacer(
  replacer: Callable,
  texts: readonly Value[],
  position: number,
  input: string,
  groups: Value,
): string {
  if (groups !== undefined) return toJSString(replacer.invoke(undefined, ...texts, position, input, groups));
  // Spreading is slow, and few patterns have many groups.
  if (texts.length === 1) return toJSString(replacer.invoke(undefined, texts[0], position, input));
  if (texts.length === 2) return toJSString(replacer.invoke(undefined, texts[0], texts[1], position, input));
  return toJSString(replacer.invoke(undefined, ...texts, position, input));
}

function replaceUnmodified(state: RegExpState, regexp: RegExpObject, input: string, replacer: Replacer): string {
  const { pattern, flags } = regexp;
  const isGlobal = (flags & Flag.Global) !== 0;
  if (isGlobal) regexp.setLastIndex(0);
  const first = isGlobal ? nextGlobalMatch(pattern, flags, input, null) : matchAtLastIndex(state, regexp, input);
  if (first === null) return input;
  if (typeof replacer === "string") return substituteMatches(state, regexp, input, first, replacer);

  // Every match is found before the first call, which therefore sees the last match in `RegExp.$1`.
  const matches = [first];
  for (let last = first; isGlobal; ) {
    state.recordMatch(input, last);
    const next = nextGlobalMatch(pattern, flags, input, last);
    if (next === null) break;
    keepMatch(matches, next, 8 * next.length);
    last = next;
  }
  const result = new StringBuilder();
  let copied = 0;
  for (const captures of matches) {
    const texts = captureTexts(input, captures);
    if (captures[0] > copied) result.append(input.slice(copied, captures[0]));
    result.append(callReplacer(replacer, texts, captures[0], input, createGroups(pattern, texts)));
    copied = captures[1];
  }
  result.append(input.slice(copied));
  return result.text;
}

/** A template runs no guest code, so each match is replaced as it is found. */
function substituteMatches(
  state: RegExpState,
  regexp: RegExpObject,
  input: string,
  first: Captures,
  template: string,
): string {
  const { pattern, flags } = regexp;
  chargeScan(template.length);
  const isVerbatim = !template.includes("$");
  const result = new StringBuilder();
  let copied = 0;
  for (let captures: Captures | null = first; captures !== null; ) {
    const position = captures[0];
    state.recordMatch(input, captures);
    if (position > copied) result.append(input.slice(copied, position));
    if (!isVerbatim) {
      const texts = captureTexts(input, captures);
      appendSubstitution(result, template, { input, position, texts, groups: createGroups(pattern, texts) });
    } else if (template !== "") {
      result.append(template);
    }
    copied = captures[1];
    captures = flags & Flag.Global ? nextGlobalMatch(pattern, flags, input, captures) : null;
  }
  result.append(input.slice(copied));
  return result.text;
}

function keepMatch<Match>(matches: Match[], match: Match, extraBytes: number): void {
  if (matches.length >= MAX_ITEMS) throw rangeError(`Cannot replace more than ${MAX_ITEMS} matches`);
  chargeMemory(KEPT_MATCH_BYTES + extraBytes);
  matches.push(match);
}

function collectResults(state: RegExpState, regexp: JSObject, input: string): JSObject[] {
  const { global, unicode } = observeFlags(regexp);
  if (global) setOrThrow(regexp, "lastIndex", 0);
  const results: JSObject[] = [];
  for (let result = regExpExec(state, regexp, input); result !== null; result = regExpExec(state, regexp, input)) {
    keepMatch(results, result, 0);
    if (!global) break;
    if (toJSString(result.get(0)) === "") advanceLastIndex(regexp, input, unicode);
  }
  return results;
}

function replaceResults(results: readonly JSObject[], input: string, replacer: Replacer): string {
  const output = new StringBuilder();
  let copied = 0;
  for (const result of results) {
    const length = lengthOfArrayLike(result);
    const matched = toJSString(result.get(0));
    const position = Math.max(0, Math.min(toIntegerOrInfinity(result.get("index")), input.length));
    const texts: (string | undefined)[] = [matched];
    for (let group = 1; group < length; group++) {
      if (group > MAX_ARGUMENTS) throw rangeError(`The result of exec has more than ${MAX_ARGUMENTS} captures`);
      chargeFuel(1);
      const capture = result.get(group);
      texts.push(capture === undefined ? undefined : toJSString(capture));
    }
    const groups = result.get("groups");
    const replacement = new StringBuilder();
    if (typeof replacer !== "string") {
      replacement.append(callReplacer(replacer, texts, position, input, groups));
    } else {
      const match = { input, position, texts, groups: groups === undefined ? undefined : toObject(groups) };
      appendSubstitution(replacement, replacer, match);
    }
    // Only a custom `exec` can go backwards. Its replacement is computed, and then dropped.
    if (position < copied) continue;
    output.append(input.slice(copied, position));
    output.append(replacement.text);
    copied = position + matched.length;
  }
  output.append(input.slice(copied));
  return output.text;
}
