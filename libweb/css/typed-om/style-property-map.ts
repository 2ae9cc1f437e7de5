/** https://drafts.css-houdini.org/css-typed-om-1/#the-stylepropertymap */
import type { CSSStyleDeclaration } from "../cssom/css-style-declaration.ts";
import type { DeclarationList } from "../cssom/declaration-list.ts";
import type { Declaration } from "../values/declaration.ts";
import type { DeclarationBlock } from "../values/declaration-block.ts";
import { serializeValue } from "../values/serialize.ts";
import { canonicalOf } from "./numeric-type.ts";
import { CSSMathSum, CSSMathValue, type CSSNumericValue, CSSUnitValue } from "./numeric-value.ts";
import { reifyShorthand, tryParse } from "./parse.ts";
import { type Property, requireProperty } from "./property.ts";
import { reifyAll } from "./reify.ts";
import { CSSKeywordValue, CSSStyleValue, CSSUnparsedValue } from "./style-value.ts";

export abstract class StylePropertyMapReadOnly {
  get size(): number {
    return this.propertyNames().length;
  }

  get(property: string): CSSStyleValue | undefined {
    return this.getAll(property)[0];
  }

  getAll(property: string): CSSStyleValue[] {
    return this.valuesOf(requireProperty(property));
  }

  has(property: string): boolean {
    return this.getAll(property).length > 0;
  }

  *[Symbol.iterator](): Generator<[string, CSSStyleValue[]], void> {
    for (const name of this.propertyNames()) yield [name, this.getAll(name)];
  }

  protected abstract propertyNames(): readonly string[];
  protected abstract valuesOf(property: Property): CSSStyleValue[];
}

type Given = CSSNumericValue | CSSUnparsedValue;

/**
 * A declaration holds its value simplified. For those that a map set, these are the values as they were given, which
 * is how they read back. Any later change replaces the declaration, and so forgets them.
 */
const givenValues = new WeakMap<Declaration, Given[]>();

export class StylePropertyMap extends StylePropertyMapReadOnly {
  /** @internal */
  constructor(private readonly style: CSSStyleDeclaration) {
    super();
  }

  set(propertyName: string, ...values: (CSSStyleValue | string)[]): void {
    const property = requireProperty(propertyName);
    if (values.length > 1) checkListItems(property, values);
    const items = values.map(value => toItem(property, value));
    this.write(
      property,
      items.map(item => item.text),
    );
    const declaration = this.block.get(property.name) ?? this.declarationOfShorthand(property);
    if (declaration) givenValues.delete(declaration);
    const given = items.map(item => item.given);
    if (declaration && given.every(value => value !== undefined)) givenValues.set(declaration, given);
  }

  append(propertyName: string, ...values: (CSSStyleValue | string)[]): void {
    const property = requireProperty(propertyName);
    const current = this.block.get(property.name)?.value;
    checkListItems(property, values);
    if (current && current.kind !== "list")
      throw new TypeError(`Nothing can be appended to '${serializeValue(current)}'.`);
    this.write(property, [
      ...(current ? [serializeValue(current)] : []),
      ...values.map(value => toItem(property, value).text),
    ]);
  }

  delete(propertyName: string): void {
    this.style.removeProperty(requireProperty(propertyName).name);
  }

  clear(): void {
    if (this.block.length > 0) this.style.cssText = "";
  }

  protected propertyNames(): readonly string[] {
    return this.block.declarations.map(({ name }) => name);
  }

  protected valuesOf(property: Property): CSSStyleValue[] {
    const declaration = this.block.get(property.name);
    const holder = declaration ?? this.declarationOfShorthand(property);
    const text = property.isShorthand ? this.block.getPropertyValue(property.name) : undefined;
    if (!holder || text === "") return [];
    const given = givenValues.get(holder);
    if (given && (holder.value.kind === "pending") === property.isShorthand) return given.map(value => value.clone());
    if (text !== undefined) return [reifyShorthand(property, text)];
    return reifyAll(property.name, holder.value, property.isList);
  }

  private get block(): DeclarationBlock {
    return (this.style.store as DeclarationList).block;
  }

  private declarationOfShorthand({ longhands }: Property): Declaration | undefined {
    return longhands.length > 0 ? this.block.get(longhands[0]) : undefined;
  }

  private write(property: Property, items: string[]): void {
    const text = items.join(", ");
    const parsed = items.length > 0 ? tryParse(property, text) : undefined;
    if (!parsed) throw new TypeError(`'${text}' is not a valid value for ${property.name}.`);
    if (this.block.set(parsed)) this.style.changed();
  }
}

function checkListItems(property: Property, values: (CSSStyleValue | string)[]): void {
  if (!property.isList) throw new TypeError(`${property.name} does not take a list.`);
  const hasVariables = (value: CSSStyleValue | string): boolean =>
    value instanceof CSSUnparsedValue ||
    (typeof value === "string" && tryParse(property, value)?.longhands[0].value.kind === "unparsed");
  if (values.some(hasVariables)) throw new TypeError("A value with var() cannot be an item of a list.");
}

/** https://drafts.css-houdini.org/css-typed-om-1/#create-an-internal-representation */
function toItem(property: Property, value: CSSStyleValue | string): { text: string; given?: Given } {
  if (!(value instanceof CSSStyleValue)) return { text: String(value) };
  const text = value.serialize(String);
  if (value instanceof CSSUnparsedValue) return { text, given: text === "" ? undefined : value.clone() };
  const isForProperty = value.associatedProperty === property.name;
  const takesObjects = !property.isShorthand && !property.name.startsWith("--") && value.associatedProperty === null;
  const mismatch = (): TypeError => new TypeError(`'${value}' is not a valid value for ${property.name}.`);
  if (!isForProperty && !takesObjects && !(value instanceof CSSKeywordValue && property.isShorthand)) throw mismatch();
  if (value instanceof CSSMathValue) return { text, given: value.clone(toCanonicalUnit) };
  if (!(value instanceof CSSUnitValue)) return { text };

  // Inside calc() the type counts and the range does not: 0 is no length there, and -1px is a width.
  const calculation = `calc(${text})`;
  if (value.unit !== "fr" && !tryParse(property, calculation)) throw mismatch();
  return tryParse(property, text)
    ? { text, given: value.clone() }
    : { text: calculation, given: new CSSMathSum(value.clone()) };
}

function toCanonicalUnit({ value, unit }: CSSUnitValue): CSSUnitValue {
  const canonical = canonicalOf(unit);
  return new CSSUnitValue(value * canonical.factor, canonical.unit);
}
