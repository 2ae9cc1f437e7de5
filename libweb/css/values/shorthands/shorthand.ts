import { getPropertyMetadata, type PropertyID } from "../../generated/properties.ts";
import type { ComponentValue } from "../../syntax/component-value.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { MatchContext } from "../grammar/context.ts";
import { isCommaList, type Term, termsWithin } from "../grammar/definition.ts";
import { withoutWhitespace } from "../grammar/match.ts";
import type { GrammarNode } from "../grammar/node.ts";
import type { ShorthandMetadata } from "../metadata.ts";
import { GRAMMARS, parseTableValue, propertyGrammar, propertyInitialValue, tablePropertyId } from "../property.ts";
import { valuesEqual } from "../serialize.ts";
import type { Value } from "../value.ts";

/** A longhand that is missing has its initial value. */
export type Longhands = Map<PropertyID, Value>;

export type LonghandReader = (longhand: PropertyID) => Value;

/** A way of dividing a value among longhands. For a comma-separated shorthand, it sees one layer at a time. */
export interface Pattern {
  /** `tokens` hold no whitespace. */
  expand(shorthand: Shorthand, tokens: readonly ComponentValue[], context: MatchContext): Longhands | undefined;
  /** Empty if the shorthand cannot express the values. */
  serialize(shorthand: Shorthand, read: LonghandReader): string;
}

/** A shorthand's table entry, ready for use. */
export class Shorthand {
  readonly id: PropertyID;
  readonly metadata: ShorthandMetadata;
  readonly pattern: Pattern;
  readonly longhands: readonly PropertyID[];
  readonly isLayered: boolean;
  /** The syntax of one layer. */
  readonly term: Term;
  /** `term`, capturing the parts. */
  readonly grammar: GrammarNode;
  /** The properties that the syntax names, in its order. A part may be a shorthand itself. */
  readonly parts: readonly PropertyID[];
  readonly presets = new Map<string, Longhands>();
  private readonly partsByTerm = new Map<Term, readonly PropertyID[]>();

  constructor(id: PropertyID, metadata: ShorthandMetadata, pattern: Pattern) {
    const { longhands, definition } = getPropertyMetadata(id);
    this.id = id;
    this.metadata = metadata;
    this.pattern = pattern;
    this.longhands = longhands;
    this.isLayered = isCommaList(definition.term);
    this.term = isCommaList(definition.term) ? definition.term.term : definition.term;
    this.grammar = GRAMMARS.link(this.term, term => this.capturedBy(term));
    this.parts = this.partsWithin(this.term);
    for (const [name, texts] of Object.entries(metadata.presets)) {
      const values: Longhands = new Map();
      for (const [longhand, text] of Object.entries(texts)) {
        values.set(tablePropertyId(longhand), parseTableValue(propertyGrammar(tablePropertyId(longhand)), text));
      }
      this.presets.set(name, values);
    }
  }

  capturedBy(term: Term): string | undefined {
    return term.kind === "property" ? term.name : term.kind === "type" ? this.metadata.captures[term.name] : undefined;
  }

  partsWithin(term: Term): readonly PropertyID[] {
    let parts = this.partsByTerm.get(term);
    if (!parts) {
      const names = [...termsWithin(term)].flatMap(inner => this.capturedBy(inner) ?? []);
      parts = [...new Set(names)].map(tablePropertyId);
      this.partsByTerm.set(term, parts);
    }
    return parts;
  }

  agrees(values: Longhands, read: LonghandReader): boolean {
    return this.longhands.every(longhand =>
      valuesEqual(values.get(longhand) ?? propertyInitialValue(longhand), read(longhand)),
    );
  }

  /** Whether `text`, as one layer, parses back to exactly these values. */
  expresses(text: string, read: LonghandReader): boolean {
    const values = this.pattern.expand(this, withoutWhitespace(parseComponentValues(text)), new MatchContext());
    return values !== undefined && this.agrees(values, read);
  }
}
