import * as reflected from "../generated/reflected.ts";
import { parseInteger } from "../infra/numbers.ts";
import { isHTML } from "../nodes/tree.ts";
import { viewOf } from "../style/document-styles.ts";
import { HTMLElement } from "./html-element.ts";
import { imageOf, naturalSizeOf } from "./images.ts";
import { enumerated, reflecting } from "./reflection.ts";

const ATTRIBUTES = { ...reflected.HTMLImageElement, loading: enumerated("loading", ["lazy", "eager"], "eager") };

/** https://html.spec.whatwg.org/#the-img-element */
export class HTMLImageElement extends reflecting(HTMLElement, ATTRIBUTES) {
  /** Stands for the request whose event is yet to be fired. */
  private pending: object | null = null;

  get complete(): boolean {
    return this.pending === null;
  }

  get currentSrc(): string {
    return imageOf(this)?.address ?? "";
  }

  get naturalWidth(): number {
    return Math.round(naturalSizeOf(this)?.width ?? 0);
  }

  get naturalHeight(): number {
    return Math.round(naturalSizeOf(this)?.height ?? 0);
  }

  get width(): number {
    return this.dimension("width") ?? this.naturalWidth;
  }
  set width(width: number) {
    this.setAttributeValue("width", String(width >>> 0));
  }

  get height(): number {
    return this.dimension("height") ?? this.naturalHeight;
  }
  set height(height: number) {
    this.setAttributeValue("height", String(height >>> 0));
  }

  /** @internal */
  override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
    super.attributeChanged(name, oldValue, value);
    if (name === "src" || name === "srcset" || name === "sizes") this.updateImageData();
  }

  /** @internal */
  override afterConnection(): void {
    if (isHTML(this.parentNode, "picture")) this.updateImageData();
  }

  /** https://html.spec.whatwg.org/#update-the-image-data */
  private updateImageData(): void {
    this.pending = null;
    const window = this.ownerWindow;
    if (!window || window.page.defersImages) return;
    const image = imageOf(this);
    if (!image && !this.hasAttribute("src")) return;
    const request = image && this.nodeDocument.availableImages.request(image.address);
    // Only a script can be listening by the time that an answer given at once would be announced.
    if (!window.scripting && !request?.listeners) return;
    const release = this.nodeDocument.lifecycle.delayLoad();
    this.pending = release;
    const announce = (): void => {
      release();
      if (this.pending !== release) return;
      this.pending = null;
      this.fire(request?.size ? "load" : "error");
    };
    if (request?.listeners) request.listeners.push(announce);
    else window.queueTask(announce);
  }

  /** As it is rendered, or else as the attribute has it. */
  private dimension(axis: "width" | "height"): number | undefined {
    const rendered = viewOf(this)?.contentArea(this)?.[axis];
    const size = rendered === undefined ? parseInteger(this.attributeValue(axis)) : Math.round(rendered);
    return size !== null && size >= 0 ? size : undefined;
  }
}
