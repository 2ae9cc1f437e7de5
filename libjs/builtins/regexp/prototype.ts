/** https://tc39.es/ecma262/#sec-properties-of-the-regexp-prototype-object */
import { Flag, flagsToString } from "../../regexp/flags.ts";
import { toJSString } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { incompatibleReceiver, typeError } from "../../runtime/errors.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { concatenate } from "../../runtime/operators/arithmetic.ts";
import { isObject, Symbols, type Value } from "../../runtime/value.ts";
import { escapeRegExpPattern } from "./escaping.ts";
import { execBuiltin, hasOriginalExec, isUnmodified, matchAtLastIndex, regExpExec } from "./exec.ts";
import { regExpMatch, regExpMatchAll, regExpSearch } from "./match.ts";
import { OriginalProperty, type RegExpState, regExpState } from "./realm-state.ts";
import { compileRegExp, RegExpObject } from "./regexp-object.ts";
import { regExpReplace } from "./replace.ts";
import { regExpSplit } from "./split.ts";

/** In the order that `flags` reads them. */
const FLAG_GETTERS: readonly [name: string, flag: Flag][] = [
  ["hasIndices", Flag.HasIndices],
  ["global", Flag.Global],
  ["ignoreCase", Flag.IgnoreCase],
  ["multiline", Flag.Multiline],
  ["dotAll", Flag.DotAll],
  ["unicode", Flag.Unicode],
  ["unicodeSets", Flag.UnicodeSets],
  ["sticky", Flag.Sticky],
];

function thisObject(thisValue: Value, method: string): JSObject {
  if (!isObject(thisValue)) throw incompatibleReceiver(`RegExp.prototype${method}`, thisValue);
  return thisValue;
}

function thisRegExp(thisValue: Value, method: string): RegExpObject {
  if (!(thisValue instanceof RegExpObject)) throw incompatibleReceiver(`RegExp.prototype${method}`, thisValue);
  return thisValue;
}

function defineGetters(define: Definer, state: RegExpState): void {
  define.accessor("source", thisValue =>
    escapeRegExpPattern(thisValue === define.object ? "" : thisRegExp(thisValue, ".source").pattern.source),
  );
  define.accessor("flags", thisValue => {
    const regexp = thisObject(thisValue, ".flags");
    if (isUnmodified(state, regexp)) return flagsToString(regexp.flags);
    return flagsToString(FLAG_GETTERS.reduce((flags, [name, flag]) => (regexp.get(name) ? flags | flag : flags), 0));
  });
  for (const [name, flag] of FLAG_GETTERS) {
    const method = `.${name}`;
    define.accessor(name, thisValue =>
      thisValue === define.object ? undefined : (thisRegExp(thisValue, method).flags & flag) !== 0,
    );
  }
}

/** https://tc39.es/ecma262/#sec-regexp.prototype.compile, with the checks of the legacy features proposal. */
function compile(state: RegExpState, regexp: RegExpObject, source: Value, flagsValue: Value): RegExpObject {
  if (regexp.state !== state) throw typeError("RegExp.prototype.compile called on a RegExp from another realm");
  if (!regexp.hasLegacyFeatures) throw typeError("RegExp.prototype.compile called on an instance of a subclass");
  if (source instanceof RegExpObject && flagsValue !== undefined) {
    throw typeError("Cannot supply flags when compiling one RegExp from another");
  }
  const { pattern, flags } = source instanceof RegExpObject ? source : compileRegExp(state, source, flagsValue);
  regexp.pattern = pattern;
  regexp.flags = flags;
  regexp.setLastIndex(0);
  return regexp;
}

export function defineRegExpPrototype(define: Definer): void {
  const state = regExpState(define.realm);
  defineGetters(define, state);
  define.method("exec", 1, (thisValue, input) => execBuiltin(state, thisRegExp(thisValue, ".exec"), toJSString(input)));
  define.method("test", 1, (thisValue, value) => {
    const regexp = thisObject(thisValue, ".test");
    const input = toJSString(value);
    return (
      (hasOriginalExec(state, regexp) ? matchAtLastIndex(state, regexp, input) : regExpExec(state, regexp, input)) !==
      null
    );
  });
  define.method("toString", 0, thisValue => {
    const regexp = thisObject(thisValue, ".toString");
    const source = toJSString(regexp.get("source"));
    return concatenate(`/${source}/`, toJSString(regexp.get("flags")));
  });
  define.method("compile", 2, (thisValue, source, flags) =>
    compile(state, thisRegExp(thisValue, ".compile"), source, flags),
  );
  define.method(Symbols.match, 1, (thisValue, input) =>
    regExpMatch(state, thisObject(thisValue, "[Symbol.match]"), toJSString(input)),
  );
  define.method(Symbols.matchAll, 1, (thisValue, input) =>
    regExpMatchAll(state, thisObject(thisValue, "[Symbol.matchAll]"), toJSString(input)),
  );
  define.method(Symbols.replace, 2, (thisValue, input, replaceValue) =>
    regExpReplace(state, thisObject(thisValue, "[Symbol.replace]"), toJSString(input), replaceValue),
  );
  define.method(Symbols.search, 1, (thisValue, input) =>
    regExpSearch(state, thisObject(thisValue, "[Symbol.search]"), toJSString(input)),
  );
  define.method(Symbols.split, 2, (thisValue, input, limit) =>
    regExpSplit(state, thisObject(thisValue, "[Symbol.split]"), toJSString(input), limit),
  );

  const original = (key: string | symbol): OriginalProperty => new OriginalProperty(define.object, key);
  state.exec = original("exec");
  state.flagGetters = ["flags", ...FLAG_GETTERS.map(([name]) => name)].map(original);
  state.copying = [original("constructor"), original(Symbols.match)];
}
