/** IDL attributes that mirror a content attribute. https://html.spec.whatwg.org/#reflect */
import { DOMTokenList } from "../collections/dom-token-list.ts";
import { DOMException } from "../dom-exception.ts";
import type { Constructor } from "../events/event-handlers.ts";
import { parseInteger } from "../infra/numbers.ts";
import { asciiLowercase } from "../infra/strings.ts";
import type { Element } from "../nodes/element.ts";

export interface Reflector<Value> {
  get(this: Element): Value;
  set(this: Element, value: Value): void;
}

type Reflected<Table> = { [Name in keyof Table]: Table[Name] extends Reflector<infer Value> ? Value : never };

/** A subclass of `base` with an accessor for each entry of `table`. */
export function reflecting<Base extends Constructor<object>, Table extends Record<string, Reflector<unknown>>>(
  base: Base,
  table: Table,
): Base & Constructor<Reflected<Table>> {
  abstract class Reflecting extends base {}
  for (const [name, { get, set }] of Object.entries(table)) {
    Object.defineProperty(Reflecting.prototype, name, { get, set, configurable: true });
  }
  return Reflecting as Base & Constructor<Reflected<Table>>;
}

function reflector<Value>(
  name: string,
  parse: (text: string | null, element: Element) => Value,
  serialize: (value: Value) => string | null = String,
): Reflector<Value> {
  return {
    get() {
      return parse(this.attributeValue(name), this);
    },
    set(value) {
      this.setAttributeValue(name, serialize(value));
    },
  };
}

export function string(name: string): Reflector<string> {
  return reflector(name, text => text ?? "");
}

export function nullableString(name: string): Reflector<string | null> {
  return reflector(
    name,
    text => text,
    value => value ?? null,
  );
}

export function boolean(name: string): Reflector<boolean> {
  return reflector(
    name,
    text => text !== null,
    value => (value ? "" : null),
  );
}

export function url(name: string): Reflector<string> {
  return reflector(name, (text, element) => (text === null ? "" : (element.nodeDocument.resolveURL(text) ?? text)));
}

/** https://html.spec.whatwg.org/#limited-to-only-known-values */
export function enumerated(name: string, keywords: string[], missing = "", invalid = missing): Reflector<string> {
  return reflector(name, text =>
    text === null ? missing : (keywords.find(keyword => keyword === asciiLowercase(text)) ?? invalid),
  );
}

interface Limits {
  fallback?: number;
  clampTo?: number[];
  sign?: "non-negative" | "positive";
  rejectsZero?: boolean;
}

const LARGEST_LONG = 2 ** 31 - 1;

export function long(name: string, { sign, fallback = sign ? -1 : 0 }: Limits): Reflector<number> {
  const minimum = sign ? 0 : -LARGEST_LONG - 1;
  return reflector(
    name,
    text => {
      const value = parseInteger(text);
      return value !== null && value >= minimum && value <= LARGEST_LONG ? value : fallback;
    },
    value => {
      if (value < minimum) throw new DOMException(`${name} cannot be negative.`, "IndexSizeError");
      return String(value | 0);
    },
  );
}

export function unsignedLong(name: string, { sign, clampTo, rejectsZero, fallback }: Limits): Reflector<number> {
  const minimum = sign ? 1 : 0;
  const orDefault = (value: number | null): number =>
    value !== null && value >= minimum && value <= LARGEST_LONG ? value : (fallback ?? minimum);
  return reflector(
    name,
    text => {
      const value = parseInteger(text);
      if (clampTo && value !== null && value >= 0) return Math.min(Math.max(value, clampTo[0]), clampTo[1]);
      return orDefault(value);
    },
    value => {
      if (rejectsZero && value === 0) throw new DOMException(`${name} cannot be zero.`, "IndexSizeError");
      return String(orDefault(value >>> 0));
    },
  );
}

export function tokenList(name: string): Reflector<DOMTokenList> {
  const lists = new WeakMap<Element, DOMTokenList>();
  return reflector(name, (_, element) => {
    if (!lists.has(element)) lists.set(element, new DOMTokenList(element, name));
    return lists.get(element) as DOMTokenList;
  });
}
