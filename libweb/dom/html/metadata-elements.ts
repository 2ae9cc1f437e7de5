/** https://html.spec.whatwg.org/#document-metadata */
import type { Constructor } from "../events/event-handlers.ts";
import * as reflected from "../generated/reflected.ts";
import { asciiLowercase, splitOnAsciiWhitespace } from "../infra/strings.ts";
import { parseURL } from "../infra/urls.ts";
import type { Element } from "../nodes/element.ts";
import { childTextContent } from "../nodes/tree.ts";
import { type LinkStyle, type SheetSource, withStyleSheet } from "../style/link-style.ts";
import { HTMLElement } from "./html-element.ts";
import { reflecting } from "./reflection.ts";

export class HTMLTitleElement extends HTMLElement {
  get text(): string {
    return childTextContent(this);
  }
  set text(text: string) {
    this.textContent = text;
  }
}

export class HTMLBaseElement extends reflecting(HTMLElement, reflected.HTMLBaseElement) {
  get href(): string {
    const address = this.attributeValue("href") ?? "";
    return parseURL(address, this.nodeDocument.fallbackBaseURL)?.href ?? address;
  }
  set href(address: string) {
    this.setAttributeValue("href", address);
  }

  /** @internal */
  override didConnect(): void {
    if (!this.containingShadowRoot) this.nodeDocument.baseElements.add(this);
  }

  /** @internal */
  override didDisconnect(): void {
    this.nodeDocument.baseElements.delete(this);
  }
}

function hasCSSType(element: Element): boolean {
  return /^(?:|text\/css)$/i.test(element.attributeValue("type") ?? "");
}

/** A subclass of `base` whose text is a style sheet. https://html.spec.whatwg.org/#update-a-style-block */
export function holdingStyleText<Base extends Constructor<Element>>(
  base: Base,
): Base & Constructor<LinkStyle & { disabled: boolean }> {
  const sourceOf = (element: Element): SheetSource | null =>
    hasCSSType(element) ? { text: childTextContent(element) } : null;
  abstract class HoldingStyleText extends withStyleSheet(base, ["type"], sourceOf) {
    get disabled(): boolean {
      return this.sheet?.disabled ?? false;
    }
    set disabled(value: boolean) {
      if (this.sheet) this.sheet.disabled = value;
    }

    override childrenChanged(): void {
      this.sheetOwner.update();
    }
  }
  return HoldingStyleText;
}

/** https://html.spec.whatwg.org/#the-style-element */
export class HTMLStyleElement extends holdingStyleText(reflecting(HTMLElement, reflected.HTMLStyleElement)) {}

/** https://html.spec.whatwg.org/#link-type-stylesheet */
function linkedSource(link: Element): SheetSource | null {
  const relations = splitOnAsciiWhitespace(asciiLowercase(link.attributeValue("rel") ?? ""));
  const address = link.attributeValue("href");
  const isCSS = /^\s*(?:text\/css\s*(?:;|$)|$)/i.test(link.attributeValue("type") ?? "");
  if (!relations.includes("stylesheet") || !address || !isCSS || link.hasAttribute("disabled")) return null;
  const isAlternate = relations.includes("alternate");
  if (isAlternate && !link.attributeValue("title")) return null;
  return { url: link.nodeDocument.resolveURL(address) ?? address, isAlternate };
}

/** https://html.spec.whatwg.org/#the-link-element */
export class HTMLLinkElement extends withStyleSheet(
  reflecting(HTMLElement, reflected.HTMLLinkElement),
  ["rel", "href", "type", "disabled"],
  linkedSource,
) {}
