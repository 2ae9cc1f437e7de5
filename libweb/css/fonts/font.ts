/** The font of a style: its metrics, and the widths of text in it. */
import type { CascadedStyle } from "../cascade/cascaded-style.ts";
import type { ComputedStyle, StyleGeneration } from "../cascade/computed/computed-style.ts";
import { isBuiltIn } from "./built-in.ts";
import { type Candidate, candidatesFor } from "./font-matching.ts";
import { FONT_PROPERTIES, type FontRequest, fontRequestOf } from "./font-request.ts";
import { aspectValue, SizedFace } from "./sized-face.ts";
import { type Typeface, ZERO_WIDTH } from "./typeface.ts";
import { WebFace } from "./web-face.ts";

const SPACE = 0x20;
const NO_BREAK_SPACE = 0xa0;

/** The part of a text from the end of the run before it to `end` is drawn in `face`. */
export interface FaceRun {
  readonly end: number;
  readonly face: SizedFace;
}

/** Lengths are in pixels. The metrics are those of the first available font. */
export class Font {
  readonly size: number;
  /** Whole pixels, as in Chromium. */
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly primary: SizedFace;
  private readonly sizedFaces = new Map<Candidate, SizedFace>();
  private readonly facesByCharacter = new Map<number, SizedFace | null>();

  constructor(
    private request: FontRequest,
    private readonly candidates: readonly Candidate[],
  ) {
    // https://drafts.csswg.org/css-fonts-4/#first-available-font. A built-in typeface always qualifies.
    const first = candidates.find(candidate => typefaceFor(candidate, SPACE)) as Candidate;
    const typeface = typefaceFor(first, SPACE) as Typeface;
    if (request.sizeAdjust && request.sizeAdjust.ratio === undefined) {
      const { metric } = request.sizeAdjust;
      this.request = { ...request, sizeAdjust: { metric, ratio: aspectValue(typeface, metric) } };
    }
    this.primary = this.sized(first, typeface);
    ({ size: this.size, ascent: this.ascent, descent: this.descent, lineGap: this.lineGap } = this.primary);
  }

  get normalLineHeight(): number {
    return this.ascent + this.descent + this.lineGap;
  }

  get xHeight(): number {
    return this.primary.typeface.metrics.xHeight * this.size;
  }

  get capHeight(): number {
    return this.primary.typeface.metrics.capHeight * this.size;
  }

  get zeroAdvance(): number {
    return aspectValue(this.primary.typeface, "ch-width") * this.size;
  }

  get ideographAdvance(): number {
    return aspectValue(this.primary.typeface, "ic-width") * this.size;
  }

  get averageCharacterWidth(): number {
    return this.primary.typeface.metrics.averageWidth * this.size;
  }

  get maxCharacterWidth(): number {
    return this.primary.typeface.metrics.maximumWidth * this.size;
  }

  measure(text: string): number {
    const advances = new Float64Array(text.length);
    this.shape(text, 0, text.length, advances, true);
    return advances.reduce((sum, advance) => sum + advance, 0);
  }

  /** Writes the advance of each UTF-16 unit from `start` to `end` at its index, and says which faces were used. */
  shape(text: string, start: number, end: number, advances: Float64Array, allowsLigatures: boolean): FaceRun[] {
    const runs = this.faceRuns(text, start, end);
    let from = start;
    for (const run of runs) {
      run.face.shape(text, from, run.end, advances, allowsLigatures);
      from = run.end;
    }
    return runs;
  }

  /** Chooses a face for each character, and so loads those that the text needs. */
  faceRuns(text: string, start: number, end: number): FaceRun[] {
    const runs: FaceRun[] = [];
    let face = this.primary;
    for (let index = start; index < end; index++) {
      const codePoint = text.codePointAt(index) as number;
      const next = this.faceOf(codePoint) ?? face;
      if (next !== face && index > start) runs.push({ end: index, face });
      face = next;
      if (codePoint > 0xffff) index++;
    }
    runs.push({ end, face });
    return runs;
  }

  /** Null for a character that stays in the face of the one before it. */
  private faceOf(codePoint: number): SizedFace | null {
    let face = this.facesByCharacter.get(codePoint);
    if (face === undefined) {
      face = ZERO_WIDTH.test(String.fromCodePoint(codePoint)) ? null : this.findFace(codePoint);
      this.facesByCharacter.set(codePoint, face);
    }
    return face;
  }

  private findFace(codePoint: number): SizedFace {
    for (const candidate of this.candidates) {
      const typeface = typefaceFor(candidate, codePoint);
      if (typeface?.has(codePoint)) return this.sized(candidate, typeface);
    }
    if (codePoint === NO_BREAK_SPACE) return this.primary;
    // A built-in typeface can estimate any character.
    const estimator = this.candidates.find(isBuiltIn) as Typeface;
    return this.sized(estimator, estimator);
  }

  private sized(candidate: Candidate, typeface: Typeface): SizedFace {
    const face =
      this.sizedFaces.get(candidate) ??
      new SizedFace(typeface, this.request, candidate instanceof WebFace ? candidate : undefined);
    this.sizedFaces.set(candidate, face);
    return face;
  }
}

/** Undefined if the face is not meant for that character, or has not arrived. */
function typefaceFor(candidate: Candidate, codePoint: number): Typeface | undefined {
  if (!(candidate instanceof WebFace)) return candidate;
  if (!candidate.covers(codePoint)) return undefined;
  candidate.load();
  return candidate.file;
}

const fontsByStyle = new WeakMap<ComputedStyle, Font>();
const fontsByRequest = new WeakMap<StyleGeneration, Map<string, Font>>();
const cascadesWithFonts = new WeakMap<CascadedStyle, boolean>();

/** If not, the style has its parent's font, since all the font properties are inherited. */
function setsFont({ cascaded, effects }: ComputedStyle): boolean {
  const declares =
    cascadesWithFonts.get(cascaded) ??
    cascaded.levels.some(({ block }) => FONT_PROPERTIES.some(id => block.values.byKey.has(id)));
  cascadesWithFonts.set(cascaded, declares);
  return declares || effects !== undefined;
}

function createFont(style: ComputedStyle): Font {
  const { generation } = style;
  const request = fontRequestOf(style);
  const key = JSON.stringify(request);
  const fonts = fontsByRequest.get(generation) ?? new Map<string, Font>();
  const font = fonts.get(key) ?? new Font(request, candidatesFor(request, generation.rules.fonts));
  fontsByRequest.set(generation, fonts.set(key, font));
  return font;
}

/** It never changes. When a font arrives or the rules change, the document gets new styles. */
export function fontOf(style: ComputedStyle): Font {
  const heirs: ComputedStyle[] = [];
  let font: Font | undefined;
  for (let each = style; !font; each = each.inherited) {
    font = fontsByStyle.get(each);
    if (font) break;
    heirs.push(each);
    if (!each.parent || setsFont(each)) font = createFont(each);
  }
  for (const heir of heirs) fontsByStyle.set(heir, font);
  return font;
}
