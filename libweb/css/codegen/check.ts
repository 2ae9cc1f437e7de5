/** Rejects tables that do not hold together, naming the entry at fault. */
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { parseUnicodeRanges } from "../syntax/unicode-range.ts";
import { MatchContext } from "../values/grammar/context.ts";
import { type Definition, type Term, termsWithin } from "../values/grammar/definition.ts";
import { Grammars, TYPES_NAMED_IN_CODE } from "../values/grammar/link.ts";
import { matchValue, withoutWhitespace } from "../values/grammar/match.ts";
import { isTerminal } from "../values/grammar/terminals.ts";
import { blaming, compileDefinition, compileDescriptor } from "./compile.ts";
import {
  checkFields,
  type GrammarEntry,
  isShorthandEntry,
  type PropertyEntry,
  TableError,
  type Tables,
} from "./tables.ts";

const LOGICAL_MAPPING = /^(?:(?:block|inline)(?:-start|-end)?|(?:start|end)-(?:start|end))$/;

export function checkTables(tables: Tables): void {
  checkFields(tables);
  new Checker(tables).check();
}

class Checker {
  private readonly tables: Tables;
  /** By `<type>`, or by the name of a property that is not an alias. */
  private readonly definitions = new Map<string, Definition>();
  private readonly grammars = new Grammars({
    type: name => this.definitions.get(`<${name}>`),
    property: name => this.definitions.get(name),
  });

  constructor(tables: Tables) {
    this.tables = tables;
  }

  check(): void {
    const { properties, types, logicalGroups } = this.tables;
    const define = (label: string, entry: GrammarEntry): unknown =>
      this.definitions.set(label, compileDefinition(label, entry));
    for (const [name, entry] of Object.entries(types)) define(`<${name}>`, entry);
    for (const [name, entry] of Object.entries(properties)) if (!entry["legacy-alias-for"]) define(name, entry);
    for (const [label, definition] of this.definitions) this.checkReferences(label, definition);
    const missing = TYPES_NAMED_IN_CODE.find(name => !Object.hasOwn(types, name));
    if (missing) throw new TableError(`<${missing}>`, "is missing, and the parser needs it");
    for (const label of this.definitions.keys()) this.checkRecursion([label]);
    for (const [label, definition] of this.definitions) blaming(label, () => this.grammars.linkWhole(definition));

    for (const [name, entry] of Object.entries(properties)) {
      if (entry["legacy-alias-for"] !== undefined) this.checkAlias(name, entry, entry["legacy-alias-for"]);
      else if (isShorthandEntry(entry)) this.checkShorthand(name, entry);
      else this.checkLonghand(name, entry);
    }
    for (const [group, members] of Object.entries(logicalGroups)) {
      for (const member of Object.values(members)) this.requireLonghand(`logical group ${group}`, member);
    }
    this.checkDescriptors();
  }

  private checkReferences(label: string, { term }: Definition): void {
    for (const inner of termsWithin(term)) {
      const reference = referenceOf(inner);
      if (reference === undefined || this.definitions.has(reference)) continue;
      throw new TableError(
        label,
        inner.kind === "type" ? `unknown type ${reference}` : `unknown property <'${reference}'>`,
      );
    }
  }

  /** A grammar may refer to itself only from inside a function, which consumes a token first. */
  private checkRecursion(path: readonly string[], term = this.definitions.get(path[path.length - 1])?.term): void {
    if (!term || term.kind === "function") return;
    const reference = referenceOf(term);
    if (reference !== undefined && path.includes(reference))
      throw new TableError(reference, "refers to itself outside a function");
    if (reference !== undefined) this.checkRecursion([...path, reference]);
    for (const child of "terms" in term ? term.terms : "term" in term ? [term.term] : [])
      this.checkRecursion(path, child);
  }

  private checkValue(label: string, what: string, definition: Definition | undefined, text: string): void {
    const tokens = withoutWhitespace(parseComponentValues(text));
    if (definition && blaming(label, () => matchValue(this.grammars.linkWhole(definition), tokens, new MatchContext())))
      return;
    throw new TableError(label, `${what} "${text}" does not match its grammar`);
  }

  private requireLonghand(label: string, name: string): void {
    if (!this.definitions.has(name) || isShorthandEntry(this.tables.properties[name])) {
      throw new TableError(label, `there is no longhand "${name}"`);
    }
  }

  private checkAlias(name: string, entry: PropertyEntry, target: string): void {
    if (!this.definitions.has(target))
      throw new TableError(name, `is an alias for "${target}", which is not a property`);
    if (entry.syntax === undefined) return;

    const definition = compileDefinition(name, entry);
    this.checkReferences(name, definition);
    blaming(name, () => this.grammars.linkWhole(definition));
  }

  private checkLonghand(name: string, entry: PropertyEntry): void {
    this.checkValue(name, "the initial value", this.definitions.get(name), entry.initial ?? "");
    for (const [written, computed] of Object.entries(entry["computed-keywords"] ?? {})) {
      this.checkValue(name, "the keyword", this.definitions.get(name), written);
      this.checkValue(name, "the computed value", this.definitions.get(name), computed);
    }
    const logical = entry["logical-alias-for"];
    if (!logical) return;
    if (!Object.hasOwn(this.tables.logicalGroups, logical.group))
      throw new TableError(name, `there is no logical group "${logical.group}"`);
    if (!LOGICAL_MAPPING.test(logical.mapping))
      throw new TableError(name, `there is no logical mapping "${logical.mapping}"`);
  }

  private checkShorthand(name: string, entry: PropertyEntry): void {
    const { longhands = [], resets = [], each = [], captures = {}, presets = {}, omitted = {}, except = [] } = entry;
    for (const longhand of [...longhands, ...except]) this.requireLonghand(name, longhand);
    const { term } = compileDefinition(name, entry);
    const named = [...termsWithin(term)].flatMap(inner => (inner.kind === "property" ? inner.name : []));
    const isParts = entry.pattern === undefined || entry.pattern === "parts";
    const settings = [
      ...Object.values(presets).flatMap(values => Object.entries(values)),
      ...Object.entries(omitted).map(([part, { value }]) => [part, value] as const),
    ];
    const mentioned = [
      ...(isParts ? named : []),
      ...resets,
      ...each,
      ...Object.values(captures),
      ...settings.map(([part]) => part),
      ...Object.values(omitted).flatMap(({ from }) => from ?? []),
      ...(entry["resolved-as"]?.split(" ").map(word => word.replace(/^\/|\?$/g, "")) ?? []),
      ...(entry["at-least"] === undefined ? [] : [entry["at-least"]]),
    ].flatMap(part => this.tables.properties[part]?.longhands ?? part);

    const stranger = mentioned.find(longhand => !longhands.includes(longhand));
    if (stranger) throw new TableError(name, `"${stranger}" is missing from its longhands`);
    const unset = isParts ? longhands.find(longhand => !mentioned.includes(longhand)) : undefined;
    if (unset) throw new TableError(name, `neither sets nor resets its longhand "${unset}"`);
    for (const [part, text] of settings) {
      if (text !== undefined) this.checkValue(name, `the ${part} value`, this.definitions.get(part), text);
    }
  }

  private checkDescriptors(): void {
    for (const [atRule, { descriptors }] of Object.entries(this.tables.atRules)) {
      for (const [name, entry] of Object.entries(descriptors)) {
        const label = `@${atRule} ${name}`;
        const target = entry["legacy-alias-for"];
        if (target !== undefined) {
          if (!descriptors[target]?.syntax)
            throw new TableError(label, `is an alias for "${target}", which is not a descriptor`);
          continue;
        }
        const { definition, initial, parsing } = compileDescriptor(atRule, name, entry);
        if (parsing === "unicode-ranges" && initial !== undefined && !parseUnicodeRanges(initial)) {
          throw new TableError(label, `the initial value "${initial}" does not match its grammar`);
        }
        if (parsing === "unicode-ranges" || parsing === "anything") continue;
        this.checkReferences(label, definition);
        blaming(label, () => this.grammars.linkWhole(definition));
        if (initial !== undefined) this.checkValue(label, "the initial value", definition, initial);
      }
    }
  }
}

function referenceOf(term: Term): string | undefined {
  if (term.kind === "property") return term.name;
  return term.kind === "type" && !isTerminal(term.name) ? `<${term.name}>` : undefined;
}
