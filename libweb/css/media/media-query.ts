/** https://drafts.csswg.org/mediaqueries-4/#mq-syntax */
import { MEDIA_FEATURES } from "../generated/features.ts";
import { type ComponentValue, splitOnCommas, TokenType } from "../syntax/component-value.ts";
import { Cursor } from "../syntax/cursor.ts";
import { Problem, type ProblemListener } from "../syntax/problem.ts";
import { serializeIdentifier } from "../syntax/serialize.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { type Condition, type ConditionGrammar, parseCondition, serializeCondition } from "./condition.ts";
import { type FeatureTest, parseFeatureTest, serializeFeatureTest } from "./feature.ts";

export type MediaFeatureName = keyof typeof MEDIA_FEATURES;
export type MediaCondition = Condition<FeatureTest<MediaFeatureName>>;

export interface MediaQuery {
  readonly modifier: "not" | "only" | undefined;
  /** In lower case. */
  readonly type: string;
  readonly condition: MediaCondition | undefined;
}

/** What a query that does not parse becomes. */
const NOT_ALL: MediaQuery = { modifier: "not", type: "all", condition: undefined };
const RESERVED_WORDS = ["only", "not", "and", "or", "layer"];
const MEDIA_TYPES = ["all", "screen", "print"];
/** https://drafts.csswg.org/mediaqueries-4/#media-types: valid, but they match nothing. */
const DEPRECATED_TYPES = ["tty", "tv", "projection", "handheld", "braille", "embossed", "aural", "speech"];

export function parseMediaQueryList(text: string): MediaQuery[] {
  return mediaQueryListFrom(parseComponentValues(text), text);
}

/** `onProblem` hears of each query, or part of one, that can never match. */
export function mediaQueryListFrom(
  values: readonly ComponentValue[],
  source: string,
  onProblem?: ProblemListener,
): MediaQuery[] {
  const parts = splitOnCommas(values);
  if (parts.length === 1 && parts[0].length === 0) return [];
  const grammar = mediaGrammar(source, onProblem);
  return parts.map(part => {
    const query = parseMediaQuery(part, grammar, onProblem);
    if (query) return query;
    const span = part.length > 0 ? { start: part[0].start, end: part[part.length - 1].end } : undefined;
    onProblem?.(new Problem("invalid-query", "invalid media query", span));
    return NOT_ALL;
  });
}

/** The grammar of `<media-condition>`, for `parseCondition`. */
export function mediaGrammar(
  source: string,
  onProblem?: ProblemListener,
): ConditionGrammar<FeatureTest<MediaFeatureName>> {
  return {
    source,
    parseTest(block) {
      const test =
        block.type === TokenType.ParenBlock
          ? parseFeatureTest(block, MEDIA_FEATURES)
          : new Problem("invalid-query", `unknown function "${block.name}()" in a media query`, block);
      if (!(test instanceof Problem)) return test;
      onProblem?.(test);
      return undefined;
    },
  };
}

function parseMediaQuery(
  values: readonly ComponentValue[],
  grammar: ConditionGrammar<FeatureTest<MediaFeatureName>>,
  onProblem: ProblemListener | undefined,
): MediaQuery | undefined {
  const cursor = new Cursor(values);
  const modifier = cursor.consumeOneOf(["not", "only"]);
  const type = cursor.peekKeyword();
  if (type === undefined) {
    const condition = parseCondition(values, grammar);
    return condition && { modifier: undefined, type: "all", condition };
  }
  const typeToken = cursor.next();
  if (RESERVED_WORDS.includes(type)) return undefined;
  let condition: MediaCondition | undefined;
  if (!cursor.atEnd()) {
    condition = cursor.consumeKeyword("and") ? parseCondition(cursor.rest(), grammar) : undefined;
    if (!condition || condition.kind === "or") return undefined;
  }
  if (!MEDIA_TYPES.includes(type) && !DEPRECATED_TYPES.includes(type)) {
    onProblem?.(new Problem("invalid-query", `unknown media type "${type}"`, typeToken, MEDIA_TYPES));
  }
  return { modifier, type, condition };
}

/** https://drafts.csswg.org/cssom/#serialize-a-media-query */
export function serializeMediaQuery({ modifier, type, condition }: MediaQuery): string {
  const head = `${modifier ? `${modifier} ` : ""}${serializeIdentifier(type)}`;
  if (!condition) return head;
  const tail = serializeCondition(condition, test => `(${serializeFeatureTest(test)})`);
  return head === "all" ? tail : `${head} and ${tail}`;
}

export function serializeMediaQueryList(queries: readonly MediaQuery[]): string {
  return queries.map(serializeMediaQuery).join(", ");
}
