import type { FontHost, InstalledFont } from "../../css/fonts/document-fonts.ts";
import { fontOf } from "../../css/fonts/font.ts";
import type { WebFace } from "../../css/fonts/web-face.ts";
import type { Document } from "../nodes/document.ts";
import { flatTreeParent } from "../nodes/slots.ts";
import { isText, shadowIncludingInclusiveDescendants } from "../nodes/tree.ts";
import { fontBytesOf } from "../window/resources.ts";
import { computedStyleOf, styleEngineOf } from "./document-styles.ts";
import type { FontFace } from "./font-face.ts";

/** Fetches a document's fonts through its window, and knows which are on their way. */
export class FontLoader implements FontHost {
  /** The faces that scripts have added to `document.fonts`. */
  readonly added = new Set<WebFace>();
  readonly wrappers = new WeakMap<WebFace, FontFace>();
  /** For each face that is loading, what lets the document's load event go ahead. */
  readonly loading = new Map<WebFace, () => void>();
  onStatusChange: ((face: WebFace) => void) | undefined = undefined;

  constructor(private readonly document: Document) {}

  get installedFonts(): readonly InstalledFont[] {
    return this.document.defaultView?.page.installedFonts ?? [];
  }

  addedFaces(): Iterable<WebFace> {
    return this.added;
  }

  fetchFont(url: string): Uint8Array | undefined | Promise<Uint8Array | undefined> {
    const answer = this.document.defaultView?.page.fetch(url) ?? null;
    return answer instanceof Promise ? answer.then(fontBytesOf) : fontBytesOf(answer);
  }

  warn(message: string): void {
    this.document.defaultView?.page.console.warn(message);
  }

  faceStatusChanged(face: WebFace, isLate: boolean): void {
    if (isLate) this.facesChanged();
    this.loading.get(face)?.();
    this.loading.delete(face);
    if (face.status === "loading") this.loading.set(face, this.document.lifecycle.delayLoad());
    this.wrappers.get(face)?.statusChanged();
    this.onStatusChange?.(face);
  }

  facesChanged(): void {
    styleEngineOf(this.document)?.invalidateValues();
  }

  /** Starts to load the faces that the document's text needs, as laying it out would. */
  requestUsedFaces(): void {
    const faces = styleEngineOf(this.document)?.rules.fonts.webFaces;
    if (!faces?.some(face => face.status === "unloaded")) return;
    for (const node of shadowIncludingInclusiveDescendants(this.document)) {
      if (!isText(node) || !/\S/.test(node.data)) continue;
      const parent = flatTreeParent(node);
      const style = parent && computedStyleOf(parent);
      if (style?.isDisplayed) fontOf(style).faceRuns(node.data, 0, node.data.length);
    }
  }
}
