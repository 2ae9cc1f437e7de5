import { DOMException } from "../dom-exception.ts";
import { HashChangeEvent } from "../events/platform-events.ts";
import { parseURL, withoutFragment } from "../infra/urls.ts";
import { withURLParts } from "./url-parts.ts";
import type { Window } from "./window.ts";

abstract class Navigating {
  /** @internal */
  constructor(private readonly window: Window) {}

  get href(): string {
    return this.window.document.URL;
  }
  set href(address: string) {
    this.assign(address);
  }

  assign(address: string): void {
    const { window } = this;
    const { document } = window;
    const [oldURL, newURL] = [document.URL, document.resolveURL(address)];
    if (newURL === undefined) throw new DOMException(`'${address}' is not a valid URL.`, "SyntaxError");
    if (newURL.includes("#") && withoutFragment(newURL) === withoutFragment(oldURL)) {
      document.URL = newURL;
      document.interaction.indicateFragment();
      if (newURL !== oldURL) window.queueTask(() => window.fire(new HashChangeEvent("hashchange", { oldURL, newURL })));
    } else if (window.frame) {
      window.frame.navigate(newURL);
    } else if (newURL.startsWith("javascript:")) {
      window.queueTask(() => window.runJavaScriptURL(newURL));
    }
  }

  replace(address: string): void {
    this.assign(address);
  }

  reload(): void {
    this.window.frame?.navigate(this.href, this.window.frame.element.attributeValue("srcdoc") ?? undefined);
  }

  toString(): string {
    return this.href;
  }

  /** @internal */
  currentURL(): URL | null {
    return parseURL(this.href);
  }
}

/** A frame can go to another page, and a top-level window only to a fragment. https://html.spec.whatwg.org/#location */
export class Location extends withURLParts(Navigating) {}
