/**
 * Specified values. Every property's value is a tree of these few immutable nodes, so one walk can compute any of them.
 * A tree follows its grammar: components stand in the grammar's order, with optional ones left out.
 */
import type { PropertyID } from "../generated/properties.ts";
import type { ComponentValue } from "../syntax/component-value.ts";
import type { UnicodeRange } from "../syntax/unicode-range.ts";
import type { Color } from "./color/color.ts";
import type { MathValue } from "./math/node.ts";
import type { Unit } from "./units.ts";

export type Value =
  | Keyword
  | Numeric
  | MathValue
  | Color
  | Ident
  | StringValue
  | Url
  | FunctionValue
  | List
  | Slash
  | Position
  | LineNames
  | UnicodeRangeValue
  | CssWideKeyword
  | Unparsed
  | PendingSubstitution;

/** A word that the grammar spells out, in lower case. */
export interface Keyword {
  readonly kind: "keyword";
  readonly name: string;
}

/** A number (whose unit is empty), a percentage or a dimension. A length written as `0` is `0px`. */
export interface Numeric {
  readonly kind: "numeric";
  readonly amount: number;
  readonly unit: Unit;
}

/** A name that the author chose. Its case matters. */
export interface Ident {
  readonly kind: "ident";
  readonly name: string;
}

export interface StringValue {
  readonly kind: "string";
  readonly text: string;
}

export interface Url {
  readonly kind: "url";
  /** As written, so perhaps relative. */
  readonly url: string;
  readonly modifiers: readonly FunctionValue[];
}

/** Any function but a colour, a URL or math: a transform, a gradient, a shape, `minmax()` and so on. */
export interface FunctionValue {
  readonly kind: "function";
  /** In the grammar's spelling, such as `translateX`. */
  readonly name: string;
  /** What stands between the commas. */
  readonly args: readonly Value[];
}

/**
 * A space-separated list is flat, and has at least two items. A `#` in a grammar always gives a comma-separated list,
 * even of one item.
 */
export interface List {
  readonly kind: "list";
  readonly separator: " " | ", ";
  readonly items: readonly Value[];
}

/** The `/` in a space-separated list. */
export interface Slash {
  readonly kind: "slash";
}

/** Each axis is a keyword, an offset, or a list of an edge's keyword and an offset from that edge. */
export interface Position {
  readonly kind: "position";
  readonly x: Value;
  readonly y: Value;
}

/** A grid's `[a b]`. */
export interface LineNames {
  readonly kind: "line-names";
  readonly names: readonly string[];
}

/** Found only in `@font-face`. */
export interface UnicodeRangeValue extends UnicodeRange {
  readonly kind: "unicode-range";
}

export const CSS_WIDE_KEYWORDS = ["initial", "inherit", "unset", "revert", "revert-layer", "revert-rule"] as const;

/** Only ever a whole value. */
export interface CssWideKeyword {
  readonly kind: "css-wide";
  readonly name: (typeof CSS_WIDE_KEYWORDS)[number];
}

/** A custom property's value, or one that cannot be parsed until `var()` and its like are replaced. */
export interface Unparsed {
  readonly kind: "unparsed";
  readonly text: string;
  /** Their offsets are into `text`. */
  readonly components: readonly ComponentValue[];
  readonly needsSubstitution: boolean;
}

/** What every longhand holds when its shorthand needs substitution. They all share one such object. */
export interface PendingSubstitution {
  readonly kind: "pending";
  readonly shorthand: PropertyID;
  readonly source: Unparsed;
}

export const SLASH: Slash = { kind: "slash" };

const CSS_WIDE_VALUES = new Map<string, CssWideKeyword>(
  CSS_WIDE_KEYWORDS.map(name => [name, { kind: "css-wide", name }]),
);

export function cssWideKeyword(name: string): CssWideKeyword | undefined {
  return CSS_WIDE_VALUES.get(name);
}

export function keyword(name: string): Keyword {
  return { kind: "keyword", name };
}

export function numeric(amount: number, unit: Unit = ""): Numeric {
  return { kind: "numeric", amount, unit };
}

export function stringValue(text: string): StringValue {
  return { kind: "string", text };
}

export function functionValue(name: string, args: readonly Value[]): FunctionValue {
  return { kind: "function", name, args };
}

export function commaList(items: readonly Value[]): List {
  return { kind: "list", separator: ", ", items };
}

/** One item stands for itself. */
export function spaceList(items: readonly Value[]): Value {
  return items.length === 1 ? items[0] : { kind: "list", separator: " ", items };
}

/** The inverse of `spaceList`. */
export function spaceItems(value: Value): readonly Value[] {
  return value.kind === "list" && value.separator === " " ? value.items : [value];
}

/** The items of a comma-separated list. Anything else is a list of one. */
export function commaItems(value: Value): readonly Value[] {
  return value.kind === "list" && value.separator === ", " ? value.items : [value];
}

export function keywordName(value: Value | undefined): string | undefined {
  return value?.kind === "keyword" ? value.name : undefined;
}

/** Whether it is that very number, in any unit, and not math that comes to it. */
export function hasAmount(value: Value | undefined, amount: number): boolean {
  return value?.kind === "numeric" && value.amount === amount;
}

/**
 * The same node with `transform` applied to each value directly inside it, or `value` itself if that changes nothing.
 * Colours and math are leaves here: `resolveColor` and `resolveMath` walk those.
 */
export function mapChildren(value: Value, transform: (child: Value) => Value): Value {
  switch (value.kind) {
    case "list": {
      const items = mapIfChanged(value.items, transform);
      return items === value.items ? value : { kind: "list", separator: value.separator, items };
    }
    case "function": {
      const args = mapIfChanged(value.args, transform);
      return args === value.args ? value : functionValue(value.name, args);
    }
    case "position": {
      const x = transform(value.x);
      const y = transform(value.y);
      return x === value.x && y === value.y ? value : { kind: "position", x, y };
    }
    default:
      return value;
  }
}

function mapIfChanged(values: readonly Value[], transform: (value: Value) => Value): readonly Value[] {
  const mapped = values.map(value => transform(value));
  return mapped.every((value, index) => value === values[index]) ? values : mapped;
}
