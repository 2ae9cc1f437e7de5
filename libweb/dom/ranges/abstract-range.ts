import { DOMException } from "../dom-exception.ts";
import type { Node } from "../nodes/node.ts";
import { compareTreeOrder, indexOf, isInclusiveAncestor, NodeType } from "../nodes/tree.ts";

/** https://dom.spec.whatwg.org/#concept-range-bp */
export interface BoundaryPoint {
  node: Node;
  offset: number;
}

/** -1, 0 or 1. The points must have the same root. https://dom.spec.whatwg.org/#concept-range-bp-position */
export function comparePoints(first: BoundaryPoint, second: BoundaryPoint): number {
  if (first.node === second.node) return Math.sign(first.offset - second.offset);
  if (compareTreeOrder(first.node, second.node) > 0) return -comparePoints(second, first);
  if (!isInclusiveAncestor(first.node, second.node)) return -1;
  return indexOf(childTowards(first.node, second.node)) < first.offset ? 1 : -1;
}

/** The child of `ancestor` that is or holds `descendant`. */
export function childTowards(ancestor: Node, descendant: Node): Node {
  let child = descendant;
  while (child.parentNode !== ancestor) child = child.parentNode as Node;
  return child;
}

/** https://dom.spec.whatwg.org/#interface-abstractrange */
export abstract class AbstractRange {
  /** @internal */ readonly start: BoundaryPoint;
  /** @internal */ readonly end: BoundaryPoint;

  /** @internal */
  constructor(start: BoundaryPoint, end: BoundaryPoint) {
    this.start = { ...start };
    this.end = { ...end };
  }

  get startContainer(): Node {
    return this.start.node;
  }

  get startOffset(): number {
    return this.start.offset;
  }

  get endContainer(): Node {
    return this.end.node;
  }

  get endOffset(): number {
    return this.end.offset;
  }

  get collapsed(): boolean {
    return this.start.node === this.end.node && this.start.offset === this.end.offset;
  }
}

export class StaticRange extends AbstractRange {
  constructor(init: Pick<AbstractRange, "startContainer" | "startOffset" | "endContainer" | "endOffset">) {
    super({ node: init.startContainer, offset: init.startOffset }, { node: init.endContainer, offset: init.endOffset });
    for (const { nodeType } of [init.startContainer, init.endContainer]) {
      if (nodeType === NodeType.DocumentType || nodeType === NodeType.Attribute) {
        throw new DOMException("A range cannot start or end in a doctype or an attribute.", "InvalidNodeTypeError");
      }
    }
  }
}
