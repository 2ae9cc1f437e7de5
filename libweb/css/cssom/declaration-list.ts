/** The declarations of one rule or `style` attribute: properties, descriptors, or for `@page` both. */
import {
  type AtRuleID,
  descriptorIdFromString,
  descriptorNames,
  getDescriptorMetadata,
} from "../generated/descriptors.ts";
import { PROPERTY_NAMES } from "../generated/properties.ts";
import { UNSHIPPED_PROPERTIES } from "../generated/property-names.ts";
import { asciiLowercase } from "../syntax/characters.ts";
import { type Span, sourceText, TokenType, trimWhitespace } from "../syntax/component-value.ts";
import { Problem } from "../syntax/problem.ts";
import { type Declaration, isCustomPropertyName, parseDeclarationList } from "../syntax/rules.ts";
import { serializeIdentifier } from "../syntax/serialize.ts";
import { parseComponentValues, replaceInvalidCodePoints } from "../syntax/tokenizer.ts";
import {
  type ParsedDeclaration,
  parseDeclaration,
  parsePlainDeclaration,
  type ValueFailure,
} from "../values/declaration.ts";
import { DeclarationBlock } from "../values/declaration-block.ts";
import { parseDescriptorValue } from "../values/descriptor.ts";
import { serializeValue } from "../values/serialize.ts";
import type { Value } from "../values/value.ts";
import type { StyleStore } from "./css-style-declaration.ts";

/** What one kind of rule accepts. */
export interface DeclarationGrammar {
  /** Names the kind in messages. */
  readonly place: string;
  readonly allowsImportant: boolean;
  /** Without it, no property is allowed. */
  allowsProperty?(name: string): boolean;
  /** Whose descriptors are allowed. */
  readonly atRule?: AtRuleID;
  /** The order in which descriptors serialize, if not that in which they were written. */
  readonly order?: readonly string[];
  /** Reads a descriptor that no table can list, or gives undefined to pass the declaration on. */
  parseUnlisted?(declaration: Declaration): Descriptor | Problem | undefined;
}

export interface Descriptor {
  readonly kind: "descriptor";
  readonly name: string;
  readonly value: Value;
}

export interface WrittenDeclaration extends Span {
  readonly parsed: ParsedDeclaration | Descriptor;
}

/** A parser that stepped over some blocks, and can go back to them once it has finished. */
export interface DeferredBlockReader {
  /** The valid declarations of the block whose `{` is at `offset`. */
  readDeferredBlock(offset: number, list: DeclarationList): readonly WrittenDeclaration[];
}

const NOTHING_WRITTEN: readonly WrittenDeclaration[] = [];

export const STYLE_DECLARATIONS: DeclarationGrammar = {
  place: "a style rule",
  allowsImportant: true,
  allowsProperty: () => true,
};

function nameSpan({ start, nameEnd }: Declaration): Span {
  return { start, end: nameEnd };
}

function normalizeName(name: string): string {
  return isCustomPropertyName(name) ? name : asciiLowercase(name);
}

function locate({ kind, id, longhands }: ParsedDeclaration, span: Span): ParsedDeclaration {
  return {
    kind,
    id,
    longhands: longhands.map(({ id, name, value, important }) => ({ id, name, value, important, span })),
  };
}

function valueProblem(declaration: Declaration, { at, expected }: ValueFailure): Problem {
  const { name, value } = declaration;
  const colon = value.findIndex(token => token.type === TokenType.Colon);
  const swallowed = value[colon - 1];
  if (swallowed?.type === TokenType.Ident && value[colon - 2]?.type === TokenType.Whitespace) {
    return new Problem("syntax", `expected ";" before "${swallowed.value}"`, swallowed);
  }
  if (value.length === 0) return new Problem("invalid-value", `"${name}" has no value`, undefined, expected);
  if (at?.type === TokenType.BadString) return new Problem("syntax", "this string is not closed on its line", at);
  if (at?.type === TokenType.BadUrl) return new Problem("syntax", "this URL needs quotes around it", at);
  if (at) return new Problem("invalid-value", `invalid value for "${name}"`, at, expected);
  const span = { start: value[0].start, end: value[value.length - 1].end };
  return new Problem(
    "invalid-value",
    `${expected.length > 0 ? "incomplete" : "invalid"} value for "${name}"`,
    span,
    expected,
  );
}

export class DeclarationList implements StyleStore {
  private writtenOrReader: readonly WrittenDeclaration[] | DeferredBlockReader = NOTHING_WRITTEN;
  private deferredOffset = 0;
  private built: DeclarationBlock | undefined = undefined;
  private descriptors: Map<string, Value> | undefined = undefined;
  readonly grammar: DeclarationGrammar;
  private readonly quirks: boolean;

  constructor(grammar: DeclarationGrammar, quirks: boolean) {
    this.grammar = grammar;
    this.quirks = quirks;
  }

  /** The valid declarations in the order of the sheet, until the list is edited. */
  get written(): readonly WrittenDeclaration[] {
    if ("readDeferredBlock" in this.writtenOrReader) {
      this.writtenOrReader = this.writtenOrReader.readDeferredBlock(this.deferredOffset, this);
    }
    return this.writtenOrReader;
  }

  /** Built on demand, since most of a sheet's rules are never looked into. */
  get block(): DeclarationBlock {
    if (this.built) return this.built;
    this.built = new DeclarationBlock();
    for (const entry of this.written) {
      if (entry.parsed.kind === "declaration") this.built.append(locate(entry.parsed, entry));
    }
    return this.built;
  }

  get length(): number {
    return this.block.length + (this.descriptors?.size ?? 0);
  }

  item(index: number): string {
    if (index < this.block.length) return this.block.item(index);
    return [...(this.descriptors?.keys() ?? [])][index - this.block.length] ?? "";
  }

  descriptor(name: string): Value | undefined {
    return this.descriptors?.get(this.descriptorKey(name));
  }

  getPropertyValue(name: string): string {
    const descriptor = this.descriptor(normalizeName(name));
    return descriptor ? serializeValue(descriptor) : this.block.getPropertyValue(normalizeName(name));
  }

  isImportant(name: string): boolean {
    return this.block.isImportant(normalizeName(name));
  }

  serialize(): string {
    const properties = this.block.serialize();
    if (!this.descriptors) return properties;
    const { order = [] } = this.grammar;
    const sorted = [...this.descriptors].sort(([left], [right]) => order.indexOf(left) - order.indexOf(right));
    const parts = sorted.map(([name, value]) => `${serializeIdentifier(name)}: ${serializeValue(value)};`);
    return (properties ? [properties, ...parts] : parts).join(" ");
  }

  /** Gives a new list what `parse` made of its declarations in a sheet. */
  fill(written: readonly WrittenDeclaration[]): void {
    this.writtenOrReader = written;
    this.built = undefined;
    for (const { parsed } of written) {
      if (parsed.kind === "descriptor") this.setDescriptor(parsed);
    }
  }

  /** Like `fill`, for a block that is not parsed yet. The grammar must allow no descriptors. */
  defer(reader: DeferredBlockReader, offset: number): void {
    this.writtenOrReader = reader;
    this.deferredOffset = offset;
  }

  setProperty(nameAsWritten: string, valueText: string, important: boolean): boolean {
    const source = replaceInvalidCodePoints(valueText);
    const value = trimWhitespace(parseComponentValues(source));
    const name = normalizeName(nameAsWritten);
    const text = sourceText(source, value);
    const parsed = this.parse({
      kind: "declaration",
      name,
      nameAsWritten,
      value,
      text,
      important,
      start: 0,
      nameEnd: 0,
      end: 0,
    });
    if (parsed instanceof Problem) return false;
    this.forgetWritten();
    return parsed.kind === "descriptor" ? this.setDescriptor(parsed) : this.block.set(parsed);
  }

  remove(name: string): boolean {
    this.forgetWritten();
    return this.descriptors?.delete(this.descriptorKey(normalizeName(name))) || this.block.remove(normalizeName(name));
  }

  replaceAll(text: string): void {
    this.block.clear();
    this.descriptors = undefined;
    this.writtenOrReader = NOTHING_WRITTEN;
    for (const declaration of parseDeclarationList(text)) {
      const parsed = this.parse(declaration);
      if (parsed instanceof Problem) continue;
      if (parsed.kind === "descriptor") this.setDescriptor(parsed);
      else this.block.append(parsed);
    }
  }

  private forgetWritten(): void {
    this.built = this.block;
    this.writtenOrReader = NOTHING_WRITTEN;
  }

  private setDescriptor({ name, value }: Descriptor): true {
    this.descriptors ??= new Map();
    this.descriptors.set(name, value);
    return true;
  }

  /** The name that a descriptor and its legacy aliases are all kept under. */
  private descriptorKey(name: string): string {
    const { atRule } = this.grammar;
    const id = atRule === undefined ? undefined : descriptorIdFromString(atRule, name);
    return atRule === undefined || id === undefined ? name : (getDescriptorMetadata(atRule, id)?.name ?? name);
  }

  /** What this kind of list makes of a declaration. It adds nothing. */
  parse(declaration: Declaration): ParsedDeclaration | Descriptor | Problem {
    const { grammar } = this;
    const { name, important } = declaration;
    const descriptor = grammar.parseUnlisted?.(declaration) ?? this.parseDescriptor(declaration);
    if (important && (descriptor || !grammar.allowsImportant)) {
      return new Problem("misplaced", `!important is not allowed in ${grammar.place}`);
    }
    if (descriptor) return descriptor;
    if (!grammar.allowsProperty) {
      const known = grammar.atRule === undefined ? [] : descriptorNames(grammar.atRule);
      return new Problem(
        "unknown-descriptor",
        `${grammar.place} has no descriptor "${name}"`,
        nameSpan(declaration),
        known,
      );
    }
    const parsed = this.parseProperty(declaration);
    if (parsed instanceof Problem || grammar.allowsProperty(name)) return parsed;
    return new Problem("misplaced", `"${name}" is not allowed in ${grammar.place}`, nameSpan(declaration));
  }

  private parseDescriptor(declaration: Declaration): Descriptor | Problem | undefined {
    const { atRule } = this.grammar;
    const id = atRule === undefined ? undefined : descriptorIdFromString(atRule, declaration.name);
    if (atRule === undefined || id === undefined) return undefined;
    const value = parseDescriptorValue(atRule, id, declaration.value, declaration.text);
    if (value.kind === "failure") return valueProblem(declaration, value);
    return { kind: "descriptor", name: this.descriptorKey(declaration.name), value };
  }

  private parseProperty(declaration: Declaration): ParsedDeclaration | Problem {
    const { name, text, important } = declaration;
    const plain = declaration.isPlain && parsePlainDeclaration(name, text, important);
    if (plain) return plain;
    const parsed = parseDeclaration(name, declaration.value, { important, quirks: this.quirks, text });
    if (parsed.kind === "failure") {
      if (parsed.reason !== "unknown-property") return valueProblem(declaration, parsed);
      if (UNSHIPPED_PROPERTIES.has(name)) {
        return new Problem(
          "unsupported",
          `"${name}" is in a spec, but Chromium does not support it`,
          nameSpan(declaration),
        );
      }
      return new Problem("unknown-property", `unknown property "${name}"`, nameSpan(declaration), PROPERTY_NAMES);
    }
    return parsed;
  }
}
