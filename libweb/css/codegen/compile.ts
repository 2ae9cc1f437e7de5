/** Turns table entries into the metadata that the engine reads. */
import { Quirk } from "../values/grammar/context.ts";
import { type Definition, GrammarError, isCommaList, parseGrammar } from "../values/grammar/definition.ts";
import type { DescriptorMetadata, PropertyMetadata } from "../values/metadata.ts";
import {
  type DescriptorEntry,
  type GrammarEntry,
  isShorthandEntry,
  type PropertyEntry,
  TableError,
  type Tables,
} from "./tables.ts";

/** Runs `work`, and blames any fault in a grammar on the entry. */
export function blaming<Result>(label: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof GrammarError ? new TableError(label, error.message) : error;
  }
}

export function compileDefinition(label: string, entry: GrammarEntry): Definition {
  const { syntax = "", omit, collapse, complete, rewrite, refine } = entry;
  return {
    term: blaming(label, () => parseGrammar(syntax)),
    omit,
    collapse,
    complete,
    rewrite,
    refine,
    refineList: entry["refine-list"],
  };
}

/** These two need their source text, so no grammar parses them. */
const SOURCE_TEXT_SYNTAXES: Readonly<Record<string, DescriptorMetadata["parsing"]>> = {
  "<unicode-range-token>#": "unicode-ranges",
  "<declaration-value>?": "anything",
};

export function compileDescriptor(atRule: string, name: string, entry: DescriptorEntry): DescriptorMetadata {
  const parsing = SOURCE_TEXT_SYNTAXES[entry.syntax ?? ""] ?? (entry.forgiving ? "forgiving-list" : "grammar");
  return { name, definition: compileDefinition(`@${atRule} ${name}`, entry), initial: entry.initial, parsing };
}

/** In the order of their ids: the longhands, then the shorthands. */
export function compileProperties({ properties, logicalGroups }: Tables): PropertyMetadata[] {
  const entries = Object.entries(properties).filter(([, entry]) => entry["legacy-alias-for"] === undefined);
  const longhands = entries.filter(([, entry]) => !isShorthandEntry(entry));
  const shorthands = entries.filter(([, entry]) => isShorthandEntry(entry));
  const ids = new Map([...longhands, ...shorthands].map(([name], id) => [name, id]));
  const idOf = (name: string): number => ids.get(name) ?? -1;
  const longhandsOf = (entry: PropertyEntry): string[] =>
    entry.pattern === "all"
      ? longhands.map(([name]) => name).filter(name => !entry.except?.includes(name))
      : (entry.longhands ?? []);
  const preferred = shorthands
    .filter(([, entry]) => !entry["legacy-shorthand"])
    .map(([name, entry]) => ({ name, longhands: longhandsOf(entry) }))
    .sort(
      (left, right) =>
        right.longhands.length - left.longhands.length || Number(left.name[0] === "-") - Number(right.name[0] === "-"),
    );

  return [...longhands, ...shorthands].map(([name, entry]) => {
    const definition = compileDefinition(name, entry);
    const logical = entry["logical-alias-for"];
    const physical = Object.entries(logical ? logicalGroups[logical.group] : {}).map(([side, longhand]) => [
      side,
      idOf(longhand),
    ]);
    return {
      name,
      definition,
      initial: entry.initial ?? "",
      inherited: entry.inherited ?? longhandsOf(entry).every(longhand => properties[longhand].inherited),
      animationType: entry["animation-type"] ?? "none",
      affectsLayout: entry["affects-layout"] ?? true,
      percentagesResolveTo: entry["percentages-resolve-to"],
      computedKeywords: entry["computed-keywords"],
      computed: entry.computed,
      resolved: entry.resolved,
      quirks:
        (entry.quirks?.includes("unitless-length") ? Quirk.UnitlessLength : Quirk.None) |
        (entry.quirks?.includes("hashless-hex-color") ? Quirk.HashlessColor : Quirk.None),
      isList: isCommaList(definition.term),
      longhands: longhandsOf(entry).map(idOf),
      shorthands: preferred
        .filter(shorthand => shorthand.longhands.includes(name))
        .map(shorthand => idOf(shorthand.name)),
      shorthand: isShorthandEntry(entry) ? compileShorthand(entry, idOf) : undefined,
      logicalGroup:
        logical?.group ?? Object.keys(logicalGroups).find(group => Object.values(logicalGroups[group]).includes(name)),
      logicalAliasFor: logical && { mapping: logical.mapping, physical: Object.fromEntries(physical) },
    };
  });
}

function compileShorthand(entry: PropertyEntry, idOf: (name: string) => number): PropertyMetadata["shorthand"] {
  const { pattern = "parts", resets = [], captures = {}, presets = {}, omitted = {} } = entry;
  const each = pattern === "each" ? (entry.each ?? entry.longhands ?? []) : [];
  return {
    pattern,
    resets: resets.map(idOf),
    each: each.map(idOf),
    captures,
    presets,
    omitted,
    atLeast: entry["at-least"],
    resolvedAs: entry["resolved-as"],
  };
}
