/** Background images and the contents of replaced elements: https://drafts.csswg.org/css-images-3/#sizing */
import { PropertyID } from "../../../css/generated/properties.ts";
import type { TreeElement } from "../../../css/tree.ts";
import { commaItems, keywordName, spaceItems, type Value } from "../../../css/values/value.ts";
import type { NaturalSize } from "../../host.ts";
import type { Dimensions, Rect } from "../../model/flow.ts";
import type { LayoutStyle } from "../../style/layout-style.ts";
import { exactLength } from "../../style/length.ts";
import { type ImageHeader, imageHeaderOf } from "../../view/image-size.ts";
import type { RoundedRect } from "../rounded-rect.ts";
import { gradientPaint } from "./gradients.ts";
import { type Definitions, element, group, numbers, pathOf } from "./markup.ts";

/** Supplies image files. One that is not an image is left out of the drawing. */
export interface ImageSource {
  fileAt(url: string): string | Uint8Array | undefined;
  /** What a replaced element shows. */
  fileOf(element: TreeElement): string | Uint8Array | undefined;
}

/** Something that can be drawn at any size, with its corner at the origin. */
interface Drawable {
  readonly natural: NaturalSize;
  draw(size: Dimensions): string;
}

/** A period after which a tile that does not repeat is never seen again. */
const NEVER = 1e6;

function dataUrlOf(file: string | Uint8Array, { type }: ImageHeader): string {
  const bytes = typeof file === "string" ? new TextEncoder().encode(file) : file;
  return `data:${type};base64,${btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(""))}`;
}

/** https://drafts.csswg.org/css-images-3/#cover-contain */
function constrain({ ratio }: NaturalSize, area: Dimensions, fit: "contain" | "cover"): Dimensions {
  if (!ratio) return area;
  const width = (fit === "cover" ? Math.max : Math.min)(area.width, area.height * ratio);
  return { width, height: width / ratio };
}

/** https://drafts.csswg.org/css-images-3/#default-sizing */
function concreteSize(natural: NaturalSize, area: Dimensions, given: Partial<Dimensions> = {}): Dimensions {
  const { ratio } = natural;
  const { width, height } = given.width === undefined && given.height === undefined ? natural : given;
  if (width !== undefined)
    return { width, height: height ?? (ratio ? width / ratio : (natural.height ?? area.height)) };
  if (height !== undefined) return { width: ratio ? height * ratio : (natural.width ?? area.width), height };
  return constrain(natural, area, "contain");
}

function backgroundSize(value: Value, natural: NaturalSize, area: Dimensions): Dimensions {
  const name = keywordName(value);
  if (name === "cover" || name === "contain") return constrain(natural, area, name);
  const [width, height] = spaceItems(value).map((item, index) =>
    item.kind === "keyword" ? undefined : exactLength(item, index === 0 ? area.width : area.height),
  );
  return concreteSize(natural, area, { width, height });
}

/** How tiles lie along one axis of the positioning area: https://drafts.csswg.org/css-backgrounds-3/#background-repeat */
function tile(
  repeat: string,
  position: Value,
  size: number,
  room: number,
): { size: number; offset: number; period: number } {
  const used = repeat === "round" && room > 0 ? room / Math.max(1, Math.round(room / size)) : size;
  const count = Math.floor(room / size);
  if (repeat === "space" && count > 1) return { size, offset: 0, period: (room - size) / (count - 1) };
  return {
    size: used,
    offset: exactLength(position, room - used),
    period: repeat === "repeat" || repeat === "round" ? used : NEVER,
  };
}

export class ImagePainter {
  private readonly byFile = new Map<string | Uint8Array, Drawable | undefined>();

  constructor(
    private readonly definitions: Definitions,
    private readonly source: ImageSource,
  ) {}

  /** One layer, numbered from the top. `area` is its positioning area, and `shape` its painting area. */
  backgroundLayer(style: LayoutStyle, index: number, area: Rect, shape: RoundedRect): string {
    const read = (id: PropertyID): Value => layerValue(style, id, index);
    const image = this.drawableOf(read(PropertyID.BackgroundImage), style);
    const size = image && backgroundSize(read(PropertyID.BackgroundSize), image.natural, area);
    if (!image || !size || size.width <= 0 || size.height <= 0) return "";
    const [first, second = first] = spaceItems(read(PropertyID.BackgroundRepeat)).map(item => keywordName(item) ?? "");
    const along = (name: string, axis: string): string =>
      name.startsWith("repeat-") ? (name.endsWith(axis) ? "repeat" : "") : name;
    const across = tile(along(first, "x"), read(PropertyID.BackgroundPositionX), size.width, area.width);
    const down = tile(along(second, "y"), read(PropertyID.BackgroundPositionY), size.height, area.height);
    const [x, y] = [area.x + across.offset, area.y + down.offset];
    const contents = image.draw({ width: across.size, height: down.size });
    // A tile is drawn as a bitmap of its period, so that is kept to what can be seen.
    const width = Math.min(across.period, Math.abs(shape.x - x) + shape.width + across.size);
    const height = Math.min(down.period, Math.abs(shape.y - y) + shape.height + down.size);
    const isSingle = across.period === NEVER && down.period === NEVER;
    if (isSingle) return this.place(contents, x, y, shape);
    const pattern = this.definitions.link("pattern", { x, y, width, height, patternUnits: "userSpaceOnUse" }, contents);
    return element("path", { d: pathOf(shape), fill: pattern });
  }

  /** By `object-fit` and `object-position`, in the content box. Empty if the element has no picture. */
  replacedContent(subject: TreeElement, style: LayoutStyle, area: RoundedRect): string {
    const image = this.drawableFrom(this.source.fileOf(subject));
    if (!image) return "";
    const fit = style.keyword(PropertyID.ObjectFit);
    const [natural, contained] = [
      concreteSize(image.natural, area),
      constrain(image.natural, area, fit === "cover" ? fit : "contain"),
    ];
    const isNatural = fit === "none" || (fit === "scale-down" && natural.width < contained.width);
    const { width, height } = fit === "fill" ? area : isNatural ? natural : contained;
    const position = style.computed.get(PropertyID.ObjectPosition);
    if (position.kind !== "position") return "";
    const x = area.x + exactLength(position.x, area.width - width);
    return this.place(image.draw({ width, height }), x, area.y + exactLength(position.y, area.height - height), area);
  }

  private place(contents: string, x: number, y: number, clip: RoundedRect): string {
    return group(this.definitions.clipTo(pathOf(clip)), group({ transform: `translate(${numbers(x, y)})` }, contents));
  }

  private drawableOf(image: Value, { computed }: LayoutStyle): Drawable | undefined {
    if (image.kind === "url") return this.drawableFrom(this.source.fileAt(image.url));
    if (image.kind !== "function") return undefined;
    const draw = (size: Dimensions): string =>
      element("rect", { ...size, fill: gradientPaint(image, size, computed, this.definitions) ?? "none" });
    return { natural: {}, draw };
  }

  private drawableFrom(file: string | Uint8Array | undefined): Drawable | undefined {
    if (file === undefined || this.byFile.has(file)) return file === undefined ? undefined : this.byFile.get(file);
    const header = imageHeaderOf(file);
    const drawable = header && this.embed(file, header);
    this.byFile.set(file, drawable);
    return drawable;
  }

  private embed(file: string | Uint8Array, header: ImageHeader): Drawable {
    const preserveAspectRatio = header.type === "image/svg+xml" ? undefined : "none";
    const image = element("image", {
      width: "100%",
      height: "100%",
      preserveAspectRatio,
      href: dataUrlOf(file, header),
    });
    const href = `#${this.definitions.add("symbol", {}, image)}`;
    return { natural: header.size, draw: size => element("use", { href, ...size }) };
  }
}

/** A list that is too short repeats. */
export function layerValue({ computed }: LayoutStyle, id: PropertyID, index: number): Value {
  const items = commaItems(computed.get(id));
  return items[index % items.length];
}
