import * as reflected from "../generated/reflected.ts";
import type { Document } from "../nodes/document.ts";
import { Frame } from "../window/frame.ts";
import type { Window } from "../window/window.ts";
import { HTMLElement } from "./html-element.ts";
import { reflecting, string } from "./reflection.ts";

const ATTRIBUTES = { ...reflected.HTMLIFrameElement, srcdoc: string("srcdoc") };

/** https://html.spec.whatwg.org/#the-iframe-element */
export class HTMLIFrameElement extends reflecting(HTMLElement, ATTRIBUTES) {
  private frame: Frame | null = null;

  get contentWindow(): Window | null {
    return this.frame?.window ?? null;
  }

  get contentDocument(): Document | null {
    return this.contentWindow?.document ?? null;
  }

  /** @internal */
  override afterConnection(): void {
    if (this.frame || !this.ownerWindow?.page.mayAddFrame(this.ownerWindow)) return;
    this.frame = new Frame(this, this.ownerWindow);
    if (this.hasAttribute("srcdoc") || this.address() !== "about:blank") this.navigate();
    else this.fire("load");
  }

  /** @internal */
  override didDisconnect(): void {
    this.frame?.destroy();
    this.frame = null;
  }

  /** @internal */
  override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
    super.attributeChanged(name, oldValue, value);
    if (name === "srcdoc" || (name === "src" && !this.hasAttribute("srcdoc"))) this.navigate();
    this.frame?.window.rendering.requestUpdate(); // Its size may have changed.
  }

  private address(): string {
    const address = this.attributeValue("src");
    return (address && this.nodeDocument.resolveURL(address)) || "about:blank";
  }

  private navigate(): void {
    const markup = this.attributeValue("srcdoc");
    if (markup === null) this.frame?.navigate(this.address());
    else this.frame?.navigate("about:srcdoc", markup);
  }
}
