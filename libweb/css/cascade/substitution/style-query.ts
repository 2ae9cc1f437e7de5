/** What `style()` asks, in a container query or in `if()`: https://drafts.csswg.org/css-conditional-5/#style-container */
import type { Truth } from "../../media/condition.ts";
import type { StyleTest } from "../../media/container-query.ts";
import type { Comparison } from "../../media/feature.ts";
import { asciiLowercase } from "../../syntax/characters.ts";
import { type ComponentValue, TokenType } from "../../syntax/component-value.ts";
import { isCustomPropertyName } from "../../syntax/rules.ts";
import { serializeComponentValues } from "../../syntax/serialize.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { serializeValue } from "../../values/serialize.ts";
import { parseSyntaxDefinition, parseWithSyntax, type SyntaxDefinition } from "../../values/syntax-definition.ts";
import { cssWideKeyword, type Numeric, type Value } from "../../values/value.ts";
import { computeValue } from "../computed/compute.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import { Substitution } from "./substitute.ts";

const COMPARABLE = "<number> | <percentage> | <length> | <angle> | <time> | <resolution>";

function textOf(value: Value | undefined): string | undefined {
  return value && serializeValue(value);
}

function substituteText(text: string, style: ComputedStyle): string | undefined {
  return new Substitution(style).substitute(parseComponentValues(text), text)?.trim();
}

function computeAs(syntax: SyntaxDefinition, text: string, style: ComputedStyle): Value | undefined {
  const value = parseWithSyntax(syntax, parseComponentValues(text), text);
  return value && computeValue(value, style, "", undefined);
}

function matchesDeclaration(name: string, written: string, style: ComputedStyle): boolean {
  const actual = textOf(style.custom(name));
  const text = substituteText(written, style);
  if (text === undefined) return false;
  const registration = style.generation.rules.registrationOf(name);
  const keyword = cssWideKeyword(asciiLowercase(text))?.name;
  if (keyword?.startsWith("revert")) return false;
  if (keyword) {
    const inherits = keyword === "inherit" || (keyword === "unset" && (registration?.inherits ?? true));
    return actual === textOf((inherits ? style.inherited : style.generation.initialStyle).custom(name));
  }
  return actual !== undefined && actual === (registration ? textOf(computeAs(registration.syntax, text, style)) : text);
}

function operandValue(operand: readonly ComponentValue[], style: ComputedStyle): Numeric | undefined {
  const [first, second] = operand;
  const isName = !second && first.type === TokenType.Ident && isCustomPropertyName(first.value);
  const text = isName ? textOf(style.custom(first.value)) : substituteText(serializeComponentValues(operand), style);
  const value = text === undefined ? undefined : computeAs(parseSyntaxDefinition(COMPARABLE) ?? [], text, style);
  return value?.kind === "numeric" ? value : undefined;
}

function compare(left: Numeric | undefined, comparison: Comparison, right: Numeric | undefined): boolean {
  if (!left || !right) return false;
  const isZeroBesideLength = (zero: Numeric, other: Numeric): boolean =>
    zero.unit === "" && zero.amount === 0 && other.unit === "px";
  if (left.unit !== right.unit && !isZeroBesideLength(left, right) && !isZeroBesideLength(right, left)) return false;
  return comparison.includes(left.amount === right.amount ? "=" : left.amount < right.amount ? "<" : ">");
}

export function matchesStyleTest(test: StyleTest, style: ComputedStyle): Truth {
  if (test.kind === "plain") return matchesDeclaration(test.declaration.name, test.declaration.text, style);
  if (test.kind === "boolean")
    return textOf(style.custom(test.name)) !== textOf(style.generation.initialStyle.custom(test.name));
  const operands = test.operands.map(operand => operandValue(operand, style));
  return test.comparisons.every((comparison, index) => compare(operands[index], comparison, operands[index + 1]));
}
