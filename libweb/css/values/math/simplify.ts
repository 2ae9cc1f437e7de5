/** https://drafts.csswg.org/css-values-4/#calc-simplification */
import { LARGEST_NUMBER } from "../serialize-number.ts";
import { CANONICAL_UNITS, getUnitMetadata, type Unit } from "../units.ts";
import { type Numeric, numeric } from "../value.ts";
import { DEGREES_PER_RADIAN, MATH_FUNCTIONS } from "./functions.ts";
import {
  type MathFunctionName,
  type MathLeaf,
  type MathNode,
  type MathValue,
  type Operation,
  operation,
} from "./node.ts";

/** Gives what is known of a leaf, such as the pixels of an `em` or of a percentage, or else the leaf itself. */
export type LeafResolver = (leaf: MathLeaf) => MathNode;

/** The number that `value` comes to, rounded and clamped to its rule, or else simpler math. */
export function resolveMath(value: MathValue, resolve?: LeafResolver): Numeric | MathValue {
  const { rule } = value;
  const root = simplify(value.root, !rule.allowsPercentage, resolve);
  if (root.kind !== "numeric" || getUnitMetadata(root.unit)?.relativeTo) return { kind: "math", root, rule };
  // Adding zero turns -0 into 0.
  const amount = Number.isNaN(root.amount) ? 0 : (rule.isInteger ? Math.round(root.amount) : root.amount) + 0;
  const clamped = Math.max(rule.minimum, -LARGEST_NUMBER, Math.min(amount, rule.maximum, LARGEST_NUMBER));
  return numeric(clamped, root.unit);
}

/** `1in` as `96px`, and so on. A relative length, a percentage or a number is returned as it is. */
export function toCanonicalUnit(value: Numeric): Numeric {
  const unit = getUnitMetadata(value.unit);
  if (unit?.factor === undefined || unit.name === CANONICAL_UNITS[unit.dimension]) return value;
  return numeric(value.amount * unit.factor, CANONICAL_UNITS[unit.dimension]);
}

/** Percentages cannot be compared while their basis is unknown, since it may be negative. */
export function simplify(node: MathNode, comparesPercentages: boolean, resolve?: LeafResolver): MathNode {
  if (node.kind !== "operation") {
    const leaf = resolve ? resolve(node) : node;
    if (leaf.kind === "operation") return simplify(leaf, comparesPercentages);
    return leaf.kind === "numeric" ? toCanonicalUnit(leaf) : leaf;
  }
  const operands = node.operands.map(operand => simplify(operand, comparesPercentages, resolve));
  switch (node.operator) {
    case "sum":
      return simplifySum(operands);
    case "product":
      return simplifyProduct(operands, comparesPercentages);
    case "negate":
      return negate(operands[0]);
    case "invert":
      return invert(operands[0]);
    default:
      return simplifyFunction(node.operator, operation(node.operator, operands, node.strategy), comparesPercentages);
  }
}

function isOperation<Operator extends Operation["operator"]>(
  node: MathNode,
  operator: Operator,
): node is Operation & { operator: Operator } {
  return node.kind === "operation" && node.operator === operator;
}

/** Whether amounts in `unit` can be compared and divided. An `em` may be zero. */
function isResolved(unit: Unit, comparesPercentages: boolean): boolean {
  return unit === "%" ? comparesPercentages : !getUnitMetadata(unit)?.relativeTo;
}

function negate(node: MathNode): MathNode {
  if (node.kind === "numeric") return numeric(-node.amount, node.unit);
  if (isOperation(node, "sum")) return operation("sum", node.operands.map(negate));
  return isOperation(node, "negate") ? node.operands[0] : operation("negate", [node]);
}

function invert(node: MathNode): MathNode {
  if (node.kind === "numeric" && node.unit === "") return numeric(1 / node.amount);
  if (isOperation(node, "product")) return operation("product", node.operands.map(invert));
  return isOperation(node, "invert") ? node.operands[0] : operation("invert", [node]);
}

function simplifySum(operands: readonly MathNode[]): MathNode {
  const totals = new Map<Unit, number>();
  const others: MathNode[] = [];
  for (const term of operands.flatMap(operand => (isOperation(operand, "sum") ? operand.operands : operand))) {
    if (term.kind === "numeric") totals.set(term.unit, (totals.get(term.unit) ?? -0) + term.amount);
    else others.push(term);
  }
  // The empty unit sorts before `%`, and that before the dimensions, which is the order that they serialize in.
  const sorted = [...totals].sort(([left], [right]) => (left < right ? -1 : 1));
  const terms = [...sorted.map(([unit, amount]) => numeric(amount, unit)), ...others];
  return terms.length === 1 ? terms[0] : operation("sum", terms);
}

function simplifyProduct(operands: readonly MathNode[], comparesPercentages: boolean): MathNode {
  let scale = 1;
  const factors: MathNode[] = [];
  for (const factor of operands.flatMap(operand => (isOperation(operand, "product") ? operand.operands : operand))) {
    if (factor.kind === "numeric" && factor.unit === "") scale *= factor.amount;
    else factors.push(factor);
  }
  const product = multiplyOut(scale, factors, comparesPercentages);
  if (product) return product;

  const dimensions = factors.filter(factor => factor.kind === "numeric");
  const others = factors.filter(factor => factor.kind !== "numeric");
  dimensions.sort((left, right) => Number(left.unit > right.unit) - Number(left.unit < right.unit));
  if (scale === 1) return factors.length === 1 ? factors[0] : operation("product", [...dimensions, ...others]);
  const scaled = (value: Numeric): Numeric => numeric(value.amount * scale, value.unit);
  const [only] = factors;
  if (factors.length === 1 && isOperation(only, "sum") && only.operands.every(term => term.kind === "numeric")) {
    return operation("sum", only.operands.map(scaled));
  }
  const first = dimensions.length > 0 ? scaled(dimensions[0]) : numeric(scale);
  return operation("product", [first, ...dimensions.slice(1), ...others]);
}

/** The product as one number, if its units cancel down to one or none. */
function multiplyOut(scale: number, factors: readonly MathNode[], comparesPercentages: boolean): Numeric | undefined {
  let amount = scale;
  const exponents = new Map<Unit, number>();
  for (const factor of factors) {
    const divides = isOperation(factor, "invert");
    const leaf = divides ? factor.operands[0] : factor;
    if (leaf.kind !== "numeric" || (divides && !isResolved(leaf.unit, comparesPercentages))) return undefined;
    amount = divides ? amount / leaf.amount : amount * leaf.amount;
    exponents.set(leaf.unit, (exponents.get(leaf.unit) ?? 0) + (divides ? -1 : 1));
  }
  const remaining = [...exponents].filter(([, exponent]) => exponent !== 0);
  if (remaining.length === 0) return numeric(amount);
  return remaining.length === 1 && remaining[0][1] === 1 ? numeric(amount, remaining[0][0]) : undefined;
}

function simplifyFunction(name: MathFunctionName, node: Operation, comparesPercentages: boolean): MathNode {
  const { operands } = node;
  const [first, ...rest] = name === "random" ? operands.slice(1) : operands;
  if (operands.length === 1 && (name === "min" || name === "max")) return first;
  if (first.kind !== "numeric" || !isResolved(first.unit, comparesPercentages || name === "progress")) return node;

  const { takes, gives, evaluate } = MATH_FUNCTIONS[name];
  const isInRadians = takes === "number-or-angle" && first.unit === "";
  const amounts: number[] = [];
  if (name === "random") {
    const [base] = operands;
    if (base.kind !== "numeric") return node;
    amounts.push(Math.max(0, Math.min(base.amount, 1)));
  }
  for (const operand of [first, ...rest]) {
    if (operand.kind !== "numeric" || operand.unit !== first.unit) return node;
    amounts.push(isInRadians ? operand.amount * DEGREES_PER_RADIAN : operand.amount);
  }
  return numeric(evaluate(amounts, node.strategy), gives === "same" ? first.unit : gives === "angle" ? "deg" : "");
}
