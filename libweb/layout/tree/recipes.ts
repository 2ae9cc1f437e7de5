/** Makes boxes from what they depend on, and hands back the same ones for as long as that stays the same. */
import type { TreeNode } from "../../css/tree.ts";
import type { Dimensions } from "../model/flow.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { fixUpTableChildren } from "../table/fix-up.ts";
import { Box, type BoxKind, type BoxLevel } from "./box.ts";
import { fillBlockContainer, fillInline, fillItemContainer, isSameList } from "./containers.ts";
import { StyleComparer } from "./equivalence.ts";
import { fieldsetContentStyle, isRenderedLegend } from "./fieldset.ts";
import type { NaturalContent } from "./leaves.ts";

/** All that the boxes of one element or pseudo-element are made from. */
export interface Recipe {
  readonly kind: BoxKind;
  readonly level: BoxLevel;
  readonly style: LayoutStyle;
  /** Before any anonymous boxes are put around them. */
  readonly children: readonly Box[];
  readonly natural?: NaturalContent;
  readonly remembered?: Partial<Dimensions>;
  /** The values of those that layout reads. */
  readonly attributes?: string;
  readonly hasPropagatedOverflow?: boolean;
  readonly isViewport?: boolean;
}

/** Something for each node, and for each name under it. Most nodes have only the empty name. */
class NodeTable<T> {
  private readonly byName = new Map<string, WeakMap<TreeNode, T>>();

  get(node: TreeNode, name: string): T | undefined {
    return this.byName.get(name)?.get(node);
  }

  set(node: TreeNode, name: string, value: T): T {
    this.byName.set(name, (this.byName.get(name) ?? new WeakMap()).set(node, value));
    return value;
  }
}

export class RecipeBook {
  private readonly made = new NodeTable<{ recipe: Recipe; readonly boxes: readonly Box[] }>();
  private readonly texts = new NodeTable<Box>();
  private comparer = new StyleComparer();

  startPass(): void {
    this.comparer = new StyleComparer();
  }

  /** What was last made for a node, which may no longer be in the tree. */
  lastBoxesOf(node: TreeNode, pseudoElement: string): readonly Box[] {
    const text = pseudoElement ? undefined : this.texts.get(node, "");
    return text ? [text] : (this.made.get(node, pseudoElement)?.boxes ?? []);
  }

  /** `owner` names generated text, which has no node of its own, among what `node` generates. */
  textBox(node: TreeNode, owner: string, text: string, style: LayoutStyle): Box {
    let box = this.texts.get(node, owner);
    if (box?.text !== text || !this.comparer.inheritsAlike(box.style.computed, style.computed)) {
      box = this.texts.set(node, owner, new Box("text", "inline", style, owner ? undefined : node));
      box.text = text;
    }
    box.style = style;
    return box;
  }

  boxesFor(node: TreeNode, pseudoElement: string, recipe: Recipe): readonly Box[] {
    const made = this.made.get(node, pseudoElement);
    if (!made || !this.isSameRecipe(made.recipe, recipe) || !areStillAttached(recipe.children, made.boxes))
      return this.made.set(node, pseudoElement, { recipe, boxes: makeBoxes(node, pseudoElement, recipe) }).boxes;
    for (const box of made.boxes) if (!box.splitInline) box.style = recipe.style;
    made.recipe = recipe;
    return made.boxes;
  }

  private isSameRecipe(before: Recipe, after: Recipe): boolean {
    return (
      before.kind === after.kind &&
      before.level === after.level &&
      before.attributes === after.attributes &&
      before.hasPropagatedOverflow === after.hasPropagatedOverflow &&
      isSameNatural(before.natural, after.natural) &&
      isSameNatural(before.remembered, after.remembered) &&
      isSameList(before.children, after.children) &&
      before.style.flow === after.style.flow &&
      this.comparer.laysOutAlike(before.style.computed, after.style.computed)
    );
  }
}

/** A box that was not displayed for a while may have lent its children to another in the meantime. */
function areStillAttached(children: readonly Box[], boxes: readonly Box[]): boolean {
  return children.every(child => {
    let { parent } = child;
    while (parent && !parent.node && !parent.isViewport) parent = parent.parent;
    return !parent || parent === boxes[0] || (boxes.length > 1 && parent.node === boxes[0].node);
  });
}

function isSameNatural(first: NaturalContent | undefined, second: NaturalContent | undefined): boolean {
  if (!first || !second) return first === second;
  return (
    first.width === second.width &&
    first.height === second.height &&
    first.ratio === second.ratio &&
    first.baseline === second.baseline
  );
}

function makeBoxes(node: TreeNode, pseudoElement: string, recipe: Recipe): Box[] {
  const { kind, level, style } = recipe;
  let box = new Box(kind, level, style, recipe.isViewport ? undefined : node, pseudoElement);
  let { children } = recipe;
  const legend = box.htmlName === "fieldset" ? children.find(isRenderedLegend) : undefined;
  if (legend) {
    const content = new Box(kind, "block", style.view(fieldsetContentStyle));
    box = new Box("fieldset", level, style, node);
    children = [
      legend,
      ...fill(
        content,
        children.filter(child => child !== legend),
      ),
    ];
  }
  box.natural = recipe.natural;
  box.remembered = recipe.remembered;
  box.hasPropagatedOverflow = recipe.hasPropagatedOverflow ?? false;
  return fill(box, children);
}

function fill(box: Box, loose: readonly Box[]): Box[] {
  const { kind } = box;
  if (loose.length === 0) return [box];
  if (kind === "fieldset") return [box.adopt(loose)];
  const children = fixUpTableChildren(kind, box.style, [...loose]);
  if (kind === "inline") return fillInline(box, children);
  if (kind === "flex" || kind === "grid") return [fillItemContainer(box, children)];
  return [kind === "table" || box.isTableTrack ? box.adopt(children) : fillBlockContainer(box, children)];
}
