/** A calculation multiplied out into terms. https://drafts.css-houdini.org/css-typed-om-1/#create-a-sum-value */
import { canonicalOf } from "./numeric-type.ts";
import type { CSSNumericValue } from "./numeric-value.ts";

export interface Term {
  readonly amount: number;
  /** The power of each unit. Units that can be are in their canonical form. */
  readonly units: ReadonlyMap<string, number>;
}

/** Multiplying sums out can grow without bound. */
const MAXIMUM_TERMS = 10_000;

function keyOf({ units }: Term): string {
  return [...units].sort().join();
}

export function termOf(amount: number, unit: string): Term {
  const canonical = canonicalOf(unit);
  return { amount: amount * canonical.factor, units: new Map(unit === "number" ? [] : [[canonical.unit, 1]]) };
}

/** The term's one unit, or undefined if it is a product of units. */
export function unitOf({ units }: Term): string | undefined {
  const [[unit, power] = ["number", 1]] = units;
  return units.size <= 1 && power === 1 ? unit : undefined;
}

function gather(terms: Term[]): Term[] {
  const gathered = new Map<string, Term>();
  for (const term of terms) {
    const earlier = gathered.get(keyOf(term));
    gathered.set(keyOf(term), earlier ? { ...term, amount: earlier.amount + term.amount } : term);
  }
  return [...gathered.values()];
}

function multiply(left: Term, right: Term): Term {
  const units = new Map(left.units);
  for (const [unit, power] of right.units) units.set(unit, (units.get(unit) ?? 0) + power);
  return { amount: left.amount * right.amount, units: new Map([...units].filter(([, power]) => power !== 0)) };
}

/** Undefined if it cannot be worked out without an element. */
export function combineTerms(operator: string, operands: readonly CSSNumericValue[]): Term[] | undefined {
  const sums = operands.map(operand => operand.toTerms());
  if (!sums.every(sum => sum !== undefined)) return undefined;
  if (operator === "sum") return gather(sums.flat());
  if (operator === "negate") return sums[0].map(term => ({ ...term, amount: -term.amount }));
  if (operator === "product") {
    if (sums.reduce((count, sum) => count * sum.length, 1) > MAXIMUM_TERMS) return undefined;
    return sums.reduce((product, sum) => gather(product.flatMap(left => sum.map(right => multiply(left, right)))));
  }
  const [[first]] = sums;
  if (sums.some(sum => sum.length !== 1 || keyOf(sum[0]) !== keyOf(first))) return undefined;
  const amounts = sums.map(([term]) => term.amount);
  if (operator === "invert") {
    return [{ amount: 1 / first.amount, units: new Map([...first.units].map(([unit, power]) => [unit, -power])) }];
  }
  if (operator === "clamp") return [{ ...first, amount: Math.max(amounts[0], Math.min(amounts[1], amounts[2])) }];
  return [{ ...first, amount: amounts.reduce((a, b) => (operator === "min" ? Math.min(a, b) : Math.max(a, b))) }];
}
