/**
 * The border with the host's Intl. Only checked primitives go out, and only copies come back. A host call cannot be
 * interrupted, so what it is given is capped, and it is charged first.
 */
import { guestError, rangeError } from "../../runtime/errors.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../runtime/machine.ts";
import { createArrayFromList } from "../../runtime/objects/array.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import type { Primitive, Value } from "../../runtime/value.ts";
import { KEYWORD_OPTIONS, keywordOf, withKeyword } from "./language-tag.ts";

/** Of a language tag, an option, or a code to be named. */
const MAX_NAME_LENGTH = 256;
/** Of a text to be compared, a list to be formatted, or one segment. */
export const MAX_TEXT_LENGTH = 2 ** 20;

const FUEL_PER_CALL = 100;
/** A formatter holds tens of kilobytes outside the host's heap. */
const FUEL_PER_SERVICE = 5000;
const BYTES_PER_SERVICE = 32_768;
const MAX_REMEMBERED = 128;

export type HostData = Primitive | readonly HostData[] | object;

/** `what` names the text in the error. */
export function checkLength(length: number, limit: number, what: string): void {
  if (length > limit) throw rangeError(`${what} is longer than the limit of ${limit}`);
}

export function checkName(name: string, what: string): string {
  checkLength(name.length, MAX_NAME_LENGTH, what);
  return name;
}

/** `action` calls the host and nothing else. Its errors become the guest's own, with only the message kept. */
export function callHost<Result>(action: () => Result, fuel: number = FUEL_PER_CALL): Result {
  chargeFuel(fuel);
  try {
    return action();
  } catch (error) {
    if (error instanceof RangeError) throw guestError("RangeError", error.message);
    throw error instanceof TypeError ? guestError("TypeError", error.message) : error;
  }
}

const createMemory = (): Map<string, unknown> => new Map();

/** What `make` gave for the same key, if that was lately. It is kept by realm, so that fuel depends on no other guest. */
export function remember<Result>(key: string, make: () => Result): Result {
  const memory = currentRealm().once(createMemory);
  let result = memory.get(key) as Result | undefined; // A key starts with the name of what makes it.
  if (result === undefined) {
    result = make();
    if (memory.size === MAX_REMEMBERED) memory.clear();
    memory.set(key, result);
  }
  return result;
}

type ServiceClass<Service, Options> = new (locales: string[], options: Options) => Service;

function constructService<Service, Options>(
  HostClass: ServiceClass<Service, Options>,
  locales: string[],
  options: object,
): Service {
  chargeMemory(BYTES_PER_SERVICE);
  return callHost(() => new HostClass(locales, options as Options), FUEL_PER_SERVICE); // The host checks them again.
}

/**
 * The host's formatters never change, and are slow to make, so equal requests share one.
 *
 * Where an option and a keyword of the locale disagree, https://tc39.es/ecma402/#sec-resolvelocale lets the option win
 * only if it is supported, and then drops the keyword. Node 20 does neither reliably, so it is given only the winner.
 */
export function hostService<Service extends { resolvedOptions(): object }, Options>(
  HostClass: ServiceClass<Service, Options>,
  requested: string[],
  given: Readonly<Record<string, Primitive>>,
): Service {
  return remember(`${HostClass.name} ${requested} ${JSON.stringify(given)}`, () => {
    let [locales, options] = [requested, given];
    for (const [name, key] of Object.entries(KEYWORD_OPTIONS)) {
      if (options[name] === undefined) continue;
      const type = String(options[name]).toLowerCase();
      const disagrees = (tag: string): boolean => ((keywordOf(tag, key) ?? type) || "true") !== type;
      if (!locales.some(disagrees)) continue;
      const stripped = locales.map(tag => (disagrees(tag) ? withKeyword(tag, key, undefined) : tag));
      const resolved = pick(constructService(HostClass, stripped, options).resolvedOptions(), name)[name];
      if (resolved === undefined || String(resolved) === type) locales = stripped;
      else options = { ...options, [name]: undefined };
    }
    return constructService(HostClass, locales, options);
  });
}

/** Copies primitives, arrays and plain records. A field that is undefined is left out. */
export function copyToGuest(data: HostData): Value {
  chargeFuel(1);
  if (typeof data === "string") chargeMemory(16 + 2 * data.length);
  if (typeof data === "function") throw new Error("The host's Intl returned a function");
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return createArrayFromList(data.map(copyToGuest));
  const object = createObject();
  for (const [key, value] of Object.entries(data)) if (value !== undefined) object.putOwn(key, copyToGuest(value));
  return object;
}

/** The fields of `record` that `keys` names, in that order: hosts differ in both. */
export function pick(record: object, keys: string): Record<string, HostData> {
  const fields = new Map<string, HostData>(Object.entries(record));
  return Object.fromEntries(keys.split(" ").map(key => [key, fields.get(key)]));
}
