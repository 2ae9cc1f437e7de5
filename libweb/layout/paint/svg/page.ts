/** Draws a page as an SVG document: all that can be scrolled to, in stacking order. */
import { PropertyID } from "../../../css/generated/properties.ts";
import { TextPiece } from "../../inline/text-piece.ts";
import type { Rect } from "../../model/flow.ts";
import { Placed } from "../../model/placed.ts";
import { EMPTY_RECT } from "../../model/rect.ts";
import type { Box } from "../../tree/box.ts";
import { type Mapping, matrixOfMapping, type Scene } from "../../view/scene.ts";
import type { Clip } from "../clips.ts";
import type { StackingContext } from "../stacking-order.ts";
import { BoxPainter, drawCollapsedBorders, hasBackground } from "./boxes.ts";
import { ImagePainter, type ImageSource } from "./images.ts";
import { Definitions, element, fill, group, numbers, pathOf, startTag, usedColor } from "./markup.ts";
import { drawText } from "./text.ts";

/** The cells of a 4 × 4 matrix that SVG's `matrix()` takes. It has no perspective. */
const AFFINE_CELLS = [0, 1, 4, 5, 12, 13];

function transformFor(mapping: Mapping): string | undefined {
  if (!mapping.matrix)
    return mapping.x === 0 && mapping.y === 0 ? undefined : `translate(${numbers(mapping.x, mapping.y)})`;
  const matrix = matrixOfMapping(mapping);
  return `matrix(${AFFINE_CELLS.map(cell => Number((matrix[cell] / matrix[15]).toPrecision(7)) || 0).join(" ")})`;
}

/** Browsers put the edges of boxes on whole pixels, which keeps them sharp. Returns the mapping and the rectangle in it. */
function snapped({ x, y, matrix }: Mapping, { width, height }: Placed): [Mapping, Rect] {
  const [left, top] = [Math.round(x), Math.round(y)];
  return [
    { x: left, y: top, matrix },
    { x: 0, y: 0, width: Math.round(x + width) - left, height: Math.round(y + height) - top },
  ];
}

function isWithin(placed: Placed, ancestor: Placed): boolean {
  for (let each = placed.parent; each; each = each.parent) if (each === ancestor) return true;
  return false;
}

class PagePainter {
  private readonly definitions = new Definitions();
  private readonly boxes: BoxPainter;
  private readonly clipLinks = new Map<Clip, string>();
  private readonly lines: string[] = [];
  /** The box whose background is the canvas's. */
  private backgroundOwner: Box | undefined = undefined;

  constructor(
    private readonly scene: Scene,
    source: ImageSource,
  ) {
    this.boxes = new BoxPainter(scene, this.definitions, new ImagePainter(this.definitions, source));
  }

  draw(): string {
    const { viewport, stackingOrder, overflow } = this.scene;
    const area = viewport ? overflow.of(viewport.fragment) : EMPTY_RECT;
    const [x, y, width, height] = [area.x, area.y, area.width, area.height].map(Math.round);
    if (viewport) this.drawCanvas(viewport, { x, y, width, height });
    if (stackingOrder) this.drawContext(stackingOrder);
    const root = {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: numbers(x, y, width, height),
    };
    return `${startTag("svg", root)}\n<defs>\n${this.definitions}</defs>\n${this.lines.join("\n")}\n</svg>\n`;
  }

  private drawCanvas(viewport: Placed, area: Rect): void {
    const [root] = viewport.children;
    const { computed } = (root ?? viewport).box.style;
    this.lines.push(fill(pathOf(area), usedColor({ kind: "color", form: "keyword", name: "canvas" }, computed)));
    if (!root) return;
    const body = root.box.children.find(box => box.htmlName === "body");
    this.backgroundOwner = body && !hasBackground(root.box.style) ? body : root.box;
    this.lines.push(this.boxes.canvas(this.backgroundOwner.style, root, area));
  }

  private drawContext({ box, items }: StackingContext): void {
    const opacity = box.style.number(PropertyID.Opacity) ?? 1;
    const blending = box.style.keyword(PropertyID.MixBlendMode);
    if (opacity === 0) return;
    const isGroup = opacity < 1 || blending !== "normal";
    if (isGroup)
      this.lines.push(
        startTag("g", { opacity, style: blending === "normal" ? undefined : `mix-blend-mode:${blending}` }),
      );
    /** The tables whose cells are being drawn. */
    const tables: Placed[] = [];
    const finishTables = (next?: Placed): void => {
      for (let table = tables.at(-1); table && !(next && isWithin(next, table)); table = tables.at(-1)) {
        this.add(table, this.scene.mappingOf(table), drawCollapsedBorders(table.fragment));
        tables.pop();
      }
    };
    for (const item of items) {
      finishTables(item instanceof Placed ? item : undefined);
      if (!(item instanceof Placed)) this.drawContext(item);
      else if (this.scene.isShown(item)) {
        this.drawFragment(item);
        if (item.box.kind === "table") tables.push(item);
      }
    }
    finishTables();
    if (isGroup) this.lines.push("</g>");
  }

  private drawFragment(placed: Placed): void {
    const { fragment, box } = placed;
    const mapping = this.scene.mappingOf(placed);
    if (fragment.details instanceof TextPiece) {
      this.add(placed, { ...mapping, y: Math.round(mapping.y) }, drawText(fragment, fragment.details));
    } else if (!box.isAnonymous && box.kind !== "text") {
      const [whole, rect] = snapped(mapping, placed);
      this.add(placed, whole, this.boxes.box(placed, rect, box !== this.backgroundOwner));
    }
  }

  private add(placed: Placed, mapping: Mapping, markup: string): void {
    if (!markup) return;
    const clip = this.scene.clips.of(placed);
    this.lines.push(
      group({ "clip-path": clip && this.linkTo(clip) }, group({ transform: transformFor(mapping) }, markup)),
    );
  }

  private linkTo(clip: Clip): string {
    let link = this.clipLinks.get(clip);
    if (link) return link;
    const path = element("path", { d: pathOf(clip.shape), transform: transformFor(this.scene.mappingOf(clip.owner)) });
    link = this.definitions.link("clipPath", { "clip-path": clip.outer && this.linkTo(clip.outer) }, path);
    this.clipLinks.set(clip, link);
    return link;
  }
}

export function drawPage(scene: Scene, source: ImageSource): string {
  return new PagePainter(scene, source).draw();
}
