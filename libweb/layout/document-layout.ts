import type { TreeElement, TreeNode } from "../css/tree.ts";
import type { LayoutHost } from "./host.ts";
import { layoutBox } from "./layout-box.ts";
import { startLayoutPass } from "./layout-cache.ts";
import { NO_SIDES, ORIGIN } from "./model/flow.ts";
import { Placed } from "./model/placed.ts";
import { type LayoutStyle, layoutStyleOf } from "./style/layout-style.ts";
import type { Box } from "./tree/box.ts";
import { BoxTree, LayoutDepthError } from "./tree/box-tree.ts";

const NO_FRAGMENTS: readonly Placed[] = [];

/** The layout of one document. Nothing is worked out until it is asked for, and then only what has changed. */
export class DocumentLayout {
  private readonly tree: BoxTree;
  private version: number | undefined = undefined;
  private root: Placed | undefined = undefined;
  private readonly found = new Map<Box, readonly Placed[]>();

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
    if (!this.viewport) return NO_FRAGMENTS;
    const boxes = this.tree.book.lastBoxesOf(node, pseudoElement);
    return boxes.length === 1 ? this.placed(boxes[0]) : boxes.flatMap(box => this.placed(box));
  }

  /** Whether some element has had `contain-intrinsic-size: auto`. */
  get remembersSizes(): boolean {
    return !this.tree.rememberedSizes.isEmpty;
  }

  rememberSizes(): void {
    const styleOf = (element: TreeElement): LayoutStyle | undefined => {
      const computed = this.host.styleOf(element);
      return computed && layoutStyleOf(computed);
    };
    this.tree.rememberedSizes.record(styleOf, element => this.fragmentsOf(element)[0]?.fragment);
  }

  /** A box's fragments are children of a fragment of one of its ancestors. A box that has left the tree has none. */
  private placed(box: Box): readonly Placed[] {
    let fragments = this.found.get(box);
    for (let ancestor = box.parent; ancestor && !fragments; ancestor = ancestor.parent) {
      if (ancestor.kind === "inline") continue;
      const children = this.placed(ancestor).flatMap(parent => parent.childrenOf(box) ?? NO_FRAGMENTS);
      if (children.length > 0) fragments = children;
    }
    this.found.set(box, fragments ?? NO_FRAGMENTS);
    return fragments ?? NO_FRAGMENTS;
  }

  private update(): void {
    try {
      const box = this.tree.update();
      if (box === this.root?.box) return;
      this.root = box && layOutViewport(box);
    } catch (error) {
      // Anonymous boxes, or a caller that is deep in its own stack, can exhaust it within the limit.
      if (error instanceof RangeError && /call stack/i.test(error.message))
        throw new LayoutDepthError("Cannot lay out the document: it is nested too deeply.");
      throw error;
    }
    this.found.clear();
    if (this.root) this.found.set(this.root.box, [this.root]);
  }
}

function layOutViewport(box: Box): Placed {
  const { style } = box;
  startLayoutPass();
  const fragment = layoutBox(box, {
    flow: style.flow,
    inline: { fixed: style.viewportSize("inline") },
    block: { fixed: style.viewportSize("block") },
  });
  return new Placed({ fragment, ...ORIGIN, margin: NO_SIDES, shift: ORIGIN });
}
