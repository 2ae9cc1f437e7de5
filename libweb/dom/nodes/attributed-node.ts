import { versions } from "../collections/live-list.ts";
import { NamedNodeMap } from "../collections/named-node-map.ts";
import { DOMException } from "../dom-exception.ts";
import { HTML_NAMESPACE, qualifiedName, validateAndExtract, validateName } from "../infra/names.ts";
import { asciiLowercase } from "../infra/strings.ts";
import { Attr, type Attribute, createAttribute } from "./attr.ts";
import type { Document } from "./document.ts";
import type { Element } from "./element.ts";
import { queueAttributeRecord } from "./mutation-observer.ts";
import { ParentNode } from "./parent-node.ts";

/** The half of Element that keeps its name and attributes. https://dom.spec.whatwg.org/#concept-element-attribute */
export abstract class AttributedNode extends ParentNode {
  /** @internal */ attributeList: Attribute[] = [];
  private attributeMap: NamedNodeMap | null = null;

  /** @internal */
  constructor(
    document: Document,
    readonly localName: string,
    readonly namespaceURI: string | null,
    readonly prefix: string | null,
  ) {
    super(document);
  }

  get attributes(): NamedNodeMap {
    this.attributeMap ??= new NamedNodeMap(this.element);
    return this.attributeMap;
  }

  hasAttributes(): boolean {
    return this.attributeList.length > 0;
  }

  getAttributeNames(): string[] {
    return this.attributeList.map(qualifiedName);
  }

  getAttribute(name: string): string | null {
    return this.findByName(name)?.value ?? null;
  }

  getAttributeNS(namespace: string | null, localName: string): string | null {
    return this.find(namespace || null, localName)?.value ?? null;
  }

  hasAttribute(name: string): boolean {
    return this.findByName(name) !== undefined;
  }

  hasAttributeNS(namespace: string | null, localName: string): boolean {
    return this.find(namespace || null, localName) !== undefined;
  }

  setAttribute(name: string, value: string): void {
    validateName(name, "attribute");
    const attribute = this.findByName(name);
    if (attribute) this.changeAttribute(attribute, String(value));
    else this.setAttributeValue(this.ignoresNameCase ? asciiLowercase(name) : name, value);
  }

  setAttributeNS(namespace: string | null, name: string, value: string): void {
    const expanded = validateAndExtract(namespace, name, "attribute");
    const attribute = this.find(expanded.namespaceURI, expanded.localName);
    if (attribute) this.changeAttribute(attribute, String(value));
    else this.appendAttribute(createAttribute(expanded, String(value)));
  }

  removeAttribute(name: string): void {
    this.dropAttribute(this.findByName(name));
  }

  removeAttributeNS(namespace: string | null, localName: string): void {
    this.dropAttribute(this.find(namespace || null, localName));
  }

  toggleAttribute(name: string, force?: boolean): boolean {
    validateName(name, "attribute");
    const attribute = this.findByName(name);
    const isWanted = force === undefined ? !attribute : !!force;
    if (!isWanted) this.dropAttribute(attribute);
    else if (!attribute) this.setAttribute(name, "");
    return isWanted;
  }

  getAttributeNode(name: string): Attr | null {
    return Attr.of(this.findByName(name), this.element);
  }

  getAttributeNodeNS(namespace: string | null, localName: string): Attr | null {
    return Attr.of(this.find(namespace || null, localName), this.element);
  }

  setAttributeNode(attr: Attr): Attr | null {
    if (attr.ownerElement === this.element) return attr;
    if (attr.ownerElement) throw new DOMException("The attribute belongs to another element.", "InUseAttributeError");
    const old = this.getAttributeNodeNS(attr.namespaceURI, attr.localName);
    attr.ownerElement = this.element;
    attr.nodeDocument = this.nodeDocument;
    if (old) {
      old.ownerElement = null;
      this.attributeList[this.attributeList.indexOf(old.attribute)] = attr.attribute;
      this.handleAttributeChange(attr.attribute, old.value, attr.value);
    } else {
      this.appendAttribute(attr.attribute);
    }
    return old;
  }

  setAttributeNodeNS(attr: Attr): Attr | null {
    return this.setAttributeNode(attr);
  }

  removeAttributeNode(attr: Attr): Attr {
    if (attr.ownerElement !== this.element) {
      throw new DOMException("The attribute does not belong to this element.", "NotFoundError");
    }
    this.dropAttribute(attr.attribute);
    return attr;
  }

  /** @internal */
  get ignoresNameCase(): boolean {
    return this.namespaceURI === HTML_NAMESPACE && this.nodeDocument.isHTMLDocument;
  }

  /** @internal The value of an attribute that is in no namespace. */
  attributeValue(localName: string): string | null {
    return this.find(null, localName)?.value ?? null;
  }

  /** @internal Sets an attribute that is in no namespace. Null removes it. */
  setAttributeValue(localName: string, value: string | null): void {
    const attribute = this.find(null, localName);
    if (value === null) this.dropAttribute(attribute);
    else if (attribute) this.changeAttribute(attribute, String(value));
    else this.appendAttribute(createAttribute({ namespaceURI: null, prefix: null, localName }, String(value)));
  }

  /** @internal */
  appendAttribute(attribute: Attribute): void {
    this.attributeList.push(attribute);
    this.handleAttributeChange(attribute, null, attribute.value);
  }

  /** @internal */
  changeAttribute(attribute: Attribute, value: string): void {
    const oldValue = attribute.value;
    attribute.value = value;
    this.handleAttributeChange(attribute, oldValue, value);
  }

  /** @internal */
  override didAdopt(_oldDocument: Document): void {
    for (const { node } of this.attributeList) if (node) node.nodeDocument = this.nodeDocument;
  }

  /** @internal The attribute change steps, for attributes in no namespace. */
  abstract attributeChanged(localName: string, oldValue: string | null, value: string | null): void;

  private get element(): Element {
    return this as AttributedNode as Element;
  }

  private find(namespace: string | null, localName: string): Attribute | undefined {
    for (const attribute of this.attributeList) {
      if (attribute.localName === localName && attribute.namespaceURI === namespace) return attribute;
    }
    return undefined;
  }

  private findByName(name: string): Attribute | undefined {
    const wanted = this.ignoresNameCase ? asciiLowercase(name) : name;
    return this.attributeList.find(attribute => qualifiedName(attribute) === wanted);
  }

  private dropAttribute(attribute: Attribute | undefined): void {
    if (!attribute) return;
    this.attributeList.splice(this.attributeList.indexOf(attribute), 1);
    if (attribute.node) attribute.node.ownerElement = null;
    this.handleAttributeChange(attribute, attribute.value, null);
  }

  /** https://dom.spec.whatwg.org/#handle-attribute-changes */
  private handleAttributeChange(
    { localName, namespaceURI }: Attribute,
    old: string | null,
    value: string | null,
  ): void {
    const { element } = this;
    versions.attributes++;
    queueAttributeRecord(this, localName, namespaceURI, old);
    element.custom?.enqueueAttributeChange(localName, old, value, namespaceURI);
    if (namespaceURI === null) this.attributeChanged(localName, old, value);
    if (this.isConnected) this.nodeDocument.styleObserver?.attributeChanged(element, localName, old, value);
  }
}
