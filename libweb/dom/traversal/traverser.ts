import { DOMException } from "../dom-exception.ts";
import type { Node } from "../nodes/node.ts";

export type NodeFilter = ((node: Node) => number) | { acceptNode(node: Node): number };

export const enum FilterResult {
  Accept = 1,
  Reject = 2,
  Skip = 3,
}

export const SHOW_ALL = 0xffffffff;

/** What NodeIterator and TreeWalker share. https://dom.spec.whatwg.org/#traversal */
export abstract class Traverser {
  private isActive = false;

  /** @internal */
  constructor(
    readonly root: Node,
    readonly whatToShow: number,
    readonly filter: NodeFilter | null,
  ) {}

  /** https://dom.spec.whatwg.org/#concept-node-filter */
  protected applyFilter(node: Node): number {
    if (this.isActive) throw new DOMException("A filter cannot use its own traverser.", "InvalidStateError");
    if (!(this.whatToShow & (1 << (node.nodeType - 1)))) return FilterResult.Skip;
    const { filter } = this;
    if (!filter) return FilterResult.Accept;
    this.isActive = true;
    try {
      return Number(typeof filter === "function" ? filter(node) : filter.acceptNode(node));
    } finally {
      this.isActive = false;
    }
  }
}
