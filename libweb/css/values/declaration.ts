/** From a declaration's name and component values to the longhands that it sets. */

import {
  getAliasDefinition,
  getPropertyMetadata,
  PROPERTY_NAMES,
  PropertyID,
  propertyIdFromString,
} from "../generated/properties.ts";
import { type ComponentValue, type Span, TokenType, trimWhitespace } from "../syntax/component-value.ts";
import { isCustomPropertyName } from "../syntax/rules.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { explainMismatch, invalidValue, type ValueFailure } from "./failure.ts";
import { MatchContext, Quirk } from "./grammar/context.ts";
import { matchValue, withoutWhitespace } from "./grammar/match.ts";
import type { GrammarNode } from "./grammar/node.ts";
import { GRAMMARS, isShorthand, propertyGrammar, propertyInitialValue } from "./property.ts";
import { serializeValue } from "./serialize.ts";
import { expandShorthand } from "./shorthands/index.ts";
import { needsSubstitution, parsePlainUnparsed, parseUnparsed } from "./substitution.ts";
import { CSS_WIDE_KEYWORDS, type CssWideKeyword, cssWideKeyword, type Value } from "./value.ts";

export type { ValueFailure };

/** A longhand or a custom property, with its value. */
export interface Declaration {
  readonly id: PropertyID;
  readonly name: string;
  readonly value: Value;
  readonly important: boolean;
  /** Where it, or the shorthand that it came from, stands in its sheet. */
  readonly span: Span | undefined;
}

export interface ParsedDeclaration {
  readonly kind: "declaration";
  /** The property that was named, which may be a shorthand. An alias is resolved. */
  readonly id: PropertyID;
  readonly longhands: readonly Declaration[];
}

export interface DeclarationOptions {
  readonly important?: boolean;
  /** Whether the document is in quirks mode. */
  readonly quirks?: boolean;
  /** The value's source, which a custom property or a value with `var()` serializes as. */
  readonly text?: string;
  readonly span?: Span;
}

const NO_OPTIONS: DeclarationOptions = {};
const CSS_WIDE_KEYWORD = new RegExp(`^(?:${CSS_WIDE_KEYWORDS.join("|")})$`, "i");

/** `components` must not include `!important`. */
export function parseDeclaration(
  name: string,
  components: readonly ComponentValue[],
  options = NO_OPTIONS,
): ParsedDeclaration | ValueFailure {
  const { important = false, span } = options;
  if (isCustomPropertyName(name)) {
    const trimmed = trimWhitespace(components);
    const value = parseCssWideKeyword(trimmed) ?? parseUnparsed(trimmed, options.text);
    if (value.kind === "failure") return value;
    return {
      kind: "declaration",
      id: PropertyID.Custom,
      longhands: [{ id: PropertyID.Custom, name, value, important, span }],
    };
  }
  const id = propertyIdFromString(name);
  if (id === undefined) return { kind: "failure", reason: "unknown-property", at: undefined, expected: [] };
  const values = parseValues(id, components, options, name.startsWith("-") ? aliasGrammar(name) : undefined);
  if (!Array.isArray(values)) return values;
  if (!isShorthand(id) && !span) return new LoneDeclaration(id, PROPERTY_NAMES[id], values[0], important);
  const ids = isShorthand(id) ? getPropertyMetadata(id).longhands : [id];
  const longhands = ids.map((longhand, index) => ({
    id: longhand,
    name: PROPERTY_NAMES[longhand],
    value: values[index],
    important,
    span,
  }));
  return { kind: "declaration", id, longhands };
}

/** `parseDeclaration` for plain text (see `parsePlainUnparsed`) that stays unparsed. Undefined if it needs tokens. */
export function parsePlainDeclaration(name: string, text: string, important: boolean): ParsedDeclaration | undefined {
  const id = isCustomPropertyName(name)
    ? PropertyID.Custom
    : text.includes("var(")
      ? propertyIdFromString(name)
      : undefined;
  if (id === undefined || isShorthand(id) || CSS_WIDE_KEYWORD.test(text)) return undefined;
  const value = parsePlainUnparsed(text);
  if (!value || (id !== PropertyID.Custom && !value.needsSubstitution)) return undefined;
  const longhandName = id === PropertyID.Custom ? name : PROPERTY_NAMES[id];
  return new LoneDeclaration(id, longhandName, value, important);
}

/** Sets one longhand or custom property, which is itself. That is one object where the general form takes four. */
class LoneDeclaration implements ParsedDeclaration, Declaration {
  readonly id: PropertyID;
  readonly name: string;
  readonly value: Value;
  readonly important: boolean;

  constructor(id: PropertyID, name: string, value: Value, important: boolean) {
    this.id = id;
    this.name = name;
    this.value = value;
    this.important = important;
  }

  get kind(): "declaration" {
    return "declaration";
  }

  get span(): undefined {
    return undefined;
  }

  get longhands(): readonly Declaration[] {
    return [this];
  }
}

function parseCssWideKeyword(tokens: readonly ComponentValue[]): CssWideKeyword | undefined {
  return tokens.length === 1 && tokens[0].type === TokenType.Ident ? cssWideKeyword(tokens[0].keyword) : undefined;
}

const aliasGrammars = new Map<object, GrammarNode>();

/** A few prefixed aliases take other values than the property that they stand for. */
function aliasGrammar(name: string): GrammarNode | undefined {
  const definition = getAliasDefinition(name);
  if (definition && !aliasGrammars.has(definition)) aliasGrammars.set(definition, GRAMMARS.linkWhole(definition));
  return definition && aliasGrammars.get(definition);
}

/** The canonical form of a shorthand alias's value is a value of the shorthand itself. */
function translateAlias(
  grammar: GrammarNode,
  tokens: readonly ComponentValue[],
  context: MatchContext,
): readonly ComponentValue[] | undefined {
  const value = matchValue(grammar, tokens, context);
  return value && withoutWhitespace(parseComponentValues(serializeValue(value)));
}

/** One value for a longhand, or one for each of a shorthand's longhands. */
function parseValues(
  id: PropertyID,
  components: readonly ComponentValue[],
  options: DeclarationOptions,
  grammar: GrammarNode | undefined,
): Value[] | ValueFailure {
  const { longhands, quirks } = getPropertyMetadata(id);
  if (needsSubstitution(components)) {
    const trimmed = trimWhitespace(components);
    const braces = trimmed.length > 1 ? trimmed.find(token => token.type === TokenType.CurlyBlock) : undefined;
    const source = braces ? invalidValue(braces, []) : parseUnparsed(trimmed, options.text);
    if (source.kind === "failure") return source;
    const pending: Value = { kind: "pending", shorthand: id, source };
    return isShorthand(id) ? longhands.map(() => pending) : [source];
  }
  const tokens = withoutWhitespace(components);
  const cssWide = parseCssWideKeyword(tokens);
  if (cssWide) return isShorthand(id) ? longhands.map(() => cssWide) : [cssWide];
  if (tokens.length === 0) return invalidValue(undefined, ["a value"]);

  const context = new MatchContext(options.quirks ? quirks : Quirk.None);
  if (isShorthand(id)) {
    const standard = grammar ? translateAlias(grammar, tokens, context) : tokens;
    const expanded = standard && expandShorthand(id, standard, context);
    if (expanded) return longhands.map(longhand => expanded.get(longhand) ?? propertyInitialValue(longhand));
  } else {
    const value = matchValue(grammar ?? propertyGrammar(id), tokens, context);
    if (value) return [value];
  }
  return explainMismatch(grammar ?? propertyGrammar(id), tokens, context);
}
