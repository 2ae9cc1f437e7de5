/** https://html.spec.whatwg.org/#named-access-on-the-window-object */
import { HTMLCollection } from "../collections/html-collection.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import { compareTreeOrder, isHTML } from "../nodes/tree.ts";
import type { Window } from "./window.ts";

function namedElements({ indexes }: Document, name: string): Element[] {
  const isExposed = (element: Element): boolean => ["embed", "form", "img", "object"].some(tag => isHTML(element, tag));
  return [...new Set([...indexes.id.get(name), ...indexes.name.get(name).filter(isExposed)])].sort(compareTreeOrder);
}

export function namedObjectOf(window: Window, name: string): Window | Element | HTMLCollection | null {
  const frame = name === "" ? undefined : window.childWindows().find(child => child.name === name);
  if (frame) return frame;
  const elements = namedElements(window.document, name);
  return elements.length > 1 ? new HTMLCollection(() => namedElements(window.document, name)) : (elements[0] ?? null);
}
