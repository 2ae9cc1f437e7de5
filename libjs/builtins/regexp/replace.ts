/** https://tc39.es/ecma262/#sec-regexp.prototype-%symbol.replace% */
import { Flag } from "../../regexp/flags.ts";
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

/**
 * The spec finds every match before it calls the replacer. Nothing that the replacer does can change what is found
 * here, so the two are interleaved. As in browsers, the replacer then sees its own match in `RegExp.$1`.
 */
function replaceUnmodified(state: RegExpState, regexp: RegExpObject, input: string, replacer: Replacer): string {
  const { pattern, flags } = regexp;
  const isGlobal = (flags & Flag.Global) !== 0;
  if (isGlobal) regexp.setLastIndex(0);
  let captures = isGlobal ? nextGlobalMatch(pattern, flags, input, null) : matchAtLastIndex(state, regexp, input);
  if (captures === null) return input;

  if (typeof replacer === "string") chargeScan(replacer.length);
  const isVerbatim = typeof replacer === "string" && !replacer.includes("$");
  const result = new StringBuilder();
  let copied = 0;
  for (; captures !== null; captures = isGlobal ? nextGlobalMatch(pattern, flags, input, captures) : null) {
    const position = captures[0];
    state.recordMatch(input, captures);
    if (position > copied) result.append(input.slice(copied, position));
    copied = captures[1];
    if (isVerbatim) {
      result.append(replacer);
      continue;
    }
    const texts = captureTexts(input, captures);
    const groups = createGroups(pattern, texts);
    if (typeof replacer === "string") appendSubstitution(result, replacer, { input, position, texts, groups });
    else result.append(callReplacer(replacer, texts, position, input, groups));
  }
  result.append(input.slice(copied));
  return result.text;
}

function collectResults(state: RegExpState, regexp: JSObject, input: string): JSObject[] {
  const { global, unicode } = observeFlags(regexp);
  if (global) setOrThrow(regexp, "lastIndex", 0);
  const results: JSObject[] = [];
  for (let result = regExpExec(state, regexp, input); result !== null; result = regExpExec(state, regexp, input)) {
    if (results.length >= MAX_ITEMS) throw rangeError(`Cannot replace more than ${MAX_ITEMS} matches`);
    chargeMemory(8);
    results.push(result);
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
