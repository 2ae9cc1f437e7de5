/** The DOM's selector methods: https://dom.spec.whatwg.org/#scope-match-a-selectors-string */
import { DOMException } from "../../dom/dom-exception.ts";
import { findDescendant, hostOf, nextInTreeOrder, rootOf, type TreeElement, type TreeParent } from "../tree.ts";
import { matchesSelectorList } from "./match.ts";
import { MatchContext } from "./match-context.ts";
import { parseSelectorText } from "./parse.ts";
import type { SelectorList } from "./selector.ts";

const MAXIMUM_CACHED = 256;
const cache = new Map<string, SelectorList>();

function parseOrThrow(text: string): SelectorList {
  let selectors = cache.get(text);
  if (selectors) return selectors;
  selectors = parseSelectorText(text);
  if (!selectors) throw new DOMException(`'${text}' is not a valid selector`, "SyntaxError");
  if (cache.size >= MAXIMUM_CACHED) cache.clear();
  cache.set(text, selectors);
  return selectors;
}

/** `member` is any element of the scope's document. */
function matcherFor(
  selectors: SelectorList,
  scope: TreeParent,
  member: TreeElement,
): (element: TreeElement) => boolean {
  const context = new MatchContext(member.ownerDocument, scope, hostOf(rootOf(scope)));
  return element => matchesSelectorList(selectors, element, context);
}

export function matchesSelector(element: TreeElement, text: string): boolean {
  return matcherFor(parseOrThrow(text), element, element)(element);
}

export function closestMatch(element: TreeElement, text: string): TreeElement | null {
  const matches = matcherFor(parseOrThrow(text), element, element);
  let current: TreeElement | null = element;
  while (current && !matches(current)) current = current.parentElement;
  return current;
}

export function querySelector(root: TreeParent, text: string): TreeElement | null {
  const selectors = parseOrThrow(text);
  return root.firstElementChild && findDescendant(root, matcherFor(selectors, root, root.firstElementChild));
}

export function querySelectorAll(root: TreeParent, text: string): TreeElement[] {
  const selectors = parseOrThrow(text);
  const found: TreeElement[] = [];
  let element = root.firstElementChild;
  if (!element) return found;
  const matches = matcherFor(selectors, root, element);
  for (; element; element = nextInTreeOrder(element, root)) {
    if (matches(element)) found.push(element);
  }
  return found;
}
