/** What one fragment draws: https://drafts.csswg.org/css-backgrounds-3/#layering */
import { PropertyID } from "../../../css/generated/properties.ts";
import { commaItems, keywordName } from "../../../css/values/value.ts";
import { clonesEdges } from "../../inline/box-edges.ts";
import { addSides, NO_SIDES, type Rect, type Side, type Sides } from "../../model/flow.ts";
import type { Fragment } from "../../model/fragment.ts";
import type { Placed } from "../../model/placed.ts";
import { shrinkRect } from "../../model/rect.ts";
import type { LayoutStyle } from "../../style/layout-style.ts";
import { TableDetails } from "../../table/table-details.ts";
import type { Scene } from "../../view/scene.ts";
import { borderShapeOf, followCorners, type RoundedRect } from "../rounded-rect.ts";
import { BORDER_COLORS, drawBorder, drawOutline } from "./borders.ts";
import { drawControl } from "./controls.ts";
import { type ImagePainter, layerValue } from "./images.ts";
import { colorOf, type Definitions, fill, group, pathOf } from "./markup.ts";
import { drawShadows } from "./shadows.ts";

/** Gives `border-box`, `padding-box` or `content-box`. */
type VisualBoxes = (name: string | undefined) => RoundedRect;

function visualBoxes(shape: RoundedRect, border: Sides, padding: Sides): VisualBoxes {
  return name => {
    if (name !== "padding-box" && name !== "content-box") return shape;
    return followCorners(shape, shrinkRect(shape, name === "padding-box" ? border : addSides(border, padding)));
  };
}

export function hasBackground({ computed }: LayoutStyle): boolean {
  const images = commaItems(computed.get(PropertyID.BackgroundImage));
  return colorOf(computed, PropertyID.BackgroundColor).alpha !== 0 || images.some(image => image.kind !== "keyword");
}

/** Whether a table's collapsed borders stand for this fragment's own. */
function hasCollapsedBorder(placed: Placed): boolean {
  let table: Placed | undefined = placed;
  if (placed.box.kind === "table-cell") while (table && table.box.kind !== "table") table = table.parent;
  const details = table?.fragment.details;
  return details instanceof TableDetails && details.hasCollapsedBorders;
}

/** https://drafts.csswg.org/css-tables-3/#empty-cell-rendering */
function isHiddenCell(placed: Placed): boolean {
  const { kind, style, children } = placed.box;
  const isEmptyCell = kind === "table-cell" && children.length === 0;
  return isEmptyCell && style.keyword(PropertyID.EmptyCells) === "hide" && !hasCollapsedBorder(placed);
}

/** A table's background and border leave out its captions, and a fieldset's border runs through the middle of its legend. */
function decorationInsetsOf({ box, fragment, children }: Placed): Sides {
  if (fragment.details instanceof TableDetails) return fragment.details.captionInsets;
  if (box.kind !== "fieldset") return NO_SIDES;
  const { flow } = box.style;
  const overhang = flow.size(children[0], "block") - flow.start(fragment.border, "block");
  return flow.sides(0, 0, Math.max(0, Math.floor(overhang / 2)), 0);
}

/** They are drawn over the cells, so apart from the table's fragment. In that fragment's coordinates. */
export function drawCollapsedBorders(fragment: Fragment): string {
  const segments = fragment.details instanceof TableDetails ? fragment.details.collapsedBorders(fragment) : [];
  const crisp = { "shape-rendering": "crispEdges" };
  return segments
    .map(({ rect, box, side }) => fill(pathOf(rect), colorOf(box.style.computed, BORDER_COLORS[side]), crisp))
    .join("");
}

export class BoxPainter {
  constructor(
    private readonly scene: Scene,
    private readonly definitions: Definitions,
    private readonly images: ImagePainter,
  ) {}

  /** https://drafts.csswg.org/css-backgrounds-3/#special-backgrounds. Images are placed as if they were the root's. */
  canvas(style: LayoutStyle, root: Placed, area: Rect): string {
    return this.background(style, visualBoxes(root, root.fragment.border, root.fragment.padding), () => area);
  }

  /** `rect` is where its border box is drawn. The box that gave its background to the canvas has none. */
  box(placed: Placed, rect: Rect, keepsBackground: boolean): string {
    const { fragment, box } = placed;
    const { style, element } = box;
    const { definitions } = this;
    if (isHiddenCell(placed)) return "";
    const shape = borderShapeOf(fragment, shrinkRect(rect, decorationInsetsOf(placed)), this.cutSidesOf(placed));
    const { border } = fragment;
    const boxes = visualBoxes(shape, border, fragment.padding);
    return [
      drawShadows(shape, style, false, definitions),
      keepsBackground ? this.background(style, boxes, boxes) : "",
      drawShadows(boxes("padding-box"), style, true, definitions),
      hasCollapsedBorder(placed) ? "" : this.border(placed, shape),
      element && box.kind === "replaced" ? this.images.replacedContent(element, style, boxes("content-box")) : "",
      box.kind === "control" ? drawControl(box, boxes("content-box"), this.scene.layout.host, definitions) : "",
      drawOutline(shape, style, definitions),
    ].join("");
  }

  /** Where an inline box goes on to another line. */
  private cutSidesOf(placed: Placed): Side[] {
    const { box } = placed;
    if (box.kind !== "inline" || clonesEdges(box)) return [];
    const fragments = this.scene.fragmentsOf(box);
    const { startSide, endSide } = box.style.flow;
    return [
      ...(box.isFirstPart && placed === fragments[0] ? [] : [startSide.inline]),
      ...(box.isLastPart && placed === fragments.at(-1) ? [] : [endSide.inline]),
    ];
  }

  private border(placed: Placed, shape: RoundedRect): string {
    const markup = drawBorder(shape, placed.fragment.border, placed.box.style, this.definitions);
    if (placed.box.kind !== "fieldset") return markup;
    const { child, width, height } = placed.children[0];
    return group(this.definitions.clipTo(pathOf(shape) + pathOf({ x: child.x, y: child.y, width, height })), markup);
  }

  private background(style: LayoutStyle, positioningArea: VisualBoxes, paintingArea: VisualBoxes): string {
    if (!style.view(hasBackground)) return "";
    const bottom = commaItems(style.computed.get(PropertyID.BackgroundImage)).length - 1;
    const named = (id: PropertyID, index: number): string | undefined => keywordName(layerValue(style, id, index));
    let markup = fill(
      pathOf(paintingArea(named(PropertyID.BackgroundClip, bottom))),
      colorOf(style.computed, PropertyID.BackgroundColor),
    );
    for (let index = bottom; index >= 0; index--) {
      const area = positioningArea(named(PropertyID.BackgroundOrigin, index));
      markup += this.images.backgroundLayer(style, index, area, paintingArea(named(PropertyID.BackgroundClip, index)));
    }
    return markup;
  }
}
