/** For each thing that selectors test, whose matches can change when it changes on some element. */
import { isStatePseudoClass } from "../../selectors/match-state.ts";
import {
  type ComplexSelector,
  type PseudoClassSelector,
  SelectorKind,
  type SelectorList,
  type SimpleSelector,
} from "../../selectors/selector.ts";
import { asciiLowercase } from "../../syntax/characters.ts";
import type { IndexedRule } from "./rule-set.ts";
import type { Scope } from "./scopes.ts";

/** Flags, relative to the element that changed. */
export const enum Reach {
  None = 0,
  Self = 1,
  Descendants = 2,
  /** Its siblings, and their descendants if `Descendants` is set too. */
  Siblings = 4,
  Ancestors = 8,
  Everything = 16,
}

export class SelectorDependencies {
  /** For states such as `:checked` and `:focus`, which a change to one element can alter on others. */
  states: Reach = Reach.None;
  /** Relative to an element whose siblings changed. */
  position: Reach = Reach.None;
  /** Relative to an element whose children or text changed. */
  contents: Reach = Reach.None;
  /** Keys are `.class`, `#id` and `[attribute`, in lower case. */
  private readonly byName = new Map<string, Reach>();
  private readonly visited = new Map<SelectorList, Set<Reach>>();

  constructor(rules: readonly IndexedRule[]) {
    for (const { rule, surroundings } of rules) {
      this.addList(rule.selectors, Reach.Self);
      for (let scope: Scope | undefined = surroundings.scope; scope; scope = scope.outer) {
        for (const list of [scope.roots, scope.limits]) if (list) this.addList(list, Reach.Self | Reach.Descendants);
      }
    }
  }

  ofName(prefix: "." | "#" | "[", name: string): Reach {
    return this.byName.get(prefix + asciiLowercase(name)) ?? Reach.None;
  }

  private addList(list: SelectorList, reach: Reach): void {
    // Each `&` brings in its parent's list again, which would otherwise double the work at each level of nesting.
    const reaches = this.visited.get(list) ?? new Set();
    if (reaches.has(reach)) return;
    this.visited.set(list, reaches.add(reach));
    for (const selector of list) this.addComplex(selector, reach);
  }

  private addComplex({ compounds, pseudoElements }: ComplexSelector, subjectReach: Reach): void {
    let reach = subjectReach;
    for (const { name, selectors, pseudoClasses } of pseudoElements) {
      if (name === "part" || name === "slotted") reach |= Reach.Descendants;
      this.addList(selectors, subjectReach);
      for (const pseudoClass of pseudoClasses) this.addPseudoClass(pseudoClass, subjectReach);
    }
    for (const { combinator, simples } of compounds.toReversed()) {
      for (const simple of simples) this.addSimple(simple, reach);
      const isSideways = combinator === "+" || combinator === "~";
      if (isSideways) this.position |= reach;
      reach |= isSideways ? Reach.Siblings : Reach.Descendants;
    }
  }

  private addSimple(simple: SimpleSelector, reach: Reach): void {
    if (simple.kind === SelectorKind.PseudoClass) this.addPseudoClass(simple, reach);
    else if (simple.kind === SelectorKind.Nesting) this.addList(simple.parent ?? [], reach);
    else if (simple.kind !== SelectorKind.Type) {
      const prefix = simple.kind === SelectorKind.Class ? "." : simple.kind === SelectorKind.Id ? "#" : "[";
      this.byName.set(prefix + asciiLowercase(simple.name), this.ofName(prefix, simple.name) | reach);
    }
  }

  private addPseudoClass({ name, selectors }: PseudoClassSelector, reach: Reach): void {
    if (name === "has()") {
      const isDownward = selectors.every(
        ({ compounds }) => compounds[0].combinator === " " || compounds[0].combinator === ">",
      );
      const isSimple = selectors.every(({ compounds }) =>
        compounds.every(({ simples }) => simples.every(hasNoSelectors)),
      );
      const outward = reach === Reach.Self && isDownward && isSimple ? Reach.Self | Reach.Ancestors : Reach.Everything;
      this.contents |= outward;
      this.addList(selectors, outward);
    } else if (name === "empty") this.contents |= reach;
    else if (isStatePseudoClass(name)) this.states |= reach;
    else if (/-child|-of-type/.test(name)) {
      this.position |= reach;
      this.addList(selectors, reach | Reach.Siblings);
    } else this.addList(selectors, name.startsWith("host") ? reach | Reach.Descendants : reach);
  }
}

function hasNoSelectors(simple: SimpleSelector): boolean {
  return (
    simple.kind !== SelectorKind.Nesting && (simple.kind !== SelectorKind.PseudoClass || simple.selectors.length === 0)
  );
}
