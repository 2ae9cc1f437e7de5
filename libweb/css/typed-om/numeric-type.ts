/** The algebra of units. https://drafts.css-houdini.org/css-typed-om-1/#numeric-typing */
import { asciiLowercase } from "../syntax/characters.ts";
import { CANONICAL_UNITS, type Dimension, getUnitMetadata } from "../values/units.ts";

type BaseType = Dimension | "percent";

/** The exponent of each base type that has one other than zero. */
export type CSSNumericType = { [Base in BaseType]?: number } & { percentHint?: Dimension };

const DIMENSIONS = Object.keys(CANONICAL_UNITS) as Dimension[];
const BASE_TYPES: BaseType[] = [...DIMENSIONS, "percent"];

/** Typed OM's name for a unit, in lower case. Undefined if there is no such unit. */
export function normalizeUnit(name: string): string | undefined {
  const unit = asciiLowercase(name);
  return unit === "number" || unit === "percent" || getUnitMetadata(unit) ? unit : undefined;
}

export function typeOfUnit(unit: string): CSSNumericType {
  return unit === "number" ? {} : { [getUnitMetadata(unit)?.dimension ?? "percent"]: 1 };
}

/** The unit that `unit` converts to with no element at hand, and how many of those one of it is. */
export function canonicalOf(unit: string): { unit: string; factor: number } {
  const metadata = getUnitMetadata(unit);
  return metadata?.factor
    ? { unit: CANONICAL_UNITS[metadata.dimension], factor: metadata.factor }
    : { unit, factor: 1 };
}

function build(exponentOf: (base: BaseType) => number, percentHint: Dimension | undefined): CSSNumericType {
  const entries = BASE_TYPES.map(base => [base, exponentOf(base)]).filter(([, exponent]) => exponent !== 0);
  return { ...Object.fromEntries(entries), ...(percentHint && { percentHint }) };
}

function withHint(type: CSSNumericType, hint: Dimension | undefined): CSSNumericType {
  if (!hint) return type;
  return build(base => (base === "percent" ? 0 : (type[base] ?? 0) + (base === hint ? (type.percent ?? 0) : 0)), hint);
}

function hintsConflict(left: CSSNumericType, right: CSSNumericType): boolean {
  return !!left.percentHint && !!right.percentHint && left.percentHint !== right.percentHint;
}

export function addTypes(left: CSSNumericType, right: CSSNumericType): CSSNumericType | undefined {
  if (hintsConflict(left, right)) return undefined;
  const given = left.percentHint ?? right.percentHint;
  for (const hint of given ? [given] : [undefined, ...DIMENSIONS]) {
    const [first, second] = [withHint(left, hint), withHint(right, hint)];
    if (BASE_TYPES.every(base => first[base] === second[base])) return first;
  }
  return undefined;
}

export function multiplyTypes(left: CSSNumericType, right: CSSNumericType): CSSNumericType | undefined {
  if (hintsConflict(left, right)) return undefined;
  const hint = left.percentHint ?? right.percentHint;
  const [first, second] = [withHint(left, hint), withHint(right, hint)];
  return build(base => (first[base] ?? 0) + (second[base] ?? 0), hint);
}

export function invertType(type: CSSNumericType): CSSNumericType {
  return build(base => 0 - (type[base] ?? 0), type.percentHint);
}

/** https://drafts.css-houdini.org/css-typed-om-1/#cssnumericvalue-match */
export function matchesType(
  type: CSSNumericType,
  wanted: "number" | "length" | "angle" | "length-percentage",
): boolean {
  const isOnly = (only?: BaseType): boolean => BASE_TYPES.every(base => (type[base] ?? 0) === Number(base === only));
  if (wanted === "length-percentage") return isOnly("length") || isOnly("percent");
  return isOnly(wanted === "number" ? undefined : wanted) && !type.percentHint;
}
