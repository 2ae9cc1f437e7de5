/** `element.style`, kept in the `style` attribute by our parser, since an emulator's drops what it does not know. */
import { CSSStyleProperties, type StyleStore } from "../../../libweb/css/cssom/css-style-declaration.ts";
import { DeclarationList, STYLE_DECLARATIONS } from "../../../libweb/css/cssom/declaration-list.ts";
import { attributeOf } from "../../../libweb/css/tree.ts";
import type { EmulatedElement } from "./emulator.ts";

class AttributeStore implements StyleStore {
  private parsed: { readonly text: string; readonly list: DeclarationList } | undefined = undefined;
  private ownStyle: CSSStyleProperties | undefined = undefined;

  constructor(private readonly element: EmulatedElement) {}

  get style(): CSSStyleProperties {
    this.ownStyle ??= new CSSStyleProperties(this, null);
    return this.ownStyle;
  }

  get list(): DeclarationList {
    const text = attributeOf(this.element, "style") ?? "";
    if (this.parsed?.text !== text) {
      const list = new DeclarationList(STYLE_DECLARATIONS, this.element.ownerDocument.compatMode === "BackCompat");
      list.replaceAll(text);
      this.parsed = { text, list };
    }
    return this.parsed.list;
  }

  get length(): number {
    return this.list.length;
  }

  item(index: number): string {
    return this.list.item(index);
  }

  getPropertyValue(name: string): string {
    return this.list.getPropertyValue(name);
  }

  isImportant(name: string): boolean {
    return this.list.isImportant(name);
  }

  serialize(): string {
    return this.list.serialize();
  }

  setProperty(name: string, value: string, important: boolean): boolean {
    return this.list.setProperty(name, value, important) && this.save();
  }

  remove(name: string): boolean {
    return this.list.remove(name) && this.save();
  }

  replaceAll(text: string): void {
    this.list.replaceAll(text);
    this.save();
  }

  private save(): true {
    const { list } = this;
    this.parsed = { text: list.serialize(), list };
    this.element.setAttribute("style", this.parsed.text);
    return true;
  }
}

const stores = new WeakMap<EmulatedElement, AttributeStore>();

export function styleAttributeOf(element: EmulatedElement): Pick<AttributeStore, "style" | "list"> {
  const store = stores.get(element) ?? new AttributeStore(element);
  stores.set(element, store);
  return store;
}
