/**
 * The `not`, `and` and `or` that media, supports, container and style queries share, with their three-valued logic:
 * https://drafts.csswg.org/mediaqueries-4/#mq-syntax
 */
import { type Block, type ComponentValue, findInvalidToken, TokenType } from "../syntax/component-value.ts";
import { type Cursor, parseEntirely } from "../syntax/cursor.ts";
import { serializeComponentValue } from "../syntax/serialize.ts";

export type Condition<Test> =
  | { readonly kind: "test"; readonly test: Test }
  | { readonly kind: "not" | "parentheses"; readonly operand: Condition<Test> }
  | { readonly kind: "and" | "or"; readonly operands: readonly Condition<Test>[] }
  /** `<general-enclosed>`: syntax that a later level may give a meaning. */
  | { readonly kind: "unknown"; readonly text: string };

/** Undefined is "unknown". */
export type Truth = boolean | undefined;

export interface ConditionGrammar<Test> {
  /** The text that the component values came from. */
  readonly source: string;
  /** Reads a function, or parentheses that hold no further condition. */
  parseTest(block: Block): Test | undefined;
}

/** Reads all of `values` as a condition. */
export function parseCondition<Test>(
  values: readonly ComponentValue[],
  grammar: ConditionGrammar<Test>,
): Condition<Test> | undefined {
  return findInvalidToken(values) ? undefined : parseEntirely(values, cursor => consumeCondition(cursor, grammar));
}

function consumeCondition<Test>(cursor: Cursor, grammar: ConditionGrammar<Test>): Condition<Test> | undefined {
  if (cursor.consumeKeyword("not")) {
    const operand = consumeInParentheses(cursor, grammar);
    return operand && { kind: "not", operand };
  }
  const first = consumeInParentheses(cursor, grammar);
  const kind = cursor.peekKeyword();
  if (!first || (kind !== "and" && kind !== "or")) return first;
  const operands = [first];
  while (cursor.consumeKeyword(kind)) {
    const operand = consumeInParentheses(cursor, grammar);
    if (!operand) return undefined;
    operands.push(operand);
  }
  return { kind, operands };
}

function consumeInParentheses<Test>(cursor: Cursor, grammar: ConditionGrammar<Test>): Condition<Test> | undefined {
  const block = cursor.next();
  if (block?.type !== TokenType.ParenBlock && block?.type !== TokenType.Function) return undefined;
  if (block.type === TokenType.ParenBlock) {
    const operand = parseEntirely(block.children, inner => consumeCondition(inner, grammar));
    if (operand) return { kind: "parentheses", operand };
  }
  const test = grammar.parseTest(block);
  if (test !== undefined) return { kind: "test", test };
  const text = block.isClosed ? grammar.source.slice(block.start, block.end) : serializeComponentValue(block);
  return { kind: "unknown", text };
}

export function serializeCondition<Test>(condition: Condition<Test>, serializeTest: (test: Test) => string): string {
  switch (condition.kind) {
    case "test":
      return serializeTest(condition.test);
    case "unknown":
      return condition.text;
    case "not":
      return `not ${serializeCondition(condition.operand, serializeTest)}`;
    case "parentheses":
      return `(${serializeCondition(condition.operand, serializeTest)})`;
    default:
      return condition.operands.map(operand => serializeCondition(operand, serializeTest)).join(` ${condition.kind} `);
  }
}

export function negate(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

/** `unknown` is what `<general-enclosed>` counts as. Only `@supports` makes it false. */
export function evaluateCondition<Test>(
  condition: Condition<Test>,
  evaluateTest: (test: Test) => Truth,
  unknown: Truth = undefined,
): Truth {
  switch (condition.kind) {
    case "test":
      return evaluateTest(condition.test);
    case "unknown":
      return unknown;
    case "not":
      return negate(evaluateCondition(condition.operand, evaluateTest, unknown));
    case "parentheses":
      return evaluateCondition(condition.operand, evaluateTest, unknown);
    default: {
      const decisive = condition.kind === "or";
      let result: Truth = !decisive;
      for (const operand of condition.operands) {
        const truth = evaluateCondition(operand, evaluateTest, unknown);
        if (truth === decisive) return decisive;
        if (truth === undefined) result = undefined;
      }
      return result;
    }
  }
}

/** Every test of the condition, and undefined for each `<general-enclosed>`. */
export function testsOf<Test>(condition: Condition<Test>): (Test | undefined)[] {
  if (condition.kind === "test") return [condition.test];
  if (condition.kind === "unknown") return [undefined];
  return "operand" in condition ? testsOf(condition.operand) : condition.operands.flatMap(testsOf);
}
