/** Gives each element of one document its computed style, and keeps it for as long as it is right. */
import type { MediaEnvironment } from "../media/environment.ts";
import type { TreeElement, TreeParent } from "../tree.ts";
import type { Declaration } from "../values/declaration.ts";
import { type CascadeBlock, CascadedStyle, compareBlocks, DeclaredValues, Origin } from "./cascaded-style.ts";
import { ComputedStyle, StyleGeneration } from "./computed/computed-style.ts";
import { type ContentSize, isSizeContainer, matchesContainerRule } from "./computed/containers.ts";
import { DocumentRules } from "./document-rules.ts";
import { type AncestorFilter, EMPTY_FILTER, extendFilter, withUnknownParent } from "./matching/ancestor-filter.ts";
import { type ElementNames, namesOf } from "./matching/buckets.ts";
import { type MatchRequest, RuleMatcher } from "./matching/rule-matcher.ts";
import type { MatchedRule } from "./matching/rule-set.ts";
import { SizeContainer } from "./size-containers.ts";
import type { StyleHost } from "./style-host.ts";
import { PresentationalHints } from "./user-agent/presentational-hints.ts";

/** What is known of one element. Times are values of the engine's clock, which ticks at each mutation. */
class ElementRecord {
  /** When `style` was last known to be right. */
  checkedAt = -1;
  matchedAt = -1;
  /** When the matches of its children, or of all its descendants, last went stale. */
  childrenStaleAt = 0;
  descendantsStaleAt = 0;
  /** When it, or anything below it in the flat tree, was last mutated. */
  touchedAt = 0;
  matches: readonly MatchedRule[] = [];
  /** Undefined if it must be worked out again at each check, because a container query takes part. */
  cascaded: CascadedStyle | undefined = undefined;
  pseudoStyles: Map<string, ComputedStyle> | undefined = undefined;
  /** The nearest size container of its children, which may be the element itself. */
  container: SizeContainer | undefined = undefined;
  /** Whether it or an ancestor declares a value that may hold `cqw` or its like. Custom properties carry those down. */
  mayUseContainerUnits = false;
  /** Whether its style may depend on the size of a container. */
  needsLayout = false;
  private filter: AncestorFilter | undefined = undefined;

  constructor(
    public request: MatchRequest,
    public style: ComputedStyle,
    public parent: ElementRecord | undefined,
  ) {}

  /** The ancestor filter of its children. */
  get childFilter(): AncestorFilter {
    const { ancestors, names } = this.request;
    this.filter ??= extendFilter(ancestors, names);
    return this.filter;
  }

  /** What its children and pseudo-elements inherit from. */
  get innerStyle(): ComputedStyle {
    return this.container?.element === this.request.element ? this.container.innerStyle(this.style) : this.style;
  }

  setRequest(request: MatchRequest): void {
    this.request = request;
    this.filter = undefined;
  }
}

const NO_NAMES: ElementNames = { tag: "", namespace: null, id: null, classes: [], attributes: [], isRoot: false };
const HIGHLIGHTS = /^(?:selection|target-text|search-text|spelling-error|grammar-error|highlight\(.*)$/;
/** A container can move its neighbours, which resizes them. One that still changes after so many passes is in a cycle. */
const SPARE_LAYOUT_PASSES = 4;

/**
 * Nothing is computed ahead of need. A mutation only notes whose matches are stale. A read then checks the path from
 * the root: an element keeps its style object, with all that has been computed in it, if it matches the same rules as
 * before and its parent kept its style too.
 */
export class StyleEngine {
  readonly rules: DocumentRules;
  /** How many times an element has been matched against the rules. */
  matchCount = 0;
  /** The shadow trees whose rules some element has been matched against. */
  readonly shadowTrees = new Set<TreeParent>();
  private clock = 0;
  private isInLayout = false;
  private readonly containers = new Set<SizeContainer>();
  private everythingStaleAt = 0;
  /** When something last changed in no known place. */
  private everythingTouchedAt = 0;
  private tracksPlaces = false;
  private readonly records = new WeakMap<TreeElement, ElementRecord>();
  private readonly inlineBlocks = new WeakMap<readonly Declaration[], CascadeBlock>();
  private readonly emptyCascades = new Map<string, CascadedStyle>();
  private readonly hints = new PresentationalHints();
  private matcher: RuleMatcher | undefined = undefined;
  private generation: StyleGeneration | undefined = undefined;
  private environment: MediaEnvironment;

  constructor(readonly host: StyleHost) {
    this.rules = new DocumentRules(host);
    this.environment = host.environment;
  }

  /** Changes at each mutation, and with the environment. */
  get version(): number {
    this.checkEnvironment();
    return this.clock;
  }

  /** Undefined if the element is not in the document's flat tree. `pseudoElement` is a `pseudoElementKey`. */
  styleOf(element: TreeElement, pseudoElement = ""): ComputedStyle | undefined {
    const read = (record: ElementRecord | undefined): ComputedStyle | undefined =>
      record && pseudoElement ? this.pseudoStyleOf(record, pseudoElement) : record?.style;
    const record = this.recordOf(element);
    const style = read(record);
    const needsLayout = pseudoElement ? record?.container?.hasDependents : record?.needsLayout;
    if (!needsLayout || this.isInLayout) return style;
    this.host.updateLayout?.();
    return read(this.recordOf(element));
  }

  /**
   * Runs `layOut`, in which styles assume the sizes that containers last had, and again for as long as that proves
   * wrong. Each pass settles one more level of nested containers, all at once. `sizeOf` reads the result of the pass.
   */
  interleave(layOut: () => void, sizeOf: (element: TreeElement) => ContentSize | null): void {
    this.isInLayout = true;
    try {
      for (let pass = 0; pass === 0 || this.resizeContainers(sizeOf, pass); pass++) layOut();
    } finally {
      this.isInLayout = false;
    }
  }

  /** Whether this pass of layout should leave out the element's children, since it is a container of unknown size. */
  isPendingContainer(element: TreeElement): boolean {
    const container = this.containers.size > 0 ? this.recordOf(element)?.container : undefined;
    return container?.element === element && container.isPending;
  }

  /** What matching `element` takes, for those who match it against other rules. */
  requestFor(element: TreeElement): MatchRequest | undefined {
    return this.recordOf(element)?.request;
  }

  /** The blocks that come from the element's own attributes. */
  attachedBlocks(element: TreeElement): CascadeBlock[] {
    const hints = this.hints.blockFor(element);
    const blocks = hints ? [hints] : [];
    const declarations = this.host.inlineStyleOf(element);
    if (!declarations?.length) return blocks;
    const values = (): DeclaredValues => new DeclaredValues(declarations);
    const inline = this.inlineBlocks.get(declarations) ?? {
      values: values(),
      origin: Origin.Author,
      context: 0,
      layer: undefined,
      baseUrl: undefined,
    };
    this.inlineBlocks.set(declarations, inline);
    return [...blocks, inline];
  }

  /**
   * Whether nothing in or below `element` has been mutated or matched again since `version`. What it inherits may have
   * changed all the same, which shows in its style.
   */
  isUntouchedSince(element: TreeElement, version: number): boolean {
    this.tracksPlaces = true;
    const record = this.everythingTouchedAt <= version ? this.recordOf(element) : undefined;
    return record !== undefined && Math.max(record.touchedAt, record.matchedAt, record.descendantsStaleAt) <= version;
  }

  /** Something changed, though perhaps nothing that a selector tests. `place` is the element, if it is only that one. */
  tick(place?: TreeElement): void {
    this.clock++;
    if (!place || !this.tracksPlaces) this.everythingTouchedAt = this.clock;
    else {
      for (let element: TreeElement | null = place; element; element = this.host.flatParentOf(element)) {
        const record = this.records.get(element);
        if (record) record.touchedAt = this.clock;
      }
    }
    this.matcher = undefined;
    if (this.generation?.siblingPositions.size) this.generation.siblingPositions.clear();
    this.host.animator?.styleChanged();
  }

  invalidate(element: TreeElement, target: "self" | "children" | "descendants"): void {
    this.tick(element);
    const record = this.records.get(element);
    if (!record) return;
    if (target === "self") record.matchedAt = -1;
    else if (target === "children") record.childrenStaleAt = this.clock;
    else record.descendantsStaleAt = this.clock;
  }

  invalidateMatches(): void {
    this.tick();
    this.everythingStaleAt = this.clock;
  }

  /** For a change that can alter what the same declarations compute to. */
  invalidateValues(): void {
    this.invalidateMatches();
    this.generation = undefined;
  }

  /** Whether layout must run again. A container comes after the one around it. */
  private resizeContainers(sizeOf: (element: TreeElement) => ContentSize | null, pass: number): boolean {
    const changed = new Set<SizeContainer | undefined>();
    for (const container of [...this.containers]) {
      if (changed.has(container.outer)) {
        container.isPending = true;
        changed.add(container);
        continue;
      }
      const record = this.recordOf(container.element);
      const isFrozen = !container.isPending && pass > container.depth + SPARE_LAYOUT_PASSES;
      if (record?.container !== container) this.containers.delete(container);
      else if (!isFrozen && container.resize(sizeOf(container.element), record.style)) changed.add(container);
    }
    if (changed.size > 0) this.tick();
    return changed.size > 0;
  }

  private recordOf(element: TreeElement): ElementRecord | undefined {
    this.checkEnvironment();
    const path: TreeElement[] = [];
    let record: ElementRecord | undefined;
    for (let current: TreeElement | null = element; current; current = this.host.flatParentOf(current)) {
      record = this.records.get(current);
      if (record?.checkedAt === this.clock) break;
      record = undefined;
      path.push(current);
    }
    if (!record && path[path.length - 1].parentNode !== this.host.document) return undefined;
    for (let index = path.length - 1; index >= 0; index--) record = this.check(path[index], record);
    return record;
  }

  private checkEnvironment(): void {
    const { environment } = this.host;
    if (environment === this.environment) return;
    this.environment = environment;
    this.rules.environmentChanged();
    this.invalidateValues();
  }

  private check(element: TreeElement, parent: ElementRecord | undefined): ElementRecord {
    this.generation ??= new StyleGeneration(this.rules, this.environment, this.host.baseUrl);
    const parentStyle = parent?.innerStyle ?? this.generation.initialStyle;
    let record = this.records.get(element);
    if (!record || record.parent !== parent) {
      const request = { element, names: NO_NAMES, tree: element, ancestors: EMPTY_FILTER, pseudoElement: "" };
      record = new ElementRecord(request, parentStyle, parent);
      this.records.set(element, record);
    }
    const staleAt = parent ? parent.descendantsStaleAt : this.everythingStaleAt;
    record.descendantsStaleAt = Math.max(record.descendantsStaleAt, staleAt);
    if (record.matchedAt < Math.max(staleAt, parent?.childrenStaleAt ?? 0)) this.match(record);
    const cascaded = record.cascaded ?? this.cascade(record.request, record.matches, parentStyle);
    const hasQuery = !record.cascaded && record.matches.some(hasContainerQuery);
    if (!hasQuery) record.cascaded = cascaded;
    const outer = parent?.container;
    record.mayUseContainerUnits = cascaded.mayUseContainerUnits || (parent?.mayUseContainerUnits ?? false);
    record.needsLayout = outer !== undefined && (hasQuery || record.mayUseContainerUnits || !!parent?.needsLayout);
    const still = parentStyle.childWith(cascaded, element);
    // A style that guesses at a container's size must not be where a transition starts from.
    const isGuess = record.needsLayout && outer?.size === undefined && this.host.updateLayout;
    record.style = isGuess ? still : this.animate(record.request, record.matches, still);
    record.needsLayout ||= outer !== undefined && record.style !== still;
    if (record.needsLayout) outer?.addDependent();
    record.container = isSizeContainer(record.style) ? this.containerFor(record, outer) : outer;
    record.pseudoStyles = undefined;
    record.checkedAt = this.clock;
    return record;
  }

  private containerFor({ container, request }: ElementRecord, outer: SizeContainer | undefined): SizeContainer {
    const isKept = container?.element === request.element && container.outer === outer;
    const current = isKept ? container : new SizeContainer(request.element, outer);
    this.containers.add(current);
    return current;
  }

  private animate(request: MatchRequest, matches: readonly MatchedRule[], style: ComputedStyle): ComputedStyle {
    const { element, pseudoElement } = request;
    const startingStyle = (): ComputedStyle | undefined => {
      if (!matches.some(({ rule }) => rule.surroundings.isStarting)) return undefined;
      return style.inherited.childWith(this.cascade(request, matches, style.inherited, true), element);
    };
    const effects = this.host.animator?.samplesFor(element, pseudoElement, style, startingStyle);
    return effects?.length ? style.withEffects(effects, element) : style;
  }

  private match(record: ElementRecord): void {
    const { parent } = record;
    const { element } = record.request;
    const names = namesOf(element, this.rules.isQuirks);
    const filter = parent?.childFilter ?? EMPTY_FILTER;
    // The two parents differ for a slotted element, and at the top of a shadow tree.
    const isOwnChild = parent !== undefined && parent.request.element === element.parentElement;
    record.setRequest({
      element,
      names,
      tree: isOwnChild ? parent.request.tree : this.treeOf(element),
      ancestors: isOwnChild ? filter : withUnknownParent(filter),
      pseudoElement: "",
    });
    const shadowRoot = this.host.shadowRootOf(element);
    if (shadowRoot) this.shadowTrees.add(shadowRoot);
    record.matches = this.matchRules(record.request);
    record.cascaded = undefined;
    record.matchedAt = this.clock;
    this.matchCount++;
  }

  private matchRules(request: MatchRequest): MatchedRule[] {
    this.matcher ??= new RuleMatcher(this.host, this.rules);
    return this.matcher.match(request);
  }

  /** The parent element is always an ancestor in the flat tree, so it has been checked. */
  private treeOf({ parentElement, parentNode }: TreeElement): TreeParent {
    return (parentElement && this.records.get(parentElement)?.request.tree) ?? parentNode ?? this.host.document;
  }

  private cascade(
    { element, pseudoElement }: MatchRequest,
    matches: readonly MatchedRule[],
    parent: ComputedStyle,
    isStarting = false,
  ): CascadedStyle {
    const { namespaceURI: namespace, localName } = element;
    const key = pseudoElement ? `${localName} ${pseudoElement}` : localName;
    let cascaded = this.emptyCascades.get(key);
    if (cascaded?.subject.namespace !== namespace) {
      cascaded = new CascadedStyle({ namespace, localName, pseudoElement });
      this.emptyCascades.set(key, cascaded);
    }
    const blocks: CascadeBlock[] = [];
    for (const { rule, block } of matches) {
      if (rule.surroundings.isStarting && !isStarting) continue;
      if (rule.surroundings.containers.every(container => matchesContainerRule(container, parent))) blocks.push(block);
    }
    const attached = pseudoElement ? [] : this.attachedBlocks(element);
    if (attached.length > 0) {
      blocks.push(...attached);
      blocks.sort(compareBlocks);
    }
    for (const block of blocks) cascaded = cascaded.with(block);
    return cascaded;
  }

  private pseudoStyleOf(record: ElementRecord, pseudoElement: string): ComputedStyle {
    // A highlight inherits from its parent's highlight: https://drafts.csswg.org/css-pseudo-4/#highlight-cascade
    const isHighlight = HIGHLIGHTS.test(pseudoElement);
    const path: ElementRecord[] = [];
    let style: ComputedStyle | undefined;
    for (let each: ElementRecord | undefined = record; each && !style; each = isHighlight ? each.parent : undefined) {
      style = each.pseudoStyles?.get(pseudoElement);
      if (!style) path.push(each);
    }
    for (const each of path.reverse()) style = this.createPseudoStyle(each, pseudoElement, style);
    return style ?? record.style;
  }

  private createPseudoStyle(
    record: ElementRecord,
    pseudoElement: string,
    parentHighlight: ComputedStyle | undefined,
  ): ComputedStyle {
    const outer = pseudoElement.slice(0, Math.max(0, pseudoElement.lastIndexOf("::")));
    const parent = outer ? this.pseudoStyleOf(record, outer) : record.innerStyle;
    const request = { ...record.request, pseudoElement };
    const matches = this.matchRules(request);
    const cascaded = this.cascade(request, matches, parent);
    if (record.mayUseContainerUnits || cascaded.mayUseContainerUnits || matches.some(hasContainerQuery)) {
      record.container?.addDependent();
    }
    const still = parentHighlight
      ? new ComputedStyle(parent.generation, cascaded, parent, request.element, parentHighlight)
      : parent.childWith(cascaded, request.element);
    const style = this.animate(request, matches, still);
    record.pseudoStyles = (record.pseudoStyles ?? new Map()).set(pseudoElement, style);
    return style;
  }
}

function hasContainerQuery({ rule }: MatchedRule): boolean {
  return rule.surroundings.containers.length > 0;
}
