/** The typefaces that stand in for a system's fonts, so that text has the same size on every machine. */
import { BUILT_IN_METRICS } from "./generated/metrics.ts";
import { type Shaper, type TagSettings, type Typeface, type TypefaceMetrics, ZERO_WIDTH } from "./typeface.ts";

export type BuiltInFamily = keyof typeof BUILT_IN_METRICS;
type MetricsTable = (typeof BUILT_IN_METRICS)[BuiltInFamily][number];

const NAMES: Readonly<Record<BuiltInFamily, readonly string[]>> = {
  serif: ["serif", "math", "cursive", "-webkit-body", "times new roman", "times", "tinos", "liberation serif"],
  sans: ["sans-serif", "system-ui", "fantasy", "arial", "helvetica", "arimo", "liberation sans"],
  monospace: ["monospace", "courier new", "courier", "cousine", "liberation mono"],
};

/** `name` is in lower case. */
export function builtInFamily(name: string): BuiltInFamily | undefined {
  return (Object.keys(NAMES) as BuiltInFamily[]).find(family => NAMES[family].includes(name));
}

const FULL_WIDTH =
  /[\p{sc=Han}\p{sc=Hangul}\u2e80-\u33ff\ufe10-\ufe1f\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u2460-\u27bf]/u;
const EMOJI = /\p{Emoji_Presentation}/u;
const REGIONAL_INDICATOR = /\p{Regional_Indicator}/u;
const EMOJI_WIDTH = 1.245;
const UNKNOWN_WIDTH = 0.55;
const ZERO_WIDTH_JOINER = 0x200d;
const EMOJI_SELECTOR = 0xfe0f;

/** In ems: what typical fonts give to a character that the tables lack. */
function estimateAdvance(character: string): number {
  if (ZERO_WIDTH.test(character)) return 0;
  // A flag is two of them.
  if (REGIONAL_INDICATOR.test(character)) return EMOJI_WIDTH / 2;
  if (EMOJI.test(character)) return EMOJI_WIDTH;
  return FULL_WIDTH.test(character) ? 1 : UNKNOWN_WIDTH;
}

function* triples(list: string): Iterable<number[]> {
  const numbers = list === "" ? [] : list.split(",").map(Number);
  for (let index = 0; index < numbers.length; index += 3) yield numbers.slice(index, index + 3);
}

/** Small enough for the host to keep unboxed, since kerned characters are below 2¹⁴. */
function pairKey(left: number, right: number): number {
  return (left << 16) | right;
}

class BuiltInTypeface implements Typeface {
  readonly metrics: TypefaceMetrics;
  /** By code point, in ems. Zero where there is no glyph. */
  private readonly advances = new Float32Array(0x2700);
  private readonly kerning = new Map<number, number>();
  private readonly startsPair = new Uint8Array(this.advances.length);

  constructor({ metrics, unitsPerEm, advances, kerning }: MetricsTable) {
    this.metrics = metrics;
    let end = 0;
    for (const [gap, length, advance] of triples(advances)) {
      this.advances.fill(advance / unitsPerEm, end + gap, end + gap + length);
      end += gap + length;
    }
    this.advances[0xad] = 0;
    for (const [left, right, change] of triples(kerning)) {
      this.kerning.set(pairKey(left, right), change / unitsPerEm);
      this.startsPair[left] = 1;
    }
  }

  has(codePoint: number): boolean {
    return this.advances[codePoint] > 0;
  }

  hasFeature(): boolean {
    return false;
  }

  vary(): Typeface {
    return this;
  }

  shaper(features: TagSettings): Shaper {
    const kerns = features.kern !== 0;
    return (text, start, end, size, advances) => {
      for (let index = start; index < end; index++) {
        const code = text.charCodeAt(index);
        let advance = code < this.advances.length ? this.advances[code] : 0;
        if (advance === 0 || code === ZERO_WIDTH_JOINER) advance = this.unlistedAdvance(text, index);
        else if (kerns && this.startsPair[code] && index + 1 < end)
          advance += this.kerning.get(pairKey(code, text.charCodeAt(index + 1))) ?? 0;
        advances[index] = advance * size;
      }
    };
  }

  private unlistedAdvance(text: string, index: number): number {
    const codePoint = text.codePointAt(index) ?? 0;
    const previous = text.charCodeAt(index - 1);
    if (codePoint >= 0xdc00 && codePoint <= 0xdfff) return 0;
    // What follows a joiner is part of one picture, and a selector makes a picture of the character before it.
    if (previous === ZERO_WIDTH_JOINER && codePoint >= 0x2600) return 0;
    if (codePoint === EMOJI_SELECTOR && previous < 0xd800 && text.charCodeAt(index - 2) !== ZERO_WIDTH_JOINER)
      return EMOJI_WIDTH - (this.advances[previous] || estimateAdvance(text[index - 1]));
    return estimateAdvance(String.fromCodePoint(codePoint));
  }
}

export function isBuiltIn(face: object): face is Typeface {
  return face instanceof BuiltInTypeface;
}

const typefaces = new Map<MetricsTable, Typeface>();

export function builtInTypeface(family: BuiltInFamily, isBold: boolean, isItalic: boolean): Typeface {
  const table = BUILT_IN_METRICS[family][Number(isBold) + 2 * Number(isItalic)];
  const typeface = typefaces.get(table) ?? new BuiltInTypeface(table);
  typefaces.set(table, typeface);
  return typeface;
}
