/** The usual shorthand: its syntax names each part as `<'longhand'>`, and a part that is left out has a default. */
import { getPropertyMetadata, PROPERTY_NAMES, type PropertyID } from "../../generated/properties.ts";
import type { ComponentValue } from "../../syntax/component-value.ts";
import { buildValue, findCaptures, type Match } from "../grammar/build.ts";
import type { MatchContext } from "../grammar/context.ts";
import type { Term } from "../grammar/definition.ts";
import { matchTokens, matchValue } from "../grammar/match.ts";
import type { OmittedPart } from "../metadata.ts";
import { isShorthand, parseTableValue, propertyGrammar, propertyInitialValue, tablePropertyId } from "../property.ts";
import { serializeValue, valuesEqual } from "../serialize.ts";
import { commaItems, commaList, keyword, keywordName, spaceItems, type Value } from "../value.ts";
import { expandShorthand, serializeShorthand } from "./index.ts";
import type { LonghandReader, Longhands, Pattern, Shorthand } from "./shorthand.ts";

export const PARTS: Pattern = { expand: expandParts, serialize: serializeParts };

/** Parses `tokens` as the whole value of `part` into `values`. Returns whether they were valid. */
export function expandPart(
  part: PropertyID,
  tokens: readonly ComponentValue[],
  context: MatchContext,
  values: Longhands,
): boolean {
  if (isShorthand(part)) {
    const expanded = expandShorthand(part, tokens, context);
    for (const [longhand, value] of expanded ?? []) values.set(longhand, value);
    return expanded !== undefined;
  }
  const value = matchValue(propertyGrammar(part), tokens, context);
  if (value) values.set(part, value);
  return value !== undefined;
}

export function serializePart(part: PropertyID, read: LonghandReader): string {
  return isShorthand(part) ? serializeShorthand(part, read) : serializeValue(read(part));
}

export function longhandsOf(part: PropertyID): readonly PropertyID[] {
  return isShorthand(part) ? getPropertyMetadata(part).longhands : [part];
}

function expandParts(
  shorthand: Shorthand,
  tokens: readonly ComponentValue[],
  context: MatchContext,
): Longhands | undefined {
  const match = matchTokens(shorthand.grammar, tokens, context);
  if (!match) return undefined;
  const given = new Map<string, Match[]>();
  for (const capture of findCaptures(match)) {
    const earlier = given.get(capture.node.name);
    if (earlier) earlier.push(capture);
    else given.set(capture.node.name, [capture]);
  }
  const tokensOf = (captures: Match[]): ComponentValue[] =>
    captures.flatMap(({ start, end }) => tokens.slice(start, end));

  const { captures: capturedTypes, omitted } = shorthand.metadata;
  const values: Longhands = new Map();
  for (const [name, captures] of given) {
    const part = tablePropertyId(name);
    if (isShorthand(part) || Object.values(capturedTypes).includes(name)) {
      if (!expandPart(part, tokensOf(captures), context, values)) return undefined;
      continue;
    }
    const items = captures.map(buildValue);
    if (!items.every(item => item !== undefined)) return undefined;
    values.set(part, getPropertyMetadata(part).isList ? commaList(items) : items[0]);
  }
  for (const [name, { from, keep, value }] of Object.entries(omitted)) {
    if (given.has(name)) continue;
    const part = tablePropertyId(name);
    const source = from === undefined ? undefined : given.get(from);
    if (source && !keep && expandPart(part, tokensOf(source), context, values)) continue;
    const copy = keep && from !== undefined ? copyPart(values.get(tablePropertyId(from)), keep) : undefined;
    const implied = copy ?? (value === undefined ? undefined : parseTableValue(propertyGrammar(part), value));
    if (implied) values.set(part, implied);
  }
  return values;
}

function copyPart(source: Value | undefined, keep: NonNullable<OmittedPart["keep"]>): Value | undefined {
  if (!source) return undefined;
  if (keep === "line-name") return source.kind === "ident" ? source : undefined;
  if (keep === "none") return keywordName(source) === "none" ? source : undefined;
  const [name] = spaceItems(commaItems(source)[0]);
  if (keep === "border-area") return keywordName(name) === keep ? commaList([keyword("border-box")]) : undefined;
  return name.kind === "keyword" && name.name !== "normal" && name.name !== "auto" ? commaList([name]) : undefined;
}

/**
 * Tries just the parts that differ from their defaults. Where that would parse back to something else, as a delay without a
 * duration would, it starts from every part instead. Only if that too is misread, as a transition of a property named
 * `ease` may be, does it leave the grammar's order. Either way it then drops what it can.
 */
function serializeParts(shorthand: Shorthand, read: LonghandReader): string {
  const { parts, metadata } = shorthand;
  const texts = new Map(parts.map(part => [part, serializePart(part, read)]));
  if ([...texts.values()].includes("")) return "";
  const defaults = parts.filter(part => hasDefaultValue(shorthand, part, read));
  const atLeast = metadata.atLeast === undefined ? parts[0] : tablePropertyId(metadata.atLeast);
  const attempt = (included: readonly PropertyID[], putsNamesLast: boolean): Writer | undefined => {
    const writer = new Writer(shorthand, texts, included.length > 0 ? included : [atLeast], putsNamesLast);
    return shorthand.expresses(writer.text, read) ? writer : undefined;
  };
  const mayBeImplied = (part: PropertyID): boolean => {
    const { from, value } = metadata.omitted[PROPERTY_NAMES[part]] ?? {};
    // Browsers write a part that takes its fallback because the copy would be invalid.
    return from !== undefined && (value === undefined || texts.get(part) === texts.get(tablePropertyId(from)));
  };

  let best =
    attempt(
      parts.filter(part => !defaults.includes(part)),
      false,
    ) ??
    attempt(parts, false) ??
    attempt(parts, true);
  if (!best) return "";
  for (const part of best.written.toReversed()) {
    if (defaults.includes(part) || mayBeImplied(part))
      best =
        attempt(
          best.written.filter(other => other !== part),
          best.putsNamesLast,
        ) ?? best;
  }
  return best.text;
}

function hasDefaultValue(shorthand: Shorthand, part: PropertyID, read: LonghandReader): boolean {
  const { from, value } = shorthand.metadata.omitted[PROPERTY_NAMES[part]] ?? {};
  if (value !== undefined)
    return from === undefined && valuesEqual(read(part), parseTableValue(propertyGrammar(part), value));
  return longhandsOf(part).every(longhand => valuesEqual(read(longhand), propertyInitialValue(longhand)));
}

/** Writes the included parts in the syntax's order, with the slashes and the other parts that the syntax demands. */
class Writer {
  readonly text: string;
  /** An author's name that is also a keyword stays a name only after that keyword's own part. */
  readonly putsNamesLast: boolean;
  readonly written: PropertyID[] = [];
  private readonly shorthand: Shorthand;
  private readonly texts: ReadonlyMap<PropertyID, string>;
  private readonly included: readonly PropertyID[];
  private readonly words: string[] = [];

  constructor(
    shorthand: Shorthand,
    texts: ReadonlyMap<PropertyID, string>,
    included: readonly PropertyID[],
    putsNamesLast: boolean,
  ) {
    this.putsNamesLast = putsNamesLast;
    this.shorthand = shorthand;
    this.texts = texts;
    this.included = included;
    this.writeTerm(shorthand.term);
    this.text = this.words.join(" ");
  }

  private countIncluded(term: Term): number {
    return this.shorthand.partsWithin(term).filter(part => this.included.includes(part)).length;
  }

  private takesName(term: Term): boolean {
    return this.shorthand.partsWithin(term).some(part => propertyGrammar(part).canMatchAnyIdent);
  }

  private writeTerm(term: Term): void {
    const captured = this.shorthand.capturedBy(term);
    if (captured !== undefined) {
      // A part that the syntax names several times is written once, in full.
      const part = tablePropertyId(captured);
      if (this.written.includes(part)) return;
      this.written.push(part);
      this.words.push(this.texts.get(part) ?? "");
    } else if (term.kind === "slash") {
      this.words.push("/");
    } else if (term.kind === "one-of") {
      this.writeTerm(
        term.terms.reduce((best, other) => (this.countIncluded(other) > this.countIncluded(best) ? other : best)),
      );
    } else if (term.kind === "some-of") {
      const members = term.terms.filter(member => this.countIncluded(member) > 0);
      if (this.putsNamesLast)
        members.sort((left, right) => Number(this.takesName(left)) - Number(this.takesName(right)));
      for (const member of members) this.writeTerm(member);
    } else if ("terms" in term) {
      for (const child of term.terms) this.writeTerm(child);
    } else if (
      term.kind === "not-empty" ||
      (term.kind === "repeat" && (term.fewest > 0 || this.countIncluded(term) > 0))
    ) {
      this.writeTerm(term.term);
    }
  }
}
