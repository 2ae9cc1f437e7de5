/** From text to Typed OM's objects. Loading this file gives the classes their static `parse` methods. */
import { DOMException } from "../../dom/dom-exception.ts";
import {
  type ComponentValue,
  isBlock,
  isDelim,
  isNumeric,
  splitOnCommas,
  TokenType,
  trimWhitespace,
} from "../syntax/component-value.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { type ParsedDeclaration, parseDeclaration } from "../values/declaration.ts";
import { needsSubstitution } from "../values/substitution.ts";
import { cssWideKeyword } from "../values/value.ts";
import * as numeric from "./numeric-value.ts";
import { CSSNumericValue, CSSUnitValue } from "./numeric-value.ts";
import { type Property, requireProperty } from "./property.ts";
import { reifyAll, reifyUnparsed } from "./reify.ts";
import { CSSKeywordValue, CSSStyleValue } from "./style-value.ts";
import { unitOf } from "./sum-value.ts";

export function tryParse({ name }: Property, text: string): ParsedDeclaration | undefined {
  const parsed = parseDeclaration(name, parseComponentValues(text), { text: text.trim() });
  return parsed.kind === "failure" ? undefined : parsed;
}

/** A shorthand has no value of its own to reify, only its text. */
export function reifyShorthand({ name }: Property, text: string): CSSStyleValue {
  if (cssWideKeyword(text)) return new CSSKeywordValue(text);
  return needsSubstitution(parseComponentValues(text)) ? reifyUnparsed(text) : new CSSStyleValue(text, name);
}

/** https://drafts.css-houdini.org/css-typed-om-1/#parse-a-cssstylevalue */
export function parseStyleValues(propertyName: string, text: string): CSSStyleValue[] {
  const property = requireProperty(propertyName);
  const value = text === "" ? undefined : tryParse(property, text)?.longhands[0].value;
  if (!value) throw new TypeError(`'${text}' is not a valid value for ${property.name}.`);
  if (property.isShorthand) return [reifyShorthand(property, value.kind === "css-wide" ? value.name : text.trim())];
  // The parser has sorted the terms of a calculation. Typed OM shows them in the order in which they were written.
  const [token] = value.kind === "math" ? trimWhitespace(parseComponentValues(text)) : [];
  const written = token && readNumeric(token);
  return written ? [written] : reifyAll(property.name, value, property.isList);
}

/** https://drafts.css-houdini.org/css-typed-om-1/#dom-cssnumericvalue-parse */
function parseNumericValue(text: string): CSSNumericValue {
  const tokens = trimWhitespace(parseComponentValues(text));
  const value = tokens.length === 1 && tokens[0].type !== TokenType.ParenBlock ? readNumeric(tokens[0]) : undefined;
  if (!value) throw new DOMException(`'${text}' is not a numeric value.`, "SyntaxError");
  return value;
}

function readNumeric(token: ComponentValue): CSSNumericValue | undefined {
  try {
    const value = readOperand(token);
    return isBlock(token) && token.name === "calc" ? simplified(value) : value;
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** Terms of one unit are added up, and stay in the order in which their units first appear. */
function simplified(value: CSSNumericValue): CSSNumericValue {
  const terms = value.toTerms();
  if (!terms?.every(term => unitOf(term) !== undefined)) return value;
  return new numeric.CSSMathSum(...terms.map(term => new CSSUnitValue(term.amount, unitOf(term) as string)));
}

/** Throws a TypeError for anything that is not a well-typed calculation of the kinds that Typed OM has. */
function readOperand(token: ComponentValue | undefined): CSSNumericValue {
  if (token && isNumeric(token))
    return new CSSUnitValue(token.value, token.unit === "%" ? "percent" : token.unit || "number");
  if (token && isBlock(token)) {
    if (token.type === TokenType.ParenBlock || token.name === "calc") return readSum(token.children);
    const operands = splitOnCommas(token.children).map(readSum);
    if (token.name === "min") return new numeric.CSSMathMin(...operands);
    if (token.name === "max") return new numeric.CSSMathMax(...operands);
    if (token.name === "clamp" && operands.length === 3)
      return new numeric.CSSMathClamp(operands[0], operands[1], operands[2]);
  }
  throw new TypeError("Expected a number or a calculation.");
}

function readSum(values: readonly ComponentValue[]): CSSNumericValue {
  const tokens = values.filter(value => value.type !== TokenType.Whitespace);
  const terms = [{ isNegated: false, factors: [readOperand(tokens[0])] }];
  for (let index = 1; index < tokens.length; index += 2) {
    const operator = [..."+-*/"].find(character => isDelim(tokens[index], character));
    const operand = readOperand(operator ? tokens[index + 1] : undefined);
    if (operator === "+" || operator === "-") terms.push({ isNegated: operator === "-", factors: [operand] });
    else terms[terms.length - 1].factors.push(operator === "/" ? new numeric.CSSMathInvert(operand) : operand);
  }
  const addends = terms.map(({ isNegated, factors }) => {
    const product = factors.length === 1 ? factors[0] : new numeric.CSSMathProduct(...factors);
    return isNegated ? new numeric.CSSMathNegate(product) : product;
  });
  return addends.length === 1 ? addends[0] : new numeric.CSSMathSum(...addends);
}

CSSStyleValue.parseAll = parseStyleValues;
CSSStyleValue.parse = (property, text) => parseStyleValues(property, text)[0];
CSSNumericValue.parse = parseNumericValue;
