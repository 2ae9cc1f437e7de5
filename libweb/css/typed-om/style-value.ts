/** The values that are not numbers or transforms. https://drafts.css-houdini.org/css-typed-om-1/#stylevalue-objects */
import { withIndexing } from "../../dom/collections/live-list.ts";
import { serializeIdentifier } from "../syntax/serialize.ts";

/** How a number is written: rounded for `toString`, and in full on its way into a declaration. */
export type NumberFormat = (amount: number) => string;

/** By itself, a value that no subclass can express. It is good only for the property that it came from. */
export class CSSStyleValue {
  // These need every subclass, so parse.ts supplies them.
  declare static parse: (property: string, cssText: string) => CSSStyleValue;
  declare static parseAll: (property: string, cssText: string) => CSSStyleValue[];

  /** @internal */
  constructor(
    private readonly text = "",
    /** @internal */ readonly associatedProperty: string | null = null,
  ) {}

  toString(): string {
    return this.serialize();
  }

  /** @internal */
  serialize(_format?: NumberFormat): string {
    return this.text;
  }
}

export class CSSImageValue extends CSSStyleValue {}

export class CSSKeywordValue extends CSSStyleValue {
  private keyword = "";

  constructor(value: string) {
    super();
    this.value = value;
  }

  get value(): string {
    return this.keyword;
  }
  set value(keyword: string) {
    if (keyword === "") throw new TypeError("A keyword cannot be empty.");
    this.keyword = String(keyword);
  }

  /** @internal */
  override serialize(): string {
    return serializeIdentifier(this.keyword);
  }
}

/** A value that is a list whose items can be replaced, and which can grow by one at its end. */
export abstract class ListValue<Item> extends CSSStyleValue {
  [index: number]: Item;
  /** @internal */ readonly items: Item[];

  constructor(items: Iterable<Item>) {
    super();
    this.items = [...items];
    // biome-ignore lint/correctness/noConstructorReturn: only a proxy can answer for every index.
    return withIndexing(this);
  }

  get length(): number {
    return this.items.length;
  }

  item(index: number): Item | undefined {
    return this.items[index];
  }

  setItem(index: number, item: Item): void {
    if (index > this.length) throw new RangeError(`The index ${index} is past the end of a list of ${this.length}.`);
    this.items[index] = item;
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.items.values();
  }
}

export class CSSVariableReferenceValue {
  private name = "";

  constructor(
    variable: string,
    readonly fallback: CSSUnparsedValue | null = null,
  ) {
    this.variable = variable;
  }

  get variable(): string {
    return this.name;
  }
  set variable(name: string) {
    if (!name.startsWith("--")) throw new TypeError(`'${name}' is not the name of a custom property.`);
    this.name = name;
  }
}

export type UnparsedSegment = string | CSSVariableReferenceValue;

/** Values may share their fallbacks, and so be far longer than the steps that built them. */
const MAXIMUM_LENGTH = 1_000_000;

export class CSSUnparsedValue extends ListValue<UnparsedSegment> {
  /** @internal A value that is its own fallback, at any depth, is empty. */
  override serialize(): string {
    return this.serializeWithin(new Set()) ?? "";
  }

  /** @internal */
  clone(): CSSUnparsedValue {
    return new CSSUnparsedValue(
      this.items.map(item =>
        typeof item === "string" ? item : new CSSVariableReferenceValue(item.variable, item.fallback?.clone()),
      ),
    );
  }

  private serializeWithin(outer: Set<CSSUnparsedValue>): string | undefined {
    if (outer.has(this)) return undefined;
    outer.add(this);
    let text = "";
    let last = "";
    for (const item of this.items) {
      if (text.length > MAXIMUM_LENGTH)
        throw new RangeError(`A value may be at most ${MAXIMUM_LENGTH} characters long.`);
      if (typeof item === "string") {
        // A comment keeps neighbours from running together into one token.
        text += /[\w-]/.test(last) && /^[\w(-]/.test(item) ? `/**/${item}` : item;
        last = item.at(-1) ?? last;
        continue;
      }
      const fallback = item.fallback ? item.fallback.serializeWithin(outer) : "";
      if (fallback === undefined) return undefined;
      text += `${/[\w-]/.test(last) ? "/**/" : ""}var(${serializeIdentifier(item.variable)}${item.fallback ? "," : ""}${fallback})`;
      last = ")";
    }
    outer.delete(this);
    return text;
  }
}
