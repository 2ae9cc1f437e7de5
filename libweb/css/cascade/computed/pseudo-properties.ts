/** Some pseudo-elements take only some properties: https://drafts.csswg.org/css-pseudo-4/ */
import { PROPERTY_NAMES } from "../../generated/properties.ts";
import type { PropertyKey } from "../cascaded-style.ts";

function anyOf(...patterns: string[]): RegExp {
  return new RegExp(`^(?:${patterns.join("|")})$`);
}

const ANIMATION = "animation-.*|transition-.*";
const TEXT =
  "color|font-.*|letter-spacing|word-spacing|line-height|text-transform|text-shadow|text-emphasis-.*|text-decoration-skip-ink";
const LINE = `${TEXT}|background-.*|opacity|text-decoration-.*|text-underline-.*|text-justify|vertical-align|ruby-position|visibility|-webkit-text-(?:fill|stroke)-.*`;
const HIGHLIGHT = anyOf(
  "color|background-color|text-decoration-.*|text-underline-.*|text-shadow|text-emphasis-color|fill|stroke|stroke-width|-webkit-text-(?:fill|stroke)-.*",
);

const APPLICABLE: Readonly<Record<string, RegExp>> = {
  "first-line": anyOf(LINE),
  "first-letter": anyOf(LINE, "margin-.*|padding-.*|border-.*|corner-.*|box-shadow|float|initial-letter"),
  marker: anyOf(
    TEXT,
    ANIMATION,
    "content|direction|unicode-bidi|white-space-collapse|text-wrap-.*|text-combine-upright|text-orientation",
    "hyphens|line-break|overflow-wrap|tab-size|word-break|cursor|quotes|visibility|-webkit-text-(?:fill|stroke)-.*",
  ),
  selection: HIGHLIGHT,
  "target-text": HIGHLIGHT,
  "search-text": HIGHLIGHT,
  "spelling-error": HIGHLIGHT,
  "grammar-error": HIGHLIGHT,
  highlight: HIGHLIGHT,
};

export function appliesToPseudoElement(key: PropertyKey, pseudoElement: string): boolean {
  const name = pseudoElement.replace(/\(.*/, "").replace(/.*::/, "");
  return typeof key === "string" || !Object.hasOwn(APPLICABLE, name) || APPLICABLE[name].test(PROPERTY_NAMES[key]);
}
