import { hasAmount, keywordName, spaceItems, spaceList, type Value } from "../value.ts";

function hasRepeats(items: readonly Value[]): boolean {
  return new Set(items.map(keywordName)).size < items.length;
}

/** https://svgwg.org/svg2-draft/painting.html#PaintOrder. What is left out follows in the normal order. */
export function refinePaintOrder(value: Value): Value | undefined {
  const items = spaceItems(value);
  if (hasRepeats(items)) return undefined;
  const impliedSecond = keywordName(items[0]) === "fill" ? "stroke" : "fill";
  return spaceList(items.slice(0, keywordName(items[1]) === impliedSecond ? 1 : 2));
}

/** https://drafts.csswg.org/css-anchor-position-1/#typedef-position-try-fallbacks-try-tactic. Their order matters. */
export function refineTryTactic(value: Value): Value | undefined {
  return hasRepeats(spaceItems(value)) ? undefined : value;
}

const NAMES_AN_AXIS = /left|right|top|bottom|\b[xy]-|block|inline/;

/** https://drafts.csswg.org/css-anchor-position-1/#position-area-syntax */
export function refinePositionArea(value: Value): Value {
  const items = spaceItems(value);
  if (items.length === 1) return value;
  const [first, second] = items.map(item => keywordName(item) ?? "");
  if (first === second || (second === "span-all" && NAMES_AN_AXIS.test(first))) return items[0];
  return first === "span-all" && NAMES_AN_AXIS.test(second) ? items[1] : value;
}

/** A mix needs a share that is not zero. */
export function refineSomeShare(value: Value): Value | undefined {
  return value.kind === "function" && value.args.every(item => hasAmount(spaceItems(item)[1], 0)) ? undefined : value;
}

export function rejectUserAgentName(value: Value): Value | undefined {
  return value.kind === "ident" && /^-ua-/i.test(value.name) ? undefined : value;
}
