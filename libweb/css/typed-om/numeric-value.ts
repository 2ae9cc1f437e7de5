/** https://drafts.css-houdini.org/css-typed-om-1/#numeric-objects */
import { IterableList } from "../../dom/collections/live-list.ts";
import { DOMException } from "../../dom/dom-exception.ts";
import { serializeNumber } from "../values/serialize-number.ts";
import {
  addTypes,
  type CSSNumericType,
  canonicalOf,
  invertType,
  multiplyTypes,
  normalizeUnit,
  typeOfUnit,
} from "./numeric-type.ts";
import { CSSStyleValue, type NumberFormat } from "./style-value.ts";
import { combineTerms, type Term, termOf, unitOf } from "./sum-value.ts";

export type CSSNumberish = number | CSSNumericValue;

/** A calculation may share its operands, and so be far larger than the steps that built it. */
const MAXIMUM_SIZE = 100_000;

export function rectify(value: CSSNumberish): CSSNumericValue {
  return value instanceof CSSNumericValue ? value : new CSSUnitValue(value, "number");
}

function requireUnit(name: string): string {
  const unit = normalizeUnit(name);
  if (!unit) throw new DOMException(`'${name}' is not a unit.`, "SyntaxError");
  return unit;
}

export abstract class CSSNumericValue extends CSSStyleValue {
  declare static parse: (cssText: string) => CSSNumericValue;

  add(...values: CSSNumberish[]): CSSNumericValue {
    return this.combine(CSSMathSum, values, (a, b) => a + b);
  }

  sub(...values: CSSNumberish[]): CSSNumericValue {
    return this.add(...values.map(value => negate(rectify(value))));
  }

  mul(...values: CSSNumberish[]): CSSNumericValue {
    const factors = this.operandsFor(CSSMathProduct, values);
    if (!factors.every(factor => factor instanceof CSSUnitValue)) return new CSSMathProduct(...factors);
    const [unit = "number", ...others] = factors.map(factor => factor.unit).filter(name => name !== "number");
    if (others.length > 0) return new CSSMathProduct(...factors);
    return new CSSUnitValue(
      factors.reduce((product, factor) => product * factor.value, 1),
      unit,
    );
  }

  div(...values: CSSNumberish[]): CSSNumericValue {
    return this.mul(...values.map(value => invert(rectify(value))));
  }

  min(...values: CSSNumberish[]): CSSNumericValue {
    return this.combine(CSSMathMin, values, Math.min);
  }

  max(...values: CSSNumberish[]): CSSNumericValue {
    return this.combine(CSSMathMax, values, Math.max);
  }

  equals(...values: CSSNumberish[]): boolean {
    return values.every(value => areEqual(this, rectify(value)));
  }

  to(unitName: string): CSSUnitValue {
    const unit = requireUnit(unitName);
    const canonical = canonicalOf(unit);
    const terms = this.toTerms();
    if (terms?.length !== 1 || unitOf(terms[0]) !== canonical.unit)
      throw new TypeError(`${this} cannot be converted to ${unit}.`);
    return new CSSUnitValue(terms[0].amount / canonical.factor, unit);
  }

  toSum(...unitNames: string[]): CSSMathSum {
    const units = unitNames.map(requireUnit);
    const failure = (): TypeError => new TypeError(`${this} cannot be converted to ${units.join(" and ") || "a sum"}.`);
    const terms = this.toTerms();
    if (!terms?.every(term => unitOf(term) !== undefined)) throw failure();
    const amounts = new Map(terms.map(term => [unitOf(term) as string, term.amount]));
    const values = (units.length > 0 ? units : [...amounts.keys()].sort()).map(unit => {
      const canonical = canonicalOf(unit);
      const amount = amounts.get(canonical.unit) ?? 0;
      amounts.delete(canonical.unit);
      return new CSSUnitValue(amount / canonical.factor, unit);
    });
    if (amounts.size > 0) throw failure();
    return new CSSMathSum(...values);
  }

  abstract type(): CSSNumericType;

  /** @internal */
  abstract toTerms(): Term[] | undefined;

  /** @internal A copy, with `mapLeaf` applied to each unit value. */
  abstract clone(mapLeaf?: (leaf: CSSUnitValue) => CSSUnitValue): CSSNumericValue;

  private operandsFor(kind: VariadicClass, values: CSSNumberish[]): CSSNumericValue[] {
    return [...(this instanceof kind ? this.operands : [this]), ...values.map(rectify)];
  }

  /** Values of one unit are worked out at once. */
  private combine(
    kind: VariadicClass,
    values: CSSNumberish[],
    fold: (a: number, b: number) => number,
  ): CSSNumericValue {
    const operands = this.operandsFor(kind, values);
    const { unit } = operands[0] as CSSUnitValue;
    if (!operands.every((item): item is CSSUnitValue => item instanceof CSSUnitValue && item.unit === unit)) {
      return new kind(...operands);
    }
    return new CSSUnitValue(
      operands.map(item => item.value).reduce((a, b) => fold(a, b)),
      unit,
    );
  }
}

export class CSSUnitValue extends CSSNumericValue {
  value: number;
  readonly unit: string;

  constructor(value: number, unit: string) {
    super();
    const normalized = normalizeUnit(unit);
    if (!normalized) throw new TypeError(`'${unit}' is not a unit.`);
    this.value = Number(value);
    this.unit = normalized;
  }

  type(): CSSNumericType {
    return typeOfUnit(this.unit);
  }

  /** @internal */
  override serialize(format: NumberFormat = serializeNumber): string {
    const suffix = this.unit === "number" ? "" : this.unit === "percent" ? "%" : this.unit;
    if (Number.isFinite(this.value)) return format(this.value) + suffix;
    return `calc(${String(this.value).replace("I", "i")}${suffix && ` * 1${suffix}`})`;
  }

  /** @internal */
  toTerms(): Term[] {
    return [termOf(this.value, this.unit)];
  }

  /** @internal */
  clone(mapLeaf = (leaf: CSSUnitValue): CSSUnitValue => leaf): CSSUnitValue {
    return mapLeaf(new CSSUnitValue(this.value, this.unit));
  }
}

export class CSSNumericArray extends IterableList<CSSNumericValue> {
  /** @internal */
  constructor(private readonly operands: readonly CSSNumericValue[]) {
    super();
  }

  get length(): number {
    return this.operands.length;
  }

  item(index: number): CSSNumericValue | null {
    return this.operands[index] ?? null;
  }
}

type Operator = "sum" | "product" | "negate" | "invert" | "min" | "max" | "clamp";
type VariadicClass = new (...values: CSSNumberish[]) => CSSMathValue;

export abstract class CSSMathValue extends CSSNumericValue {
  readonly operator: Operator;
  /** @internal */ readonly operands: readonly CSSNumericValue[];
  private readonly numericType: CSSNumericType;
  private readonly size: number;

  /** @internal */
  constructor(operator: Operator, values: CSSNumberish[]) {
    super();
    if (values.length === 0) throw new DOMException(`A ${operator} needs at least one value.`, "SyntaxError");
    this.operator = operator;
    this.operands = values.map(rectify);
    this.size = this.operands.reduce((size, operand) => size + (operand instanceof CSSMathValue ? operand.size : 1), 1);
    if (this.size > MAXIMUM_SIZE) throw new RangeError(`A calculation may have at most ${MAXIMUM_SIZE} parts.`);
    const join = operator === "product" ? multiplyTypes : addTypes;
    const types = this.operands.map((operand): CSSNumericType | undefined => operand.type());
    const type = types.reduce((left, right) => left && right && join(left, right));
    if (!type) throw new TypeError(`The values of this ${operator} are of incompatible types.`);
    this.numericType = operator === "invert" ? invertType(type) : type;
  }

  type(): CSSNumericType {
    return { ...this.numericType };
  }

  /** @internal https://drafts.css-houdini.org/css-typed-om-1/#calc-serialization */
  override serialize(format?: NumberFormat, place: "outermost" | "operand" | "argument" = "outermost"): string {
    const { operator, operands } = this;
    const write = (value: CSSNumericValue, inner: "operand" | "argument" = "operand"): string =>
      value instanceof CSSMathValue ? value.serialize(format, inner) : value.serialize(format);
    if (operator === "min" || operator === "max" || operator === "clamp") {
      return `${operator}(${operands.map(operand => write(operand, "argument")).join(", ")})`;
    }
    const [first, ...rest] = operands;
    const [inverse, sign, inverseSign] =
      operator === "sum" ? ([CSSMathNegate, "+", "-"] as const) : ([CSSMathInvert, "*", "/"] as const);
    // The standard's bare minus sign does not always parse, so text for a declaration has a factor instead.
    const minus = format ? "-1 * " : "-";
    const prefix = operator === "negate" ? minus : operator === "invert" ? "1 / " : "";
    const tail = rest.map(item =>
      item instanceof inverse ? ` ${inverseSign} ${write(item.value)}` : ` ${sign} ${write(item)}`,
    );
    const text = prefix + write(first) + tail.join("");
    return place === "argument" ? text : `${place === "outermost" ? "calc" : ""}(${text})`;
  }

  /** @internal */
  toTerms(): Term[] | undefined {
    return combineTerms(this.operator, this.operands);
  }

  /** @internal */
  clone(mapLeaf?: (leaf: CSSUnitValue) => CSSUnitValue): CSSNumericValue {
    return new (this.constructor as VariadicClass)(...this.operands.map(operand => operand.clone(mapLeaf)));
  }
}

abstract class VariadicValue extends CSSMathValue {
  readonly values: CSSNumericArray = new CSSNumericArray(this.operands);
}

export class CSSMathSum extends VariadicValue {
  constructor(...values: CSSNumberish[]) {
    super("sum", values);
  }
}

export class CSSMathProduct extends VariadicValue {
  constructor(...values: CSSNumberish[]) {
    super("product", values);
  }
}

export class CSSMathMin extends VariadicValue {
  constructor(...values: CSSNumberish[]) {
    super("min", values);
  }
}

export class CSSMathMax extends VariadicValue {
  constructor(...values: CSSNumberish[]) {
    super("max", values);
  }
}

export class CSSMathNegate extends CSSMathValue {
  readonly value: CSSNumericValue = this.operands[0];

  constructor(value: CSSNumberish) {
    super("negate", [value]);
  }
}

export class CSSMathInvert extends CSSMathValue {
  readonly value: CSSNumericValue = this.operands[0];

  constructor(value: CSSNumberish) {
    super("invert", [value]);
  }
}

export class CSSMathClamp extends CSSMathValue {
  readonly lower: CSSNumericValue = this.operands[0];
  readonly value: CSSNumericValue = this.operands[1];
  readonly upper: CSSNumericValue = this.operands[2];

  constructor(lower: CSSNumberish, value: CSSNumberish, upper: CSSNumberish) {
    super("clamp", [lower, value, upper]);
  }
}

function negate(value: CSSNumericValue): CSSNumericValue {
  if (value instanceof CSSMathNegate) return value.value;
  return value instanceof CSSUnitValue ? new CSSUnitValue(-value.value, value.unit) : new CSSMathNegate(value);
}

function invert(value: CSSNumericValue): CSSNumericValue {
  if (value instanceof CSSMathInvert) return value.value;
  if (!(value instanceof CSSUnitValue) || value.unit !== "number") return new CSSMathInvert(value);
  if (value.value === 0) throw new RangeError("Cannot divide by zero.");
  return new CSSUnitValue(1 / value.value, "number");
}

function areEqual(left: CSSNumericValue, right: CSSNumericValue): boolean {
  if (left instanceof CSSUnitValue && right instanceof CSSUnitValue)
    return left.unit === right.unit && left.value === right.value;
  if (!(left instanceof CSSMathValue && right instanceof CSSMathValue) || left.operator !== right.operator)
    return false;
  return (
    left.operands.length === right.operands.length &&
    left.operands.every((operand, index) => areEqual(operand, right.operands[index]))
  );
}
