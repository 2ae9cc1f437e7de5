/** The HTML elements that have nothing here but reflected attributes. */
import * as reflected from "../generated/reflected.ts";
import { HTMLElement } from "./html-element.ts";
import { reflecting, unsignedLong } from "./reflection.ts";

export class HTMLHeadElement extends HTMLElement {}
export class HTMLSpanElement extends HTMLElement {}
export class HTMLPictureElement extends HTMLElement {}
export class HTMLDataListElement extends HTMLElement {}
export class HTMLBRElement extends reflecting(HTMLElement, reflected.HTMLBRElement) {}
export class HTMLDataElement extends reflecting(HTMLElement, reflected.HTMLDataElement) {}
export class HTMLDirectoryElement extends reflecting(HTMLElement, reflected.HTMLDirectoryElement) {}
export class HTMLDivElement extends reflecting(HTMLElement, reflected.HTMLDivElement) {}
export class HTMLDListElement extends reflecting(HTMLElement, reflected.HTMLDListElement) {}
export class HTMLEmbedElement extends reflecting(HTMLElement, reflected.HTMLEmbedElement) {}
export class HTMLFontElement extends reflecting(HTMLElement, reflected.HTMLFontElement) {}
export class HTMLFrameElement extends reflecting(HTMLElement, reflected.HTMLFrameElement) {}
export class HTMLHeadingElement extends reflecting(HTMLElement, reflected.HTMLHeadingElement) {}
export class HTMLHRElement extends reflecting(HTMLElement, reflected.HTMLHRElement) {}
export class HTMLHtmlElement extends reflecting(HTMLElement, reflected.HTMLHtmlElement) {}
export class HTMLLIElement extends reflecting(HTMLElement, reflected.HTMLLIElement) {}
export class HTMLMapElement extends reflecting(HTMLElement, reflected.HTMLMapElement) {}
export class HTMLMarqueeElement extends reflecting(HTMLElement, reflected.HTMLMarqueeElement) {}
export class HTMLMediaElement extends reflecting(HTMLElement, reflected.HTMLMediaElement) {}
export class HTMLMenuElement extends reflecting(HTMLElement, reflected.HTMLMenuElement) {}
export class HTMLMetaElement extends reflecting(HTMLElement, reflected.HTMLMetaElement) {}
export class HTMLModElement extends reflecting(HTMLElement, reflected.HTMLModElement) {}
export class HTMLOListElement extends reflecting(HTMLElement, reflected.HTMLOListElement) {}
export class HTMLParagraphElement extends reflecting(HTMLElement, reflected.HTMLParagraphElement) {}
export class HTMLParamElement extends reflecting(HTMLElement, reflected.HTMLParamElement) {}
export class HTMLPreElement extends reflecting(HTMLElement, reflected.HTMLPreElement) {}
export class HTMLQuoteElement extends reflecting(HTMLElement, reflected.HTMLQuoteElement) {}
export class HTMLSourceElement extends reflecting(HTMLElement, reflected.HTMLSourceElement) {}
export class HTMLTableCaptionElement extends reflecting(HTMLElement, reflected.HTMLTableCaptionElement) {}
export class HTMLTableColElement extends reflecting(HTMLElement, reflected.HTMLTableColElement) {}
export class HTMLTimeElement extends reflecting(HTMLElement, reflected.HTMLTimeElement) {}
export class HTMLTrackElement extends reflecting(HTMLElement, reflected.HTMLTrackElement) {}
export class HTMLUListElement extends reflecting(HTMLElement, reflected.HTMLUListElement) {}
export class HTMLAudioElement extends HTMLMediaElement {}
export class HTMLVideoElement extends reflecting(HTMLMediaElement, reflected.HTMLVideoElement) {}

export class HTMLCanvasElement extends reflecting(HTMLElement, {
  width: unsignedLong("width", { fallback: 300 }),
  height: unsignedLong("height", { fallback: 150 }),
}) {}
