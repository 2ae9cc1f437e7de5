/** A test of one media or container feature: https://drafts.csswg.org/mediaqueries-4/#mq-features */
import {
  type Block,
  type ComponentValue,
  isDelim,
  keywordOf,
  TokenType,
  trimWhitespace,
} from "../syntax/component-value.ts";
import { Problem } from "../syntax/problem.ts";
import {
  type FeatureType,
  type FeatureValue,
  type LengthResolver,
  parseFeatureValue,
  resolveFeatureValue,
  serializeFeatureValue,
} from "./feature-value.ts";

export interface FeatureEntry {
  readonly type: FeatureType;
  readonly range?: boolean;
  readonly keywords?: readonly string[];
}

export type Comparison = "<" | "<=" | "=" | ">=" | ">";

interface Bound {
  readonly comparison: Comparison;
  readonly value: FeatureValue;
}

/** With neither bound, the feature is tested in a boolean context. */
export interface FeatureTest<Name extends string> {
  readonly name: Name;
  /** `value < name` */
  readonly left?: Bound;
  /** `name < value` */
  readonly right?: Bound;
  /** For the form with a colon, the name as written, with its `min-` or `max-`. */
  readonly plainName?: string;
}

/**
 * What a feature has in some environment: a number in canonical units, a ratio's two terms, or the keywords that hold.
 * (A wide-gamut screen has both `srgb` and `p3`; a screen with no `scan` has none.)
 */
export type ActualValue = number | { readonly width: number; readonly height: number } | readonly string[];

/** Splits `a < b <= c` into its operands and comparisons. */
export function splitOnComparisons(values: readonly ComponentValue[]): {
  operands: (readonly ComponentValue[])[];
  comparisons: Comparison[];
} {
  const operands: (readonly ComponentValue[])[] = [];
  const comparisons: Comparison[] = [];
  let start = 0;
  for (let index = 0; index < values.length; index++) {
    const character = (["<", ">", "="] as const).find(candidate => isDelim(values[index], candidate));
    if (!character) continue;
    operands.push(trimWhitespace(values.slice(start, index)));
    const isInclusive = character !== "=" && isDelim(values[index + 1], "=");
    comparisons.push(isInclusive ? `${character}=` : character);
    if (isInclusive) index++;
    start = index + 1;
  }
  operands.push(trimWhitespace(values.slice(start)));
  return { operands, comparisons };
}

/** One comparison, or two that point the same way. */
export function isValidRange(comparisons: readonly Comparison[]): boolean {
  const [first, second] = comparisons;
  return comparisons.length === 1 || (comparisons.length === 2 && first !== "=" && first[0] === second[0]);
}

function loneKeyword(values: readonly ComponentValue[]): string {
  return (values.length === 1 && keywordOf(values[0])) || "";
}

/** Reads what is between the brackets of `block`, or says why it is no test of a feature in `table`. */
export function parseFeatureTest<Name extends string>(
  block: Block,
  table: Readonly<Record<Name, FeatureEntry>>,
): FeatureTest<Name> | Problem {
  const isKnown = (name: string): name is Name => Object.hasOwn(table, name);
  const problem = (message: string, at: ComponentValue = block, expected?: readonly string[]): Problem =>
    new Problem("invalid-query", message, at, expected);
  const unknownFeature = (at: ComponentValue | undefined): Problem =>
    at?.type === TokenType.Ident
      ? problem(`unknown feature "${at.keyword}"`, at, featureNames(table))
      : problem("expected a feature, as in (width >= 600px)");
  const bound = (name: Name, comparison: Comparison, values: readonly ComponentValue[]): Bound | Problem => {
    const { type, keywords } = table[name];
    const value = parseFeatureValue(values, type, keywords);
    return value ? { comparison, value } : problem(`invalid value for "${name}"`, values[0], keywords ?? [`<${type}>`]);
  };

  const values = trimWhitespace(block.children);
  const colon = values.findIndex(value => value.type === TokenType.Colon);
  if (colon >= 0) {
    const plainName = loneKeyword(trimWhitespace(values.slice(0, colon)));
    const [, vendor = "", limit, rest] = /^(-webkit-)?(?:(min|max)-(?!-))?(.*)$/s.exec(plainName) as RegExpExecArray;
    const name = vendor + rest;
    if (!isKnown(name) || (limit && !table[name].range)) return unknownFeature(values[0]);
    const right = bound(name, limit ? (limit === "min" ? ">=" : "<=") : "=", trimWhitespace(values.slice(colon + 1)));
    return right instanceof Problem ? right : { name, right, plainName };
  }

  const { operands, comparisons } = splitOnComparisons(values);
  const position = comparisons.length === 0 || (comparisons.length === 1 && loneKeyword(operands[0]) !== "") ? 0 : 1;
  const name = loneKeyword(operands[position]);
  if (!isKnown(name))
    return operands[position].length > 1 ? unknownFeature(undefined) : unknownFeature(operands[position][0]);
  if (comparisons.length === 0) return { name };
  if (!table[name].range || !isValidRange(comparisons)) return problem(`"${name}" cannot be compared in this way`);
  const left = position === 1 ? bound(name, comparisons[0], operands[0]) : undefined;
  const right = position < comparisons.length ? bound(name, comparisons[position], operands[position + 1]) : undefined;
  if (left instanceof Problem) return left;
  return right instanceof Problem ? right : { name, left, right };
}

function featureNames(table: Readonly<Record<string, FeatureEntry>>): string[] {
  return Object.entries(table).flatMap(([name, { range }]) =>
    range && !name.startsWith("-") ? [name, `min-${name}`, `max-${name}`] : [name],
  );
}

/** Without the parentheses. */
export function serializeFeatureTest({ name, left, right, plainName }: FeatureTest<string>): string {
  if (plainName && right) return `${plainName}: ${serializeFeatureValue(right.value)}`;
  const before = left ? `${serializeFeatureValue(left.value)} ${left.comparison} ` : "";
  return `${before}${name}${right ? ` ${right.comparison} ${serializeFeatureValue(right.value)}` : ""}`;
}

export function compare(left: number, comparison: Comparison, right: number): boolean {
  // Unit conversion is inexact: 2.54cm must equal 96px.
  const isEqual = left === right || Math.abs(left - right) < 1e-9;
  if (isEqual) return comparison.endsWith("=");
  return comparison !== "=" && (comparison.startsWith("<") ? left < right : left > right);
}

export function evaluateFeatureTest(
  { left, right }: FeatureTest<string>,
  actual: ActualValue,
  lengths: LengthResolver,
): boolean {
  if (typeof actual === "object" && "length" in actual) {
    if (right) return right.value.kind === "keyword" && actual.includes(right.value.keyword);
    return actual.some(keyword => keyword !== "none" && keyword !== "no-preference");
  }
  const [numerator, denominator] = typeof actual === "number" ? [actual, 1] : [actual.width, actual.height];
  if (!left && !right) return numerator !== 0;
  const holds = (bound: Bound | undefined): boolean => {
    if (!bound) return true;
    const [wantedNumerator, wantedDenominator] = resolveFeatureValue(bound.value, lengths);
    const have = numerator * wantedDenominator;
    const wanted = wantedNumerator * denominator;
    return bound === left ? compare(wanted, bound.comparison, have) : compare(have, bound.comparison, wanted);
  };
  return holds(left) && holds(right);
}
