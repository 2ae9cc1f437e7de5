/** https://drafts.csswg.org/css-font-loading/#FontFaceSet-interface */
import { DeclarationList, STYLE_DECLARATIONS } from "../../css/cssom/declaration-list.ts";
import { matchFontStyle, traitRange } from "../../css/fonts/traits.ts";
import { familyName, type WebFace } from "../../css/fonts/web-face.ts";
import { commaItems, type Value } from "../../css/values/value.ts";
import { DOMException } from "../dom-exception.ts";
import { withEventHandlers } from "../events/event-handlers.ts";
import { EventTarget } from "../events/event-target.ts";
import { FontFaceSetLoadEvent } from "../events/platform-events.ts";
import type { Document } from "../nodes/document.ts";
import type { Window } from "../window/window.ts";
import { styleEngineOf } from "./document-styles.ts";
import { FontFace } from "./font-face.ts";

const HANDLERS = ["onloading", "onloadingdone", "onloadingerror"] as const;

export class FontFaceSet extends withEventHandlers(EventTarget, HANDLERS) {
  private readiness: Promise<FontFaceSet> | undefined = undefined;
  private becomeReady: (() => void) | undefined = undefined;
  /** The faces that have started to load since the last `loadingdone`. */
  private readonly batch = new Set<WebFace>();

  /** @internal */
  constructor(private readonly document: Document) {
    super();
    document.fontLoader.onStatusChange = face => this.statusChanged(face);
  }

  get status(): string {
    return this.document.fontLoader.loading.size > 0 ? "loading" : "loaded";
  }

  /** Layout happens only on demand, so asking for this is what starts the loads that the text needs. */
  get ready(): Promise<FontFaceSet> {
    const { lifecycle, fontLoader } = this.document;
    fontLoader.requestUsedFaces();
    this.readiness ??= new Promise(resolve => {
      this.becomeReady = () => resolve(this);
      lifecycle.whenLoaded(() => this.resolveIfReady());
    });
    return this.readiness;
  }

  get size(): number {
    return this.faces.length;
  }

  has(font: FontFace): boolean {
    return this.faces.includes(font.face);
  }

  add(font: FontFace): this {
    if (this.has(font)) return this;
    this.document.fontLoader.added.add(font.face);
    this.document.fontLoader.facesChanged();
    return this;
  }

  /** A face that comes from a style sheet stays. */
  delete(font: FontFace): boolean {
    const wasAdded = this.document.fontLoader.added.delete(font.face);
    if (wasAdded) this.document.fontLoader.facesChanged();
    return wasAdded;
  }

  clear(): void {
    this.document.fontLoader.added.clear();
    this.document.fontLoader.facesChanged();
  }

  [Symbol.iterator](): IterableIterator<FontFace> {
    return this.values();
  }

  values(): IterableIterator<FontFace> {
    return this.faces.map(face => this.wrap(face)).values();
  }

  forEach(callback: (font: FontFace, key: FontFace, set: FontFaceSet) => void): void {
    for (const font of this) callback(font, font, this);
  }

  check(font: string, text = " "): boolean {
    return this.matchingFaces(font, text).every(face => face.status === "loaded");
  }

  async load(font: string, text = " "): Promise<FontFace[]> {
    return Promise.all(this.matchingFaces(font, text).map(face => this.wrap(face).load()));
  }

  /** @internal */
  override get ownerWindow(): Window | null {
    return this.document.defaultView;
  }

  private get faces(): WebFace[] {
    return styleEngineOf(this.document)?.rules.fonts.webFaces ?? [];
  }

  private wrap(face: WebFace): FontFace {
    const font = this.document.fontLoader.wrappers.get(face) ?? new FontFace(this.document, face);
    font.statusChanged();
    return font;
  }

  /** https://drafts.csswg.org/css-font-loading/#find-the-matching-font-faces */
  private matchingFaces(font: string, text: string): WebFace[] {
    const declarations = new DeclarationList(STYLE_DECLARATIONS, false);
    declarations.setProperty("font", String(font), false);
    const longhand = (name: string): Value | undefined => declarations.block.get(name)?.value;
    const families = longhand("font-family");
    if (!families || families.kind === "css-wide" || families.kind === "pending")
      throw new DOMException(`"${font}" is not a valid font.`, "SyntaxError");
    const wanted = {
      weight: traitRange("weight", longhand("font-weight"))[0],
      width: traitRange("width", longhand("font-stretch"))[0],
      slope: traitRange("slope", longhand("font-style"))[0],
    };
    const { faces } = this;
    const codePoints = Array.from(new Set(String(text)), character => character.codePointAt(0) as number);
    return commaItems(families)
      .filter(family => family.kind !== "keyword")
      .map(family => faces.filter(face => face.family === familyName(family)))
      .flatMap(family => matchFontStyle(family, wanted))
      .filter(face => codePoints.some(codePoint => face.covers(codePoint)));
  }

  /** This may happen in the middle of layout, so whatever can run a script waits for a task. */
  private statusChanged(face: WebFace): void {
    const window = this.document.defaultView;
    if (face.status !== "loading") {
      window?.queueTask(() => this.finishBatch());
      return;
    }
    if (!this.becomeReady) this.readiness = undefined;
    if (!this.faces.includes(face)) return;
    if (this.batch.size === 0) window?.queueTask(() => this.fire(new FontFaceSetLoadEvent("loading")));
    this.batch.add(face);
  }

  private finishBatch(): void {
    if (this.status === "loading") return;
    const fonts = [...this.batch].map(face => this.wrap(face));
    this.batch.clear();
    const failed = fonts.filter(font => font.status === "error");
    const fontfaces = fonts.filter(font => font.status === "loaded");
    if (fonts.length > 0) this.fire(new FontFaceSetLoadEvent("loadingdone", { fontfaces }));
    if (failed.length > 0) this.fire(new FontFaceSetLoadEvent("loadingerror", { fontfaces: failed }));
    if (this.document.readyState === "complete") this.resolveIfReady();
  }

  private resolveIfReady(): void {
    if (!this.becomeReady) return;
    this.document.fontLoader.requestUsedFaces();
    if (this.status === "loading") return;
    this.becomeReady();
    this.becomeReady = undefined;
  }
}
