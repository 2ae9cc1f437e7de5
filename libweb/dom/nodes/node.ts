import { NodeList } from "../collections/node-list.ts";
import { DOMException } from "../dom-exception.ts";
import type { Event } from "../events/event.ts";
import { EventTarget } from "../events/event-target.ts";
import type { Window } from "../window/window.ts";
import { cloneTree } from "./cloning.ts";
import { compareDocumentPosition, treesAreEqual } from "./comparison.ts";
import type { Document } from "./document.ts";
import type { Element } from "./element.ts";
import { preInsert, remove, replace } from "./mutation.ts";
import type { Registration } from "./mutation-observer.ts";
import { locateNamespace, locatePrefix } from "./namespace-lookup.ts";
import type { ParentNode } from "./parent-node.ts";
import type { ShadowRoot } from "./shadow-root.ts";
import { findSlot } from "./slots.ts";
import { following, isElement, isInclusiveAncestor, isShadowRoot, isText, NodeType, rootOf } from "./tree.ts";

/** https://dom.spec.whatwg.org/#interface-node */
export abstract class Node extends EventTarget {
  parentNode: ParentNode | null = null;
  firstChild: Node | null = null;
  lastChild: Node | null = null;
  previousSibling: Node | null = null;
  nextSibling: Node | null = null;
  isConnected = false;
  /** @internal */ nodeDocument: Document;
  /** @internal The root of the node's tree, if that is a shadow root. */
  containingShadowRoot: ShadowRoot | null = null;
  /** @internal */ childCount = 0;
  /** @internal Changes whenever the list of children does. */
  childrenVersion = 0;
  /** @internal */ registeredObservers: Registration[] | null = null;
  private childList: NodeList | null = null;

  /** @internal A document passes null: it is its own node document. */
  constructor(document: Document | null) {
    super();
    this.nodeDocument = document ?? (this as Node as Document);
  }

  abstract get nodeType(): number;
  abstract get nodeName(): string;

  get baseURI(): string {
    return this.nodeDocument.baseURL;
  }

  get ownerDocument(): Document | null {
    return this.nodeType === NodeType.Document ? null : this.nodeDocument;
  }

  get parentElement(): Element | null {
    return isElement(this.parentNode) ? this.parentNode : null;
  }

  get childNodes(): NodeList {
    this.childList ??= NodeList.ofChildren(this);
    return this.childList;
  }

  get nodeValue(): string | null {
    return null;
  }
  set nodeValue(_value: string | null) {}

  get textContent(): string | null {
    return this.nodeValue;
  }
  set textContent(value: string | null) {
    this.nodeValue = value;
  }

  getRootNode(options: { composed?: boolean } = {}): Node {
    let root = rootOf(this);
    while (options.composed && isShadowRoot(root)) root = rootOf(root.host);
    return root;
  }

  hasChildNodes(): boolean {
    return this.firstChild !== null;
  }

  normalize(): void {
    for (let node = this.firstChild; node; ) {
      if (!isText(node) || node.nodeType !== NodeType.Text) {
        node = following(node, this);
      } else if (node.data === "") {
        const empty = node;
        node = following(node, this);
        remove(empty);
      } else {
        node.absorbFollowingText();
        node = following(node, this);
      }
    }
  }

  cloneNode(subtree = false): this {
    if (isShadowRoot(this)) throw new DOMException("A shadow root cannot be cloned.", "NotSupportedError");
    return cloneTree(this, this.nodeDocument, subtree);
  }

  isEqualNode(other: Node | null): boolean {
    return other !== null && treesAreEqual(this, other);
  }

  isSameNode(other: Node | null): boolean {
    return this === other;
  }

  compareDocumentPosition(other: Node): number {
    return compareDocumentPosition(this, other);
  }

  contains(other: Node | null): boolean {
    return isInclusiveAncestor(this, other ?? null);
  }

  lookupPrefix(namespace: string | null): string | null {
    return namespace ? locatePrefix(this, namespace) : null;
  }

  lookupNamespaceURI(prefix: string | null): string | null {
    return locateNamespace(this, prefix || null);
  }

  isDefaultNamespace(namespace: string | null): boolean {
    return locateNamespace(this, null) === (namespace || null);
  }

  insertBefore<Child extends Node>(node: Child, child: Node | null): Child {
    preInsert(node, this, child ?? null);
    return node;
  }

  appendChild<Child extends Node>(node: Child): Child {
    preInsert(node, this, null);
    return node;
  }

  replaceChild<Child extends Node>(node: Node, child: Child): Child {
    replace(child, node, this);
    return child;
  }

  removeChild<Child extends Node>(child: Child): Child {
    if ((child.parentNode as Node | null) !== this) {
      throw new DOMException("The node to remove is not a child of this node.", "NotFoundError");
    }
    remove(child);
    return child;
  }

  /** @internal */
  override get ownerWindow(): Window | null {
    return this.nodeDocument.defaultView;
  }

  /** @internal */
  override get scrollsViewport(): boolean {
    const document = this.nodeDocument;
    return ([document, document.documentElement, document.body] as (Node | null)[]).includes(this);
  }

  /** @internal */
  override eventParent(_event: Event): EventTarget | null {
    return findSlot(this) ?? this.parentNode;
  }

  /** @internal A copy without children. https://dom.spec.whatwg.org/#clone-a-single-node */
  abstract cloneSingle(document: Document): Node;

  /** @internal The insertion steps of a node that became connected. They must not run scripts. */
  didConnect?(): void;
  /** @internal https://dom.spec.whatwg.org/#concept-node-post-connection-ext */
  afterConnection?(): void;
  /** @internal The removing steps of a node that was connected. `oldRoot` is its former document or shadow root. */
  didDisconnect?(oldRoot: Document | ShadowRoot): void;
  /** @internal https://dom.spec.whatwg.org/#concept-node-move-ext */
  didMove?(oldRoot: Document | ShadowRoot): void;
  /** @internal https://dom.spec.whatwg.org/#concept-node-adopt-ext */
  didAdopt?(oldDocument: Document): void;
  /** @internal https://dom.spec.whatwg.org/#concept-node-children-changed-ext */
  childrenChanged?(): void;
}
