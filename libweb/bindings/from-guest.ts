/** Converts guest values to what host code takes. https://webidl.spec.whatwg.org/#js-type-mapping */
import { DataViewObject } from "../../libjs/builtins/binary/data-view.ts";
import { toJSString, toNumber } from "../../libjs/runtime/conversions.ts";
import { describe, typeError } from "../../libjs/runtime/errors.ts";
import { getIterator } from "../../libjs/runtime/iteration.ts";
import { chargeMemory } from "../../libjs/runtime/machine.ts";
import { ArrayBufferObject, chargeDataBlock } from "../../libjs/runtime/objects/array-buffer.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { TypedArrayObject } from "../../libjs/runtime/objects/typed-array.ts";
import { getMethod } from "../../libjs/runtime/operations.ts";
import { isCallable, isNullish, isObject, Symbols, type Value } from "../../libjs/runtime/value.ts";
import type { Parameter, Signature, Type, TypeDefinition } from "./description.ts";
import { TYPES } from "./generated/interfaces.ts";
import type { PlatformObject } from "./platform-object.ts";
import type { WindowRealm } from "./window-realm.ts";

const INTEGERS: Record<string, readonly [bits: number, isSigned: boolean] | undefined> = {
  byte: [8, true],
  octet: [8, false],
  short: [16, true],
  "unsigned short": [16, false],
  long: [32, true],
  "unsigned long": [32, false],
  "long long": [64, true],
  "unsigned long long": [64, false],
};

const LONG_STRING = 1 << 16;
const STRINGS = new Set<Type>(["DOMString", "USVString", "LegacyNullToEmptyString"]);

function definitionOf(type: Type): TypeDefinition | undefined {
  return typeof type === "string" ? TYPES[type] : undefined;
}

function implementsInterface(value: Value, name: Type): value is PlatformObject {
  return isObject(value) && !!(value as PlatformObject).primaryInterface?.chain.some(entry => entry.name === name);
}

function mismatch(place: string, value: Value, expected: string): unknown {
  return typeError(`${place} is ${describe(value)}, which is not ${expected}.`);
}

/** `place` names the value in an error's message. */
export function fromGuest(value: Value, type: Type, home: WindowRealm, place: string): unknown {
  if (typeof type === "string") return toNamedType(value, type, home, place);
  if ("nullable" in type) {
    const definition = definitionOf(type.nullable);
    const isIgnored = definition?.kind === "callback" && definition.treatsNonObjectAsNull && !isObject(value);
    return isNullish(value) || isIgnored ? null : fromGuest(value, type.nullable, home, place);
  }
  if ("union" in type) {
    const member = type.union[selectType(value, type.union)];
    if (member === undefined) throw mismatch(place, value, "of any of the types that are allowed");
    return fromGuest(value, member, home, place);
  }
  if ("integer" in type) return toInteger(value, type.integer, place, type.outOfRange);
  if ("promise" in type) return value;
  if (!isObject(value)) throw mismatch(place, value, "an object");
  if ("record" in type) return toRecord(value, type.record, home, place);
  const items: unknown[] = [];
  getIterator(value).forEach(item => {
    chargeMemory(8);
    items.push(fromGuest(item, type.sequence, home, `${place}'s item ${items.length}`));
  });
  return items;
}

function toNamedType(value: Value, name: string, home: WindowRealm, place: string): unknown {
  switch (name) {
    case "any":
      return value;
    case "undefined":
      return undefined;
    case "boolean":
      return !!value;
    case "LegacyNullToEmptyString":
      return value === null ? "" : toHostString(value);
    case "DOMString":
      return toHostString(value);
    case "USVString":
      return toHostString(value).toWellFormed();
    case "unrestricted double":
    case "unrestricted float":
      return toNumber(value);
    case "double":
    case "float":
      return toFinite(value, place);
    case "object":
      if (!isObject(value)) throw mismatch(place, value, "an object");
      return value;
    case "ArrayBuffer":
      return copyBytes(value, place);
  }
  if (INTEGERS[name]) return toInteger(value, name, place);
  const definition = definitionOf(name);
  if (!definition) {
    if (!implementsInterface(value, name)) throw mismatch(place, value, `of type ${name}`);
    return value.implementation;
  }
  if (definition.kind === "enum") {
    const text = toJSString(value);
    if (!definition.values.includes(text)) throw mismatch(place, text, `one of ${definition.values.join(", ")}`);
    return text;
  }
  if (definition.kind === "dictionary") return toDictionary(value, definition.members, home, place);
  const takesObjects = definition.method !== undefined || definition.treatsNonObjectAsNull;
  if (!isObject(value) || !(takesObjects || isCallable(value))) throw mismatch(place, value, "a function");
  return home.engine.callbacks.wrap(value, definition, home);
}

/** The one use of buffers is as a `BufferSource`, so any view counts as an `ArrayBuffer`. */
function isBufferSource(value: Value): value is ArrayBufferObject | TypedArrayObject | DataViewObject {
  return value instanceof ArrayBufferObject || value instanceof TypedArrayObject || value instanceof DataViewObject;
}

/** https://webidl.spec.whatwg.org/#dfn-get-buffer-source-copy */
function copyBytes(value: Value, place: string): Uint8Array {
  if (!isBufferSource(value)) throw mismatch(place, value, "an ArrayBuffer or a view of one");
  const [buffer, start] = value instanceof ArrayBufferObject ? [value, 0] : [value.buffer, value.byteOffset];
  let length = buffer.byteLength;
  if (value instanceof TypedArrayObject) length = value.length * value.type.size;
  else if (value instanceof DataViewObject) length = value.validByteLength(place);
  chargeDataBlock(length);
  return length === 0 ? new Uint8Array() : buffer.bytes(start, length).slice();
}

/** The host may keep the string. A long one may be markup or CSS, whose parsed form is many times its size. */
function toHostString(value: Value): string {
  const text = toJSString(value);
  chargeMemory(text.length * (text.length > LONG_STRING ? 32 : 2));
  return text;
}

function toFinite(value: Value, place: string): number {
  const number = toNumber(value);
  if (!Number.isFinite(number)) throw mismatch(place, number, "a finite number");
  return number;
}

/** https://webidl.spec.whatwg.org/#abstract-opdef-converttoint */
function toInteger(value: Value, name: string, place: string, outOfRange?: "Clamp" | "EnforceRange"): number {
  const [bits, isSigned] = INTEGERS[name] as [number, boolean];
  const maximum = Math.min(2 ** (isSigned ? bits - 1 : bits) - 1, Number.MAX_SAFE_INTEGER);
  const minimum = isSigned ? Math.max(-maximum - 1, Number.MIN_SAFE_INTEGER) : 0;
  const number = outOfRange === "EnforceRange" ? toFinite(value, place) : toNumber(value);
  if (outOfRange === "Clamp") {
    const clamped = Math.min(Math.max(number || 0, minimum), maximum);
    return (Math.abs(clamped % 1) === 0.5 ? 2 * Math.round(clamped / 2) : Math.round(clamped)) || 0;
  }
  const integer = Number.isFinite(number) ? Math.trunc(number) || 0 : 0;
  if (integer >= minimum && integer <= maximum) return integer;
  if (outOfRange) throw mismatch(place, number, `from ${minimum} to ${maximum}`);
  return Number((isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, BigInt(integer)));
}

/** An argument or a member of a dictionary, which may be left out. */
export function toParameter(value: Value, parameter: Parameter, home: WindowRealm, place: string): unknown {
  if (value !== undefined || !parameter.optional) return fromGuest(value, parameter.type, home, place);
  const fallback = parameter.default;
  if (typeof fallback !== "object" || fallback === null) return fallback;
  return Array.isArray(fallback) ? [] : fromGuest(undefined, parameter.type, home, place);
}

function toDictionary(value: Value, members: Signature, home: WindowRealm, place: string): object {
  if (!isNullish(value) && !isObject(value)) throw mismatch(place, value, "an object");
  const dictionary: Record<string, unknown> = {};
  for (const member of members) {
    const given = value?.get(member.name);
    if (given === undefined && !member.optional) throw typeError(`${place} lacks the required member ${member.name}.`);
    const converted = toParameter(given, member, home, `${place}'s ${member.name}`);
    if (converted !== undefined) dictionary[member.name] = converted;
  }
  return dictionary;
}

function toRecord(object: JSObject, type: Type, home: WindowRealm, place: string): object {
  const record: Record<string, unknown> = Object.create(null);
  for (const key of object.ownPropertyKeys()) {
    if (object.getOwnProperty(key)?.enumerable) record[toJSString(key)] = fromGuest(object.get(key), type, home, place);
  }
  return record;
}

/**
 * Which of several distinguishable types a value is to be converted to, or -1. Unions and overloads choose alike.
 * https://webidl.spec.whatwg.org/#js-union
 */
export function selectType(value: Value, types: readonly Type[]): number {
  const find = (test: (type: Type) => boolean): number => {
    const accepts = (type: Type): boolean => {
      if (typeof type === "object" && "nullable" in type) return test(type) || accepts(type.nullable);
      return typeof type === "object" && "union" in type ? type.union.some(accepts) : test(type);
    };
    return types.findIndex(accepts);
  };
  const isShape = (key: string) => (type: Type) => typeof type === "object" && key in type;
  const isDictionary = (type: Type): boolean => definitionOf(type)?.kind === "dictionary";
  const isCallback = (type: Type, needsFunction: boolean): boolean => {
    const definition = definitionOf(type);
    return definition?.kind === "callback" && (definition.method === undefined) === needsFunction;
  };
  const isNumeric = (type: Type): boolean =>
    typeof type === "string" ? type in INTEGERS || /(double|float)$/.test(type) : "integer" in type;
  const isBoolean = (type: Type): boolean => type === "boolean";

  const tests: ((type: Type) => boolean)[] = [];
  if (value === undefined) tests.push(type => type === "undefined");
  if (isNullish(value)) tests.push(isShape("nullable"), isDictionary);
  if (isObject(value)) {
    tests.push(
      type => implementsInterface(value, type) || (type === "ArrayBuffer" && isBufferSource(value)),
      type => isCallable(value) && isCallback(type, true),
      type => isShape("sequence")(type) && getMethod(value, Symbols.iterator) !== undefined,
      type => isDictionary(type) || isShape("record")(type) || isCallback(type, false) || type === "object",
    );
  }
  if (typeof value === "boolean") tests.push(isBoolean);
  if (typeof value === "number") tests.push(isNumeric);
  tests.push(
    type => STRINGS.has(type) || definitionOf(type)?.kind === "enum",
    isNumeric,
    isBoolean,
    type => type === "any",
  );
  for (const test of tests) {
    const index = find(test);
    if (index >= 0) return index;
  }
  return -1;
}
