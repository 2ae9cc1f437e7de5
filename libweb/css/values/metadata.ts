/** What codegen compiles each table entry into. docs/css-properties.md describes the fields in the tables' terms. */
import type { PropertyID } from "../generated/properties.ts";
import type { Quirk } from "./grammar/context.ts";
import type { Definition } from "./grammar/definition.ts";

export const ANIMATION_TYPES = ["discrete", "by-computed-value", "repeatable-list", "custom", "none"] as const;

/** The keys of `COMPUTE_RULES` in cascade/computed/rules.ts. */
export const COMPUTE_RULE_NAMES = [
  "box-shadow",
  "color",
  "content",
  "dynamic-range-limit",
  "easing",
  "emphasis-style",
  "filter",
  "font-palette",
  "font-settings",
  "font-size",
  "font-weight",
  "hyphenate-limits",
  "line-width",
  "math-depth",
  "number-as-pixels",
  "offset-rotate",
  "offsets",
  "opacity",
  "percentage-as-number",
  "percentage-of-font-size",
  "position-area",
  "shapes",
  "text-align",
  "text-fit",
  "text-shadow",
  "whole-pixels",
  "zoom",
] as const;

/** The keys of `RESOLVE_RULES` in cascade/resolved/resolved-value.ts. */
export const RESOLVE_RULE_NAMES = [
  "animation-duration",
  "auto-as-current-color",
  "background-layers",
  "border-width",
  "content",
  "inset",
  "line-height",
  "mask-layers",
  "minimum-size",
  "transform",
  "transform-origin",
  "zero-as-normal",
] as const;

export interface PropertyMetadata {
  readonly name: string;
  readonly definition: Definition;
  /** The source of a longhand's initial value. Empty for a shorthand. */
  readonly initial: string;
  readonly inherited: boolean;
  readonly animationType: (typeof ANIMATION_TYPES)[number];
  readonly affectsLayout: boolean;
  readonly percentagesResolveTo?: "length" | "number";
  readonly computedKeywords?: Readonly<Record<string, string>>;
  readonly computed?: (typeof COMPUTE_RULE_NAMES)[number];
  readonly resolved?: (typeof RESOLVE_RULE_NAMES)[number];
  readonly quirks: Quirk;
  /** Whether its value is always a comma-separated list. */
  readonly isList: boolean;
  /** Empty for a longhand. */
  readonly longhands: readonly PropertyID[];
  /** The shorthands that a longhand may serialize as, in https://drafts.csswg.org/cssom/#concept-shorthands-preferred-order. */
  readonly shorthands: readonly PropertyID[];
  readonly shorthand?: ShorthandMetadata;
  /** https://drafts.csswg.org/css-logical-1/#logical-property-group */
  readonly logicalGroup?: string;
  /** For a flow-relative longhand: its side, corner or axis, and the group's physical longhands by theirs. */
  readonly logicalAliasFor?: { readonly mapping: string; readonly physical: Readonly<Record<string, PropertyID>> };
}

export const SHORTHAND_PATTERNS = [
  "parts",
  "sides",
  "each",
  "corners",
  "position",
  "flex",
  "offset",
  "range",
  "font-synthesis",
  "gap-rule",
  "grid",
  "all",
] as const;

export interface ShorthandMetadata {
  readonly pattern: (typeof SHORTHAND_PATTERNS)[number];
  /** Longhands that it only ever sets to their initial values. */
  readonly resets: readonly PropertyID[];
  /** For the `each` pattern, the properties that all take the one value. */
  readonly each: readonly PropertyID[];
  /** Types in its syntax that stand for a longhand, by name. */
  readonly captures: Readonly<Record<string, string>>;
  /** Keywords that stand for a set of longhand values. Longhands that one leaves out are initial. */
  readonly presets: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** What a part is when it is left out, if not initial. */
  readonly omitted: Readonly<Record<string, OmittedPart>>;
  /** The part to write when every part could be left out, if not the first. */
  readonly atLeast?: string;
  /** The longhands that its resolved value lists, where that is not its shortest form. */
  readonly resolvedAs?: string;
}

export const COPY_FILTERS = ["line-name", "range-name", "none", "border-area"] as const;

export interface OmittedPart {
  /** A part to copy, if that was given and is valid here. */
  readonly from?: string;
  /** Copies only this much of it. */
  readonly keep?: (typeof COPY_FILTERS)[number];
  /** The value when there is nothing to copy. */
  readonly value?: string;
}

export interface DescriptorMetadata {
  readonly name: string;
  readonly definition: Definition;
  readonly initial?: string;
  /** A forgiving list drops its invalid items. The last two read source text rather than a grammar. */
  readonly parsing: "grammar" | "forgiving-list" | "unicode-ranges" | "anything";
}
