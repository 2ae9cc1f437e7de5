import { parseFlags } from "../../regexp/flags.ts";
import { RegExpLimitError, RegExpSyntaxError } from "../../regexp/limits.ts";
import type { Pattern } from "../../regexp/pattern.ts";
import type { Captures } from "../../regexp/program.ts";
import { toJSString } from "../../runtime/conversions.ts";
import { rangeError, syntaxError } from "../../runtime/errors.ts";
import { currentRealm, machine } from "../../runtime/machine.ts";
import { JSObject, NO_ITEMS, NO_SLOTS } from "../../runtime/objects/object.ts";
import type { Shape } from "../../runtime/objects/shape.ts";
import { setOrThrow } from "../../runtime/operations.ts";
import { isObject, Symbols, type Value } from "../../runtime/value.ts";
import { chargeScan } from "../string/building.ts";
import { type RegExpState, regExpState } from "./realm-state.ts";

/** https://tc39.es/ecma262/#sec-properties-of-regexp-instances */
export class RegExpObject extends JSObject {
  /** `lastIndex`, unless the object has become a dictionary. */
  s0: Value = 0;

  constructor(
    shape: Shape,
    public pattern: Pattern,
    public flags: number,
    readonly state: RegExpState,
    /** False for an instance of a subclass. */
    readonly hasLegacyFeatures: boolean,
  ) {
    super();
    this.shape = shape;
    this.slots = NO_SLOTS;
    this.items = NO_ITEMS;
    machine.allocated += 88;
  }

  getLastIndex(): Value {
    return this.shape === this.state.plainShape ? this.s0 : this.get("lastIndex");
  }

  setLastIndex(value: Value): void {
    if (this.shape === this.state.plainShape) this.s0 = value;
    else setOrThrow(this, "lastIndex", value);
  }
}

/** https://tc39.es/ecma262/#sec-isregexp */
export function isRegExp(value: Value): value is JSObject {
  if (!isObject(value)) return false;
  const matcher = value.get(Symbols.match);
  return matcher === undefined ? value instanceof RegExpObject : Boolean(matcher);
}

/** Every call into the engine is inside this, so that none of its errors reaches a guest as it is. */
function toGuestError(error: unknown): unknown {
  if (error instanceof RegExpSyntaxError) return syntaxError(error.message);
  return error instanceof RegExpLimitError ? rangeError(error.message) : error;
}

export function runPattern(pattern: Pattern, input: string, from: number, sticky: boolean): Captures | null {
  try {
    return pattern.match(input, from, sticky);
  } catch (error) {
    throw toGuestError(error);
  }
}

export interface Compiled {
  readonly pattern: Pattern;
  readonly flags: number;
}

/** The steps of https://tc39.es/ecma262/#sec-regexpinitialize that do not touch the object. */
export function compileRegExp(state: RegExpState, sourceValue: Value, flagsValue: Value): Compiled {
  const source = sourceValue === undefined ? "" : toJSString(sourceValue);
  const flagsText = flagsValue === undefined ? "" : toJSString(flagsValue);
  chargeScan(source.length);
  try {
    const flags = parseFlags(flagsText);
    return { pattern: state.patterns.get(source, flags), flags };
  } catch (error) {
    throw toGuestError(error);
  }
}

/** https://tc39.es/ecma262/#sec-regexpcreate */
export function regExpCreate(source: Value, flagsValue: Value): RegExpObject {
  const state = regExpState(currentRealm());
  const { pattern, flags } = compileRegExp(state, source, flagsValue);
  return new RegExpObject(state.plainShape, pattern, flags, state, true);
}
