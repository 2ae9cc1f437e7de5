import type { Node } from "../nodes/node.ts";
import { cachedUntilMutation, IterableList } from "./live-list.ts";

interface NodeSource<Item> {
  count(): number;
  at(index: number): Item | null;
}

/** Walks from whichever is nearest: either end, or the child last asked for. So a loop over indices is linear. */
class ChildCursor implements NodeSource<Node> {
  private node: Node | null = null;
  private index = 0;
  private version = -1;

  constructor(private readonly parent: Node) {}

  count(): number {
    return this.parent.childCount;
  }

  at(index: number): Node | null {
    const { parent } = this;
    const last = parent.childCount - 1;
    if (!(index >= 0 && index <= last)) return null;
    if (this.version !== parent.childrenVersion || Math.min(index, last - index) < Math.abs(index - this.index)) {
      [this.node, this.index] = index < last - index ? [parent.firstChild, 0] : [parent.lastChild, last];
      this.version = parent.childrenVersion;
    }
    for (; this.index < index; this.index++) this.node = (this.node as Node).nextSibling;
    for (; this.index > index; this.index--) this.node = (this.node as Node).previousSibling;
    return this.node;
  }
}

/** https://dom.spec.whatwg.org/#interface-nodelist */
export class NodeList<Item extends Node = Node> extends IterableList<Item> {
  private constructor(private readonly source: NodeSource<Item>) {
    super();
  }

  /** @internal */
  static of<Item extends Node>(nodes: readonly Item[]): NodeList<Item> {
    return new NodeList({ count: () => nodes.length, at: index => nodes[index] ?? null });
  }

  /** @internal */
  static ofChildren(parent: Node): NodeList {
    return new NodeList(new ChildCursor(parent));
  }

  /** @internal `collect` must run no regular expression: see `needsStackRoom` in the bindings. */
  static live<Item extends Node>(collect: () => Item[]): NodeList<Item> {
    const nodes = cachedUntilMutation(collect);
    return new NodeList({ count: () => nodes().length, at: index => nodes()[index] ?? null });
  }

  get length(): number {
    return this.source.count();
  }

  item(index: number): Item | null {
    return this.source.at(index);
  }
}
