/** Parses and type-checks math functions: https://drafts.csswg.org/css-values-4/#calc-syntax */

import { type Block, type ComponentValue, keywordOf, splitOnCommas, TokenType } from "../../syntax/component-value.ts";
import { Cursor } from "../../syntax/cursor.ts";
import { keepHiddenClassOf } from "../../syntax/hidden-classes.ts";
import { getUnitMetadata } from "../units.ts";
import { type FunctionValue, functionValue, keyword, numeric, spaceList, type Value } from "../value.ts";
import { isMathFunctionName, MATH_FUNCTIONS } from "./functions.ts";
import {
  type MathFunctionName,
  type MathNode,
  type MathType,
  type MathValue,
  type NumericRule,
  operation,
  type RoundingStrategy,
} from "./node.ts";
import { simplify } from "./simplify.ts";

/** What math may refer to in a given place, beyond numbers. */
export interface MathScope {
  /** Keywords that stand for a value of the rule's own type, or for a number if `variablesAreNumbers`. */
  readonly variables?: readonly string[];
  readonly variablesAreNumbers?: boolean;
  /** Parses a function that gives a length, such as `anchor()`. */
  readonly parseLengthFunction?: (block: Block) => FunctionValue | undefined;
  /** In a descriptor or a media query there is no element, and so no `sibling-index()`. */
  readonly lacksElement?: boolean;
}

/** The exponent of each base type: https://drafts.css-houdini.org/css-typed-om-1/#cssnumericvalue-type */
type Exponents = readonly number[];

interface Typed {
  readonly node: MathNode;
  readonly type: Exponents;
}

const BASE_TYPES = ["length", "angle", "time", "frequency", "resolution", "flex", "percentage"] as const;
const TYPES = Object.fromEntries(
  [...BASE_TYPES, "number"].map(type => [type, BASE_TYPES.map((base): number => (base === type ? 1 : 0))]),
) as Record<MathType, number[]>;

const CONSTANTS = new Map([
  ["e", Math.E],
  ["pi", Math.PI],
  ["infinity", Infinity],
  ["-infinity", -Infinity],
  ["nan", Number.NaN],
]);
const STRATEGIES: readonly string[] = ["nearest", "up", "down", "to-zero"] satisfies RoundingStrategy[];
const RANDOM_KEY_PARTS = [/^--/, /^element-scoped$/, /^property(?:-index)?-scoped$|^ua-/];
const NO_SCOPE: MathScope = {};

function isCalc(name: string): boolean {
  return name === "calc" || name === "-webkit-calc";
}

function isTreeCounting(name: string): boolean {
  return name === "sibling-index" || name === "sibling-count";
}

export function isMathFunction(value: ComponentValue): value is Block {
  if (value.type !== TokenType.Function) return false;
  return isCalc(value.name) || isMathFunctionName(value.name) || isTreeCounting(value.name);
}

/** Undefined unless `block` is a math function of the type that `rule` asks for. */
export function parseMath(block: Block, rule: NumericRule, scope = NO_SCOPE): MathValue | undefined {
  return finish(new MathParser(rule, scope).parseFunction(block), rule);
}

/** A `<calc-sum>` with no function around it. */
export function parseCalculation(
  values: readonly ComponentValue[],
  rule: NumericRule,
  scope = NO_SCOPE,
): MathValue | undefined {
  return finish(new MathParser(rule, scope).parseSum(values), rule);
}

function finish(parsed: Typed | undefined, rule: NumericRule): MathValue | undefined {
  if (!parsed || !sameType(parsed.type, TYPES[rule.type])) return undefined;
  return { kind: "math", root: simplify(parsed.node, false), rule };
}

function sameType(left: Exponents, right: Exponents): boolean {
  return left === right || left.every((exponent, index) => exponent === right[index]);
}

class MathParser {
  private readonly rule: NumericRule;
  private readonly scope: MathScope;

  constructor(rule: NumericRule, scope: MathScope) {
    this.rule = rule;
    this.scope = scope;
  }

  parseFunction(block: Block): Typed | undefined {
    const { name } = block;
    if (isCalc(name)) return this.parseSum(block.children);
    if (isMathFunctionName(name)) return this.parseOperation(name, splitOnCommas(block.children));
    if (isTreeCounting(name)) {
      if (this.scope.lacksElement || !new Cursor(block.children).atEnd()) return undefined;
      return { node: functionValue(name, []), type: TYPES.number };
    }
    const node = this.scope.parseLengthFunction?.(block);
    return node && { node, type: TYPES.length };
  }

  parseSum(values: readonly ComponentValue[]): Typed | undefined {
    const cursor = new Cursor(values);
    const first = this.parseProduct(cursor);
    if (!first || cursor.atEnd()) return first;
    const terms = [first.node];
    while (!cursor.atEnd()) {
      if (values[cursor.position - 1].type !== TokenType.Whitespace) return undefined;
      const subtracts = cursor.consumeDelim("-");
      if (!(subtracts || cursor.consumeDelim("+")) || !cursor.skipWhitespace()) return undefined;
      const term = this.parseProduct(cursor);
      if (!term || !sameType(term.type, first.type)) return undefined;
      terms.push(subtracts ? operation("negate", [term.node]) : term.node);
    }
    return { node: operation("sum", terms), type: first.type };
  }

  private parseProduct(cursor: Cursor): Typed | undefined {
    const first = this.parseValue(cursor.next());
    if (!first) return undefined;
    const factors = [first.node];
    let { type } = first;
    for (;;) {
      const divides = cursor.consumeDelim("/");
      if (!divides && !cursor.consumeDelim("*")) break;
      const factor = this.parseValue(cursor.next());
      if (!factor) return undefined;
      type = type.map((exponent, index) => exponent + (divides ? -factor.type[index] : factor.type[index]));
      factors.push(divides ? operation("invert", [factor.node]) : factor.node);
    }
    return factors.length === 1 ? first : { node: operation("product", factors), type };
  }

  private parseValue(value: ComponentValue | undefined): Typed | undefined {
    switch (value?.type) {
      case TokenType.Number:
        return { node: numeric(value.value), type: TYPES.number };
      case TokenType.Percentage: {
        const { type, allowsPercentage } = this.rule;
        if (!allowsPercentage && type !== "percentage" && !this.rule.isBesidePercentage) return undefined;
        return { node: numeric(value.value, "%"), type: TYPES[allowsPercentage ? type : "percentage"] };
      }
      case TokenType.Dimension: {
        const unit = getUnitMetadata(value.unit);
        return unit && { node: numeric(value.value, unit.name), type: TYPES[unit.dimension] };
      }
      case TokenType.Ident:
        return this.parseKeyword(value.keyword);
      case TokenType.ParenBlock:
        return this.parseSum(value.children);
      case TokenType.Function:
        return this.parseFunction(value);
      default:
        return undefined;
    }
  }

  private parseKeyword(name: string): Typed | undefined {
    const constant = CONSTANTS.get(name);
    if (constant !== undefined) return { node: numeric(constant), type: TYPES.number };
    if (!this.scope.variables?.includes(name)) return undefined;
    return { node: keyword(name), type: TYPES[this.scope.variablesAreNumbers ? "number" : this.rule.type] };
  }

  /** https://drafts.csswg.org/css-values-5/#typedef-random-key. `auto` is the key with no arguments. */
  private parseRandomKey(values: readonly ComponentValue[]): MathNode | undefined {
    const tokens = values.filter(value => value.type !== TokenType.Whitespace);
    if (keywordOf(tokens[0]) === "fixed") {
      const [, base] = tokens;
      if (tokens.length !== 2 || (base.type === TokenType.Number && (base.value < 0 || base.value > 1)))
        return undefined;
      const parsed = base.type === TokenType.Number || isMathFunction(base) ? this.parseValue(base) : undefined;
      return parsed && sameType(parsed.type, TYPES.number) ? parsed.node : undefined;
    }
    if (soleKeyword(tokens) === "auto") return functionValue("random-key", []);
    const parts: Value[] = [];
    for (const token of tokens) {
      const place = token.type === TokenType.Ident ? RANDOM_KEY_PARTS.findIndex(part => part.test(token.keyword)) : -1;
      if (token.type !== TokenType.Ident || place < 0 || parts[place]) return undefined;
      parts[place] = { kind: "ident", name: place === 0 ? token.value : token.keyword };
    }
    return tokens.length > 0 ? functionValue("random-key", [spaceList(parts.filter(Boolean))]) : undefined;
  }

  private parseOperation(name: MathFunctionName, args: (readonly ComponentValue[])[]): Typed | undefined {
    if (name === "clamp" && args.length === 3) {
      const [low, middle, high] = args;
      if (soleKeyword(low) === "none")
        return this.parseOperation("min", soleKeyword(high) === "none" ? [middle] : [middle, high]);
      if (soleKeyword(high) === "none") return this.parseOperation("max", [low, middle]);
    }
    const hasStrategy = name === "round" && STRATEGIES.includes(soleKeyword(args[0]) ?? "");
    const strategy = hasStrategy ? (soleKeyword(args.shift()) as RoundingStrategy) : "nearest";
    const operands: MathNode[] = [];
    if (name === "random") {
      const key = this.parseRandomKey(args[0]);
      if (key) args.shift();
      if (this.scope.lacksElement) return undefined;
      operands.push(key ?? functionValue("random-key", []));
    }
    const { fewest, most, takes, gives } = MATH_FUNCTIONS[name];
    if (args.length < fewest || args.length > most) return undefined;

    let type: Exponents | undefined;
    for (const argument of args) {
      const operand = this.parseSum(argument);
      if (!operand || (type && !sameType(type, operand.type))) return undefined;
      type = operand.type;
      operands.push(operand.node);
    }
    if (!type || (name === "progress" && !Object.values(TYPES).some(simple => sameType(simple, type))))
      return undefined;
    if (!sameType(type, TYPES.number)) {
      if (takes === "number" || (name === "round" && args.length === 1)) return undefined;
      if (takes === "number-or-angle" && !sameType(type, TYPES.angle)) return undefined;
    }
    return { node: operation(name, operands, strategy), type: gives === "same" ? type : TYPES[gives] };
  }
}

keepHiddenClassOf(new MathParser({} as NumericRule, {})); // It is never run.

function soleKeyword(values: readonly ComponentValue[] | undefined): string | undefined {
  return values?.length === 1 ? keywordOf(values[0]) : undefined;
}
