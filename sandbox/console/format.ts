/** https://console.spec.whatwg.org/#formatter, with Node's specifiers. */

import { stringify } from "../../libjs/builtins/json/serializer.ts";
import { toJSString, toNumber } from "../../libjs/runtime/conversions.ts";
import { ScriptFunction } from "../../libjs/runtime/language/script-function.ts";
import { peek } from "../../libjs/runtime/objects/error.ts";
import { ensureStackRoom } from "../../libjs/runtime/stack-room.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import { type InspectOptions, inspect } from "./inspect.ts";
import { chargeText } from "./primitives.ts";

type Conversion = (value: Value, options: InspectOptions) => string;

function numeric(convert: (value: Value) => number): Conversion {
  return (value, options) => {
    if (typeof value === "bigint") return inspect(value, options);
    return inspect(typeof value === "symbol" ? Number.NaN : convert(value), options);
  };
}

function asText(value: Value, options: InspectOptions): string {
  if (typeof value === "string") return value;
  const hasOwnForm = isObject(value) && peek(value, "toString") instanceof ScriptFunction;
  return hasOwnForm ? toJSString(value) : inspect(value, { ...options, colors: false, depth: 0 });
}

/** A specifier that asks for a conversion runs the guest's `toString`, `valueOf` or `toJSON`. Nothing else does. */
const CONVERSIONS: Readonly<Record<string, Conversion>> = {
  s: asText,
  d: numeric(toNumber),
  i: numeric(value => Number.parseInt(toJSString(value), 10)),
  f: numeric(value => Number.parseFloat(toJSString(value))),
  j: value => stringify(value, undefined, undefined) ?? "undefined",
  o: (value, options) => inspect(value, { ...options, showsHidden: true, depth: 4 }),
  O: inspect,
  c: () => "",
};

/** The line that `console.log(...values)` prints. A string that is one of the values is written as it is. */
export function formatValues(values: readonly Value[], options: InspectOptions = {}): string {
  ensureStackRoom();
  const [first] = values;
  let used = 0;
  const pieces: string[] = [];
  if (typeof first === "string" && values.length > 1) {
    used++;
    chargeText(first.length);
    pieces.push(
      first.replace(/%([sdifjoOc%])/g, (specifier, letter: string) => {
        if (letter === "%") return "%";
        return used < values.length ? charged(CONVERSIONS[letter](values[used++], options)) : specifier;
      }),
    );
  }
  for (const value of values.slice(used))
    pieces.push(charged(typeof value === "string" ? value : inspect(value, options)));
  return pieces.join(" ");
}

function charged(text: string): string {
  chargeText(text.length);
  return text;
}
