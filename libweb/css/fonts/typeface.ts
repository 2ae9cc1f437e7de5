/** All in ems. Ascent and descent are both positive. */
export interface TypefaceMetrics {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly xHeight: number;
  readonly capHeight: number;
  readonly averageWidth: number;
  /** Of the box around all of the glyphs. */
  readonly maximumWidth: number;
}

/** OpenType features or variation axes, by tag. */
export type TagSettings = Readonly<Record<string, number>>;

/** Writes the advance of each UTF-16 unit from `start` to `end` at its index in `advances`, at a font size of `size`. */
export type Shaper = (text: string, start: number, end: number, size: number, advances: Float64Array) => void;

/** One weight and style of a family, at no particular size. */
export interface Typeface {
  readonly metrics: TypefaceMetrics;
  has(codePoint: number): boolean;
  hasFeature(tag: string): boolean;
  shaper(features: TagSettings): Shaper;
  /** Itself, unless it is a variable font with some of those axes. */
  vary(axes: TagSettings): Typeface;
}

/** Marks, joiners, variation selectors and the like, which take no room and stay in the font of what they follow. */
export const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Default_Ignorable_Code_Point}\p{Emoji_Modifier}]/u;
