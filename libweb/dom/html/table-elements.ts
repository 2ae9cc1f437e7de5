/** https://html.spec.whatwg.org/#tables */
import { HTMLCollection } from "../collections/html-collection.ts";
import { DOMException } from "../dom-exception.ts";
import * as reflected from "../generated/reflected.ts";
import type { Element } from "../nodes/element.ts";
import { childElementsOf, isHTML } from "../nodes/tree.ts";
import { HTMLElement } from "./html-element.ts";
import { reflecting } from "./reflection.ts";

function childrenNamed(parent: Element, ...names: string[]): Element[] {
  return childElementsOf(parent).filter(child => names.some(name => isHTML(child, name)));
}

function checkIndex(index: number, last: number): void {
  if (index < -1 || index > last)
    throw new DOMException(`The index ${index} is not from -1 to ${last}.`, "IndexSizeError");
}

function insertAt(parent: Element, items: HTMLCollection, index: number, localName: string): Element {
  checkIndex(index, items.length);
  const next = items.item(index);
  const element = parent.nodeDocument.createElementNS(parent.namespaceURI, localName);
  return (next?.parentNode ?? parent).insertBefore(element, next);
}

function deleteAt(items: HTMLCollection, index: number): void {
  checkIndex(index, items.length - 1);
  items.elements().at(index)?.remove();
}

export class HTMLTableElement extends reflecting(HTMLElement, reflected.HTMLTableElement) {
  readonly tBodies: HTMLCollection = new HTMLCollection(() => childrenNamed(this, "tbody"));
  readonly rows: HTMLCollection = new HTMLCollection(() =>
    [childrenNamed(this, "thead"), childrenNamed(this, "tr", "tbody"), childrenNamed(this, "tfoot")]
      .flat()
      .flatMap(child => (isHTML(child, "tr") ? child : childrenNamed(child, "tr"))),
  );

  get caption(): Element | null {
    return childrenNamed(this, "caption")[0] ?? null;
  }

  get tHead(): Element | null {
    return childrenNamed(this, "thead")[0] ?? null;
  }

  get tFoot(): Element | null {
    return childrenNamed(this, "tfoot")[0] ?? null;
  }

  createCaption(): Element {
    return this.caption ?? this.insertBefore(this.create("caption"), this.firstChild);
  }

  createTHead(): Element {
    const next = childElementsOf(this).find(child => !isHTML(child, "caption") && !isHTML(child, "colgroup"));
    return this.tHead ?? this.insertBefore(this.create("thead"), next ?? null);
  }

  createTBody(): Element {
    return this.insertBefore(this.create("tbody"), this.tBodies.elements().at(-1)?.nextSibling ?? null);
  }

  createTFoot(): Element {
    return this.tFoot ?? this.appendChild(this.create("tfoot"));
  }

  deleteCaption(): void {
    this.caption?.remove();
  }

  deleteTHead(): void {
    this.tHead?.remove();
  }

  deleteTFoot(): void {
    this.tFoot?.remove();
  }

  insertRow(index = -1): Element {
    checkIndex(index, this.rows.length);
    const section = this.rows.elements().at(-1)?.parentElement ?? this.tBodies.elements().at(-1) ?? this.createTBody();
    return insertAt(section, this.rows, index, "tr");
  }

  deleteRow(index: number): void {
    deleteAt(this.rows, index);
  }

  private create(localName: string): Element {
    return this.nodeDocument.createElementNS(this.namespaceURI, localName);
  }
}

export class HTMLTableSectionElement extends reflecting(HTMLElement, reflected.HTMLTableSectionElement) {
  readonly rows: HTMLCollection = new HTMLCollection(() => childrenNamed(this, "tr"));

  insertRow(index = -1): Element {
    return insertAt(this, this.rows, index, "tr");
  }

  deleteRow(index: number): void {
    deleteAt(this.rows, index);
  }
}

export class HTMLTableRowElement extends reflecting(HTMLElement, reflected.HTMLTableRowElement) {
  readonly cells: HTMLCollection = new HTMLCollection(() => childrenNamed(this, "td", "th"));

  get rowIndex(): number {
    const table = this.parentNode instanceof HTMLTableSectionElement ? this.parentNode.parentNode : this.parentNode;
    return table instanceof HTMLTableElement ? table.rows.elements().indexOf(this) : -1;
  }

  get sectionRowIndex(): number {
    return (this.parentNode as Partial<HTMLTableElement> | null)?.rows?.elements?.().indexOf(this) ?? -1;
  }

  insertCell(index = -1): Element {
    return insertAt(this, this.cells, index, "td");
  }

  deleteCell(index: number): void {
    deleteAt(this.cells, index);
  }
}

export class HTMLTableCellElement extends reflecting(HTMLElement, reflected.HTMLTableCellElement) {
  get cellIndex(): number {
    return this.parentNode instanceof HTMLTableRowElement ? this.parentNode.cells.elements().indexOf(this) : -1;
  }
}
