/** https://drafts.csswg.org/cssom-view/#extension-to-the-element-interface */
import type { Dimensions, Rect } from "../../layout/model/flow.ts";
import { EMPTY_RECT } from "../../layout/model/rect.ts";
import type { CheckVisibilityOptions, ScrollArguments } from "../../layout/view/document-view.ts";
import type { ScrollIntoViewOptions, ScrollRequest } from "../../layout/view/scroll-into-view.ts";
import { AttributedNode } from "../nodes/attributed-node.ts";
import type { Element } from "../nodes/element.ts";
import { viewOf } from "../style/document-styles.ts";
import { DOMRect, DOMRectList } from "./dom-rect.ts";

/** Its only subclass is Element. */
function asElement(node: BoxedElement): Element {
  return node as Element;
}

function clientAreaOf(node: BoxedElement): Rect {
  return viewOf(node)?.clientArea(asElement(node)) ?? EMPTY_RECT;
}

function scrollSizeOf(node: BoxedElement): Dimensions {
  return viewOf(node)?.scrollSize(asElement(node)) ?? EMPTY_RECT;
}

/** Also in the documents around the element's frame. */
export function scrollIntoView(element: Element, how?: boolean | ScrollRequest): void {
  let rect = viewOf(element)?.scrollIntoView(element, how);
  for (let frame = element.ownerWindow?.frame; frame && rect; frame = frame.parent.frame) {
    rect = viewOf(frame.element)?.scrollIntoView(frame.element, how, rect);
  }
}

/** The part of Element that reads its boxes. Outside a window's document, everything is zero. */
export abstract class BoxedElement extends AttributedNode {
  get clientLeft(): number {
    return clientAreaOf(this).x;
  }

  get clientTop(): number {
    return clientAreaOf(this).y;
  }

  get clientWidth(): number {
    return clientAreaOf(this).width;
  }

  get clientHeight(): number {
    return clientAreaOf(this).height;
  }

  get scrollWidth(): number {
    return scrollSizeOf(this).width;
  }

  get scrollHeight(): number {
    return scrollSizeOf(this).height;
  }

  get scrollLeft(): number {
    return viewOf(this)?.scrollPosition(asElement(this)).x ?? 0;
  }
  set scrollLeft(left: number) {
    this.scrollTo({ left });
  }

  get scrollTop(): number {
    return viewOf(this)?.scrollPosition(asElement(this)).y ?? 0;
  }
  set scrollTop(top: number) {
    this.scrollTo({ top });
  }

  getClientRects(): DOMRectList {
    return new DOMRectList(viewOf(this)?.clientRects(asElement(this)) ?? []);
  }

  getBoundingClientRect(): DOMRect {
    return DOMRect.fromRect(viewOf(this)?.boundingClientRect(asElement(this)));
  }

  checkVisibility(options?: CheckVisibilityOptions): boolean {
    return viewOf(this)?.checkVisibility(asElement(this), options) ?? false;
  }

  scroll(...values: ScrollArguments): void {
    this.scrollTo(...values);
  }

  scrollTo(...values: ScrollArguments): void {
    viewOf(this)?.scrollTo(asElement(this), ...values);
  }

  scrollBy(...values: ScrollArguments): void {
    viewOf(this)?.scrollBy(asElement(this), ...values);
  }

  scrollIntoView(options?: boolean | ScrollIntoViewOptions): void {
    scrollIntoView(asElement(this), options);
  }
}
