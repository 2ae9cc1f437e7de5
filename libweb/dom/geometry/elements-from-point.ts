import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import type { ShadowRoot } from "../nodes/shadow-root.ts";
import { retarget } from "../nodes/tree.ts";
import { viewOf } from "../style/document-styles.ts";

/** From the top down, as `root` sees them: what lies in another shadow tree is given as its host. */
export function* elementsFromPoint(root: Document | ShadowRoot, x: number, y: number): Generator<Element> {
  let previous: Element | undefined;
  for (const hit of viewOf(root)?.elementsFromPoint(x, y) ?? []) {
    const element = retarget(hit as Element, root);
    if (element !== previous) yield element;
    previous = element;
  }
}
