/** https://drafts.csswg.org/css-display-4/#box-tree */
import { PropertyID } from "../../css/generated/properties.ts";
import { attributeOf, HTML_NAMESPACE, type TreeElement, type TreeNode, TreeNodeType } from "../../css/tree.ts";
import type { LayoutCache } from "../layout-cache.ts";
import type { Dimensions } from "../model/flow.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { anonymousStyleIn } from "./anonymous-style.ts";
import type { NaturalContent } from "./leaves.ts";

/** How a box lays out its contents. */
export type BoxKind =
  /** A block container. Its children are all block-level, or else all inline-level: see `hasInlineContent`. */
  | "block"
  | "inline"
  | "text"
  /** `<br>` and `<wbr>`. */
  | "line-break"
  | "word-break"
  | "replaced"
  /** A form control whose inside is not laid out. Unlike a replaced box, it has no ratio and it stretches. */
  | "control"
  | "fieldset"
  | "flex"
  | "grid"
  /** The wrapper box and the grid box in one. */
  | "table"
  | "table-caption"
  | "table-column-group"
  | "table-column"
  | "table-row-group"
  | "table-row"
  | "table-cell";

/** How a box takes part in its parent's layout. A marker is one with `list-style-position: outside`. */
export type BoxLevel = "block" | "inline" | "float" | "out-of-flow" | "marker";

const NO_CHILDREN: readonly Box[] = [];

/**
 * A box stays the same object for as long as nothing in it or below it changes in a way that affects layout. So anything
 * worked out from a box and its descendants may be kept in a WeakMap by box. Only `parent` and `style` are ever replaced.
 */
export class Box {
  parent: Box | undefined = undefined;
  children: readonly Box[] = NO_CHILDREN;
  /** Whether the children are text, inline-level boxes and markers, perhaps with floats and out-of-flow boxes. */
  hasInlineContent = false;
  /** A text box's text, with its white space as it is in the document. */
  text = "";
  /** Of a replaced box or a control. */
  natural: NaturalContent | undefined = undefined;
  /** The size that its content box had before its contents were skipped. */
  remembered: Partial<Dimensions> | undefined = undefined;
  /** An inline box that holds a block is split in parts. Only the first has a start edge, and only the last an end. */
  isFirstPart = true;
  isLastPart = true;
  /** For the block around the blocks that split an inline box: the first part of that. They have the same `node`. */
  splitInline: Box | undefined = undefined;
  /** The root element or the body gave its `overflow` to the viewport. */
  hasPropagatedOverflow = false;
  cache: LayoutCache | undefined = undefined;

  /**
   * `node` is undefined for an anonymous box, and is the originating element for a pseudo-element. A text box has the
   * style of its parent element, of which only the inherited properties apply.
   */
  constructor(
    readonly kind: BoxKind,
    readonly level: BoxLevel,
    public style: LayoutStyle,
    readonly node?: TreeNode,
    readonly pseudoElement = "",
  ) {}

  /** An anonymous box that inherits from `parentStyle`. */
  static anonymous(kind: BoxKind, level: BoxLevel, parentStyle: LayoutStyle, children: readonly Box[]): Box {
    return new Box(kind, level, anonymousStyleIn(parentStyle)).adopt(children);
  }

  /** Sets the children, once, while the tree is built. */
  adopt(children: readonly Box[]): this {
    this.children = children.length > 0 ? children : NO_CHILDREN;
    for (const child of children) child.parent = this;
    return this;
  }

  /** What a box with size containment is sized as. */
  withoutContents(): Box {
    const empty = new Box(this.kind, this.level, this.style, this.node, this.pseudoElement);
    empty.parent = this.parent;
    empty.natural = this.natural;
    return empty;
  }

  /** The element whose principal box this is. */
  get element(): TreeElement | undefined {
    return this.node?.nodeType === TreeNodeType.Element && !this.pseudoElement ? (this.node as TreeElement) : undefined;
  }

  /** The element's name if it is an HTML element, or else empty. */
  get htmlName(): string {
    const { element } = this;
    return element?.namespaceURI === HTML_NAMESPACE && !this.splitInline ? element.localName : "";
  }

  /** Layout may read `colspan`, `rowspan` and `span`: a change to one of them makes a new box. */
  attribute(name: string): string | null {
    return this.element ? attributeOf(this.element, name) : null;
  }

  get isAnonymous(): boolean {
    return !this.node || this.splitInline !== undefined;
  }

  /** Whether it is the root of the tree, which stands for the initial containing block. */
  get isViewport(): boolean {
    return !this.parent && !this.node;
  }

  get isOutOfFlow(): boolean {
    return this.level === "out-of-flow";
  }

  get isFloat(): boolean {
    return this.level === "float";
  }

  get isPositioned(): boolean {
    return this.kind !== "text" && this.style.position !== "static";
  }

  /** Whether it stands on a line as a whole, as an inline block or an image does. */
  get isAtomicInline(): boolean {
    return this.level === "inline" && !this.isInlineContent;
  }

  /** Whether it is text, a break or an inline box, to which sizes and transforms do not apply. */
  get isInlineContent(): boolean {
    const { kind } = this;
    return kind === "text" || kind === "inline" || kind === "line-break" || kind === "word-break";
  }

  /** Whether it is a row, a column or a group of them. */
  get isTableTrack(): boolean {
    return this.kind.startsWith("table-row") || this.kind.startsWith("table-column");
  }

  get isScrollContainer(): boolean {
    const overflow = this.style.keyword(PropertyID.OverflowX);
    if (overflow === "visible" || overflow === "clip" || this.hasPropagatedOverflow) return false;
    return !this.isInlineContent && !this.isTableTrack && this.kind !== "replaced" && this.kind !== "table";
  }
}
