/** A face that a page declares, by `@font-face` or `new FontFace()`. https://drafts.csswg.org/css-fonts-4/#font-face-rule */
import type { DeclarationList } from "../cssom/declaration-list.ts";
import { commaItems, spaceItems, type Value } from "../values/value.ts";
import { type FontFile, FontFileError, readFontFile } from "./font-file.ts";
import { type TraitRanges, traitRange } from "./traits.ts";

/** Each gives undefined for a source that is no use. */
export interface FaceSources {
  fileAt(url: string, baseUrl: string | undefined): FontFile | undefined | Promise<FontFile | undefined>;
  localFile(name: string): FontFile | undefined;
  /** Hears of each change of a face's status. `isLate` if text may have been measured without the face. */
  statusChanged(face: WebFace, isLate: boolean): void;
}

/** In lower case. */
export function familyName(value: Value | undefined): string {
  return (value?.kind === "string" ? value.text : value && "name" in value ? value.name : "").toLowerCase();
}

export class WebFace {
  status: "unloaded" | "loading" | "loaded" | "error" = "unloaded";
  file: FontFile | undefined = undefined;
  /** What it is loaded from. A rule whose `src` changes gets another face. */
  readonly source: Value | undefined;

  constructor(
    readonly descriptors: DeclarationList,
    private readonly sources: FaceSources,
    private readonly baseUrl?: string,
  ) {
    this.source = descriptors.descriptor("src");
  }

  get family(): string {
    return familyName(this.descriptors.descriptor("font-family"));
  }

  get traits(): TraitRanges {
    return {
      weight: traitRange("weight", this.descriptors.descriptor("font-weight")),
      width: traitRange("width", this.descriptors.descriptor("font-stretch")),
      slope: traitRange("slope", this.descriptors.descriptor("font-style")),
    };
  }

  /** Whether its `unicode-range` holds the character. */
  covers(codePoint: number): boolean {
    const ranges = this.descriptors.descriptor("unicode-range");
    return (
      !ranges ||
      commaItems(ranges).some(
        range => range.kind === "unicode-range" && range.first <= codePoint && codePoint <= range.last,
      )
    );
  }

  /** A percentage descriptor, as a fraction. */
  ratio(name: string): number | undefined {
    const value = this.descriptors.descriptor(name);
    return value?.kind === "numeric" ? value.amount / 100 : undefined;
  }

  /** Done on return, unless a source answers with a promise. */
  load(): void {
    if (this.status !== "unloaded") return;
    this.status = "loading";
    this.sources.statusChanged(this, false);
    this.tryEach(this.source ? commaItems(this.source) : [], false);
  }

  loadBytes(bytes: Uint8Array): void {
    try {
      this.settle(readFontFile(bytes)[0], false);
    } catch (error) {
      if (!(error instanceof FontFileError)) throw error;
      this.fail();
    }
  }

  fail(): void {
    this.settle(undefined, false);
  }

  private tryEach(sources: readonly Value[], isLate: boolean): void {
    for (const [index, source] of sources.entries()) {
      const file = this.open(spaceItems(source)[0]);
      if (file instanceof Promise)
        return void file.then(late => (late ? this.settle(late, true) : this.tryEach(sources.slice(index + 1), true)));
      if (file) return void this.settle(file, isLate);
    }
    this.settle(undefined, isLate);
  }

  private open(source: Value): ReturnType<FaceSources["fileAt"]> {
    if (source.kind === "url") return this.sources.fileAt(source.url, this.baseUrl);
    return source.kind === "function" ? this.sources.localFile(familyName(source.args[0])) : undefined;
  }

  private settle(file: FontFile | undefined, isLate: boolean): void {
    this.file = file;
    this.status = file ? "loaded" : "error";
    this.sources.statusChanged(this, isLate);
  }
}
