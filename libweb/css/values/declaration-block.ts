/** https://drafts.csswg.org/cssom/#css-declaration-blocks */
import { getPropertyMetadata, PROPERTY_NAMES, PropertyID, propertyIdFromString } from "../generated/properties.ts";
import { isCustomPropertyName } from "../syntax/rules.ts";
import { serializeIdentifier } from "../syntax/serialize.ts";
import type { Declaration, ParsedDeclaration } from "./declaration.ts";
import { isShorthand } from "./property.ts";
import { serializeValue, valuesEqual } from "./serialize.ts";
import { serializeShorthand } from "./shorthands/index.ts";

/** Longhands and custom properties, at most one of each, in order. Names may be aliases, and in any letter case. */
export class DeclarationBlock {
  private readonly byName = new Map<string, Declaration>();
  private ordered: readonly Declaration[] | undefined = undefined;

  /** A new array after each change, so that a reader can tell by identity that nothing has changed. */
  get declarations(): readonly Declaration[] {
    this.ordered ??= [...this.byName.values()];
    return this.ordered;
  }

  get length(): number {
    return this.byName.size;
  }

  /** The name at `index`, or the empty string. */
  item(index: number): string {
    return this.declarations[index]?.name ?? "";
  }

  /** `name` must be a longhand's own name, or a custom property's. */
  get(name: string): Declaration | undefined {
    return this.byName.get(name);
  }

  /** Adds a declaration as the parser does: it replaces an earlier one, unless only that one is important. */
  append(parsed: ParsedDeclaration): void {
    for (const declaration of parsed.longhands) {
      const earlier = this.byName.get(declaration.name);
      if (earlier) {
        if (earlier.important && !declaration.important) continue;
        this.byName.delete(declaration.name);
      }
      this.byName.set(declaration.name, declaration);
    }
    this.ordered = undefined;
  }

  /** https://drafts.csswg.org/cssom/#set-a-css-declaration. Returns whether anything changed. */
  set(parsed: ParsedDeclaration): boolean {
    let changed = false;
    for (const declaration of parsed.longhands) {
      const earlier = this.byName.get(declaration.name);
      if (earlier && this.isOverriddenInItsGroup(earlier)) this.byName.delete(declaration.name);
      else if (earlier?.important === declaration.important && valuesEqual(earlier.value, declaration.value)) continue;
      this.byName.set(declaration.name, declaration);
      this.ordered = undefined;
      changed = true;
    }
    return changed;
  }

  /** Returns whether anything changed. */
  remove(name: string): boolean {
    const { size } = this.byName;
    for (const longhand of longhandNames(name)) this.byName.delete(longhand);
    if (this.byName.size === size) return false;
    this.ordered = undefined;
    return true;
  }

  clear(): void {
    this.byName.clear();
    this.ordered = undefined;
  }

  /** Empty if the property is not set, or is a shorthand that cannot express its longhands. */
  getPropertyValue(name: string): string {
    const id = isCustomPropertyName(name) ? PropertyID.Custom : propertyIdFromString(name);
    if (id === undefined) return "";
    if (isShorthand(id)) return this.serializeShorthand(id);
    const declaration = this.byName.get(id === PropertyID.Custom ? name : PROPERTY_NAMES[id]);
    return declaration ? serializeValue(declaration.value) : "";
  }

  isImportant(name: string): boolean {
    const names = longhandNames(name);
    return names.length > 0 && names.every(longhand => this.byName.get(longhand)?.important);
  }

  serialize(): string {
    return this.serializeEach().join(" ");
  }

  /** https://drafts.csswg.org/cssom/#serialize-a-css-declaration-block, as one `name: value;` for each item. */
  serializeEach(): string[] {
    const items: string[] = [];
    const written = new Set<PropertyID>();
    const tried = new Set<PropertyID>();
    for (const declaration of this.declarations) {
      if (written.has(declaration.id)) continue;
      const [name, value] = this.asShorthand(declaration, written, tried) ?? [
        serializeIdentifier(declaration.name),
        serializeValue(declaration.value),
      ];
      items.push(`${name}: ${value}${declaration.important ? " !important" : ""};`);
    }
    return items;
  }

  private asShorthand(
    { id }: Declaration,
    written: Set<PropertyID>,
    tried: Set<PropertyID>,
  ): [string, string] | undefined {
    if (id === PropertyID.Custom) return undefined;
    for (const shorthand of getPropertyMetadata(id).shorthands) {
      if (tried.has(shorthand)) continue;
      tried.add(shorthand);
      const { name, longhands } = getPropertyMetadata(shorthand);
      if (longhands.length > this.length || longhands.some(longhand => written.has(longhand))) continue;
      const value = this.serializeShorthand(shorthand);
      if (value === "" || this.isInterleaved(longhands)) continue;
      for (const longhand of longhands) written.add(longhand);
      return [name, value];
    }
    return undefined;
  }

  private serializeShorthand(id: PropertyID): string {
    const { longhands } = getPropertyMetadata(id);
    const declarationOf = (longhand: PropertyID): Declaration | undefined => this.byName.get(PROPERTY_NAMES[longhand]);
    const first = declarationOf(longhands[0]);
    if (!first || longhands.some(longhand => declarationOf(longhand)?.important !== first.important)) return "";
    return serializeShorthand(id, longhand => (declarationOf(longhand) ?? first).value);
  }

  /** Whether a declaration that competes with one of `longhands` stands among them, so that they cannot be gathered. */
  private isInterleaved(longhands: readonly PropertyID[]): boolean {
    if (longhands.every(longhand => getPropertyMetadata(longhand).logicalGroup === undefined)) return false;
    const { declarations } = this;
    const isMember = ({ id }: Declaration): boolean => longhands.includes(id);
    const among = declarations.slice(declarations.findIndex(isMember), declarations.findLastIndex(isMember));
    return among.some(other => !isMember(other) && longhands.some(longhand => competes(longhand, other.id)));
  }

  private isOverriddenInItsGroup(declaration: Declaration): boolean {
    const { id } = declaration;
    if (id === PropertyID.Custom || getPropertyMetadata(id).logicalGroup === undefined) return false;
    const { declarations } = this;
    return declarations.slice(declarations.indexOf(declaration)).some(later => competes(id, later.id));
  }
}

/** Whether one is physical and the other flow-relative, in the same group. */
function competes(longhand: PropertyID, other: PropertyID): boolean {
  if (other === PropertyID.Custom) return false;
  const [left, right] = [getPropertyMetadata(longhand), getPropertyMetadata(other)];
  return left.logicalGroup === right.logicalGroup && !left.logicalAliasFor !== !right.logicalAliasFor;
}

function longhandNames(name: string): readonly string[] {
  if (isCustomPropertyName(name)) return [name];
  const id = propertyIdFromString(name);
  if (id === undefined) return [];
  return (isShorthand(id) ? getPropertyMetadata(id).longhands : [id]).map(longhand => PROPERTY_NAMES[longhand]);
}
