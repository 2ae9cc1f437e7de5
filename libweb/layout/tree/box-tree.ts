/** Builds the box tree, and on later passes keeps every box whose subtree has not changed in a way that affects layout. */
import type { ComputedStyle } from "../../css/cascade/computed/computed-style.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import { attributeOf, isHtmlElement, type TreeElement, type TreeNode, TreeNodeType } from "../../css/tree.ts";
import type { LayoutHost } from "../host.ts";
import { LayoutStyle, layoutStyleOf } from "../style/layout-style.ts";
import { anonymousStyleIn } from "./anonymous-style.ts";
import type { Box, BoxKind } from "./box.ts";
import { isListItem, kindOf, levelOf } from "./display.ts";
import { findFirstLetter, mayHaveFirstLetter } from "./first-letter.ts";
import { GeneratedContent } from "./generated-content.ts";
import { leafOf } from "./leaves.ts";
import { insideBullet, markerRecipe } from "./markers.ts";
import { type Recipe, RecipeBook } from "./recipes.ts";
import { RememberedSizes } from "./remembered-sizes.ts";

/** The HTML parser nests no deeper than 512. Layout recurses, and this leaves it room on the host's stack. */
export const MAXIMUM_DEPTH = 600;

export class LayoutDepthError extends RangeError {}

/** What children need to know of the box that they go in. */
interface Parent {
  readonly kind: BoxKind;
  readonly style: LayoutStyle;
  readonly depth: number;
}

/** What an element gave when it was last looked at. */
interface Visit {
  readonly version: number;
  readonly style: LayoutStyle;
  readonly parentKind: BoxKind;
  readonly boxes: readonly Box[];
}

const TABLE_ATTRIBUTES = ["colspan", "rowspan", "span"];

export class BoxTree {
  readonly book = new RecipeBook();
  readonly rememberedSizes = new RememberedSizes();
  private readonly visits = new WeakMap<TreeElement, Visit>();
  private version = 0;
  private content = new GeneratedContent();
  private overflowSource: TreeElement | undefined = undefined;

  constructor(private readonly host: LayoutHost) {}

  /** The box of the initial containing block. Undefined if the document has no element. */
  update(): Box | undefined {
    const { host } = this;
    const root = host.document.firstElementChild;
    const computed = root && host.styleOf(root);
    if (!root || !computed) return undefined;
    this.version = host.version;
    this.book.startPass();
    this.content = new GeneratedContent();
    const style = this.propagateToViewport(root, computed);
    const viewportStyle = new LayoutStyle(anonymousStyleIn(layoutStyleOf(computed.inherited)).computed, style.flow);
    const children: Box[] = [];
    this.addElement(root, style, { kind: "block", style, depth: 0 }, children);
    return this.book.boxesFor(host.document, "", {
      kind: "block",
      level: "block",
      style: viewportStyle,
      children,
      isViewport: true,
    })[0];
  }

  /**
   * https://drafts.csswg.org/css-writing-modes-4/#principal-flow and
   * https://drafts.csswg.org/css-overflow-3/#overflow-propagation. Returns the root element's style.
   */
  private propagateToViewport(root: TreeElement, computed: ComputedStyle): LayoutStyle {
    const style = layoutStyleOf(computed);
    let body = isHtmlElement(root, "html") ? root.firstElementChild : null;
    while (body && !isHtmlElement(body, "body")) body = body.nextElementSibling;
    const bodyComputed = body && this.host.styleOf(body);
    const bodyStyle = bodyComputed && layoutStyleOf(bodyComputed);
    this.overflowSource = root;
    if (!body || !bodyStyle || bodyStyle.display === "none" || bodyStyle.display === "contents") return style;
    if ([style, bodyStyle].some(({ containment }) => Object.values(containment).includes(true))) return style;
    if (style.overflow("inline") === "visible" && style.overflow("block") === "visible") this.overflowSource = body;
    return bodyStyle.flow === style.flow ? style : new LayoutStyle(computed, bodyStyle.flow);
  }

  private addNode(node: TreeNode, inherited: LayoutStyle, parent: Parent, into: Box[]): void {
    if (node.nodeType === TreeNodeType.Element) {
      const element = node as TreeElement;
      const computed = this.host.styleOf(element);
      if (computed) this.addElement(element, layoutStyleOf(computed), parent, into);
    } else if ((node.nodeType === TreeNodeType.Text || node.nodeType === TreeNodeType.CDataSection) && node.nodeValue) {
      into.push(this.book.textBox(node, "", node.nodeValue, inherited));
    }
  }

  private addElement(element: TreeElement, style: LayoutStyle, parent: Parent, into: Box[]): void {
    if (style.display === "none") return;
    const depth = parent.depth + 1;
    if (depth > MAXIMUM_DEPTH)
      throw new LayoutDepthError(
        `Cannot lay out <${element.localName}>: it is nested more than ${MAXIMUM_DEPTH} elements deep.`,
      );
    if (style.display === "contents") {
      this.addContents(element, style, { ...parent, depth }, into);
      this.content.counters.leave(depth);
      return;
    }
    for (const box of this.untouchedBoxes(element, style, parent) ?? this.visit(element, style, parent)) into.push(box);
  }

  /** The boxes from an earlier pass, if there is no need even to look at the element's descendants. */
  private untouchedBoxes(
    element: TreeElement,
    style: LayoutStyle,
    { kind, depth }: Parent,
  ): readonly Box[] | undefined {
    const visit = this.visits.get(element);
    // The root element and the body depend on each other.
    if (visit?.style !== style || visit.parentKind !== kind || depth < 2) return undefined;
    return this.host.isUntouchedSince(element, visit.version) ? visit.boxes : undefined;
  }

  private visit(element: TreeElement, style: LayoutStyle, parent: Parent): readonly Box[] {
    const { counters } = this.content;
    const depth = parent.depth + 1;
    const outerUse = counters.shallowestUse;
    counters.shallowestUse = Infinity;
    counters.enter(style, element, depth);
    const leaf = leafOf(element, style, this.host);
    const kind = leaf?.kind ?? elementKind(element, style, parent);
    const children: Box[] = [];
    if (leaf?.label) children.push(this.book.textBox(element, "label", leaf.label, style));
    else if (!leaf) this.addContents(element, style, { kind, style, depth }, children);
    if (kind === "block" && mayHaveFirstLetter(style)) this.addFirstLetter(element, children);
    counters.leave(depth);
    const boxes = this.book.boxesFor(element, "", {
      kind,
      level: levelOf(style, kind, parent.kind),
      style,
      children,
      natural: leaf?.natural,
      remembered: this.rememberedSizes.sizeFor(element, style),
      attributes: kind.startsWith("table-")
        ? TABLE_ATTRIBUTES.map(name => attributeOf(element, name)).join()
        : undefined,
      hasPropagatedOverflow: element === this.overflowSource,
    });
    // A subtree that shares a counter with what is around it has to be walked in every pass.
    if (counters.shallowestUse > depth)
      this.visits.set(element, { version: this.version, style, parentKind: parent.kind, boxes });
    else this.visits.delete(element);
    counters.shallowestUse = Math.min(outerUse, counters.shallowestUse);
    return boxes;
  }

  private addContents(element: TreeElement, style: LayoutStyle, parent: Parent, into: Box[]): void {
    if (isListItem(style)) this.addMarker(element, style, into);
    this.addGenerated(element, "before", parent, into);
    if (isHtmlElement(element, "details")) this.addDetails(element, style, parent, into);
    else for (const child of this.host.childrenOf(element)) this.addNode(child, style, parent, into);
    this.addGenerated(element, "after", parent, into);
  }

  /** https://html.spec.whatwg.org/multipage/rendering.html#the-details-and-summary-elements */
  private addDetails(element: TreeElement, style: LayoutStyle, parent: Parent, into: Box[]): void {
    const nodes = [...this.host.childrenOf(element)];
    const summary = nodes.find(
      node => node.nodeType === TreeNodeType.Element && isHtmlElement(node as TreeElement, "summary"),
    );
    if (summary) this.addNode(summary, style, parent, into);
    else into.push(...this.defaultSummary(element, anonymousStyleIn(style)));
    this.addPseudoElement(element, "details-content", parent, into, (slotStyle, slot, children) => {
      for (const node of nodes) if (node !== summary) this.addNode(node, slotStyle, slot, children);
    });
  }

  private defaultSummary(details: TreeElement, style: LayoutStyle): readonly Box[] {
    const marker = this.book.boxesFor(details, "summary::marker", insideBullet("disclosure-closed", style));
    const children = [...marker, this.book.textBox(details, "summary", "Details", style)];
    return this.book.boxesFor(details, "summary", { kind: "block", level: "block", style, children });
  }

  private addFirstLetter(element: TreeElement, children: Box[]): void {
    const letter = findFirstLetter(children);
    const computed = letter && this.host.styleOf(element, "first-letter");
    if (!letter || !computed?.cascaded.levels.length) return;
    const style = layoutStyleOf(computed);
    const text = this.book.textBox(element, "first-letter", letter.text, style);
    const kind = kindOf(style);
    const recipe: Recipe = { kind, level: levelOf(style, kind, "block"), style, children: [text] };
    children.splice(letter.index, 0, ...this.book.boxesFor(element, "first-letter", recipe));
  }

  private addGenerated(element: TreeElement, name: "before" | "after", parent: Parent, into: Box[]): void {
    if (this.host.styleOf(element, name)?.keyword(PropertyID.Content) === "none") return;
    this.addPseudoElement(element, name, parent, into, (style, { depth }, children) => {
      this.content.counters.enter(style, undefined, depth + 1);
      const text = this.content.textOf(style);
      if (text) children.push(this.book.textBox(element, name, text, style));
    });
  }

  private addPseudoElement(
    element: TreeElement,
    name: string,
    parent: Parent,
    into: Box[],
    fill: (style: LayoutStyle, parent: Parent, into: Box[]) => void,
  ): void {
    const computed = this.host.styleOf(element, name);
    const style = computed && layoutStyleOf(computed);
    if (!style || style.display === "none") return;
    if (style.display === "contents") {
      fill(style, parent, into);
      return;
    }
    const kind = kindOf(style);
    const children: Box[] = [];
    fill(style, { kind, style, depth: parent.depth }, children);
    const recipe = { kind, level: levelOf(style, kind, parent.kind), style, children };
    for (const box of this.book.boxesFor(element, name, recipe)) into.push(box);
  }

  /** https://drafts.csswg.org/css-lists-3/#marker-pseudo */
  private addMarker(element: TreeElement, itemStyle: LayoutStyle, into: Box[]): void {
    const computed = this.host.styleOf(element, "marker");
    const textBox = (text: string, style: LayoutStyle): Box => this.book.textBox(element, "marker", text, style);
    const recipe = computed && markerRecipe(itemStyle, layoutStyleOf(computed), this.content, textBox);
    if (recipe) into.push(...this.book.boxesFor(element, "marker", recipe));
  }
}

function elementKind(element: TreeElement, style: LayoutStyle, parent: Parent): BoxKind {
  const kind = kindOf(style);
  if (kind === "flex" || kind === "grid") return kind;
  if (isHtmlElement(element, "button") || isHtmlElement(element, "fieldset")) return "block";
  // https://drafts.csswg.org/css-writing-modes-4/#block-flow
  return kind === "inline" && style.flow.writingMode !== parent.style.flow.writingMode ? "block" : kind;
}
