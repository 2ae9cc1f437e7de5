import type { Window } from "../window/window.ts";
import type { Document } from "./document.ts";
import type { Element } from "./element.ts";
import { replaceAllWithText } from "./mutation.ts";
import type { Node } from "./node.ts";
import { ParentNode } from "./parent-node.ts";
import { descendantTextContent, firstDescendantElement, NodeType } from "./tree.ts";

/** https://dom.spec.whatwg.org/#interface-documentfragment */
export class DocumentFragment extends ParentNode {
  /** @internal The template or shadow host that the fragment belongs to. */
  host: Element | null = null;

  /** @internal */
  static construct(window: Window): DocumentFragment {
    return new DocumentFragment(window.document);
  }

  get nodeType(): number {
    return NodeType.DocumentFragment;
  }

  get nodeName(): string {
    return "#document-fragment";
  }

  override get textContent(): string {
    return descendantTextContent(this);
  }
  override set textContent(text: string | null) {
    replaceAllWithText(text, this);
  }

  getElementById(id: string): Element | null {
    return id === "" ? null : firstDescendantElement(this, element => element.id === id);
  }

  /** @internal */
  cloneSingle(document: Document): Node {
    return new DocumentFragment(document);
  }
}
