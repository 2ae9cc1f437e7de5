/** The syntax of a registered property: https://drafts.css-houdini.org/css-properties-values-api-1/#syntax-strings */
import { type ComponentValue, isDelim, splitOnCommas, TokenType, trimWhitespace } from "../syntax/component-value.ts";
import { Cursor } from "../syntax/cursor.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { MatchContext } from "./grammar/context.ts";
import { matchValue, withoutWhitespace } from "./grammar/match.ts";
import type { GrammarNode } from "./grammar/node.ts";
import { isReservedIdent } from "./grammar/terminals.ts";
import { GRAMMARS } from "./property.ts";
import { parseUnparsed } from "./substitution.ts";
import { commaList, spaceList, type Value } from "./value.ts";

export interface SyntaxComponent {
  /** A type's name without its brackets, or an identifier, whose case matters. */
  readonly name: string;
  readonly isType: boolean;
  readonly multiplier: "+" | "#" | undefined;
}

/** The alternatives in order. The universal syntax `*` has none. */
export type SyntaxDefinition = readonly SyntaxComponent[];

const TYPE_NAMES = [
  ...["angle", "color", "custom-ident", "image", "integer", "length", "length-percentage", "number", "percentage"],
  ...["resolution", "string", "time", "transform-function", "transform-list", "url"],
];
const typeGrammars = new Map<string, GrammarNode>();

export function parseSyntaxDefinition(text: string): SyntaxDefinition | undefined {
  return text.includes("/*") ? undefined : syntaxDefinitionFrom(parseComponentValues(text));
}

export function syntaxDefinitionFrom(values: readonly ComponentValue[]): SyntaxDefinition | undefined {
  const cursor = new Cursor(values);
  if (cursor.consumeDelim("*")) return cursor.atEnd() ? [] : undefined;
  const components: SyntaxComponent[] = [];
  do {
    const component = consumeComponent(cursor);
    if (!component) return undefined;
    components.push(component);
  } while (cursor.consumeDelim("|"));
  return cursor.atEnd() ? components : undefined;
}

function consumeComponent(cursor: Cursor): SyntaxComponent | undefined {
  const isType = cursor.consumeDelim("<");
  const token = cursor.nextRaw();
  if (token?.type !== TokenType.Ident) return undefined;
  const name = token.value;
  if (isType ? !TYPE_NAMES.includes(name) || !isDelim(cursor.nextRaw(), ">") : isReservedIdent(token.keyword))
    return undefined;
  const multiplier = (["+", "#"] as const).find(character => isDelim(cursor.peekRaw(), character));
  if (multiplier) cursor.position++;
  return multiplier && isType && name === "transform-list" ? undefined : { name, isType, multiplier };
}

function parseItem({ name, isType }: SyntaxComponent, tokens: readonly ComponentValue[]): Value | undefined {
  if (!isType) {
    const [token] = tokens;
    return tokens.length === 1 && token.type === TokenType.Ident && token.value === name
      ? { kind: "ident", name }
      : undefined;
  }
  const grammar = typeGrammars.get(name) ?? GRAMMARS.link({ kind: "type", name });
  typeGrammars.set(name, grammar);
  return matchValue(grammar, tokens, new MatchContext());
}

function parseComponent(component: SyntaxComponent, tokens: readonly ComponentValue[]): Value | undefined {
  if (!component.multiplier) return parseItem(component, tokens);
  const parts = component.multiplier === "#" ? splitOnCommas(tokens) : tokens.map(token => [token]);
  const items = parts.flatMap(part => parseItem(component, part) ?? []);
  if (items.length < parts.length) return undefined;
  return component.multiplier === "#" ? commaList(items) : spaceList(items);
}

/** The value as the first alternative that fits. `text` is its source, which the universal syntax keeps. */
export function parseWithSyntax(
  definition: SyntaxDefinition,
  values: readonly ComponentValue[],
  text?: string,
): Value | undefined {
  if (definition.length === 0) {
    const value = parseUnparsed(trimWhitespace(values), text);
    return value.kind === "failure" ? undefined : value;
  }
  const tokens = withoutWhitespace(values);
  if (tokens.length === 0) return undefined;
  for (const component of definition) {
    const value = parseComponent(component, tokens);
    if (value) return value;
  }
  return undefined;
}
