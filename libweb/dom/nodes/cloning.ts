import type { HTMLTemplateElement } from "../html/scripting-elements.ts";
import type { Document } from "./document.ts";
import type { Element } from "./element.ts";
import { insert } from "./mutation.ts";
import type { Node } from "./node.ts";
import { isElement, isHTML } from "./tree.ts";

/** https://dom.spec.whatwg.org/#concept-node-clone */
export function cloneTree<Root extends Node>(root: Root, document: Document, subtree: boolean): Root {
  /** Pairs of a node whose children are still to be copied, and its copy. */
  const pending: [Node, Node][] = [];
  const cloneOne = (node: Node, owner: Document, withChildren: boolean): Node => {
    const copy = node.cloneSingle(owner);
    if (withChildren && node.firstChild) pending.push([node, copy]);
    if (withChildren && isHTML(node, "template")) {
      pending.push([(node as HTMLTemplateElement).content, (copy as HTMLTemplateElement).content]);
    }
    const shadowRoot = isElement(node) ? node.attachedShadowRoot : null;
    if (shadowRoot?.clonable) pending.push([shadowRoot, (copy as Element).attachShadow(shadowRoot)]);
    return copy;
  };
  const result = cloneOne(root, document, subtree);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [source, copy] = next;
    for (let child = source.firstChild; child; child = child.nextSibling) {
      insert(cloneOne(child, copy.nodeDocument, true), copy, null);
    }
  }
  return result as Root;
}
