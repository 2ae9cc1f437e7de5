import { asciiLowercase, isWhitespace } from "../syntax/characters.ts";
import { HTML_NAMESPACE, type TreeElement } from "../tree.ts";
import type { MatchContext } from "./match-context.ts";
import type { AttributeSelector } from "./selector.ts";

/** https://html.spec.whatwg.org/multipage/semantics-other.html#case-sensitivity-of-selectors */
const CASE_INSENSITIVE_VALUES: ReadonlySet<string> = new Set(
  `accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer dir
  direction disabled enctype face frame hreflang http-equiv lang language link media method multiple nohref noresize
  noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign valuetype vlink`.split(
    /\s+/,
  ),
);

/** Whether `word` stands in `list` between white space or the list's ends. */
export function containsWord(list: string, word: string): boolean {
  let start = 0;
  for (let index = 0; index <= list.length; index++) {
    if (index < list.length && !isWhitespace(list.charCodeAt(index))) continue;
    if (index - start === word.length && index > start && list.startsWith(word, start)) return true;
    start = index + 1;
  }
  return false;
}

/** https://drafts.csswg.org/selectors-4/#attribute-selectors */
export function matchesAttribute(selector: AttributeSelector, element: TreeElement, context: MatchContext): boolean {
  const isHtml = context.isHtml && element.namespaceURI === HTML_NAMESPACE;
  const name = isHtml ? selector.lowerName : selector.name;
  if (selector.namespace !== undefined) {
    const value = element.getAttributeNS(selector.namespace, name);
    return value !== null && matchesValue(selector, value, isHtml && selector.namespace === null);
  }
  const { attributes } = element;
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes.item(index);
    if (attribute?.localName !== name) continue;
    if (matchesValue(selector, attribute.value, isHtml && attribute.namespaceURI === null)) return true;
  }
  return false;
}

function matchesValue(selector: AttributeSelector, value: string, isHtmlAttribute: boolean): boolean {
  const { operator, modifier } = selector;
  if (operator === "") return true;
  const ignoresCase = modifier ? modifier === "i" : isHtmlAttribute && CASE_INSENSITIVE_VALUES.has(selector.lowerName);
  const actual = ignoresCase ? asciiLowercase(value) : value;
  const wanted = ignoresCase ? asciiLowercase(selector.value) : selector.value;
  switch (operator) {
    case "=":
      return actual === wanted;
    case "~=":
      return containsWord(actual, wanted);
    case "|=":
      return actual === wanted || actual.startsWith(`${wanted}-`);
    case "^=":
      return wanted !== "" && actual.startsWith(wanted);
    case "$=":
      return wanted !== "" && actual.endsWith(wanted);
    case "*=":
      return wanted !== "" && actual.includes(wanted);
  }
}
