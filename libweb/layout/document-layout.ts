import type { TreeNode } from "../css/tree.ts";
import type { LayoutHost } from "./host.ts";
import { layoutBox } from "./layout-box.ts";
import { NO_SIDES, ORIGIN } from "./model/flow.ts";
import { Placed } from "./model/placed.ts";
import { BoxTree } from "./tree/box-tree.ts";

const NO_FRAGMENTS: readonly Placed[] = [];

/** The layout of one document. Nothing is worked out until it is asked for, and then only what has changed. */
export class DocumentLayout {
  private readonly tree: BoxTree;
  private version: number | undefined = undefined;
  private root: Placed | undefined = undefined;
  private index: Map<TreeNode, Placed[]> | undefined = undefined;

  constructor(readonly host: LayoutHost) {
    this.tree = new BoxTree(host);
  }

  /**
   * The initial containing block, whose box is anonymous. The same object for as long as the layout is the same.
   * Throws a LayoutDepthError for a document that is nested too deeply.
   */
  get viewport(): Placed | undefined {
    const { version } = this.host;
    if (version !== this.version) this.update();
    this.version = version;
    return this.root;
  }

  /** The fragments of an element, a pseudo-element or a text node, in order. None if it has no box. */
  fragmentsOf(node: TreeNode, pseudoElement = ""): readonly Placed[] {
    const { viewport } = this;
    if (!viewport) return NO_FRAGMENTS;
    this.index ??= indexByNode(viewport);
    return this.index.get(node)?.filter(({ box }) => box.pseudoElement === pseudoElement) ?? NO_FRAGMENTS;
  }

  private update(): void {
    const box = this.tree.update();
    if (box === this.root?.box) return;
    this.index = undefined;
    this.root = undefined;
    if (!box) return;
    const { style } = box;
    const fragment = layoutBox(box, { flow: style.flow, inline: { fixed: style.viewportSize("inline") }, block: { fixed: style.viewportSize("block") } });
    this.root = new Placed({ fragment, ...ORIGIN, margin: NO_SIDES, shift: ORIGIN });
  }
}

function indexByNode(viewport: Placed): Map<TreeNode, Placed[]> {
  const index = new Map<TreeNode, Placed[]>();
  const pending = [viewport];
  for (let placed = pending.pop(); placed; placed = pending.pop()) {
    const { box, children } = placed;
    if (box.node && !index.get(box.node)?.push(placed)) index.set(box.node, [placed]);
    for (let each = children.length - 1; each >= 0; each--) pending.push(children[each]);
  }
  return index;
}
