/** The order in which fragments are painted, and so hit: https://drafts.csswg.org/css-position-4/#painting-order */
import { PropertyID } from "../../css/generated/properties.ts";
import type { TreeElement } from "../../css/tree.ts";
import { serializeValue } from "../../css/values/serialize.ts";
import { commaItems, keywordName, type Value } from "../../css/values/value.ts";
import { inOrder } from "../items.ts";
import { Placed } from "../model/placed.ts";
import { containsPositioned } from "../positioned/containing-block.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import type { Box } from "../tree/box.ts";

/** What is painted as one, from the bottom up. */
export interface StackingContext {
  readonly box: Box;
  readonly items: readonly PaintItem[];
}

export type PaintItem = Placed | StackingContext;

/** The parts of a box's contents that have no `z-index`. */
interface Phases {
  readonly blocks: PaintItem[];
  readonly floats: PaintItem[];
  readonly inlines: PaintItem[];
}

/** A positioned box or a stacking context, within the stacking context around it. */
interface Layer {
  readonly zIndex: number;
  items: readonly PaintItem[];
}

const GROUPING_PROPERTY =
  /^(?:opacity|isolation|mix-blend-mode|clip-path|mask(?:-image)?|(?:backdrop-)?filter|view-transition-name)$/;

/** https://drafts.csswg.org/css-transforms-2/#grouping-property-values, and what `will-change` does for them. */
function isGroup(style: LayoutStyle): boolean {
  const listed = (id: PropertyID): readonly Value[] => commaItems(style.computed.get(id));
  return (
    style.number(PropertyID.Opacity) !== 1 ||
    style.keyword(PropertyID.Isolation) === "isolate" ||
    style.keyword(PropertyID.MixBlendMode) !== "normal" ||
    style.keyword(PropertyID.ClipPath) !== "none" ||
    style.keyword(PropertyID.ViewTransitionName) !== "none" ||
    listed(PropertyID.MaskImage).some(image => keywordName(image) !== "none") ||
    listed(PropertyID.WillChange).some(name => GROUPING_PROPERTY.test(serializeValue(name).toLowerCase()))
  );
}

function isItem({ parent, isOutOfFlow }: Box): boolean {
  return !isOutOfFlow && (parent?.kind === "flex" || parent?.kind === "grid");
}

/** The level of the stacking context that the box makes, or undefined if it makes none. */
function stackingLevelOf(box: Box): number | undefined {
  if (box.kind === "text") return undefined;
  const { style } = box;
  const zIndex = box.isPositioned || isItem(box) ? style.number(PropertyID.ZIndex) : undefined;
  if (zIndex !== undefined) return zIndex;
  const isPinned = style.position === "fixed" || style.position === "sticky";
  return isPinned || box.parent?.isViewport || style.view(isGroup) || containsPositioned(box, "fixed") ? 0 : undefined;
}

class Stacker {
  private readonly topBoxes: Box[] = [];

  constructor(
    private readonly fragmentsOf: (box: Box) => readonly Placed[],
    private readonly topLayer: readonly TreeElement[],
  ) {}

  stack(viewport: Box): StackingContext {
    const page = this.contextOf(viewport);
    const top: { readonly rank: number; readonly context: StackingContext }[] = [];
    // This grows as it is walked, when one such element lies within another.
    for (const box of this.topBoxes) top.push({ rank: this.rankOf(box), context: this.contextOf(box) });
    top.sort((first, second) => first.rank - second.rank);
    return { box: page.box, items: [...page.items, ...top.map(({ context }) => context)] };
  }

  /** Its place in the top layer, where a backdrop lies just below its element. Negative if it is not there. */
  private rankOf({ node, pseudoElement, isOutOfFlow }: Box): number {
    const index = isOutOfFlow ? this.topLayer.indexOf(node as TreeElement) : -1;
    if (index < 0 || (pseudoElement && pseudoElement !== "backdrop")) return -1;
    return pseudoElement ? index : index + 0.5;
  }

  private contextOf(box: Box): StackingContext {
    const layers: Layer[] = [];
    const contents = this.contentsOf(box, layers);
    layers.sort((first, second) => first.zIndex - second.zIndex);
    const below = layers.filter(({ zIndex }) => zIndex < 0).flatMap(({ items }) => items);
    const above = layers.filter(({ zIndex }) => zIndex >= 0).flatMap(({ items }) => items);
    return { box, items: [...this.fragmentsOf(box), ...below, ...contents, ...above] };
  }

  /** As if the box made a stacking context, but with its layers left to the real one. */
  private atomically(box: Box, layers: Layer[]): PaintItem[] {
    return [...this.fragmentsOf(box), ...this.contentsOf(box, layers)];
  }

  private contentsOf(box: Box, layers: Layer[]): PaintItem[] {
    const phases: Phases = { blocks: [], floats: [], inlines: [] };
    this.collect(box, phases, layers);
    return [...phases.blocks, ...phases.floats, ...phases.inlines];
  }

  private collect(parent: Box, phases: Phases, layers: Layer[]): void {
    const hasItems = parent.kind === "flex" || parent.kind === "grid";
    for (const box of hasItems ? inOrder(parent.children) : parent.children) {
      const own = box.splitInline ?? box;
      const level = stackingLevelOf(own);
      if (this.rankOf(box) >= 0) this.topBoxes.push(box);
      else if (level !== undefined) layers.push({ zIndex: level, items: [this.contextOf(box)] });
      else if (own.isPositioned) {
        const layer: Layer = { zIndex: 0, items: [] };
        layers.push(layer);
        layer.items = this.atomically(box, layers);
      } else if (hasItems || box.isFloat || box.isAtomicInline || box.level === "marker") {
        append(box.isFloat ? phases.floats : phases.inlines, this.atomically(box, layers));
      } else {
        append(
          box.level === "inline" || box.kind === "replaced" ? phases.inlines : phases.blocks,
          this.fragmentsOf(box),
        );
        this.collect(box, phases, layers);
      }
    }
  }
}

function append(list: PaintItem[], items: readonly PaintItem[]): void {
  for (const item of items) list.push(item);
}

/** `topLayer` has the topmost element last. */
export function stackingOrder(
  viewport: Box,
  fragmentsOf: (box: Box) => readonly Placed[],
  topLayer: readonly TreeElement[],
): StackingContext {
  return new Stacker(fragmentsOf, topLayer).stack(viewport);
}

/** From the top down. */
export function* fragmentsFromTop(root: StackingContext): Generator<Placed> {
  const pending: PaintItem[] = [root];
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (item instanceof Placed) yield item;
    else append(pending, item.items);
  }
}
