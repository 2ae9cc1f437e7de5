/** https://drafts.csswg.org/css-cascade-6/#scoped-styles */
import { matchesSelectorList } from "../../selectors/match.ts";
import type { MatchContext } from "../../selectors/match-context.ts";
import type { SelectorList } from "../../selectors/selector.ts";
import { parentOrHost, type TreeElement } from "../../tree.ts";

export interface Scope {
  readonly roots: SelectorList | undefined;
  readonly limits: SelectorList | undefined;
  /** The root when there are no `roots`. Null stands for the top of the sheet's tree. */
  readonly implicitRoot: TreeElement | null;
  readonly outer: Scope | undefined;
}

export interface ScopingRoot {
  readonly element: TreeElement;
  /** Of two roots above one subject, the deeper is the nearer. */
  readonly depth: number;
  /** The root of the enclosing `@scope` that this one was found under. */
  readonly outer: ScopingRoot | undefined;
}

interface ScopeState {
  readonly depth: number;
  readonly roots: readonly ScopingRoot[];
}

/** The roots of `scope` that have `element` in scope, nearest first. */
export function scopingRoots(scope: Scope, element: TreeElement, context: MatchContext): readonly ScopingRoot[] {
  const known = context.memo<ScopeState>(scope);
  const path: TreeElement[] = [];
  let current: TreeElement | null = element;
  for (; current && !known.has(current); current = current === context.host ? null : parentOrHost(current)) {
    path.push(current);
  }
  let state = (current && known.get(current)) ?? { depth: 0, roots: [] };
  for (const descendant of path.reverse()) {
    state = enter(scope, descendant, state, context);
    known.set(descendant, state);
  }
  return state.roots;
}

function enter(scope: Scope, element: TreeElement, above: ScopeState, context: MatchContext): ScopeState {
  const depth = above.depth + 1;
  const outerRoots = scope.outer ? scopingRoots(scope.outer, element, context) : [undefined];
  const startsHere = (outer: ScopingRoot | undefined): boolean => {
    if (scope.roots)
      return matchesSelectorList(scope.roots, element, outer ? context.withScope(outer.element) : context);
    return scope.implicitRoot ? element === scope.implicitRoot : depth === 1;
  };
  const continuesHere = (root: ScopingRoot): boolean =>
    outerRoots.some(outer => outer === root.outer) &&
    !(scope.limits && matchesSelectorList(scope.limits, element, context.withScope(root.element)));
  const started = outerRoots.filter(startsHere).map(outer => ({ element, depth, outer }));
  if (started.length === 0 && !scope.limits && !scope.outer) return { depth, roots: above.roots };
  return { depth, roots: [...started, ...above.roots].filter(continuesHere) };
}
