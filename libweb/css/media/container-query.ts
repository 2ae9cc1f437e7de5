/** https://drafts.csswg.org/css-conditional-5/#container-rule */
import { CONTAINER_FEATURES } from "../generated/features.ts";
import { type Block, type ComponentValue, sourceText, splitOnCommas, TokenType } from "../syntax/component-value.ts";
import { Cursor } from "../syntax/cursor.ts";
import { Problem, type ProblemListener } from "../syntax/problem.ts";
import { type Declaration, declarationFrom, isCustomPropertyName } from "../syntax/rules.ts";
import { serializeIdentifier } from "../syntax/serialize.ts";
import { isReservedIdent } from "../values/grammar/terminals.ts";
import { type Condition, evaluateCondition, parseCondition, serializeCondition, type Truth } from "./condition.ts";
import {
  type ActualValue,
  type Comparison,
  evaluateFeatureTest,
  type FeatureEntry,
  type FeatureTest,
  isValidRange,
  parseFeatureTest,
  serializeFeatureTest,
  splitOnComparisons,
} from "./feature.ts";
import type { LengthResolver } from "./feature-value.ts";

export type ContainerFeatureName = keyof typeof CONTAINER_FEATURES;
type ContainerFeatureTest = FeatureTest<ContainerFeatureName>;

/** https://drafts.csswg.org/css-conditional-5/#typedef-style-feature, for custom properties. */
export type StyleTest =
  | { readonly kind: "boolean"; readonly name: string }
  | { readonly kind: "plain"; readonly declaration: Declaration }
  | {
      readonly kind: "range";
      readonly operands: readonly (readonly ComponentValue[])[];
      readonly comparisons: readonly Comparison[];
      readonly text: string;
    };

/** A function's argument is either one bare test or a condition over tests in parentheses. */
export type FunctionQuery<Test> = { readonly condition: Condition<Test>; readonly isBare: boolean };

export type ContainerTest =
  | { readonly kind: "size"; readonly feature: ContainerFeatureTest }
  | ({ readonly kind: "scroll-state" } & FunctionQuery<ContainerFeatureTest>)
  | ({ readonly kind: "style" } & FunctionQuery<StyleTest>);

export interface ContainerCondition {
  /** Empty if any container will do. */
  readonly name: string;
  readonly query: Condition<ContainerTest> | undefined;
}

/** The container that the cascade picked for a condition. */
export interface QueryContainer {
  readonly lengths: LengthResolver;
  /** Undefined if this container cannot answer for the feature. */
  featureValue(name: ContainerFeatureName): ActualValue | undefined;
  matchesStyle(test: StyleTest): Truth;
}

function featuresOf(query: "size" | "scroll-state"): Record<ContainerFeatureName, FeatureEntry> {
  const entries = Object.entries(CONTAINER_FEATURES).filter(([, entry]) => entry.query === query);
  return Object.fromEntries(entries) as Record<string, FeatureEntry>;
}

const SIZE_FEATURES = featuresOf("size");
const SCROLL_STATE_FEATURES = featuresOf("scroll-state");
const RESERVED_NAMES = ["none", "and", "or"];

/** Throws a `Problem` if the prelude is invalid. `onProblem` hears of the parts that can never match. */
export function parseContainerConditions(
  values: readonly ComponentValue[],
  source: string,
  onProblem?: ProblemListener,
): ContainerCondition[] {
  const feature = (
    block: Block,
    table: Record<ContainerFeatureName, FeatureEntry>,
  ): ContainerFeatureTest | undefined => {
    const test = parseFeatureTest(block, table);
    if (!(test instanceof Problem)) return test;
    onProblem?.(test);
    return undefined;
  };
  const parseTest = (block: Block): ContainerTest | undefined => {
    if (block.type === TokenType.ParenBlock) {
      const size = feature(block, SIZE_FEATURES);
      return size && { kind: "size", feature: size };
    }
    if (block.name === "scroll-state") {
      const query = parseFunctionQuery(block, source, inner => feature(inner, SCROLL_STATE_FEATURES));
      return query && { kind: "scroll-state", ...query };
    }
    const query = block.name === "style" ? parseStyleQuery(block, source) : undefined;
    if (!query) onProblem?.(new Problem("invalid-query", `unsupported ${block.name}() query`, block));
    return query && { kind: "style", ...query };
  };

  return splitOnCommas(values).map(part => {
    const cursor = new Cursor(part);
    const keyword = cursor.peekKeyword();
    if (keyword && (RESERVED_NAMES.includes(keyword) || isReservedIdent(keyword))) {
      throw new Problem("invalid-at-rule", `a container cannot be named "${keyword}"`, part[0]);
    }
    const name = (keyword !== "not" && cursor.consumeIdent()) || "";
    if (name && cursor.atEnd()) return { name, query: undefined };
    const rest = cursor.rest();
    const query = parseCondition(rest, { source, parseTest });
    if (!query) throw new Problem("invalid-at-rule", "expected a container query, as in (width > 400px)", rest[0]);
    return { name, query };
  });
}

function parseFunctionQuery<Test>(
  block: Block,
  source: string,
  parseTest: (block: Block) => Test | undefined,
): FunctionQuery<Test> | undefined {
  const parseNested = (inner: Block): Test | undefined =>
    inner.type === TokenType.ParenBlock ? parseTest(inner) : undefined;
  const condition = parseCondition(block.children, { source, parseTest: parseNested });
  if (condition) return { condition, isBare: false };
  const test = parseTest(block);
  return test && { condition: { kind: "test", test }, isBare: true };
}

/** The argument of `style()`, which `if()` takes too. */
export function parseStyleQuery(block: Block, source: string): FunctionQuery<StyleTest> | undefined {
  return parseFunctionQuery(block, source, inner => parseStyleTest(inner.children, source));
}

function parseStyleTest(values: readonly ComponentValue[], source: string): StyleTest | undefined {
  if (values.some(value => value.type === TokenType.Semicolon)) return undefined;
  const declaration = declarationFrom(source, values);
  if (declaration) return isCustomPropertyName(declaration.name) ? { kind: "plain", declaration } : undefined;
  const { operands, comparisons } = splitOnComparisons(values);
  if (comparisons.length === 0) {
    const [name, extra] = operands[0];
    const isName = !extra && name?.type === TokenType.Ident && isCustomPropertyName(name.value);
    return isName ? { kind: "boolean", name: name.value } : undefined;
  }
  if (!isValidRange(comparisons) || operands.some(operand => operand.length === 0)) return undefined;
  const parts = operands.map((operand, index) => `${sourceText(source, operand)} ${comparisons[index] ?? ""}`);
  return { kind: "range", operands, comparisons, text: parts.join(" ").trimEnd() };
}

function serializeStyleTest(test: StyleTest): string {
  if (test.kind === "boolean") return serializeIdentifier(test.name);
  return test.kind === "range" ? test.text : `${serializeIdentifier(test.declaration.name)}: ${test.declaration.text}`;
}

function serializeFunctionQuery<Test>(query: FunctionQuery<Test>, serializeTest: (test: Test) => string): string {
  return serializeCondition(query.condition, test => (query.isBare ? serializeTest(test) : `(${serializeTest(test)})`));
}

export function serializeContainerQuery(query: Condition<ContainerTest>): string {
  return serializeCondition(query, test => {
    if (test.kind === "size") return `(${serializeFeatureTest(test.feature)})`;
    if (test.kind === "style") return `style(${serializeFunctionQuery(test, serializeStyleTest)})`;
    return `scroll-state(${serializeFunctionQuery(test, serializeFeatureTest)})`;
  });
}

export function evaluateContainerQuery(query: Condition<ContainerTest>, container: QueryContainer): Truth {
  const evaluateFeature = (test: ContainerFeatureTest): Truth => {
    const actual = container.featureValue(test.name);
    return actual === undefined ? undefined : evaluateFeatureTest(test, actual, container.lengths);
  };
  return evaluateCondition(query, test => {
    if (test.kind === "size") return evaluateFeature(test.feature);
    if (test.kind === "style") return evaluateCondition(test.condition, style => container.matchesStyle(style));
    return evaluateCondition(test.condition, evaluateFeature);
  });
}
