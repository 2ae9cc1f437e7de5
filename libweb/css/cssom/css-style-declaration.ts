import { LiveList } from "../../dom/collections/live-list.ts";
import { AtRuleID, descriptorNames } from "../generated/descriptors.ts";
import { PROPERTY_ALIASES, PROPERTY_NAMES } from "../generated/properties.ts";
import type { PropertyAccessors } from "../generated/property-names.ts";
import { asciiLowercase } from "../syntax/characters.ts";
import type { DeclarationBlock } from "../values/declaration-block.ts";
import { accessorNames } from "./accessor-names.ts";
import type { CSSRule } from "./css-rule.ts";
import { DeclarationList, STYLE_DECLARATIONS } from "./declaration-list.ts";

/** What a `CSSStyleDeclaration` shows. Names come in any case. A read-only store throws from the last three. */
export interface StyleStore {
  readonly length: number;
  /** Empty if out of range. */
  item(index: number): string;
  getPropertyValue(name: string): string;
  isImportant(name: string): boolean;
  serialize(): string;
  /** Returns whether anything changed. */
  setProperty(name: string, value: string, important: boolean): boolean;
  /** Returns whether anything changed. */
  remove(name: string): boolean;
  replaceAll(text: string): void;
}

/** https://drafts.csswg.org/cssom/#the-cssstyledeclaration-interface */
export class CSSStyleDeclaration extends LiveList<string> {
  readonly parentRule: CSSRule | null;
  /** @internal */
  store: StyleStore;

  /** @internal */
  constructor(store: StyleStore, parentRule: CSSRule | null) {
    super();
    this.store = store;
    this.parentRule = parentRule;
  }

  get cssText(): string {
    return this.store.serialize();
  }

  set cssText(text: string) {
    this.store.replaceAll(String(text));
    this.changed();
  }

  get length(): number {
    return this.store.length;
  }

  item(index: number): string {
    return this.store.item(index);
  }

  getPropertyValue(property: string): string {
    return this.store.getPropertyValue(property);
  }

  getPropertyPriority(property: string): string {
    return this.store.isImportant(property) ? "important" : "";
  }

  setProperty(property: string, value: string | null, priority: string | null = ""): void {
    const text = String(value ?? "");
    const important = asciiLowercase(priority ?? "") === "important";
    const hasChanged =
      text === ""
        ? this.store.remove(property)
        : (important || !priority) && this.store.setProperty(property, text, important);
    if (hasChanged) this.changed();
  }

  removeProperty(property: string): string {
    const value = this.store.getPropertyValue(property);
    if (this.store.remove(property)) this.changed();
    return value;
  }

  /** @internal Call after editing the store directly. */
  changed(): void {
    this.parentRule?.changed();
  }
}

/** https://drafts.csswg.org/cssom/#cssstyleproperties */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: `defineAccessors` supplies the interface's members.
export class CSSStyleProperties extends CSSStyleDeclaration {
  get cssFloat(): string {
    return this.getPropertyValue("float");
  }

  set cssFloat(value: string) {
    this.setProperty("float", value);
  }
}

export interface CSSStyleProperties extends PropertyAccessors {}

export class CSSFontFaceDescriptors extends CSSStyleDeclaration {}
export class CSSPageDescriptors extends CSSStyleDeclaration {}
export class CSSPositionTryDescriptors extends CSSStyleDeclaration {}
export class CSSFunctionDescriptors extends CSSStyleDeclaration {}

/** https://drafts.csswg.org/css-anchor-position-1/#accepted-position-try-properties */
export const POSITION_TRY_PROPERTY =
  /^(?:(?:inset|margin(?!-trim))(?:-.+)?|top|right|bottom|left|(?:min-|max-)?(?:width|height|(?:block|inline)-size)|(?:place|align|justify)-self|position-(?:anchor|area))$/;

function defineAccessors({ prototype }: typeof CSSStyleDeclaration, names: readonly string[]): void {
  for (const name of names) {
    const accessor: PropertyDescriptor & ThisType<CSSStyleDeclaration> = {
      configurable: true,
      enumerable: true,
      get() {
        return this.getPropertyValue(name);
      },
      set(value: string | null) {
        this.setProperty(name, value);
      },
    };
    for (const key of accessorNames(name)) Object.defineProperty(prototype, key, accessor);
  }
}

defineAccessors(CSSStyleProperties, [...PROPERTY_NAMES, ...PROPERTY_ALIASES.keys()]);
defineAccessors(CSSFontFaceDescriptors, descriptorNames(AtRuleID.FontFace));
defineAccessors(CSSPageDescriptors, [
  ...descriptorNames(AtRuleID.Page),
  ...PROPERTY_NAMES.filter(name => name.startsWith("margin")),
]);
defineAccessors(
  CSSPositionTryDescriptors,
  PROPERTY_NAMES.filter(name => POSITION_TRY_PROPERTY.test(name)),
);
defineAccessors(CSSFunctionDescriptors, ["result"]);

export interface InlineStyleOwner {
  quirks(): boolean;
  /** The declarations were edited, so the attribute should become `cssText`. */
  changed(): void;
}

/** An element's `style`. */
export class InlineStyle extends CSSStyleProperties {
  /** @internal */
  declare store: DeclarationList;
  private readonly owner: InlineStyleOwner;

  /** @internal */
  constructor(owner: InlineStyleOwner) {
    super(new DeclarationList(STYLE_DECLARATIONS, owner.quirks()), null);
    this.owner = owner;
  }

  /** @internal */
  get block(): DeclarationBlock {
    return this.store.block;
  }

  /** @internal Takes the attribute's new text, and does not tell the owner. */
  reparse(text: string): void {
    this.store = new DeclarationList(STYLE_DECLARATIONS, this.owner.quirks());
    this.store.replaceAll(text);
  }

  /** @internal */
  override changed(): void {
    this.owner.changed();
  }
}
