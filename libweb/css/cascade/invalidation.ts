/** Turns a DOM's mutations into the least that the engine must match again. */
import { findDescendant, hostOf, parentOrHost, type TreeElement, TreeNodeType, type TreeParent } from "../tree.ts";
import { splitOnWhitespace } from "./matching/buckets.ts";
import { Reach, type SelectorDependencies } from "./matching/selector-dependencies.ts";
import type { StyleEngine } from "./style-engine.ts";
import { hintsReachDescendants } from "./user-agent/presentational-hints.ts";

/** No state pseudo-class looks at these. */
const STATELESS_ATTRIBUTE = /^(?:class|style|title|data-.*|aria-.*)$/;
/** These decide a state of the element's descendants too. */
const INHERITED_ATTRIBUTE = /^(?:contenteditable|dir|inert|lang)$/;

/** Whether it can decide the state of an element that is not its descendant. */
function isStateful({ localName }: TreeElement): boolean {
  return /^(?:bdi|button|fieldset|form|input|legend|meta|optgroup|option|select|slot|textarea)$/.test(localName);
}

export class Invalidator {
  constructor(private readonly engine: StyleEngine) {}

  attributeChanged(element: TreeElement, name: string, oldValue: string | null, value: string | null): void {
    if (name === "href" && element.localName === "base") {
      this.engine.invalidateValues();
      return;
    }
    let reach = this.reachOf(dependencies => dependencies.ofName("[", name));
    if (name === "class" || name === "id") {
      const [before, after] = [oldValue, value].map(
        text => new Set(name === "id" ? [text ?? ""] : splitOnWhitespace(text)),
      );
      for (const word of [...before, ...after]) {
        if (before.has(word) && after.has(word)) continue;
        reach |= this.reachOf(dependencies => dependencies.ofName(name === "id" ? "#" : ".", word));
      }
    } else reach |= name === "exportparts" || hintsReachDescendants(element) ? Reach.Descendants : Reach.Self;
    if (!STATELESS_ATTRIBUTE.test(name)) {
      if (this.mayHoldState(element, null)) this.stateChanged();
      reach |= this.reachOf(({ states }) => states) | (INHERITED_ATTRIBUTE.test(name) ? Reach.Descendants : Reach.None);
      if (INHERITED_ATTRIBUTE.test(name) && reach & Reach.Ancestors) reach |= Reach.Everything;
    }
    this.apply(element, reach);
  }

  /** `child`, which is null for text, has been inserted, or removed, or is about to be. */
  childrenChanged(parent: TreeParent, child: TreeElement | null): void {
    if (child) this.apply(child, Reach.Descendants);
    const element = parent.nodeType === TreeNodeType.Element ? (parent as TreeElement) : hostOf(parent);
    if (!element || child?.localName === "base") {
      this.engine.invalidateValues();
      return;
    }
    this.apply(
      element,
      this.reachOf(({ contents }) => contents),
    );
    // Text goes to a slot, which is below the host and not above it.
    if (this.engine.host.shadowRootOf(element)) this.engine.tick();
    const position = child ? this.reachOf(dependencies => dependencies.position) : Reach.None;
    if (child && position !== Reach.None) this.apply(child, position | Reach.Siblings, element);
    if (this.mayHoldState(element, child)) this.stateChanged();
  }

  /** One element's state can decide another's, as in a radio group or `:focus-within`. */
  stateChanged(): void {
    this.engine.invalidateMatches();
  }

  flatTreeChanged(host: TreeElement): void {
    this.apply(host, Reach.Descendants);
  }

  sheetsChanged(tree: TreeParent): void {
    this.engine.rules.forget(tree);
    const host = hostOf(tree);
    if (host) this.flatTreeChanged(host);
    else this.engine.invalidateValues();
  }

  /** Whether the change can alter a state of an element outside `child`: through a form, or through `dir="auto"`. */
  private mayHoldState(parent: TreeElement, child: TreeElement | null): boolean {
    if (child && (isStateful(child) || findDescendant(child, isStateful))) return true;
    for (let current: TreeElement | null = parent; current; current = parentOrHost(current)) {
      if (isStateful(current) || current.getAttributeNS(null, "dir")?.toLowerCase() === "auto") return true;
    }
    return false;
  }

  private reachOf(read: (dependencies: SelectorDependencies) => Reach): Reach {
    const { rules, shadowTrees, host } = this.engine;
    let reach = read(rules.userAgentRules.dependencies);
    for (const tree of [host.document, ...shadowTrees]) {
      const built = rules.builtRulesOf(tree);
      if (built) reach |= read(built.dependencies);
    }
    return reach;
  }

  private apply(element: TreeElement, reach: Reach, parent = parentOrHost(element)): void {
    const { engine } = this;
    engine.tick(element);
    if (reach === Reach.None) return;
    if (reach & Reach.Everything) engine.invalidateMatches();
    engine.invalidate(element, "self");
    if (reach & Reach.Descendants) engine.invalidate(element, "descendants");
    if (parent && reach & Reach.Siblings) {
      // The children of a host are not its children in the flat tree.
      const isDeep = reach & Reach.Descendants || engine.host.shadowRootOf(parent);
      engine.invalidate(parent, isDeep ? "descendants" : "children");
    }
    if (!(reach & Reach.Ancestors)) return;
    for (let ancestor = parent; ancestor; ancestor = parentOrHost(ancestor)) engine.invalidate(ancestor, "self");
  }
}
