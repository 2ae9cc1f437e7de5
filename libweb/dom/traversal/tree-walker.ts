import type { Node } from "../nodes/node.ts";
import { followingSkippingChildren } from "../nodes/tree.ts";
import { FilterResult, Traverser } from "./traverser.ts";

const FORWARDS = { child: "firstChild", sibling: "nextSibling" } as const;
const BACKWARDS = { child: "lastChild", sibling: "previousSibling" } as const;
type Direction = typeof FORWARDS | typeof BACKWARDS;

/** https://dom.spec.whatwg.org/#interface-treewalker */
export class TreeWalker extends Traverser {
  currentNode: Node = this.root;

  parentNode(): Node | null {
    for (let node: Node | null = this.currentNode; node && node !== this.root; ) {
      node = node.parentNode;
      if (node && this.applyFilter(node) === FilterResult.Accept) return this.moveTo(node);
    }
    return null;
  }

  firstChild(): Node | null {
    return this.traverseChildren(FORWARDS);
  }

  lastChild(): Node | null {
    return this.traverseChildren(BACKWARDS);
  }

  nextSibling(): Node | null {
    return this.traverseSiblings(FORWARDS);
  }

  previousSibling(): Node | null {
    return this.traverseSiblings(BACKWARDS);
  }

  previousNode(): Node | null {
    let node = this.currentNode;
    while (node !== this.root) {
      while (node.previousSibling) {
        node = node.previousSibling;
        let result = this.applyFilter(node);
        while (result !== FilterResult.Reject && node.lastChild) {
          node = node.lastChild;
          result = this.applyFilter(node);
        }
        if (result === FilterResult.Accept) return this.moveTo(node);
      }
      if (node === this.root || !node.parentNode) return null;
      node = node.parentNode;
      if (this.applyFilter(node) === FilterResult.Accept) return this.moveTo(node);
    }
    return null;
  }

  nextNode(): Node | null {
    let node: Node | null = this.currentNode;
    for (let result: number = FilterResult.Accept; ; ) {
      node = (result === FilterResult.Reject ? null : node.firstChild) ?? followingSkippingChildren(node, this.root);
      if (!node) return null;
      result = this.applyFilter(node);
      if (result === FilterResult.Accept) return this.moveTo(node);
    }
  }

  private moveTo(node: Node): Node {
    this.currentNode = node;
    return node;
  }

  private traverseChildren({ child, sibling }: Direction): Node | null {
    for (let node = this.currentNode[child]; node; ) {
      const result = this.applyFilter(node);
      if (result === FilterResult.Accept) return this.moveTo(node);
      if (result === FilterResult.Skip && node[child]) {
        node = node[child];
        continue;
      }
      while (!node[sibling]) {
        node = node.parentNode;
        if (!node || node === this.root || node === this.currentNode) return null;
      }
      node = node[sibling];
    }
    return null;
  }

  private traverseSiblings({ child, sibling }: Direction): Node | null {
    let node: Node | null = this.currentNode;
    if (node === this.root) return null;
    for (;;) {
      for (let next: Node | null = node[sibling]; next; ) {
        node = next;
        const result = this.applyFilter(node);
        if (result === FilterResult.Accept) return this.moveTo(node);
        next = (result === FilterResult.Reject ? null : node[child]) ?? node[sibling];
      }
      node = node.parentNode;
      if (!node || node === this.root || this.applyFilter(node) === FilterResult.Accept) return null;
    }
  }
}
