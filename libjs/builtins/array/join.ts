/** The methods that turn an array into a string. */
import { CHARACTERS_PER_FUEL, toJSString } from "../../runtime/conversions.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../runtime/machine.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { call, invokeMethod, lengthOfArrayLike } from "../../runtime/operations.ts";
import { isCallable, isNullish, isObject, type Value } from "../../runtime/value.ts";
import { getElement, thisObject } from "./elements.ts";

/** The host joins this many parts at a time into one flat string. */
const PARTS_PER_STEP = 1024;

/** The arrays whose elements are being converted. As in every browser, one that contains itself is empty there. */
const inProgress: JSObject[] = [];

function convertWithin(object: JSObject, element: Value, convert: (element: Value) => string): string {
  const depth = inProgress.length;
  inProgress[depth] = object;
  try {
    return convert(element);
  } finally {
    inProgress.length = depth;
  }
}

function joinParts(parts: readonly string[], characters: number, separator: string): string {
  const total = characters + parts.length * separator.length;
  chargeFuel(total / CHARACTERS_PER_FUEL);
  chargeMemory(16 + 2 * total);
  return parts.join(separator);
}

export function joinElements(
  object: JSObject,
  length: number,
  separator: string,
  convert: (element: Value) => string = toJSString,
): string {
  if (inProgress.length > 0) {
    chargeFuel(inProgress.length / 16);
    if (inProgress.includes(object)) return "";
  }
  let result = "";
  for (let start = 0; start < length; start += PARTS_PER_STEP) {
    const end = Math.min(start + PARTS_PER_STEP, length);
    const parts: string[] = [];
    let characters = 0;
    for (let index = start; index < end; index++) {
      const element = getElement(object, index);
      const runsNoGuestCode = convert === toJSString && !isObject(element);
      const part = isNullish(element)
        ? ""
        : runsNoGuestCode
          ? toJSString(element)
          : convertWithin(object, element, convert);
      characters += part.length;
      parts.push(part);
    }
    const joined = joinParts(parts, characters, separator);
    result = start === 0 ? joined : result + separator + joined;
  }
  return result;
}

/** https://tc39.es/ecma402/#sup-array.prototype.tolocalestring */
export function elementsToLocaleString(object: JSObject, length: number, locales: Value, options: Value): string {
  return joinElements(object, length, ",", element =>
    toJSString(invokeMethod(element, "toLocaleString", locales, options)),
  );
}

export function join(thisValue: Value, separator: Value): string {
  const object = thisObject(thisValue, "join");
  return joinElements(object, lengthOfArrayLike(object), separator === undefined ? "," : toJSString(separator));
}

export function arrayToLocaleString(thisValue: Value, locales: Value, options: Value): string {
  const object = thisObject(thisValue, "toLocaleString");
  return elementsToLocaleString(object, lengthOfArrayLike(object), locales, options);
}

export function arrayToString(thisValue: Value): Value {
  const object = thisObject(thisValue, "toString");
  const method = object.get("join");
  return call(isCallable(method) ? method : currentRealm().intrinsic("Object.prototype.toString"), object);
}
