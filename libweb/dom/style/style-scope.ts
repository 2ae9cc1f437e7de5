import type { CSSStyleSheet } from "../../css/cssom/css-style-sheet.ts";
import { StyleSheetList } from "../../css/cssom/style-sheet-list.ts";
import { DOMException } from "../dom-exception.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import type { ShadowRoot } from "../nodes/shadow-root.ts";
import { compareTreeOrder } from "../nodes/tree.ts";

/** The style sheets of a document or a shadow root. https://drafts.csswg.org/cssom/#documentorshadowroot */
export class StyleScope {
  readonly list: StyleSheetList = new StyleSheetList(() => this.sheetsOfElements());
  /** An array that checks and reports what is put into it. */
  readonly adopted: CSSStyleSheet[] = new Proxy([], {
    set: (sheets, key, value) => {
      if (key !== "length") this.checkAdoptable(value);
      Reflect.set(sheets, key, value);
      this.watchAdopted();
      return true;
    },
  });
  /** The title of the first sheet that had one. Sheets with another title start out disabled. */
  preferredSetName = "";
  private readonly byOwner = new Map<Element, CSSStyleSheet>();
  private sorted: CSSStyleSheet[] | null = null;
  private watched = new Set<CSSStyleSheet>();

  constructor(private readonly root: Document | ShadowRoot) {}

  /** Every sheet, disabled ones included, in the order in which they cascade. */
  allSheets(): CSSStyleSheet[] {
    return [...this.sheetsOfElements(), ...this.adopted];
  }

  add(owner: Element, sheet: CSSStyleSheet): void {
    this.byOwner.set(owner, sheet);
    sheet.addChangeListener(this.report);
    this.ownersChanged();
  }

  remove(owner: Element): void {
    this.byOwner.get(owner)?.removeChangeListener(this.report);
    this.byOwner.delete(owner);
    this.ownersChanged();
  }

  adopt(sheets: Iterable<CSSStyleSheet>): void {
    const replacement = [...sheets];
    for (const sheet of replacement) this.checkAdoptable(sheet);
    this.adopted.splice(0, this.adopted.length, ...replacement);
  }

  /** The root has moved to another document, which may not use the sheets that the old one made. */
  dropForeignSheets(): void {
    this.adopt([]);
  }

  private sheetsOfElements(): CSSStyleSheet[] {
    this.sorted ??= [...this.byOwner].sort(([a], [b]) => compareTreeOrder(a, b)).map(([, sheet]) => sheet);
    return this.sorted;
  }

  private checkAdoptable(sheet: CSSStyleSheet): void {
    if (typeof sheet?.addChangeListener !== "function") throw new TypeError("Only a CSSStyleSheet can be adopted.");
    if (!sheet.isConstructed || (sheet.constructorDocument ?? this.root.nodeDocument) !== this.root.nodeDocument) {
      throw new DOMException("Only a sheet that was constructed for this document can be adopted.", "NotAllowedError");
    }
  }

  private watchAdopted(): void {
    for (const sheet of this.watched) sheet.removeChangeListener(this.report);
    this.watched = new Set(this.adopted.filter(Boolean));
    for (const sheet of this.watched) sheet.addChangeListener(this.report);
    this.report();
  }

  private ownersChanged(): void {
    this.sorted = null;
    this.report();
  }

  private readonly report = (): void => this.root.nodeDocument.styleObserver?.styleSheetsChanged(this.root);
}
