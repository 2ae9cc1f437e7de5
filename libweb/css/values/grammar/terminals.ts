/** The types that code parses, rather than a grammar. Each is one component value. */
import { type Block, type ComponentValue, splitOnCommas, TokenType } from "../../syntax/component-value.ts";
import { parseColor, parseHashlessColor } from "../color/parse.ts";
import { type MathType, type NumericRule, numericRule } from "../math/node.ts";
import { isMathFunction, type MathScope, parseCalculation } from "../math/parse.ts";
import { inRange, parseNumeric } from "../numeric.ts";
import {
  cssWideKeyword,
  type FunctionValue,
  functionValue,
  keyword,
  numeric,
  spaceItems,
  stringValue,
  type Value,
} from "../value.ts";
import { type MatchContext, Quirk } from "./context.ts";
import type { TypeTerm } from "./definition.ts";
import type { Grammars, TypeName } from "./link.ts";
import { matchValue, withoutWhitespace } from "./match.ts";
import { GrammarNode, NodeKind, type TerminalParser } from "./node.ts";

type TerminalFactory = (term: TypeTerm, grammars: Grammars) => TerminalParser;

/** `functions` names the type whose functions may stand in its math, as `anchor()` does. */
function numericType(type: MathType, overrides?: Partial<NumericRule>, functions?: TypeName): TerminalFactory {
  return (term, grammars) => {
    const { minimum = -Infinity, maximum = Infinity, isBesidePercentage = false } = term;
    const rule = numericRule(type, { minimum, maximum, isBesidePercentage, ...overrides });
    return (token, context) => {
      if (token.type === TokenType.Number && type === "length" && context.quirks & Quirk.UnitlessLength) {
        return inRange(token.value, "px", rule);
      }
      if (type === "flex" && token.type === TokenType.Function) return undefined; // As in browsers.
      if (functions === undefined || token.type !== TokenType.Function) return parseNumeric(token, rule, context);
      const scope = scopeWith(grammars.type(functions), context);
      return isMathFunction(token) ? parseNumeric(token, rule, scope) : scope.parseLengthFunction?.(token);
    };
  };
}

function scopeWith(functions: GrammarNode, context: MatchContext): MathScope {
  const parseLengthFunction = (block: Block): FunctionValue | undefined => {
    const value = matchValue(functions, [block], context);
    return value?.kind === "function" ? value : undefined;
  };
  return { lacksElement: context.lacksElement, parseLengthFunction };
}

/** https://drafts.csswg.org/css-values-4/#custom-idents */
export function isReservedIdent(lowerCaseName: string): boolean {
  return lowerCaseName === "default" || cssWideKeyword(lowerCaseName) !== undefined;
}

function parseCustomIdent(token: ComponentValue, excluded: readonly string[] | undefined): Value | undefined {
  if (token.type !== TokenType.Ident || isReservedIdent(token.keyword) || excluded?.includes(token.keyword))
    return undefined;
  return { kind: "ident", name: token.value };
}

function parseLineNames(token: ComponentValue): Value | undefined {
  if (token.type !== TokenType.SquareBlock) return undefined;
  const names: string[] = [];
  for (const child of withoutWhitespace(token.children)) {
    const name = parseCustomIdent(child, ["span", "auto"]);
    if (name?.kind !== "ident") return undefined;
    names.push(name.name);
  }
  return { kind: "line-names", names };
}

function parseUrl(token: ComponentValue, grammars: Grammars, context: MatchContext): Value | undefined {
  if (token.type === TokenType.Url) return { kind: "url", url: token.value, modifiers: [] };
  if (token.type !== TokenType.Function || token.name !== "url") return undefined;
  const [first, ...rest] = withoutWhitespace(token.children);
  if (first?.type !== TokenType.String) return undefined;
  if (rest.length === 0) return { kind: "url", url: first.value, modifiers: [] };
  const modifiers = matchValue(grammars.type("request-url-modifiers"), rest, context);
  return (
    modifiers && {
      kind: "url",
      url: first.value,
      modifiers: spaceItems(modifiers).filter(item => item.kind === "function"),
    }
  );
}

const SIZE = numericRule("length", { allowsPercentage: true });

/** https://drafts.csswg.org/css-values-5/#calc-size. `keywords` are the sizes that the property has. */
function parseCalcSize(token: ComponentValue, keywords: GrammarNode, context: MatchContext): Value | undefined {
  if (token.type !== TokenType.Function || token.name !== "calc-size") return undefined;
  const args = splitOnCommas(token.children);
  if (args.length !== 2) return undefined;
  const [first] = args[0];
  const isAny = args[0].length === 1 && first.type === TokenType.Ident && first.keyword === "any";
  const named =
    args[0].length === 1
      ? (matchValue(keywords, args[0], context) ?? parseCalcSize(first, keywords, context))
      : undefined;
  const basis = isAny ? keyword("any") : (named ?? parseCalculation(args[0], SIZE, context));
  const calculation = parseCalculation(args[1], SIZE, { variables: isAny ? [] : ["size"] });
  return basis && calculation && functionValue("calc-size", [basis, calculation]);
}

function calcSizeType(keywords: TypeName): TerminalFactory {
  return (_, grammars) => (token, context) => parseCalcSize(token, grammars.type(keywords), context);
}

const TERMINALS: Readonly<Record<string, TerminalFactory>> = {
  number: numericType("number"),
  integer: numericType("number", { isInteger: true }),
  percentage: numericType("percentage"),
  length: numericType("length"),
  "length-percentage": numericType("length", { allowsPercentage: true }),
  "inset-length-percentage": numericType("length", { allowsPercentage: true }, "anchor-function"),
  "size-length-percentage": numericType("length", { allowsPercentage: true }, "anchor-size()"),
  angle: numericType("angle"),
  "angle-percentage": numericType("angle", { allowsPercentage: true }),
  time: numericType("time"),
  frequency: numericType("frequency"),
  resolution: numericType("resolution", { minimum: 0 }),
  flex: numericType("flex"),
  // Grammars use it only for an angle with no unit.
  zero: () => token => (token.type === TokenType.Number && token.value === 0 ? numeric(0, "deg") : undefined),
  string: () => token => (token.type === TokenType.String ? stringValue(token.value) : undefined),
  ident: () => token => (token.type === TokenType.Ident ? { kind: "ident", name: token.value } : undefined),
  "custom-ident": term => token => parseCustomIdent(token, term.excluded),
  "dashed-ident": () => token =>
    token.type === TokenType.Ident && token.value.startsWith("--") ? { kind: "ident", name: token.value } : undefined,
  "line-names": () => parseLineNames,
  url: (_, grammars) => (token, context) => parseUrl(token, grammars, context),
  color: () => (token, context) =>
    parseColor(token, context) ?? (context.quirks & Quirk.HashlessColor ? parseHashlessColor(token) : undefined),
  "calc-size()": calcSizeType("size-keyword"),
  "max-calc-size()": calcSizeType("intrinsic-size-keyword"),
  "flex-calc-size()": calcSizeType("flex-basis-keyword"),
};

export function isTerminal(name: string): boolean {
  return Object.hasOwn(TERMINALS, name);
}

/** Undefined for a type that Types.json must define. */
export function createTerminal(term: TypeTerm, grammars: Grammars): GrammarNode | undefined {
  const { name, minimum, maximum } = term;
  if (!isTerminal(name)) return undefined;
  const node = new GrammarNode(NodeKind.Terminal);
  const range = minimum === undefined && maximum === undefined ? "" : ` [${minimum ?? "-∞"},${maximum ?? "∞"}]`;
  // The variants that admit more functions go by the plain type's name in messages.
  node.name = `<${name.replace(/^\w+-(length-percentage|calc-size\(\))$/, "$1")}${range}>`;
  node.parse = TERMINALS[name](term, grammars);
  node.canMatchAnyIdent = name === "custom-ident" || name === "ident";
  return node;
}
