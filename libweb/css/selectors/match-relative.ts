/**
 * `:has()`: https://drafts.csswg.org/selectors-4/#relational
 *
 * It goes left to right from the anchor. Each step asks "can the rest be matched from this element?" and remembers the
 * answer for every element that it passes, so asking of a whole tree costs its size times the selector's length.
 */
import type { TreeElement } from "../tree.ts";
import { matchesCompound } from "./match.ts";
import type { MatchContext } from "./match-context.ts";
import type { ComplexSelector, CompoundSelector } from "./selector.ts";

type Test = (element: TreeElement) => boolean;
type Known = Map<TreeElement, boolean>;

export function matchesRelativeSelector(
  selector: ComplexSelector,
  anchor: TreeElement,
  context: MatchContext,
): boolean {
  return matchesFrom(selector.compounds, 0, anchor, context);
}

function matchesFrom(
  compounds: readonly CompoundSelector[],
  index: number,
  anchor: TreeElement,
  context: MatchContext,
): boolean {
  if (index === compounds.length) return true;
  const compound = compounds[index];
  const known = context.memo<boolean>(compound);
  let matches = known.get(anchor);
  if (matches !== undefined) return matches;

  const test: Test = element =>
    matchesCompound(compound, element, context) && matchesFrom(compounds, index + 1, element, context);
  const isHost = anchor === context.host;
  if (compound.combinator === "+" || compound.combinator === "~") {
    const next = isHost ? null : anchor.nextElementSibling;
    matches = next !== null && (test(next) || (compound.combinator === "~" && hasLaterSibling(next, test, known)));
  } else {
    matches = false;
    let child = (isHost ? anchor.shadowRoot : anchor)?.firstElementChild;
    for (; child && !matches; child = child.nextElementSibling) {
      matches = test(child) || (compound.combinator === " " && hasDescendant(child, test, known));
    }
  }
  known.set(anchor, matches);
  return matches;
}

function hasLaterSibling(start: TreeElement, test: Test, known: Known): boolean {
  const passed: TreeElement[] = [];
  let current = start;
  let found = known.get(current);
  while (found === undefined) {
    passed.push(current);
    const next = current.nextElementSibling;
    if (next === null) found = false;
    else found = test(next) || known.get(next);
    current = next ?? current;
  }
  for (const element of passed) known.set(element, found);
  return found;
}

function hasDescendant(root: TreeElement, test: Test, known: Known): boolean {
  const answer = known.get(root);
  if (answer !== undefined) return answer;
  const ancestors = [root];
  let element = root.firstElementChild;
  while (ancestors.length > 0) {
    if (element === null) {
      const finished = ancestors.pop() as TreeElement;
      known.set(finished, false);
      element = finished.nextElementSibling;
    } else if (known.get(element) || test(element)) {
      for (const ancestor of ancestors) known.set(ancestor, true);
      return true;
    } else if (known.has(element) || element.firstElementChild === null) {
      element = element.nextElementSibling;
    } else {
      ancestors.push(element);
      element = element.firstElementChild;
    }
  }
  return false;
}
