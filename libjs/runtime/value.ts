import type { Callable, Constructor } from "./objects/function.ts";
import type { JSObject } from "./objects/object.ts";

/** Host primitives stand for themselves. Every object is a `JSObject`; no other host object is ever a value. */
export type Primitive = undefined | null | boolean | number | bigint | string | symbol;
export type Value = Primitive | JSObject;

/** An array index (0 to 2³² − 2) is always a number, never the string that spells it. See `toPropertyKey`. */
export type PropertyKey = string | symbol | number;

export const MAX_ARRAY_INDEX = 2 ** 32 - 2;

export function isObject(value: Value): value is JSObject {
  return typeof value === "object" && value !== null;
}

/** https://tc39.es/ecma262/#sec-iscallable */
export function isCallable(value: Value): value is Callable {
  return typeof value === "object" && value !== null && value.invoke !== undefined;
}

/** https://tc39.es/ecma262/#sec-isconstructor */
export function isConstructor(value: Value): value is Constructor {
  return isCallable(value) && value.isConstructor;
}

export function isNullish(value: Value): value is undefined | null {
  return value === undefined || value === null;
}

/** https://tc39.es/ecma262/#sec-samevaluezero. */
export function sameValueZero(left: Value, right: Value): boolean {
  return left === right || (Number.isNaN(left) && Number.isNaN(right));
}

/**
 * The same number, as the host's small integer if it can be one. The host can also hold 1 as a boxed double, and a
 * single such value changes the layout of every array or field that it is stored in, and the code that reads them.
 */
export function preferInteger(number: number): number {
  return Object.is(number | 0, number) ? number | 0 : number;
}

export function keyFromString(name: string): string | number {
  const first = name.charCodeAt(0);
  if (!(first >= 0x30 && first <= 0x39) || name.length > 10) return name;
  const index = Number(name) >>> 0;
  return index <= MAX_ARRAY_INDEX && String(index) === name ? index : name;
}

export function keyFromNumber(number: number): string | number {
  const index = number >>> 0;
  return index === number && index <= MAX_ARRAY_INDEX ? index : String(number);
}

/** A key as guest code sees it. */
export function keyToValue(key: PropertyKey): string | symbol {
  return typeof key === "number" ? String(key) : key;
}

/** https://tc39.es/ecma262/#sec-well-known-symbols. They are our own, so that none of the host's reaches a guest. */
export const Symbols = {
  asyncDispose: Symbol("Symbol.asyncDispose"),
  asyncIterator: Symbol("Symbol.asyncIterator"),
  dispose: Symbol("Symbol.dispose"),
  hasInstance: Symbol("Symbol.hasInstance"),
  isConcatSpreadable: Symbol("Symbol.isConcatSpreadable"),
  iterator: Symbol("Symbol.iterator"),
  match: Symbol("Symbol.match"),
  matchAll: Symbol("Symbol.matchAll"),
  replace: Symbol("Symbol.replace"),
  search: Symbol("Symbol.search"),
  species: Symbol("Symbol.species"),
  split: Symbol("Symbol.split"),
  toPrimitive: Symbol("Symbol.toPrimitive"),
  toStringTag: Symbol("Symbol.toStringTag"),
  unscopables: Symbol("Symbol.unscopables"),
} as const;
