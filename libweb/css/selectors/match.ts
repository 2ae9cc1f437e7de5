/** https://drafts.csswg.org/selectors-4/#match-against-element */
import { type AnPlusB, matchesAnPlusB } from "../syntax/an-plus-b.ts";
import { asciiLowercase } from "../syntax/characters.ts";
import { HTML_NAMESPACE, hostOf, parentOrHost, type TreeElement, TreeNodeType } from "../tree.ts";
import { containsWord, matchesAttribute } from "./match-attribute.ts";
import type { MatchContext } from "./match-context.ts";
import { matchesRelativeSelector } from "./match-relative.ts";
import { isStatePseudoClass, matchesState } from "./match-state.ts";
import {
  type ComplexSelector,
  type CompoundSelector,
  type PseudoClassSelector,
  SelectorKind,
  type SelectorList,
  type SimpleSelector,
} from "./selector.ts";

const FIRST: AnPlusB = { step: 0, offset: 1 };

/** Whether any selector of the list represents `element`. One with a pseudo-element never does. */
export function matchesSelectorList(selectors: SelectorList, element: TreeElement, context: MatchContext): boolean {
  for (const selector of selectors) {
    if (selector.pseudoElements.length === 0 && matchesComplexSelector(selector, element, context)) return true;
  }
  return false;
}

/**
 * Whether `subject` is the selector's subject or, if it has pseudo-elements, their originating element.
 *
 * It goes right to left and remembers at most two places to retry from: the latest descendant combinator, and the
 * latest `~` since then. An earlier choice never needs revising, because any other choice leaves a subset of the same
 * ancestors or siblings for the rest of the selector. So backtracking is never exponential.
 */
export function matchesComplexSelector(
  selector: ComplexSelector,
  subject: TreeElement,
  context: MatchContext,
): boolean {
  const { compounds } = selector;
  let index = compounds.length - 1;
  if (index < 0) return false;
  let element: TreeElement | null = subject;
  let ancestor: TreeElement | null = null;
  let ancestorIndex = 0;
  let sibling: TreeElement | null = null;
  let siblingIndex = 0;
  for (;;) {
    if (element && matchesCompound(compounds[index], element, context)) {
      if (index === 0) return true;
      const { combinator } = compounds[index--];
      if (combinator === " " || combinator === ">") {
        element = parentWithin(element, context);
        if (!element) return false;
        sibling = null;
        if (combinator === " ") {
          ancestor = element;
          ancestorIndex = index;
        }
      } else {
        element = element === context.host ? null : element.previousElementSibling;
        if (combinator === "~" || !element) {
          sibling = element;
          siblingIndex = index;
        }
      }
    } else if (sibling) {
      element = sibling = sibling.previousElementSibling as TreeElement | null;
      index = siblingIndex;
    } else {
      element = ancestor = ancestor && parentWithin(ancestor, context);
      if (!element) return false;
      index = ancestorIndex;
    }
  }
}

/** A shadow tree's selectors reach up to its host and no further. */
function parentWithin(element: TreeElement, { host }: MatchContext): TreeElement | null {
  if (host === null) return element.parentElement;
  if (element === host) return null;
  return element.parentElement ?? (hostOf(element.parentNode) === host ? host : null);
}

export function matchesCompound({ simples }: CompoundSelector, element: TreeElement, context: MatchContext): boolean {
  if (element === context.host && !mayMatchHost(simples)) return false;
  for (const simple of simples) {
    if (!matchesSimple(simple, element, context)) return false;
  }
  return true;
}

/** From inside its shadow tree a host is featureless: https://drafts.csswg.org/selectors-4/#featureless */
function mayMatchHost(simples: readonly SimpleSelector[]): boolean {
  const rest = simples.filter(simple => simple.kind !== SelectorKind.PseudoClass || simple.name !== "has()");
  return (
    rest.length > 0 &&
    rest.every(simple => {
      if (simple.kind !== SelectorKind.PseudoClass) return simple.kind === SelectorKind.Nesting;
      if (simple.name !== "not()") return /^(?:host|scope|is\(|where\()/.test(simple.name);
      return simple.selectors.every(({ compounds }) => mayMatchHost(compounds[compounds.length - 1].simples));
    })
  );
}

export function matchesSimple(simple: SimpleSelector, element: TreeElement, context: MatchContext): boolean {
  switch (simple.kind) {
    case SelectorKind.Type:
      if (simple.namespace !== undefined && simple.namespace !== element.namespaceURI) return false;
      if (simple.isUniversal) return true;
      return (
        element.localName ===
        (context.isHtml && element.namespaceURI === HTML_NAMESPACE ? simple.lowerName : simple.name)
      );
    case SelectorKind.Id: {
      const id = element.getAttributeNS(null, "id");
      return (
        id === simple.name || (context.isQuirks && id !== null && asciiLowercase(id) === asciiLowercase(simple.name))
      );
    }
    case SelectorKind.Class: {
      const classes = element.getAttributeNS(null, "class");
      if (classes === null) return false;
      if (context.isQuirks) return containsWord(asciiLowercase(classes), asciiLowercase(simple.name));
      return classes.includes(simple.name) && containsWord(classes, simple.name);
    }
    case SelectorKind.Attribute:
      return matchesAttribute(simple, element, context);
    case SelectorKind.PseudoClass:
      return matchesPseudoClass(simple, element, context);
    case SelectorKind.Nesting:
      return simple.parent ? matchesRemembered(simple.parent, element, context) : isScope(element, context);
  }
}

function isRoot(element: TreeElement): boolean {
  return element.parentNode?.nodeType === TreeNodeType.Document;
}

function isScope(element: TreeElement, { scope }: MatchContext): boolean {
  return scope === null || scope.nodeType === TreeNodeType.Document ? isRoot(element) : element === scope;
}

/** Lists within lists would otherwise cost a power of the tree's depth, and `&&` would double at each level. */
function matchesRemembered(selectors: SelectorList, element: TreeElement, context: MatchContext): boolean {
  const known = context.memo<boolean>(selectors);
  let matches = known.get(element);
  if (matches === undefined) {
    matches = matchesSelectorList(selectors, element, context);
    known.set(element, matches);
  }
  return matches;
}

function matchesArgument(selectors: SelectorList, element: TreeElement, context: MatchContext): boolean {
  return selectors.some(selector => selector.compounds.length > 1)
    ? matchesRemembered(selectors, element, context)
    : matchesSelectorList(selectors, element, context);
}

function matchesPseudoClass(selector: PseudoClassSelector, element: TreeElement, context: MatchContext): boolean {
  const { name, selectors, nth = FIRST } = selector;
  if (isStatePseudoClass(name)) return matchesState(name, selector.words, element, context);
  switch (name) {
    case "is()":
    case "where()":
    case "-webkit-any()":
      return matchesArgument(selectors, element, context);
    case "not()":
      return !matchesArgument(selectors, element, context);
    case "has()":
      return selectors.some(relative => matchesRelativeSelector(relative, element, context));
    case "root":
      return isRoot(element);
    case "scope":
      return isScope(element, context);
    case "first-child":
      return element.previousElementSibling === null;
    case "last-child":
      return element.nextElementSibling === null;
    case "only-child":
      return element.previousElementSibling === null && element.nextElementSibling === null;
    case "nth-child()":
    case "nth-last-child()": {
      const position = positionAmongMatches(selectors, element, context);
      return position !== undefined && matchesAnPlusB(nth, name === "nth-child()" ? position.index : fromEnd(position));
    }
    case "first-of-type":
    case "nth-of-type()":
      return matchesAnPlusB(nth, positionInType(element, context).index);
    case "last-of-type":
    case "nth-last-of-type()":
      return matchesAnPlusB(nth, fromEnd(positionInType(element, context)));
    case "only-of-type":
      return positionInType(element, context).group.size === 1;
    case "host":
      return element === context.host;
    case "host()":
      return element === context.host && matchesSelectorList(selectors, element, context.outside());
    case "host-context()":
      if (element !== context.host) return false;
      for (let current: TreeElement | null = element; current; current = parentOrHost(current)) {
        if (matchesSelectorList(selectors, current, context.outside())) return true;
      }
      return false;
  }
}

/** Where an element stands, from 1, in a group of its siblings. */
interface SiblingPosition {
  readonly index: number;
  readonly group: { size: number };
}

function fromEnd({ index, group }: SiblingPosition): number {
  return group.size - index + 1;
}

/** Numbers all of the siblings at once, so that asking about each of them in turn is linear. */
function siblingPosition(
  element: TreeElement,
  known: Map<TreeElement, SiblingPosition | undefined>,
  groupOf: (sibling: TreeElement) => string | undefined,
): SiblingPosition | undefined {
  if (known.has(element)) return known.get(element);
  const groups = new Map<string, { size: number }>();
  let sibling: TreeElement | null = element.parentNode?.firstElementChild ?? element;
  for (; sibling; sibling = sibling.nextElementSibling) {
    const key = groupOf(sibling);
    if (key === undefined) {
      known.set(sibling, undefined);
      continue;
    }
    const group = groups.get(key) ?? { size: 0 };
    groups.set(key, group);
    known.set(sibling, { index: ++group.size, group });
  }
  return known.get(element);
}

function positionInType(element: TreeElement, context: MatchContext): SiblingPosition {
  const typeOf = (sibling: TreeElement): string => `${sibling.localName} ${sibling.namespaceURI}`;
  return siblingPosition(element, context.memo(positionInType), typeOf) as SiblingPosition; // Every element has a type.
}

/** An empty list counts every sibling. */
function positionAmongMatches(
  selectors: SelectorList,
  element: TreeElement,
  context: MatchContext,
): SiblingPosition | undefined {
  return siblingPosition(element, context.memo(selectors), sibling =>
    selectors.length === 0 || matchesSelectorList(selectors, sibling, context) ? "" : undefined,
  );
}
