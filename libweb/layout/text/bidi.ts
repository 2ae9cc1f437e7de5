/** https://www.unicode.org/reports/tr9/ and https://drafts.csswg.org/css-writing-modes-4/#text-direction */
import type { Bidi } from "bidi-js";
import { loadBidi } from "../../css/fonts/libraries.cjs";
import { PropertyID } from "../../css/generated/properties.ts";
import type { LayoutStyle } from "../style/layout-style.ts";

/** The blocks of right-to-left scripts, and the controls that start right-to-left text. */
const MAY_BE_RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;
const NO_CONTROLS = ["", ""] as const;

let bidi: Bidi | undefined;

export function mayBeRightToLeft(text: string): boolean {
  return MAY_BE_RIGHT_TO_LEFT.test(text);
}

/** The control characters that an inline box's start and end stand for. */
export function bidiControls(style: LayoutStyle): readonly [start: string, end: string] {
  const { isRtl } = style.flow;
  const override = isRtl ? "\u202e" : "\u202d";
  switch (style.keyword(PropertyID.UnicodeBidi).replace("-webkit-", "")) {
    case "embed":
      return [isRtl ? "\u202b" : "\u202a", "\u202c"];
    case "isolate":
      return [isRtl ? "\u2067" : "\u2066", "\u2069"];
    case "bidi-override":
      return [override, "\u202c"];
    case "isolate-override":
      return [`\u2068${override}`, "\u202c\u2069"];
    case "plaintext":
      return ["\u2068", "\u2069"];
    default:
      return NO_CONTROLS;
  }
}

/** The level of each UTF-16 unit of one paragraph, and the paragraph's own. */
export function resolveLevels(text: string, direction: "ltr" | "rtl" | "auto"): { levels: Uint8Array; base: number } {
  bidi ??= loadBidi();
  const { levels, paragraphs } = bidi.getEmbeddingLevels(text, direction);
  return { levels, base: paragraphs[0]?.level ?? Number(direction === "rtl") };
}

/** Rule L2: from logical order to left-to-right order. */
export function reorderByLevel<Run extends { readonly level: number }>(runs: readonly Run[]): readonly Run[] {
  const highest = runs.reduce((level, run) => Math.max(level, run.level), 0);
  if (highest === 0) return runs;
  const ordered = [...runs];
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < ordered.length; start++) {
      let end = start;
      while (end < ordered.length && ordered[end].level >= level) end++;
      for (let left = start, right = end - 1; left < right; left++, right--)
        [ordered[left], ordered[right]] = [ordered[right], ordered[left]];
      start = end;
    }
  }
  return ordered;
}
