/** `CSS.px(1)` and its like. https://drafts.css-houdini.org/css-typed-om-1/#numeric-factory */
import { UNIT_NAMES } from "../values/units.ts";
import { CSSUnitValue } from "./numeric-value.ts";

const SPELLINGS: Record<string, string> = { q: "Q", hz: "Hz", khz: "kHz" };

/** The bindings add these to the `CSS` namespace of cssom/. */
export const CSS: Record<string, (value: number) => CSSUnitValue> = {
  ...Object.fromEntries(
    ["number", "percent", ...UNIT_NAMES].map(unit => [
      SPELLINGS[unit] ?? unit,
      (value: number) => new CSSUnitValue(value, unit),
    ]),
  ),
};
