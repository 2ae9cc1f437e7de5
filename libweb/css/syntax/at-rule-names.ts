export const MARGIN_RULE_NAMES = [
  ...["top-left-corner", "top-left", "top-center", "top-right", "top-right-corner"],
  ...["bottom-left-corner", "bottom-left", "bottom-center", "bottom-right", "bottom-right-corner"],
  ...["left-top", "left-middle", "left-bottom", "right-top", "right-middle", "right-bottom"],
] as const;

/** The blocks inside `@font-feature-values`, with how many indices a name in each may have. */
export const FONT_FEATURE_BLOCKS = {
  annotation: 1,
  ornaments: 1,
  stylistic: 1,
  swash: 1,
  "character-variant": 2,
  styleset: Number.POSITIVE_INFINITY,
  "historical-forms": 1,
} as const;

/** The at-rules that may stand at the top level of a sheet. */
export const AT_RULE_NAMES = [
  ...["import", "namespace", "media", "supports", "container", "layer", "scope", "starting-style", "page"],
  ...["keyframes", "-webkit-keyframes", "font-face", "font-feature-values", "font-palette-values", "counter-style"],
  ...["property", "position-try", "view-transition", "function"],
] as const;

export type AtRuleName = (typeof AT_RULE_NAMES)[number];

const KNOWN_NAMES = new Set<string>([...AT_RULE_NAMES, ...MARGIN_RULE_NAMES, ...Object.keys(FONT_FEATURE_BLOCKS)]);

/** Whether an at-rule with this lower-case name is valid anywhere. */
export function isKnownAtRule(name: string): boolean {
  return KNOWN_NAMES.has(name);
}
