import { querySelector, querySelectorAll } from "../../css/selectors/query.ts";
import { HTMLCollection } from "../collections/html-collection.ts";
import { NodeList } from "../collections/node-list.ts";
import type { HTMLElement } from "../html/html-element.ts";
import { convertToNode, elementFrom, type NodeOrText } from "./child-node.ts";
import type { Element } from "./element.ts";
import { ensureInsertionValidity } from "./insertion-validity.ts";
import { move, preInsert, replaceAll } from "./mutation.ts";
import { Node } from "./node.ts";
import { childElementsOf, childrenOf } from "./tree.ts";

/** What elements, documents and fragments share. https://dom.spec.whatwg.org/#interface-parentnode */
export abstract class ParentNode extends Node {
  private childElements: HTMLCollection | null = null;

  get children(): HTMLCollection {
    this.childElements ??= new HTMLCollection(
      () => childElementsOf(this),
      () => this.childrenVersion,
    );
    return this.childElements;
  }

  get firstElementChild(): Element | null {
    return elementFrom(this.firstChild, "nextSibling");
  }

  get lastElementChild(): Element | null {
    return elementFrom(this.lastChild, "previousSibling");
  }

  get childElementCount(): number {
    return this.children.length;
  }

  prepend(...nodes: NodeOrText[]): void {
    preInsert(convertToNode(nodes, this.nodeDocument), this, this.firstChild);
  }

  append(...nodes: NodeOrText[]): void {
    preInsert(convertToNode(nodes, this.nodeDocument), this, null);
  }

  replaceChildren(...nodes: NodeOrText[]): void {
    const node = convertToNode(nodes, this.nodeDocument);
    ensureInsertionValidity(node, this, null, childrenOf(this));
    replaceAll(node, this);
  }

  moveBefore(node: Node, child: Node | null): void {
    move(node, this, child === node ? node.nextSibling : child);
  }

  querySelector<Match extends Element = HTMLElement>(selectors: string): Match | null {
    return querySelector(this, selectors) as Match | null;
  }

  querySelectorAll<Match extends Element = HTMLElement>(selectors: string): NodeList<Match> {
    return NodeList.of(querySelectorAll(this, selectors) as Match[]);
  }
}
