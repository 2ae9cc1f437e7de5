/** https://drafts.csswg.org/css-values-4/#calc-serialize */
import { serializeValue } from "../serialize.ts";
import { type Numeric, numeric } from "../value.ts";
import { isMathFunctionName } from "./functions.ts";
import type { MathNode } from "./node.ts";

/** Browsers keep a `calc()` around the trigonometric and exponential functions. */
const STANDS_ALONE: readonly string[] = [
  "min",
  "max",
  "clamp",
  "round",
  "mod",
  "rem",
  "hypot",
  "abs",
  "sign",
  "progress",
  "random",
];

export function serializeMath(root: MathNode): string {
  const standsAlone = root.kind === "function" || (root.kind === "operation" && STANDS_ALONE.includes(root.operator));
  return standsAlone ? serializeCalculation(root) : `calc(${serializeCalculation(root)})`;
}

/** With no parentheses around it. */
export function serializeCalculation(node: MathNode): string {
  if (node.kind === "numeric") return serializeNumeric(node);
  if (node.kind !== "operation") return serializeValue(node);
  const [first, ...rest] = node.operands;
  switch (node.operator) {
    case "sum":
      return serializeOperand(first) + rest.map(serializeTerm).join("");
    case "product":
      return serializeFirstFactor(first) + rest.map(serializeFactor).join("");
    case "negate":
      return `-1 * ${serializeOperand(first)}`;
    case "invert":
      return `1 / ${serializeDivisor(first)}`;
    case "random":
      return `random(${[...serializeRandomKey(first), ...rest.map(serializeCalculation)].join(", ")})`;
    default: {
      const strategy = node.strategy === "nearest" ? "" : `${node.strategy}, `;
      return `${node.operator}(${strategy}${node.operands.map(serializeCalculation).join(", ")})`;
    }
  }
}

function serializeNumeric(value: Numeric): string {
  const { amount, unit } = value;
  if (Number.isFinite(amount)) return serializeValue(value);
  const name = Number.isNaN(amount) ? "NaN" : amount > 0 ? "infinity" : "-infinity";
  return unit === "" ? name : `${name} * 1${unit}`;
}

function serializeOperand(node: MathNode): string {
  const text = serializeCalculation(node);
  return node.kind === "operation" && !isMathFunctionName(node.operator) ? `(${text})` : text;
}

function serializeTerm(node: MathNode): string {
  if (node.kind === "operation" && node.operator === "negate") return ` - ${serializeOperand(node.operands[0])}`;
  if (node.kind === "numeric" && (node.amount < 0 || Object.is(node.amount, -0)))
    return ` - ${serializeNumeric(numeric(-node.amount, node.unit))}`;
  return ` + ${serializeOperand(node)}`;
}

function serializeFirstFactor(node: MathNode): string {
  return node.kind === "operation" && node.operator === "invert" ? serializeCalculation(node) : serializeOperand(node);
}

function serializeFactor(node: MathNode): string {
  const divides = node.kind === "operation" && node.operator === "invert";
  return divides ? ` / ${serializeDivisor(node.operands[0])}` : ` * ${serializeOperand(node)}`;
}

/** An infinite dimension is written as a product, which a division would split. */
function serializeDivisor(node: MathNode): string {
  return node.kind === "numeric" && !Number.isFinite(node.amount)
    ? `(${serializeNumeric(node)})`
    : serializeOperand(node);
}

function serializeRandomKey(key: MathNode): string[] {
  if (key.kind === "function" && key.name === "random-key") return key.args.map(serializeValue);
  return [
    `fixed ${key.kind === "numeric" && key.amount >= 0 && key.amount <= 1 ? serializeNumeric(key) : serializeMath(key)}`,
  ];
}
