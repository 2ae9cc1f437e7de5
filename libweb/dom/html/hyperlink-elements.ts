/** https://html.spec.whatwg.org/#links */
import type { Constructor } from "../events/event-handlers.ts";
import * as reflected from "../generated/reflected.ts";
import { parseURL } from "../infra/urls.ts";
import { type URLParts, withURLParts } from "../window/url-parts.ts";
import { HTMLElement } from "./html-element.ts";
import { reflecting } from "./reflection.ts";

abstract class Hyperlink extends HTMLElement {
  get href(): string {
    return this.currentURL()?.href ?? this.attributeValue("href") ?? "";
  }
  set href(address: string) {
    this.setAttributeValue("href", address);
  }

  override toString(): string {
    return this.href;
  }

  /** @internal */
  currentURL(): URL | null {
    const address = this.attributeValue("href");
    return address === null ? null : parseURL(address, this.baseURI);
  }

  /** @internal */
  override activate(): void {
    const url = this.currentURL();
    const staysInWindow = /^(?:|_self)$/i.test(this.attributeValue("target") ?? "") && !this.hasAttribute("download");
    if (url && staysInWindow) this.ownerWindow?.location.assign(url.href);
  }
}

const HyperlinkWithParts: typeof Hyperlink & Constructor<URLParts> = withURLParts(Hyperlink);

export class HTMLAnchorElement extends reflecting(HyperlinkWithParts, reflected.HTMLAnchorElement) {
  get text(): string {
    return this.textContent;
  }
  set text(text: string) {
    this.textContent = text;
  }
}

export class HTMLAreaElement extends reflecting(HyperlinkWithParts, reflected.HTMLAreaElement) {}
