import type { TreeNode } from "../css/tree.ts";
import type { LayoutHost } from "./host.ts";
import type { Placed } from "./model/placed.ts";

/** The layout of one document. Nothing is worked out until it is asked for, and then only what has changed. */
export class DocumentLayout {
  constructor(readonly host: LayoutHost) {}

  /** The initial containing block, whose box is anonymous. The same object for as long as the layout is the same. */
  get viewport(): Placed | undefined {
    return undefined;
  }

  /** The fragments of an element, a pseudo-element or a text node, in order. None if it has no box. */
  fragmentsOf(_node: TreeNode, _pseudoElement = ""): readonly Placed[] {
    return [];
  }
}
