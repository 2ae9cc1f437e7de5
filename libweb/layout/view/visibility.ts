/** https://drafts.csswg.org/cssom-view/#dom-element-checkvisibility, from styles alone. */
import { hasBox } from "../../css/cascade/resolved/resolved-value.ts";
import type { StyleEngine } from "../../css/cascade/style-engine.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import { isHtmlElement, type TreeElement } from "../../css/tree.ts";
import { hasAmount } from "../../css/values/value.ts";

export interface CheckVisibilityOptions {
  readonly checkOpacity?: boolean;
  readonly opacityProperty?: boolean;
  readonly checkVisibilityCSS?: boolean;
  readonly visibilityProperty?: boolean;
}

/** Whether it is a child of a `<details>`, other than the summary. */
function isDetailsContent(element: TreeElement, parent: TreeElement): boolean {
  if (!isHtmlElement(parent, "details")) return false;
  let summary = parent.firstElementChild;
  while (summary && !isHtmlElement(summary, "summary")) summary = summary.nextElementSibling;
  return element !== summary;
}

export function checkVisibility(engine: StyleEngine, element: TreeElement, options: CheckVisibilityOptions): boolean {
  const style = engine.styleOf(element);
  if (!style || !hasBox(style)) return false;
  const checksVisibility = options.checkVisibilityCSS || options.visibilityProperty;
  if (checksVisibility && style.keyword(PropertyID.Visibility) !== "visible") return false;
  const checksOpacity = options.checkOpacity || options.opacityProperty;
  const skipsContents = (owner: TreeElement, pseudoElement = ""): boolean =>
    engine.styleOf(owner, pseudoElement)?.keyword(PropertyID.ContentVisibility) === "hidden";
  for (let each: TreeElement | null = element; each; ) {
    const own = engine.styleOf(each);
    if (checksOpacity && own && hasBox(own) && hasAmount(own.get(PropertyID.Opacity), 0)) return false;
    const parent = engine.host.flatParentOf(each);
    if (parent && skipsContents(parent)) return false;
    if (parent && isDetailsContent(each, parent) && skipsContents(parent, "details-content")) return false;
    each = parent;
  }
  return true;
}
