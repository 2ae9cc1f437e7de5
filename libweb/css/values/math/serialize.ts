/** https://drafts.csswg.org/css-values-4/#calc-serialize */
import { serializeValue } from "../serialize.ts";
import { type Numeric, numeric } from "../value.ts";
import { isMathFunctionName } from "./functions.ts";
import type { MathNode } from "./node.ts";

export function serializeMath(root: MathNode): string {
  const isFunction = root.kind === "function" || (root.kind === "operation" && isMathFunctionName(root.operator));
  return isFunction ? serializeCalculation(root) : `calc(${serializeCalculation(root)})`;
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
  if (node.kind === "numeric" && node.amount < 0) return ` - ${serializeNumeric(numeric(-node.amount, node.unit))}`;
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
