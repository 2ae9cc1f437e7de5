import type { ThrowCompletion } from "../../runtime/completion.ts";
import { toJSString, toNumber, toObject } from "../../runtime/conversions.ts";
import { describe, rangeError } from "../../runtime/errors.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { requireObject } from "../../runtime/operations.ts";
import { ensureStackRoom } from "../../runtime/stack-room.ts";
import type { Value } from "../../runtime/value.ts";
import { checkName } from "./host.ts";

/** https://unicode.org/reports/tr35/#Unicode_locale_identifier's `type`. */
export const UNICODE_TYPE = /^[a-z\d]{3,8}(?:-[a-z\d]{3,8})*$/i;

export const WIDTHS = ["narrow", "short", "long"] as const;

export function invalidOption(name: string, value: Value, expected?: string): ThrowCompletion {
  return rangeError(`Invalid value ${describe(value)} for option ${name}${expected ? `: expected ${expected}` : ""}`);
}

/** https://tc39.es/ecma402/#sec-defaultnumberoption */
export function toNumberOption(name: string, value: Value, minimum: number, maximum: number): number | undefined {
  if (value === undefined) return undefined;
  const number = toNumber(value);
  if (number >= minimum && number <= maximum) return Math.floor(number) + 0;
  throw invalidOption(name, number, `${minimum} to ${maximum}`);
}

/** Reads a guest's options one at a time, as https://tc39.es/ecma402/#sec-getoption does, and keeps them for the host. */
export class Options {
  readonly values: Record<string, string | number | boolean | undefined> = {};

  private constructor(private readonly source: JSObject | undefined) {}

  /** https://tc39.es/ecma402/#sec-coerceoptionstoobject, which the older constructors use. */
  static coerce(options: Value): Options {
    return new Options(options === undefined ? undefined : toObject(options));
  }

  /** https://tc39.es/ecma402/#sec-getoptionsobject */
  static require(options: Value): Options {
    return new Options(options === undefined ? undefined : requireObject(options, "The options"));
  }

  /** Neither converted nor kept. */
  raw(name: string): Value {
    return this.source?.get(name);
  }

  keep<Kept extends string | number | boolean | undefined>(name: string, value: Kept): Kept {
    if (value !== undefined) this.values[name] = value;
    return value;
  }

  boolean(name: string): boolean | undefined {
    const value = this.raw(name);
    return value === undefined ? undefined : this.keep(name, Boolean(value));
  }

  number(name: string, minimum: number, maximum: number): number | undefined {
    return this.keep(name, toNumberOption(name, this.raw(name), minimum, maximum));
  }

  string(name: string, pattern?: RegExp): string | undefined {
    const value = this.raw(name);
    if (value === undefined) return undefined;
    const text = checkName(toJSString(value), `Option ${name}`);
    ensureStackRoom();
    if (pattern?.test(text) === false) throw invalidOption(name, text);
    return this.keep(name, text);
  }

  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.string(name);
    const choice = choices.find(each => each === text);
    if (choice !== text) throw invalidOption(name, text, `one of ${choices.join(", ")}`);
    return choice;
  }

  /** The first option of every service, and then those that stand for a key of the locale's Unicode extension. */
  localeOptions(...extensionNames: string[]): this {
    this.choice("localeMatcher", ["lookup", "best fit"]);
    for (const name of extensionNames) this.string(name, UNICODE_TYPE);
    return this;
  }
}
