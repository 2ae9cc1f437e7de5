import type { CharacterData } from "../nodes/character-data.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import type { ShadowRoot } from "../nodes/shadow-root.ts";

/**
 * Hears, synchronously, of each change to a connected node that can affect style. A document has none until the
 * cascade sets `document.styleObserver`, so building a page costs nothing here. The calls come in the middle of
 * mutations: note what is stale, and do not change the tree or compute style.
 */
export interface StyleObserver {
  /** `child` and its subtree are linked in. */
  childInserted(parent: Node, child: Node): void;
  /** `child` still has its parent and siblings. */
  willRemoveChild(parent: Node, child: Node): void;
  /** For each element of a subtree that has left the document. */
  elementRemoved(element: Element): void;
  textChanged(node: CharacterData): void;
  /** Also called, with "style", for each change through `element.style`. */
  attributeChanged(element: Element, localName: string, oldValue: string | null, value: string | null): void;
  /** A pseudo-class such as :checked or :focus may now match differently, on any element if `element` is null. */
  stateChanged(element: Element | null): void;
  /** The host got a shadow root, or the assignment of its children to slots changed. */
  flatTreeChanged(host: Element): void;
  /** A sheet was added, removed, loaded or edited. */
  styleSheetsChanged(root: Document | ShadowRoot): void;
  /** The viewport, a user preference or the size of an image changed. */
  environmentChanged(): void;
}
