/** https://tc39.es/ecma262/#sec-regexp-constructor */
import { flagsToString } from "../../regexp/flags.ts";
import { type Definer, defineClass } from "../../runtime/define.ts";
import { describe, typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { currentRealm } from "../../runtime/machine.ts";
import type { Constructor } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { getPrototypeFromConstructor } from "../../runtime/operations.ts";
import { Symbols, type Value } from "../../runtime/value.ts";
import { regExpEscape } from "./escaping.ts";
import { defineLegacyStatics } from "./legacy-statics.ts";
import { defineRegExpPrototype } from "./prototype.ts";
import { OriginalProperty, regExpShape, regExpState } from "./realm-state.ts";
import { compileRegExp, isRegExp, RegExpObject } from "./regexp-object.ts";

/** https://tc39.es/ecma262/#sec-regexp-pattern-flags */
function constructRegExp(newTarget: Constructor | undefined, patternValue: Value, flagsValue: Value): JSObject {
  const realm = currentRealm();
  const intrinsic = realm.intrinsicConstructor("RegExp");
  const model = isRegExp(patternValue) ? patternValue : null;
  if (newTarget === undefined && flagsValue === undefined && model?.get("constructor") === intrinsic) return model;

  let source = patternValue;
  let flagsText = flagsValue;
  if (patternValue instanceof RegExpObject) {
    source = patternValue.pattern.source;
    if (flagsValue === undefined) flagsText = flagsToString(patternValue.flags);
  } else if (model !== null) {
    source = model.get("source");
    if (flagsValue === undefined) flagsText = model.get("flags");
  }
  const state = regExpState(realm);
  const isDirect = newTarget === undefined || newTarget === intrinsic;
  const shape = isDirect ? state.plainShape : regExpShape(getPrototypeFromConstructor(newTarget, "RegExp.prototype"));
  const { pattern, flags } = compileRegExp(state, source, flagsText);
  return new RegExpObject(shape, pattern, flags, state, isDirect);
}

function defineStatics(define: Definer): void {
  const state = regExpState(define.realm);
  define.method("escape", 1, (_, text) => {
    if (typeof text !== "string") throw typeError(`RegExp.escape needs a string, not ${describe(text)}`);
    return regExpEscape(text);
  });
  defineLegacyStatics(define, state);
  define.species();
  state.species = new OriginalProperty(define.object, Symbols.species);
}

export const REGEXP_CLASS: Intrinsics = defineClass({
  name: "RegExp",
  length: 2,
  call: (_, pattern, flags) => constructRegExp(undefined, pattern, flags),
  construct: constructRegExp,
  statics: defineStatics,
  prototype: defineRegExpPrototype,
});
