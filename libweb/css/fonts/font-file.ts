/** Typefaces from TrueType, OpenType, WOFF and WOFF2 files, which fontkit reads and shapes. */
import type { Font as ParsedFont } from "fontkit";
import { limitReads, readOr } from "./guarded-reading.ts";
import { loadFontkit } from "./libraries.cjs";
import type { Shaper, TagSettings, Typeface, TypefaceMetrics } from "./typeface.ts";

/** Its message says what is wrong with the file. */
export class FontFileError extends Error {}

const SIGNATURES = ["\0\x01\0\0", "OTTO", "true", "ttcf", "wOFF", "wOF2"];
const MAXIMUM_MEBIBYTES = 128;
/** The percentage that each OS/2 width class stands for. */
const WIDTH_CLASSES = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
/** A longer word is shaped in pieces, which keeps time linear and the cache's keys small. */
const LONGEST_WORD = 64;
const MAXIMUM_CACHED_WORDS = 50_000;
const SPACE = 0x20;

export function metricsOfFont(font: ParsedFont): TypefaceMetrics {
  const { hhea, unitsPerEm } = font;
  const os2: ParsedFont["OS/2"] | undefined = font["OS/2"];
  const lacksHeader = hhea.ascent === 0 && hhea.descent === 0;
  let [ascent, descent, lineGap] = [hhea.ascent, hhea.descent, hhea.lineGap];
  if (os2?.typoAscender && (os2.fsSelection.useTypoMetrics || lacksHeader))
    [ascent, descent, lineGap] = [os2.typoAscender, os2.typoDescender, os2.typoLineGap];
  else if (os2 && lacksHeader) [ascent, descent] = [os2.winAscent, -os2.winDescent];
  const glyph = (character: string): ReturnType<ParsedFont["getGlyph"]> | undefined =>
    font.hasGlyphForCodePoint(character.charCodeAt(0)) ? font.glyphForCodePoint(character.charCodeAt(0)) : undefined;
  const topOf = (character: string): number => Math.max(glyph(character)?.cbox.maxY ?? 0, 0);
  return {
    ascent: ascent / unitsPerEm,
    descent: -descent / unitsPerEm,
    lineGap: Math.max(lineGap, 0) / unitsPerEm,
    xHeight: (os2?.xHeight || topOf("x") || unitsPerEm / 2) / unitsPerEm,
    capHeight: (os2?.capHeight || topOf("H") || ascent) / unitsPerEm,
    averageWidth: (os2?.xAvgCharWidth || glyph("x")?.advanceWidth || unitsPerEm / 2) / unitsPerEm,
    maximumWidth: font.bbox.width / unitsPerEm,
  };
}

export class FontFile implements Typeface {
  readonly metrics: TypefaceMetrics;
  /** In lower case. */
  readonly family: string;
  /** What `local()` may call it, in lower case. */
  readonly localNames: readonly string[];
  /** The least and the greatest that it can be. */
  readonly weight: readonly [number, number];
  readonly width: readonly [number, number];
  readonly isItalic: boolean;
  private readonly features: readonly string[];
  private readonly shapers = new Map<string, Shaper>();
  private readonly variations = new Map<string, Typeface>();

  /** @internal */
  constructor(private readonly font: ParsedFont) {
    const os2: ParsedFont["OS/2"] | undefined = font["OS/2"];
    const range = (tag: string, fixed: number): [number, number] => {
      const axis = font.variationAxes[tag];
      return axis ? [axis.min, axis.max] : [fixed, fixed];
    };
    this.metrics = metricsOfFont(font);
    this.family = (font.getName("preferredFamily") ?? font.familyName ?? "").toLowerCase();
    this.localNames = [font.fullName, font.postscriptName].flatMap(name => name?.toLowerCase() ?? []);
    this.weight = range("wght", os2?.usWeightClass || 400);
    this.width = range("wdth", WIDTH_CLASSES[os2?.usWidthClass ?? 0] ?? 100);
    this.isItalic = os2?.fsSelection.italic ?? false;
    this.features = font.availableFeatures;
  }

  has(codePoint: number): boolean {
    return readOr(() => this.font.hasGlyphForCodePoint(codePoint), false);
  }

  hasFeature(tag: string): boolean {
    return this.features.includes(tag);
  }

  vary(axes: TagSettings): Typeface {
    const settings = Object.entries(axes).flatMap(([tag, amount]) => {
      const axis = this.font.variationAxes[tag];
      const clamped = axis && Math.min(Math.max(amount, axis.min), axis.max);
      return clamped === axis?.default ? [] : [[tag, clamped]];
    });
    if (settings.length === 0) return this;
    const key = settings.join();
    const varied =
      this.variations.get(key) ??
      readOr(() => new FontFile(limitReads(this.font.getVariation(Object.fromEntries(settings)))), this);
    this.variations.set(key, varied);
    return varied;
  }

  shaper(features: TagSettings): Shaper {
    const key = JSON.stringify(features);
    const shaper = this.shapers.get(key) ?? this.createShaper(features);
    this.shapers.set(key, shaper);
    return shaper;
  }

  /** Shapes a word at a time, between the spaces on either side of it, since a font may kern against those. */
  private createShaper(features: TagSettings): Shaper {
    const words = new Map<string, Float32Array>();
    const advancesOf = (word: string): Float32Array => {
      let advances = words.get(word);
      if (!advances) {
        if (words.size >= MAXIMUM_CACHED_WORDS) words.clear();
        advances = this.shapeWord(word, features);
        words.set(word, advances);
      }
      return advances;
    };
    const [space] = advancesOf(" ");
    return (text, start, end, size, advances) => {
      for (let from = start, to = start; from < end; from = to) {
        const limit = Math.min(end, from + LONGEST_WORD);
        while (to < limit && text.charCodeAt(to++) !== SPACE);
        if (to < end && (text.codePointAt(to - 1) ?? 0) > 0xffff) to++;
        const lead = from > start && text.charCodeAt(from - 1) === SPACE ? 1 : 0;
        const word = advancesOf(text.slice(from - lead, to));
        if (lead) advances[from - 1] += (word[0] - space) * size;
        for (let index = from; index < to; index++) advances[index] = word[index - from + lead] * size;
      }
    };
  }

  /** A ligature's advance is shared among its characters. The sum is right even where glyphs and characters part ways. */
  private shapeWord(word: string, features: TagSettings): Float32Array {
    const advances = new Float32Array(word.length);
    const run = readOr(() => this.font.layout(word, { ...features }), undefined);
    if (!run) return advances.fill(this.metrics.averageWidth);
    const order = [...run.glyphs.keys()];
    let index = 0;
    for (const at of run.direction === "rtl" ? order.reverse() : order) {
      const share = (run.positions[at].xAdvance || 0) / this.font.unitsPerEm;
      const count = run.glyphs[at].codePoints.length;
      if (count === 0) advances[Math.min(Math.max(index - 1, 0), word.length - 1)] += share;
      for (let each = 0; each < count; each++) {
        advances[Math.min(index, word.length - 1)] += share / count;
        index += (word.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
      }
    }
    return advances;
  }
}

/** Says what is wrong with the sizes that the file's header claims, before anything is allocated for them. */
function checkHeader(bytes: Uint8Array): string | undefined {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (!SIGNATURES.includes(signature)) return "it is not a TrueType, OpenType, WOFF or WOFF2 file";
  if (bytes.length < 20) return "the file is cut short";
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isCompressed = signature.startsWith("wOF");
  if ((isCompressed ? view.getUint32(16) : bytes.length) > MAXIMUM_MEBIBYTES * 2 ** 20)
    return `a font may have at most ${MAXIMUM_MEBIBYTES} MiB`;
  if (isCompressed) return view.getUint32(8) > bytes.length ? "the file is cut short" : undefined;
  const tableCount = signature === "ttcf" ? 0 : view.getUint16(4);
  for (let end = 28; end < 28 + 16 * tableCount; end += 16)
    if (end > bytes.length || view.getUint32(end - 8) + view.getUint32(end - 4) > bytes.length)
      return "the file is cut short";
  return undefined;
}

const filesByBytes = new WeakMap<Uint8Array, FontFile[]>();

/** The fonts in a file: one, unless it is a collection. Throws a FontFileError. */
export function readFontFile(bytes: Uint8Array): FontFile[] {
  const known = filesByBytes.get(bytes);
  if (known) return known;
  const problem = checkHeader(bytes);
  if (problem) throw new FontFileError(problem);
  const { create } = loadFontkit();
  const files = readOr(() => {
    const parsed = create(bytes);
    return ("fonts" in parsed ? parsed.fonts : [parsed]).map(font => {
      limitReads(font).layout("x"); // Reads the tables that all text needs.
      return new FontFile(font);
    });
  }, []);
  if (files.length === 0 || !files.every(file => Object.values(file.metrics).every(Number.isFinite)))
    throw new FontFileError("its tables are damaged");
  filesByBytes.set(bytes, files);
  return files;
}
