import { usedBorderWidth } from "../../css/cascade/computed/box-sizes.ts";
import type { ComputedStyle } from "../../css/cascade/computed/computed-style.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import { serializeValue } from "../../css/values/serialize.ts";
import { keywordName, spaceItems } from "../../css/values/value.ts";
import { type Axis, Flow, mapSides, NO_SIDES, type Sides, type WritingMode } from "../model/flow.ts";
import { type Length, snap, toLength } from "./length.ts";
import { type Size, toSize } from "./size.ts";

export type Position = "static" | "relative" | "absolute" | "fixed" | "sticky";

export interface AxisSizes {
  readonly preferred: Size;
  readonly min: Size;
  readonly max: Size;
}

/** https://drafts.csswg.org/css-sizing-4/#aspect-ratio */
export interface AspectRatio {
  readonly hasAuto: boolean;
  /** Width over height. Undefined if there is none, or it is degenerate. */
  readonly ratio: number | undefined;
}

/** https://drafts.csswg.org/css-contain-2/#containment-types, from all the properties that turn it on. */
export interface Containment {
  readonly inlineSize: boolean;
  readonly blockSize: boolean;
  readonly layout: boolean;
  readonly paint: boolean;
  readonly style: boolean;
}

function sideProperties(top: PropertyID, right: PropertyID, bottom: PropertyID, left: PropertyID): Sides<PropertyID> {
  return { top, right, bottom, left };
}

const MARGINS = sideProperties(
  PropertyID.MarginTop,
  PropertyID.MarginRight,
  PropertyID.MarginBottom,
  PropertyID.MarginLeft,
);
const PADDINGS = sideProperties(
  PropertyID.PaddingTop,
  PropertyID.PaddingRight,
  PropertyID.PaddingBottom,
  PropertyID.PaddingLeft,
);
const BORDERS = sideProperties(
  PropertyID.BorderTopWidth,
  PropertyID.BorderRightWidth,
  PropertyID.BorderBottomWidth,
  PropertyID.BorderLeftWidth,
);
const INSETS = sideProperties(PropertyID.Top, PropertyID.Right, PropertyID.Bottom, PropertyID.Left);

const styles = new WeakMap<ComputedStyle, LayoutStyle>();

export function layoutStyleOf(computed: ComputedStyle): LayoutStyle {
  const style = styles.get(computed) ?? new LayoutStyle(computed);
  styles.set(computed, style);
  return style;
}

/**
 * The properties that every formatting context reads, typed, and each converted when it is first read. A context keeps
 * its own properties in a view of its own: see `view`.
 */
export class LayoutStyle {
  readonly flow: Flow;
  /** Serialized, as in `inline-flex` or `flow-root list-item`. */
  readonly display: string;
  readonly position: Position;
  private margins: Sides<Length | "auto"> | undefined = undefined;
  private paddings: Sides<Length> | undefined = undefined;
  private borders: Sides | undefined = undefined;
  private insets: Sides<Length | "auto"> | undefined = undefined;
  private widths: AxisSizes | undefined = undefined;
  private heights: AxisSizes | undefined = undefined;
  private ratio: AspectRatio | undefined = undefined;
  private contained: Containment | undefined = undefined;
  private views: Map<unknown, unknown> | undefined = undefined;

  /** `flow` is for the root element, which takes the body's. */
  constructor(
    readonly computed: ComputedStyle,
    flow?: Flow,
  ) {
    this.flow = flow ?? Flow.of(computed.writingMode as WritingMode, computed.direction === "rtl");
    this.display = serializeValue(computed.get(PropertyID.Display));
    this.position = this.keyword(PropertyID.Position) as Position;
  }

  /** What `read` makes of this style, worked out once. `read` is the key, so it must be a top-level function. */
  view<T>(read: (style: LayoutStyle) => T): T {
    this.views ??= new Map();
    if (!this.views.has(read)) this.views.set(read, read(this));
    return this.views.get(read) as T;
  }

  /** Empty if the value is not one keyword. */
  keyword(id: PropertyID): string {
    return this.computed.keyword(id) ?? "";
  }

  /** The keywords among the value's space-separated parts. */
  keywords(id: PropertyID): string[] {
    return spaceItems(this.computed.get(id)).flatMap(item => keywordName(item) ?? []);
  }

  /** Undefined if the value is not a number. */
  number(id: PropertyID): number | undefined {
    const value = this.computed.get(id);
    return value.kind === "numeric" ? value.amount : undefined;
  }

  /** Undefined if the value is not a `<length-percentage>`. */
  length(id: PropertyID): Length | undefined {
    return toLength(this.computed.get(id));
  }

  get margin(): Sides<Length | "auto"> {
    this.margins ??= shareZeros(mapSides(MARGINS, id => this.length(id) ?? "auto"));
    return this.margins;
  }

  get padding(): Sides<Length> {
    this.paddings ??= shareZeros(mapSides(PADDINGS, id => this.length(id) ?? 0));
    return this.paddings;
  }

  get border(): Sides {
    this.borders ??= shareZeros(mapSides(BORDERS, id => snap(usedBorderWidth(this.computed, id))));
    return this.borders;
  }

  get inset(): Sides<Length | "auto"> {
    this.insets ??= mapSides(INSETS, id => this.length(id) ?? "auto");
    return this.insets;
  }

  /** The preferred, minimum and maximum size along an axis of `flow`. */
  sizes(axis: Axis, flow = this.flow): AxisSizes {
    if (flow.isHorizontal(axis)) {
      this.widths ??= this.readSizes(PropertyID.Width, PropertyID.MinWidth, PropertyID.MaxWidth);
      return this.widths;
    }
    this.heights ??= this.readSizes(PropertyID.Height, PropertyID.MinHeight, PropertyID.MaxHeight);
    return this.heights;
  }

  get isBorderBox(): boolean {
    return this.keyword(PropertyID.BoxSizing) === "border-box";
  }

  get aspectRatio(): AspectRatio {
    if (this.ratio) return this.ratio;
    const items = spaceItems(this.computed.get(PropertyID.AspectRatio));
    const [width, height = 1] = items.flatMap(item => (item.kind === "numeric" ? item.amount : []));
    const ratio = width > 0 && height > 0 ? width / height : undefined;
    this.ratio = { hasAuto: ratio === undefined || items.some(item => item.kind === "keyword"), ratio };
    return this.ratio;
  }

  /** `overflow-x` or `overflow-y`, whichever lies along an axis of `flow`. */
  overflow(axis: Axis, flow = this.flow): string {
    return this.keyword(flow.isHorizontal(axis) ? PropertyID.OverflowX : PropertyID.OverflowY);
  }

  get containment(): Containment {
    this.contained ??= this.readContainment();
    return this.contained;
  }

  /** The initial containing block's size along an axis of `flow`. */
  viewportSize(axis: Axis, flow = this.flow): number {
    return flow.size(this.computed.generation.environment, axis);
  }

  get isQuirks(): boolean {
    return this.computed.generation.rules.isQuirks;
  }

  private readSizes(...ids: PropertyID[]): AxisSizes {
    const [preferred, min, max] = ids.map(id => toSize(this.computed.get(id)));
    return { preferred, min, max };
  }

  private readContainment(): Containment {
    const contain = this.keywords(PropertyID.Contain);
    const container = this.keywords(PropertyID.ContainerType);
    const visibility = this.keyword(PropertyID.ContentVisibility);
    const isStrict = contain.includes("strict") || visibility === "hidden";
    const isContent = isStrict || contain.includes("content") || visibility === "auto";
    const blockSize = isStrict || contain.includes("size") || container.includes("size");
    return {
      inlineSize: blockSize || contain.includes("inline-size") || container.includes("inline-size"),
      blockSize,
      layout: isContent || contain.includes("layout"),
      paint: isContent || contain.includes("paint"),
      style: isContent || contain.includes("style") || container.includes("size") || container.includes("inline-size"),
    };
  }
}

function shareZeros<T>(sides: Sides<T>): Sides<T> | Sides {
  return sides.top === 0 && sides.right === 0 && sides.bottom === 0 && sides.left === 0 ? NO_SIDES : sides;
}
