/** The preludes of at-rules. Each function throws a `Problem` if its prelude is invalid. */
import { mediaQueryListFrom } from "../../media/media-query.ts";
import { evaluateSupportsArgument } from "../../media/supports.ts";
import { parseSelectorList, type SelectorOptions } from "../../selectors/parse.ts";
import type { SelectorList } from "../../selectors/selector.ts";
import {
  type ComponentValue,
  isDelim,
  sourceText,
  splitOnCommas,
  TokenType,
  trimWhitespace,
} from "../../syntax/component-value.ts";
import { Cursor, parseEntirely } from "../../syntax/cursor.ts";
import { Problem, type ProblemListener } from "../../syntax/problem.ts";
import { isCustomPropertyName } from "../../syntax/rules.ts";
import type { RuleSource } from "../css-rule.ts";
import type { LayerPath } from "../rules/group-rules.ts";
import { isReservedKeyframesName } from "../rules/keyframes-rules.ts";
import type { ImportPrelude } from "../rules/statement-rules.ts";

type Prelude = readonly ComponentValue[];

function fail(message: string, at: ComponentValue | undefined): never {
  throw new Problem("invalid-at-rule", message, at);
}

export function expectEnd(cursor: Cursor): void {
  if (!cursor.atEnd()) fail("expected the prelude to end here", cursor.peek());
}

function consumeUrl(cursor: Cursor): string {
  const token = cursor.next();
  if (token?.type === TokenType.String || token?.type === TokenType.Url) return token.value;
  const isUrlFunction = token?.type === TokenType.Function && token.name === "url";
  const url = isUrlFunction ? parseEntirely(token.children, inner => inner.consumeString()) : undefined;
  return url ?? fail("expected a string or a url()", token);
}

/** https://drafts.csswg.org/css-cascade-5/#typedef-layer-name */
function layerPathOf(values: Prelude): LayerPath | undefined {
  const path: string[] = [];
  for (const [index, token] of values.entries()) {
    if (index % 2 === 0 && token.type === TokenType.Ident) path.push(token.value);
    else if (index % 2 === 0 || !isDelim(token, ".")) return undefined;
  }
  return values.length % 2 === 1 ? path : undefined;
}

export function parseLayerNames(prelude: Prelude): LayerPath[] {
  return splitOnCommas(prelude).map(
    part => layerPathOf(part) ?? fail("expected a layer name, as in base.reset", part[0]),
  );
}

/** https://drafts.csswg.org/css-cascade-5/#at-import */
export function parseImportPrelude(prelude: Prelude, source: RuleSource, onProblem?: ProblemListener): ImportPrelude {
  const cursor = new Cursor(prelude);
  const href = consumeUrl(cursor);
  // A `layer()` that is not valid is read as the start of the media query list.
  const layer = cursor.consumeKeyword("layer")
    ? []
    : cursor.attempt(() => layerPathOf(trimWhitespace(cursor.consumeFunction("layer")?.children ?? [])));
  const supports = cursor.consumeFunction("supports");
  const isSupported = !supports || evaluateSupportsArgument(supports.children, source);
  if (isSupported === undefined) fail("expected a declaration or a condition in supports()", supports);
  const supportsText = supports ? sourceText(source.text, trimWhitespace(supports.children)) : null;
  return { href, layer, supportsText, isSupported, queries: mediaQueryListFrom(cursor.rest(), source.text, onProblem) };
}

/** https://drafts.csswg.org/css-namespaces-3/#syntax */
export function parseNamespacePrelude(prelude: Prelude): [prefix: string, url: string] {
  const cursor = new Cursor(prelude);
  const prefix = cursor.consumeIdent() ?? "";
  const url = consumeUrl(cursor);
  expectEnd(cursor);
  return [prefix, url];
}

/** https://drafts.csswg.org/css-cascade-6/#scope-syntax */
export function parseScopePrelude(
  prelude: Prelude,
  options: SelectorOptions,
): [roots: SelectorList | undefined, limits: SelectorList | undefined] {
  const cursor = new Cursor(prelude);
  const consumeBound = (parent: SelectorOptions["parent"]): SelectorList => {
    const block = cursor.next();
    if (block?.type !== TokenType.ParenBlock) fail("expected selectors in parentheses", block);
    return parseSelectorList(block.children, { ...options, parent, forbidsPseudoElements: true });
  };
  const roots = cursor.atEnd() || cursor.peekKeyword() === "to" ? undefined : consumeBound(options.parent);
  const limits = cursor.consumeKeyword("to") ? consumeBound("scope") : undefined;
  expectEnd(cursor);
  return [roots, limits];
}

/** https://drafts.csswg.org/css-animations-1/#typedef-keyframes-name */
export function parseKeyframesName(prelude: Prelude): string {
  const cursor = new Cursor(prelude);
  const token = cursor.next();
  if ((token?.type !== TokenType.Ident && token?.type !== TokenType.String) || token.value === "") {
    fail("expected the animation's name", token);
  }
  if (token.type === TokenType.Ident && isReservedKeyframesName(token.value)) {
    fail(`an animation named ${token.value} needs quotes`, token);
  }
  expectEnd(cursor);
  return token.value;
}

export function parseName(prelude: Prelude, description: string, isValid: (name: string) => boolean): string {
  const cursor = new Cursor(prelude);
  const token = cursor.next();
  if (token?.type !== TokenType.Ident || !isValid(token.value)) fail(`expected ${description}`, token);
  expectEnd(cursor);
  return token.value;
}

export function parseDashedName(prelude: Prelude): string {
  return parseName(prelude, 'a name that starts with "--"', isCustomPropertyName);
}
