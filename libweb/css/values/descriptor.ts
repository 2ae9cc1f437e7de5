/** The values of at-rules' descriptors. They take no CSS-wide keyword and no `var()`. */
import { type AtRuleID, type DescriptorID, getDescriptorMetadata } from "../generated/descriptors.ts";
import { type ComponentValue, splitOnCommas, trimWhitespace } from "../syntax/component-value.ts";
import { serializeComponentValues } from "../syntax/serialize.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { parseUnicodeRanges } from "../syntax/unicode-range.ts";
import { explainMismatch, invalidValue, type ValueFailure } from "./failure.ts";
import { MatchContext, Quirk } from "./grammar/context.ts";
import { matchValue, withoutWhitespace } from "./grammar/match.ts";
import type { GrammarNode } from "./grammar/node.ts";
import type { DescriptorMetadata } from "./metadata.ts";
import { GRAMMARS } from "./property.ts";
import { parseUnparsed } from "./substitution.ts";
import { commaItems, commaList, type Value } from "./value.ts";

const grammars = new Map<DescriptorMetadata, GrammarNode>();

/** `text` is the value's source, which `unicode-range` needs and `initial-value` keeps. */
export function parseDescriptorValue(
  atRule: AtRuleID,
  descriptor: DescriptorID,
  components: readonly ComponentValue[],
  text?: string,
): Value | ValueFailure {
  const metadata = getDescriptorMetadata(atRule, descriptor);
  if (!metadata) return { kind: "failure", reason: "unknown-property", at: undefined, expected: [] };
  if (metadata.parsing === "anything") return parseUnparsed(trimWhitespace(components), text);
  const tokens = withoutWhitespace(components);
  if (metadata.parsing === "unicode-ranges") {
    const ranges = parseUnicodeRanges(text ?? serializeComponentValues(components));
    if (!ranges) return invalidValue(tokens[0], ["a range such as U+0025-00FF"]);
    return commaList(ranges.map(range => ({ kind: "unicode-range", ...range })));
  }

  const grammar = grammars.get(metadata) ?? GRAMMARS.linkWhole(metadata.definition);
  grammars.set(metadata, grammar);
  const context = new MatchContext(Quirk.None, true);
  if (metadata.parsing === "grammar")
    return matchValue(grammar, tokens, context) ?? explainMismatch(grammar, tokens, context);
  const items = splitOnCommas(tokens).flatMap(item => {
    const value = matchValue(grammar, item, context);
    return value ? commaItems(value) : [];
  });
  return items.length > 0 ? commaList(items) : explainMismatch(grammar, tokens, context);
}

export function descriptorInitialValue(atRule: AtRuleID, descriptor: DescriptorID): Value | undefined {
  const text = getDescriptorMetadata(atRule, descriptor)?.initial;
  const value =
    text === undefined ? undefined : parseDescriptorValue(atRule, descriptor, parseComponentValues(text), text);
  return value?.kind === "failure" ? undefined : value;
}
