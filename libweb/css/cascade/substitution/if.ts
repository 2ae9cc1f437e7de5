/** https://drafts.csswg.org/css-values-5/#if-notation */
import { evaluateCondition, parseCondition, type Truth } from "../../media/condition.ts";
import { parseStyleQuery } from "../../media/container-query.ts";
import { evaluateMediaCondition } from "../../media/evaluate.ts";
import { mediaGrammar } from "../../media/media-query.ts";
import { evaluateSupportsArgument } from "../../media/supports.ts";
import { type Block, type ComponentValue, keywordOf, TokenType, trimWhitespace } from "../../syntax/component-value.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import { matchesStyleTest } from "./style-query.ts";
import type { Substitution } from "./substitute.ts";

function evaluateTest(test: Block, source: string, style: ComputedStyle): Truth {
  if (test.name === "supports")
    return evaluateSupportsArgument(test.children, { text: source, quirks: style.generation.rules.isQuirks });
  if (test.name === "style") {
    const query = parseStyleQuery(test, source);
    return query && evaluateCondition(query.condition, each => matchesStyleTest(each, style));
  }
  if (test.name !== "media") return undefined;
  const grammar = mediaGrammar(source);
  const condition =
    parseCondition(test.children, grammar) ??
    parseCondition([{ ...test, type: TokenType.ParenBlock, name: "" }], grammar);
  return condition && evaluateMediaCondition(condition, style.generation.environment);
}

function holds(values: readonly ComponentValue[], source: string, style: ComputedStyle): boolean {
  if (values.length === 1 && keywordOf(values[0]) === "else") return true;
  const condition = parseCondition(values, {
    source,
    parseTest: block => (block.type === TokenType.Function ? block : undefined),
  });
  return condition !== undefined && evaluateCondition(condition, test => evaluateTest(test, source, style)) === true;
}

export function substituteIf(
  values: readonly ComponentValue[],
  source: string,
  substitution: Substitution,
): string | undefined {
  let start = 0;
  for (let end = 0; end <= values.length; end++) {
    if (end < values.length && values[end].type !== TokenType.Semicolon) continue;
    const branch = values.slice(start, end);
    start = end + 1;
    const colon = branch.findIndex(value => value.type === TokenType.Colon);
    if (colon < 0 || !holds(trimWhitespace(branch.slice(0, colon)), source, substitution.style)) continue;
    return substitution.substitute(trimWhitespace(branch.slice(colon + 1)), source);
  }
  return "";
}
