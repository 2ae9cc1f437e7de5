/** An element's language and direction, for `:lang()` and `:dir()`. */
import { asciiLowercase } from "../syntax/characters.ts";
import {
  attributeOf,
  HTML_NAMESPACE,
  isHtmlElement,
  nextInTreeOrder,
  parentOrHost,
  SVG_NAMESPACE,
  type TreeElement,
  type TreeNode,
  TreeNodeType,
  XML_NAMESPACE,
} from "../tree.ts";
import { controlValue, inputType } from "./form-state.ts";
import type { MatchContext } from "./match-context.ts";

type Direction = "ltr" | "rtl";

/** https://html.spec.whatwg.org/multipage/dom.html#language */
function ownLanguage(element: TreeElement): string | undefined {
  const takesLang = element.namespaceURI === HTML_NAMESPACE || element.namespaceURI === SVG_NAMESPACE;
  const language = element.getAttributeNS(XML_NAMESPACE, "lang") ?? (takesLang ? attributeOf(element, "lang") : null);
  if (language !== null) return language;
  return element.parentNode?.nodeType === TreeNodeType.Document ? pragmaLanguage(element) : undefined;
}

/** https://html.spec.whatwg.org/multipage/semantics.html#pragma-set-default-language */
function pragmaLanguage(root: TreeElement): string | undefined {
  let language: string | undefined;
  for (let element = root.firstElementChild; element; element = nextInTreeOrder(element, root)) {
    if (!isHtmlElement(element, "meta")) continue;
    if (asciiLowercase(attributeOf(element, "http-equiv") ?? "") !== "content-language") continue;
    const content = attributeOf(element, "content") ?? "";
    if (!content.includes(",")) language = content.trim().split(/\s/)[0] || language;
  }
  return language;
}

export function matchesLanguage(element: TreeElement, context: MatchContext, ranges: readonly string[]): boolean {
  const language = context.inherited(element, ownLanguage, parentOrHost) ?? element.ownerDocument.contentLanguage ?? "";
  return ranges.some(range => (language === "" ? range === "" : passesExtendedFilter(language, range)));
}

/** https://www.rfc-editor.org/rfc/rfc4647#section-3.3.2 */
function passesExtendedFilter(language: string, range: string): boolean {
  const subtags = asciiLowercase(language).split("-");
  const [first, ...rest] = asciiLowercase(range).split("-");
  if (first !== "*" && first !== subtags[0]) return false;
  let index = 1;
  for (const wanted of rest) {
    if (wanted === "*") continue;
    while (index < subtags.length && subtags[index] !== wanted && subtags[index].length > 1) index++;
    if (subtags[index++] !== wanted) return false;
  }
  return true;
}

/** Letters stand in for the strong bidirectional classes, which regular expressions cannot name. */
const STRONG = /[\p{L}\p{Mc}\u200e\u200f\u061c]/u;
/** The blocks that Unicode sets aside for right-to-left scripts. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const AUTO_DIRECTION_INPUTS = new Set("hidden text search tel url email password submit reset button".split(" "));
const ISOLATED_ELEMENTS = new Set(["bdi", "script", "style", "textarea"]);

function textDirection(text: string): Direction | undefined {
  const strong = STRONG.exec(text);
  if (!strong) return undefined;
  return RIGHT_TO_LEFT.test(strong[0]) ? "rtl" : "ltr";
}

function dirAttribute(element: TreeElement): Direction | "auto" | undefined {
  if (element.namespaceURI !== HTML_NAMESPACE) return undefined;
  const value = asciiLowercase(attributeOf(element, "dir") ?? "");
  return value === "ltr" || value === "rtl" || value === "auto" ? value : undefined;
}

/** https://html.spec.whatwg.org/multipage/dom.html#auto-directionality */
function autoDirection(element: TreeElement): Direction | undefined {
  if (isHtmlElement(element, "textarea") || AUTO_DIRECTION_INPUTS.has(inputType(element))) {
    return textDirection(controlValue(element));
  }
  const pending: (TreeNode | null)[] = [element.firstChild];
  while (pending.length > 0) {
    const node = pending.pop();
    if (!node) continue;
    pending.push(node.nextSibling);
    if (node.nodeType === TreeNodeType.Text) {
      const direction = textDirection(node.nodeValue ?? "");
      if (direction) return direction;
    } else if (node.nodeType === TreeNodeType.Element) {
      const child = node as TreeElement;
      if (!ISOLATED_ELEMENTS.has(child.localName) && !dirAttribute(child)) pending.push(child.firstChild);
    }
  }
  return undefined;
}

/** https://html.spec.whatwg.org/multipage/dom.html#the-directionality */
function ownDirection(element: TreeElement): Direction | undefined {
  const value = dirAttribute(element) ?? (isHtmlElement(element, "bdi") ? "auto" : undefined);
  if (value === "auto") return autoDirection(element) ?? "ltr";
  return value ?? (inputType(element) === "tel" ? "ltr" : undefined);
}

export function directionOf(element: TreeElement, context: MatchContext): Direction {
  return context.inherited(element, ownDirection, parentOrHost) ?? "ltr";
}
