/** https://drafts.csswg.org/css-cascade-5/#computed */
import { getPropertyMetadata, PropertyID } from "../../generated/properties.ts";
import type { MediaEnvironment } from "../../media/environment.ts";
import type { TreeElement } from "../../tree.ts";
import type { ColorScheme } from "../../values/color/keywords.ts";
import type { Declaration } from "../../values/declaration.ts";
import { physicalProperty } from "../../values/logical.ts";
import { propertyInitialValue } from "../../values/property.ts";
import { cssWideKeyword, keywordName, spaceItems, type Value } from "../../values/value.ts";
import type { EffectSample } from "../animations/keyframes.ts";
import {
  CascadedStyle,
  type CascadeLevel,
  isRevertedBy,
  Origin,
  type PropertyKey,
  type StyleSubject,
} from "../cascaded-style.ts";
import type { DocumentRules } from "../document-rules.ts";
import type { SizeContainer } from "../size-containers.ts";
import { SubstitutedValues } from "../substitution/substituted-values.ts";
import { adjusterOf } from "./adjustments.ts";
import { computeLonghand, computeValue } from "./compute.ts";
import type { SiblingPosition } from "./element-functions.ts";
import { type Evaluable, EvaluationStack } from "./evaluation.ts";
import { appliesToPseudoElement } from "./pseudo-properties.ts";

/** What all the styles of a document share. When any of it changes, they are all replaced. */
export class StyleGeneration {
  readonly stack = new EvaluationStack();
  readonly substituted = new SubstitutedValues();
  /** Emptied at each mutation. */
  readonly siblingPositions = new Map<TreeElement, SiblingPosition>();
  readonly initialStyle: ComputedStyle;

  constructor(
    readonly rules: DocumentRules,
    readonly environment: MediaEnvironment,
    readonly baseUrl: string,
  ) {
    this.initialStyle = new ComputedStyle(
      this,
      new CascadedStyle({ namespace: null, localName: "", pseudoElement: "" }),
    );
  }
}

const UNDER_WAY = Symbol("under way");
const UNSET = cssWideKeyword("unset") as Value;

type LevelTest = (level: CascadeLevel) => boolean;

/** A property's cascaded value, after substitution and after any `revert`. */
export interface Winner {
  readonly value: Value;
  readonly level: CascadeLevel;
}

/**
 * The computed values of an element or a pseudo-element, each worked out when it is first read. They never change: a
 * mutation gives the element another style. Elements with the same parent style and the same rules share one.
 */
export class ComputedStyle implements Evaluable {
  /** The root element's style. */
  readonly root: ComputedStyle;
  /** Custom properties can carry `sibling-index()` and its like down the tree, so this is inherited. */
  private readonly dependsOnElement: boolean;
  /** Null is the guaranteed-invalid value. */
  private readonly values = new Map<PropertyKey, Value | null | typeof UNDER_WAY>();
  private displayed: boolean | undefined = undefined;
  private cyclic: Set<PropertyKey> | undefined = undefined;
  private children: WeakMap<CascadedStyle, ComputedStyle> | undefined = undefined;

  /**
   * `element` is one of those that have this style; any will do, since a style that depends on which is not shared.
   * A highlight pseudo-element inherits from `parentHighlight` what applies to highlights.
   */
  constructor(
    readonly generation: StyleGeneration,
    readonly cascaded: CascadedStyle,
    readonly parent?: ComputedStyle,
    readonly element?: TreeElement,
    private readonly parentHighlight?: ComputedStyle,
    readonly effects?: readonly EffectSample[],
    readonly sizeContainer?: SizeContainer,
  ) {
    this.root = parent?.parent ? parent.root : this;
    this.dependsOnElement = cascaded.dependsOnElement || (parent?.dependsOnElement ?? false);
  }

  get subject(): StyleSubject {
    return this.cascaded.subject;
  }

  /** The parent's style, or for the root element the initial values. */
  get inherited(): ComputedStyle {
    return this.parent ?? this;
  }

  get writingMode(): string {
    return this.keyword(PropertyID.WritingMode) ?? "horizontal-tb";
  }

  get direction(): string {
    return this.keyword(PropertyID.Direction) ?? "ltr";
  }

  /** In pixels. */
  get fontSize(): number {
    const size = this.get(PropertyID.FontSize);
    return size.kind === "numeric" ? size.amount : 0;
  }

  /** https://drafts.csswg.org/css-color-adjust-1/#used-color-scheme */
  get colorScheme(): ColorScheme {
    const supported = spaceItems(this.get(PropertyID.ColorScheme)).map(keywordName);
    const preferred = this.generation.environment.colorScheme;
    if (supported.includes(preferred)) return preferred;
    return supported.includes("dark") ? "dark" : "light";
  }

  /** Whether neither it nor an ancestor has `display: none`. */
  get isDisplayed(): boolean {
    const path: ComputedStyle[] = [];
    let style: ComputedStyle = this;
    for (; style.parent && style.displayed === undefined; style = style.parent) path.push(style);
    let isDisplayed = style.displayed ?? true;
    for (const each of path.reverse()) {
      isDisplayed &&= each.keyword(PropertyID.Display) !== "none";
      each.displayed = isDisplayed;
    }
    return isDisplayed;
  }

  /** The same style with animations on top, weakest first. */
  withEffects(effects: readonly EffectSample[], element: TreeElement): ComputedStyle {
    return new ComputedStyle(this.generation, this.cascaded, this.parent, element, this.parentHighlight, effects);
  }

  /** The same style, as the parent style of what lies in `container`. */
  asContainer(container: SizeContainer): ComputedStyle {
    const { generation, cascaded, parent, effects } = this;
    return new ComputedStyle(generation, cascaded, parent, container.element, undefined, effects, container);
  }

  /** What a declaration in a keyframe computes to here. `underlying` is the value that it would replace. */
  computeKeyframe(key: PropertyKey, declaration: Declaration, underlying: Value | undefined): Value | undefined {
    const value = this.generation.substituted.valueOf(declaration, this) ?? UNSET;
    if (value.kind !== "css-wide" || !value.name.startsWith("revert"))
      return this.computeDeclared(key, value, undefined);
    if (value.name !== "revert") return underlying;
    return this.computeDeclared(
      key,
      this.winner(key, [level => level.block.origin !== Origin.UserAgent])?.value,
      undefined,
    );
  }

  childWith(cascaded: CascadedStyle, element: TreeElement): ComputedStyle {
    if (this.dependsOnElement || cascaded.dependsOnElement)
      return new ComputedStyle(this.generation, cascaded, this, element);
    this.children ??= new WeakMap();
    let child = this.children.get(cascaded);
    if (!child) {
      child = new ComputedStyle(this.generation, cascaded, this, element);
      this.children.set(cascaded, child);
    }
    return child;
  }

  /** A longhand's computed value. Lengths are in `px`, and colours are absolute unless they hold `currentcolor`. */
  get(longhand: PropertyID): Value {
    // Only a property that depends on itself has no value. What is computed from this stand-in is thrown away.
    return this.lookUp(longhand) ?? this.generation.initialStyle.get(longhand);
  }

  keyword(longhand: PropertyID): string | undefined {
    return keywordName(this.get(longhand));
  }

  /** Unparsed, unless the property is registered with a type. Undefined is the guaranteed-invalid value. */
  custom(name: string): Value | undefined {
    return this.lookUp(name);
  }

  /** The custom properties that have a value, in no particular order. */
  customNames(): string[] {
    const names = new Set(this.generation.rules.registeredNames());
    for (let style: ComputedStyle | undefined = this; style; style = style.parent) {
      for (const key of style.declaredKeys()) if (typeof key === "string") names.add(key);
    }
    return [...names].filter(name => this.custom(name));
  }

  /** The properties that a declaration or an animation sets here, some perhaps more than once. */
  *declaredKeys(): Iterable<PropertyKey> {
    for (const effect of this.effects ?? []) yield* effect.keys;
    for (const { block } of this.cascaded.levels) yield* block.values.byKey.keys();
  }

  /** The longhand that a flow-relative one stands for here. */
  physical(longhand: PropertyID): PropertyID {
    return getPropertyMetadata(longhand).logicalAliasFor
      ? physicalProperty(longhand, this.writingMode, this.direction)
      : longhand;
  }

  /** Undefined if nothing is declared. A value that is invalid at computed-value time is `unset`. */
  winner(key: PropertyKey, initialReverts?: LevelTest[]): Winner | undefined {
    const { pseudoElement } = this.subject;
    let reverts = initialReverts;
    for (const level of this.cascaded.levels) {
      const declaration = level.block.values.find(key, level.important, this);
      if (!declaration || reverts?.some(isReverted => isReverted(level))) continue;
      if (pseudoElement && level.block.origin !== Origin.UserAgent && !appliesToPseudoElement(key, pseudoElement))
        continue;
      const value = this.generation.substituted.valueOf(declaration, this) ?? UNSET;
      if (value.kind !== "css-wide" || !value.name.startsWith("revert")) return { value, level };
      reverts = [...(reverts ?? []), weaker => isRevertedBy(value.name, level, weaker)];
    }
    return undefined;
  }

  evaluate(key: PropertyKey): void {
    const physical = typeof key === "string" ? key : this.physical(key);
    this.values.set(key, (physical === key ? this.compute(key) : this.lookUp(physical)) ?? null);
  }

  isCyclic(key: PropertyKey): boolean {
    return this.cyclic?.has(key) ?? false;
  }

  abandon(key: PropertyKey): void {
    this.values.delete(key);
  }

  markCyclic(key: PropertyKey): void {
    this.cyclic = (this.cyclic ?? new Set()).add(key);
  }

  private lookUp(key: PropertyKey): Value | undefined {
    let value = this.values.get(key);
    if (value === undefined) {
      this.values.set(key, UNDER_WAY);
      this.generation.stack.run(this, key);
      value = this.values.get(key);
    }
    if (value !== UNDER_WAY) return value ?? undefined;
    this.generation.stack.reportCycle(this, key);
    return undefined;
  }

  private compute(key: PropertyKey): Value | undefined {
    const winner = this.winner(key);
    let value = this.computeDeclared(key, winner?.value, winner?.level.block.baseUrl);
    if (this.effects) {
      for (const effect of this.effects)
        if (effect.isTransition || !winner?.level.important) value = effect.apply(key, value, this);
    }
    return typeof key === "string" || !value ? value : (adjusterOf(key)?.(value, this) ?? value);
  }

  private computeDeclared(
    key: PropertyKey,
    declared: Value | undefined,
    baseUrl: string | undefined,
  ): Value | undefined {
    if (typeof key === "string") return this.computeCustom(key, declared, baseUrl);
    const value = declared && declared.kind !== "css-wide" ? computeLonghand(key, declared, this, baseUrl) : undefined;
    return value && !this.isCyclic(key) ? value : this.defaultValue(key, declared);
  }

  /** https://drafts.csswg.org/css-cascade-5/#defaulting */
  private defaultValue(id: PropertyID, declared: Value | undefined): Value {
    const keyword = declared?.kind === "css-wide" ? declared.name : "unset";
    if (this.parentHighlight && keyword !== "initial" && appliesToPseudoElement(id, this.subject.pseudoElement)) {
      return this.parentHighlight.get(id);
    }
    const inherits = keyword === "inherit" || (keyword === "unset" && getPropertyMetadata(id).inherited);
    // The initial colour is a system colour, which depends on the element's own scheme.
    const isOwnInitial = !this.parent || (id === PropertyID.Color && (!inherits || this.root === this));
    if (isOwnInitial) return computeLonghand(id, propertyInitialValue(id), this, undefined);
    return (inherits ? this.inherited : this.generation.initialStyle).get(id);
  }

  /** https://drafts.css-houdini.org/css-properties-values-api-1/#calculation-of-computed-values */
  private computeCustom(name: string, declared: Value | undefined, baseUrl: string | undefined): Value | undefined {
    const registration = this.generation.rules.registrationOf(name);
    const isTyped = registration !== undefined && registration.syntax.length > 0;
    if (declared?.kind === "unparsed") {
      const typed = isTyped ? this.generation.substituted.typedValueOf(declared, registration) : undefined;
      const value = isTyped ? typed && computeValue(typed, this, name, baseUrl) : declared;
      if (value && this.generation.substituted.tainted.has(declared)) this.generation.substituted.tainted.add(value);
      if (value && !this.isCyclic(name)) return value;
    }
    // Failed substitution gives the guaranteed-invalid value, unless the property has a type.
    if (!isTyped && (this.isCyclic(name) || declared?.kind === "pending")) return undefined;
    const keyword = declared?.kind === "css-wide" ? declared.name : "unset";
    const inherits = keyword === "inherit" || (keyword === "unset" && (registration?.inherits ?? true));
    if (inherits && this.parent) return this.parent.custom(name);
    const initial = registration?.initialValue;
    return initial && computeValue(initial, this.generation.initialStyle, name, undefined);
  }
}
