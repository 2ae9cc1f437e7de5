/** Gives an emulator's window and nodes CSSOM View: https://drafts.csswg.org/cssom-view/ */
import { hostOf, rootOf, type TreeElement, type TreeParent } from "../../../libweb/css/tree.ts";
import { DOMRect, DOMRectList, DOMRectReadOnly } from "../../../libweb/dom/geometry/dom-rect.ts";
import type { Rect } from "../../../libweb/layout/model/flow.ts";
import {
  boundsOf,
  type CheckVisibilityOptions,
  type DocumentView,
  type ScrollArguments,
} from "../../../libweb/layout/view/document-view.ts";
import type { TreeRange } from "../../../libweb/layout/view/range-rects.ts";
import type { ScrollIntoViewOptions } from "../../../libweb/layout/view/scroll-into-view.ts";
import { type EmulatedWindow, prototypesOf } from "./emulator.ts";
import type { EmulatorStyles } from "./emulator-styles.ts";
import type { Patches } from "./patches.ts";

/** The properties of an element that can only be read, by the interface that has them. */
const METRICS: Record<string, Record<string, (view: DocumentView, element: TreeElement) => unknown>> = {
  Element: {
    clientLeft: (view, element) => view.clientArea(element).x,
    clientTop: (view, element) => view.clientArea(element).y,
    clientWidth: (view, element) => view.clientArea(element).width,
    clientHeight: (view, element) => view.clientArea(element).height,
    scrollWidth: (view, element) => view.scrollSize(element).width,
    scrollHeight: (view, element) => view.scrollSize(element).height,
  },
  HTMLElement: {
    offsetParent: (view, element) => view.offsetParent(element),
    offsetLeft: (view, element) => view.offsetPosition(element).x,
    offsetTop: (view, element) => view.offsetPosition(element).y,
    offsetWidth: (view, element) => view.offsetSize(element).width,
    offsetHeight: (view, element) => view.offsetSize(element).height,
  },
};

/** https://dom.spec.whatwg.org/#retarget */
function retarget(element: TreeElement, root: TreeParent): TreeElement {
  const visibleRoots = [root];
  for (let host = hostOf(root); host; host = hostOf(rootOf(host))) visibleRoots.push(rootOf(host));
  let target = element;
  for (let host = hostOf(rootOf(target)); host && !visibleRoots.includes(rootOf(target)); host = hostOf(rootOf(host))) {
    target = host;
  }
  return target;
}

function* elementsFromPoint(view: DocumentView, root: TreeParent, x: number, y: number): Generator<TreeElement> {
  let previous: TreeElement | undefined;
  for (const hit of view.elementsFromPoint(x, y)) {
    const element = retarget(hit, root);
    if (element !== previous) yield element;
    previous = element;
  }
}

export function geometryGlobals(window: EmulatedWindow, styles: EmulatorStyles): object {
  const scrollTo = (...values: ScrollArguments): void => styles.view.scrollTo(null, ...values);
  return {
    ...(!window.DOMRect && { DOMRect, DOMRectReadOnly }),
    get scrollX(): number {
      return styles.view.scrollPosition(null).x;
    },
    set scrollX(left) {
      scrollTo({ left });
    },
    get scrollY(): number {
      return styles.view.scrollPosition(null).y;
    },
    set scrollY(top) {
      scrollTo({ top });
    },
    get pageXOffset(): number {
      return styles.view.scrollPosition(null).x;
    },
    set pageXOffset(left) {
      scrollTo({ left });
    },
    get pageYOffset(): number {
      return styles.view.scrollPosition(null).y;
    },
    set pageYOffset(top) {
      scrollTo({ top });
    },
    scroll: scrollTo,
    scrollTo,
    scrollBy: (...values: ScrollArguments): void => styles.view.scrollBy(null, ...values),
  };
}

export function overrideGeometryMembers(window: EmulatedWindow, styles: EmulatorStyles, patches: Patches): void {
  const { document } = styles;
  const toDOMRect = ({ x, y, width, height }: Rect): object => new (window.DOMRect ?? DOMRect)(x, y, width, height);

  for (const [owner, metrics] of Object.entries(METRICS)) {
    for (const [key, read] of Object.entries(metrics)) {
      // happy-dom declares some of Element's on HTMLElement.
      const shadowing = prototypesOf(window, "HTMLElement").filter(
        each => owner === "Element" && Object.hasOwn(each, key),
      );
      patches.override<TreeElement>([...prototypesOf(window, owner), ...shadowing], document, {
        get [key](): unknown {
          return read(styles.view, this);
        },
      });
    }
  }

  function scrollTo(this: TreeElement, ...values: ScrollArguments): void {
    styles.view.scrollTo(this, ...values);
  }
  patches.override<TreeElement>(prototypesOf(window, "Element"), document, {
    getClientRects(): DOMRectList {
      return new DOMRectList(styles.view.clientRects(this));
    },
    getBoundingClientRect(): object {
      return toDOMRect(styles.view.boundingClientRect(this));
    },
    checkVisibility(options?: CheckVisibilityOptions): boolean {
      return styles.view.checkVisibility(this, options);
    },
    get scrollLeft(): number {
      return styles.view.scrollPosition(this).x;
    },
    set scrollLeft(left) {
      styles.view.scrollTo(this, { left });
    },
    get scrollTop(): number {
      return styles.view.scrollPosition(this).y;
    },
    set scrollTop(top) {
      styles.view.scrollTo(this, { top });
    },
    scroll: scrollTo,
    scrollTo,
    scrollBy(...values: ScrollArguments): void {
      styles.view.scrollBy(this, ...values);
    },
    scrollIntoView(options?: boolean | ScrollIntoViewOptions): void {
      styles.view.scrollIntoView(this, options);
    },
  });

  patches.override<TreeParent>(prototypesOf(window, "Document", "ShadowRoot"), document, {
    elementFromPoint(x: number, y: number): TreeElement | null {
      const [element = null] = elementsFromPoint(styles.view, this, x, y);
      return element;
    },
    elementsFromPoint(x: number, y: number): TreeElement[] {
      return [...elementsFromPoint(styles.view, this, x, y)];
    },
  });
  patches.override(prototypesOf(window, "Document"), document, {
    get scrollingElement(): TreeElement | null {
      return styles.view.scrollingElement;
    },
  });
  patches.override<TreeRange>(prototypesOf(window, "Range"), document, {
    getClientRects(): DOMRectList {
      return new DOMRectList(styles.view.rangeRects(this));
    },
    getBoundingClientRect(): object {
      return toDOMRect(boundsOf(styles.view.rangeRects(this)));
    },
  });
}
