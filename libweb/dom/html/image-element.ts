import * as reflected from "../generated/reflected.ts";
import { HTMLElement } from "./html-element.ts";
import { enumerated, reflecting, unsignedLong } from "./reflection.ts";

const ATTRIBUTES = {
  ...reflected.HTMLImageElement,
  width: unsignedLong("width", {}),
  height: unsignedLong("height", {}),
  loading: enumerated("loading", ["lazy", "eager"], "eager"),
};

/** An image is fetched only for a page's scripts, which hear its events. https://html.spec.whatwg.org/#the-img-element */
export class HTMLImageElement extends reflecting(HTMLElement, ATTRIBUTES) {
  private pendingURL: string | null = null;

  get complete(): boolean {
    return this.pendingURL === null;
  }

  /** @internal */
  override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
    super.attributeChanged(name, oldValue, value);
    if (name !== "src" || !this.ownerWindow?.scripting) return;
    const url = value === null ? null : value && this.src;
    this.pendingURL = url;
    if (url === null) return;
    const release = this.nodeDocument.lifecycle.delayLoad();
    this.ownerWindow.fetchInTask(url, resource => {
      release();
      if (this.pendingURL !== url) return;
      this.pendingURL = null;
      this.fire(resource ? "load" : "error");
    });
  }
}
