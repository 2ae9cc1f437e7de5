/** From the declaration blocks that apply to an element to each property's winner: https://drafts.csswg.org/css-cascade-6/#cascading */
import { getPropertyMetadata, PropertyID } from "../generated/properties.ts";
import type { Declaration } from "../values/declaration.ts";
import { physicalProperty } from "../values/logical.ts";
import { serializeValue } from "../values/serialize.ts";
import type { CssWideKeyword, Value } from "../values/value.ts";
import type { Layer } from "./matching/layers.ts";

/** A longhand's id, or a custom property's name. */
export type PropertyKey = PropertyID | string;

export const enum Origin {
  UserAgent,
  PresentationalHint,
  Author,
}

export interface WritingFlow {
  readonly writingMode: string;
  readonly direction: string;
}

/** Functions whose result can differ between two elements with the same declarations and the same parent. */
const ELEMENT_FUNCTION = /(?:attr|random|sibling-index|sibling-count|--[^\s(),]*)\(|\\/i;
const CONTAINER_UNIT = /cq(?:[whib]|min|max)/i;

/** As much of a value's text as can hold a function or a unit. */
function searchableText(value: Value): string {
  if (value.kind === "keyword") return "";
  if (value.kind === "numeric") return value.unit;
  if (value.kind === "color" && (value.form === "absolute" || value.form === "keyword")) return "";
  return value.kind === "pending" ? value.source.text : serializeValue(value);
}

/** A snapshot of a block's declarations, indexed for the cascade. */
export class DeclaredValues {
  readonly hasImportant: boolean = false;
  readonly dependsOnElement: boolean = false;
  readonly mayUseContainerUnits: boolean = false;
  readonly byKey = new Map<PropertyKey, Declaration>();
  private readonly logicalGroups: Set<string | undefined> | undefined = undefined;

  constructor(readonly declarations: readonly Declaration[]) {
    let previous: Value | undefined;
    for (const declaration of declarations) {
      const { id, value } = declaration;
      this.byKey.set(id === PropertyID.Custom ? declaration.name : id, declaration);
      this.hasImportant ||= declaration.important;
      const text = value === previous ? "" : searchableText(value);
      if (text !== "" && text !== "px") {
        this.dependsOnElement ||= ELEMENT_FUNCTION.test(text);
        this.mayUseContainerUnits ||= this.dependsOnElement || CONTAINER_UNIT.test(text);
      }
      previous = value;
      if (id === PropertyID.Custom || !getPropertyMetadata(id).logicalAliasFor) continue;
      this.logicalGroups ??= new Set();
      this.logicalGroups.add(getPropertyMetadata(id).logicalGroup);
    }
  }

  /** The last declaration of that importance that sets `key`, which is not flow-relative, by either of its names. */
  find(key: PropertyKey, important: boolean, flow: WritingFlow): Declaration | undefined {
    if (typeof key === "number" && this.logicalGroups?.has(getPropertyMetadata(key).logicalGroup)) {
      return this.declarations.findLast(each => each.important === important && setsProperty(each, key, flow));
    }
    const declaration = this.byKey.get(key);
    return declaration?.important === important ? declaration : undefined;
  }
}

export function setsProperty({ id, name }: Declaration, key: PropertyKey, flow: WritingFlow): boolean {
  if (id === PropertyID.Custom) return name === key;
  if (id === key) return true;
  if (typeof key === "string" || !getPropertyMetadata(id).logicalAliasFor) return false;
  return physicalProperty(id, flow.writingMode, flow.direction) === key;
}

/** Declarations, and those criteria of the cascade that treat important ones differently. */
export interface CascadeBlock {
  readonly values: DeclaredValues;
  readonly origin: Origin;
  /** Which tree it came from: 0 for the element's own, more for outer trees and less for inner ones. */
  readonly context: number;
  /** Undefined for a `style` attribute, which outranks every layer. */
  readonly layer: Layer | undefined;
  /** What its URLs are relative to, if not the document. */
  readonly baseUrl: string | undefined;
}

/** The normal declarations of a block, or its important ones. */
export interface CascadeLevel {
  readonly block: CascadeBlock;
  readonly important: boolean;
}

export function layerRank({ layer }: CascadeBlock): number {
  return layer ? layer.order : Number.MAX_SAFE_INTEGER;
}

/** Positive if the normal declarations of `left` win. */
export function compareBlocks(left: CascadeBlock, right: CascadeBlock): number {
  return left.origin - right.origin || left.context - right.context || layerRank(left) - layerRank(right);
}

/** Negative if the important declarations of `left` win. */
function compareImportant(left: CascadeBlock, right: CascadeBlock): number {
  const isOneInline = !left.layer || !right.layer;
  const byLayer = (layerRank(left) - layerRank(right)) * (isOneInline ? -1 : 1);
  return left.origin - right.origin || left.context - right.context || byLayer;
}

/** What is being styled, as far as that matters beside its declarations. */
export interface StyleSubject {
  readonly namespace: string | null;
  readonly localName: string;
  /** As in `before` or `highlight(name)`. Empty for an element. */
  readonly pseudoElement: string;
}

/**
 * The blocks that apply to an element. These form a tree in which each node adds one block that outranks the rest, so
 * elements that match the same rules get the very same object.
 */
export class CascadedStyle {
  readonly dependsOnElement: boolean;
  readonly mayUseContainerUnits: boolean;
  private extensions: WeakMap<CascadeBlock, CascadedStyle> | undefined = undefined;
  private sortedLevels: CascadeLevel[] | undefined = undefined;

  constructor(
    readonly subject: StyleSubject,
    private readonly weaker?: CascadedStyle,
    private readonly block?: CascadeBlock,
  ) {
    this.dependsOnElement = (weaker?.dependsOnElement || block?.values.dependsOnElement) ?? false;
    this.mayUseContainerUnits = (weaker?.mayUseContainerUnits || block?.values.mayUseContainerUnits) ?? false;
  }

  with(block: CascadeBlock): CascadedStyle {
    this.extensions ??= new WeakMap();
    let extended = this.extensions.get(block);
    if (!extended) {
      extended = new CascadedStyle(this.subject, this, block);
      this.extensions.set(block, extended);
    }
    return extended;
  }

  /** Strongest first. */
  get levels(): readonly CascadeLevel[] {
    if (this.sortedLevels) return this.sortedLevels;
    const blocks: CascadeBlock[] = [];
    for (let node: CascadedStyle | undefined = this; node?.block; node = node.weaker) blocks.push(node.block);
    const important = blocks.filter(block => block.values.hasImportant).sort(compareImportant);
    this.sortedLevels = [];
    for (const block of important) this.sortedLevels.push({ block, important: true });
    for (const block of blocks) this.sortedLevels.push({ block, important: false });
    return this.sortedLevels;
  }
}

/** Whether `keyword`, declared at the level `from`, rolls the cascade back past `level`, which is weaker. */
export function isRevertedBy(keyword: CssWideKeyword["name"], from: CascadeLevel, level: CascadeLevel): boolean {
  const { block } = level;
  if (keyword === "revert") return from.block.origin === Origin.UserAgent || block.origin !== Origin.UserAgent;
  if (keyword !== "revert-layer" || !from.block.layer) return block === from.block;
  return level.important || compareBlocks(block, from.block) >= 0;
}
