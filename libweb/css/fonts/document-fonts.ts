/** The fonts that one document can use, and the files behind them. No file is read until some text needs it. */
import type { CSSFontFaceRule } from "../cssom/rules/descriptor-rules.ts";
import { type FontFile, FontFileError, readFontFile } from "./font-file.ts";
import { ITALIC_SLOPE, type TraitRanges } from "./traits.ts";
import { type FaceSources, WebFace } from "./web-face.ts";

/** A font file that counts as installed. */
export interface InstalledFont {
  readonly data: Uint8Array;
  /** The family that it belongs to, which may be a generic one such as `sans-serif`. By default, the one in the file. */
  readonly family?: string;
}

/** What fonts need of a DOM. */
export interface FontHost {
  readonly installedFonts: readonly InstalledFont[];
  /** Those that scripts have added. */
  addedFaces?(): Iterable<WebFace>;
  /** Nothing, if there is no such file. What it throws or rejects with is given as the reason. */
  fetchFont(url: string): Uint8Array | undefined | Promise<Uint8Array | undefined>;
  warn(message: string): void;
  /** If `isLate`, the host must invalidate the document's computed values. */
  faceStatusChanged(face: WebFace, isLate: boolean): void;
}

export interface InstalledFace {
  readonly family: string;
  readonly file: FontFile;
  readonly traits: TraitRanges;
}

export interface FontFaceSource {
  readonly rule: CSSFontFaceRule;
  readonly baseUrl: string | undefined;
}

export interface FontRules {
  readonly baseUrl: string;
  /** The `@font-face` rules in force, weakest first. */
  readonly fontFaceRules: readonly FontFaceSource[];
}

export class DocumentFonts implements FaceSources {
  private readonly facesByRule = new WeakMap<CSSFontFaceRule, WebFace>();
  private readonly files = new Map<string, ReturnType<FaceSources["fileAt"]>>();
  private installed: readonly InstalledFace[] | undefined = undefined;

  constructor(
    private readonly rules: FontRules,
    private readonly host: FontHost | undefined,
  ) {}

  /** Those of the style sheets, weakest first. */
  get declaredFaces(): WebFace[] {
    return this.rules.fontFaceRules.flatMap(({ rule, baseUrl }) => {
      let face = this.facesByRule.get(rule);
      if (!face || face.source !== rule.declarations.descriptor("src")) {
        face = new WebFace(rule.declarations, this, baseUrl);
        this.facesByRule.set(rule, face);
      }
      return face.source && face.family ? face : [];
    });
  }

  get webFaces(): WebFace[] {
    return [...this.declaredFaces, ...(this.host?.addedFaces?.() ?? [])];
  }

  get installedFaces(): readonly InstalledFace[] {
    this.installed ??= (this.host?.installedFonts ?? []).flatMap(({ data, family }, index) =>
      this.read(data, `fonts[${index}]`).map(file => {
        const slope = file.isItalic ? ITALIC_SLOPE : 0;
        const traits: TraitRanges = { weight: file.weight, width: file.width, slope: [slope, slope] };
        return { family: family?.toLowerCase() ?? file.family, file, traits };
      }),
    );
    return this.installed;
  }

  localFile(name: string): FontFile | undefined {
    return this.installedFaces.find(({ file }) => file.localNames.includes(name))?.file;
  }

  fileAt(url: string, baseUrl = this.rules.baseUrl): ReturnType<FaceSources["fileAt"]> {
    if (!URL.canParse(url, baseUrl)) return undefined;
    const { href } = new URL(url, baseUrl);
    if (!this.files.has(href)) this.files.set(href, this.fetch(href));
    return this.files.get(href);
  }

  statusChanged(face: WebFace, isLate: boolean): void {
    this.host?.faceStatusChanged(face, isLate);
  }

  private fetch(url: string): ReturnType<FaceSources["fileAt"]> {
    const name = url.startsWith("data:") ? "in a data: URL" : url;
    const arrive = (bytes: Uint8Array | undefined): FontFile | undefined => {
      const files = bytes ? this.read(bytes, name) : [];
      // In a collection, the fragment names the font.
      const fragment = new URL(url).hash.slice(1).toLowerCase();
      const file = files.find(each => each.localNames.includes(fragment)) ?? files.at(0);
      this.files.set(url, file);
      return file;
    };
    const fail = (error: unknown): undefined => void this.skip(name, error);
    try {
      const answer = this.host?.fetchFont(url);
      return answer instanceof Promise ? answer.then(arrive, fail) : arrive(answer);
    } catch (error) {
      return fail(error);
    }
  }

  private read(bytes: Uint8Array, name: string): FontFile[] {
    try {
      return readFontFile(bytes);
    } catch (error) {
      if (!(error instanceof FontFileError)) throw error;
      this.skip(name, error);
      return [];
    }
  }

  private skip(name: string, error: unknown): void {
    this.host?.warn(`The font ${name} is skipped: ${error instanceof Error ? error.message : error}`);
  }
}
