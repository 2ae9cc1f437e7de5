import { type ExpandedName, qualifiedName } from "../infra/names.ts";
import type { Document } from "./document.ts";
import type { Element } from "./element.ts";
import { Node } from "./node.ts";
import { NodeType } from "./tree.ts";

/** An element keeps its attributes as these records. The far larger Attr node is made when someone asks for it. */
export interface Attribute extends ExpandedName {
  value: string;
  node: Attr | null;
}

export function createAttribute({ namespaceURI, prefix, localName }: ExpandedName, value: string): Attribute {
  return { namespaceURI, prefix, localName, value, node: null };
}

/** https://dom.spec.whatwg.org/#interface-attr */
export class Attr extends Node {
  ownerElement: Element | null;
  /** @internal */ readonly attribute: Attribute;

  /** @internal */
  constructor(document: Document, attribute: Attribute, ownerElement: Element | null = null) {
    super(document);
    this.attribute = attribute;
    this.ownerElement = ownerElement;
    attribute.node = this;
  }

  /** @internal */
  static of(attribute: Attribute | undefined, element: Element): Attr | null {
    return attribute ? (attribute.node ?? new Attr(element.nodeDocument, attribute, element)) : null;
  }

  get nodeType(): number {
    return NodeType.Attribute;
  }

  get nodeName(): string {
    return this.name;
  }

  get namespaceURI(): string | null {
    return this.attribute.namespaceURI;
  }

  get prefix(): string | null {
    return this.attribute.prefix;
  }

  get localName(): string {
    return this.attribute.localName;
  }

  get name(): string {
    return qualifiedName(this.attribute);
  }

  get specified(): boolean {
    return true;
  }

  get value(): string {
    return this.attribute.value;
  }
  set value(value: string) {
    if (this.ownerElement) this.ownerElement.changeAttribute(this.attribute, String(value));
    else this.attribute.value = String(value);
  }

  override get nodeValue(): string {
    return this.value;
  }
  override set nodeValue(value: string | null) {
    this.value = value ?? "";
  }

  /** @internal */
  cloneSingle(document: Document): Node {
    return new Attr(document, createAttribute(this.attribute, this.value));
  }
}
