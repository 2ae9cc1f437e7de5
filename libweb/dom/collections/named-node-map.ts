import { DOMException } from "../dom-exception.ts";
import { Attr } from "../nodes/attr.ts";
import type { Element } from "../nodes/element.ts";
import { LiveList } from "./live-list.ts";

/** https://dom.spec.whatwg.org/#interface-namednodemap */
export class NamedNodeMap extends LiveList<Attr> {
  /** @internal */
  constructor(private readonly element: Element) {
    super();
  }

  get length(): number {
    return this.element.attributeList.length;
  }

  item(index: number): Attr | null {
    return Attr.of(this.element.attributeList[index], this.element);
  }

  getNamedItem(name: string): Attr | null {
    return this.element.getAttributeNode(name);
  }

  getNamedItemNS(namespace: string | null, localName: string): Attr | null {
    return this.element.getAttributeNodeNS(namespace, localName);
  }

  setNamedItem(attr: Attr): Attr | null {
    return this.element.setAttributeNode(attr);
  }

  setNamedItemNS(attr: Attr): Attr | null {
    return this.element.setAttributeNode(attr);
  }

  removeNamedItem(name: string): Attr {
    return this.removeItem(this.getNamedItem(name), name);
  }

  removeNamedItemNS(namespace: string | null, localName: string): Attr {
    return this.removeItem(this.getNamedItemNS(namespace, localName), localName);
  }

  /** @internal */
  override namedItem(name: string): Attr | null {
    return this.element.ignoresNameCase && /[A-Z]/.test(name) ? null : this.getNamedItem(name);
  }

  /** @internal */
  supportedPropertyNames(): string[] {
    return [...new Set(this.element.getAttributeNames())].filter(name => this.namedItem(name));
  }

  private removeItem(attr: Attr | null, name: string): Attr {
    if (!attr) throw new DOMException(`There is no attribute named '${name}'.`, "NotFoundError");
    return this.element.removeAttributeNode(attr);
  }
}
