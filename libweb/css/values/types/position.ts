/** https://drafts.csswg.org/css-values-4/#position */
import { keyword, keywordName, type Position, spaceItems, spaceList, type Value } from "../value.ts";

const CENTER = keyword("center");

function position(x: Value, y: Value): Position {
  return { kind: "position", x, y };
}

/** The grammar has already put the horizontal part first. */
export function refinePosition(value: Value): Position {
  const items = spaceItems(value);
  if (items.length === 1) {
    const name = keywordName(value);
    return name === "top" || name === "bottom" ? position(CENTER, value) : position(value, CENTER);
  }
  const split = items.length === 2 || items[1].kind === "keyword" ? 1 : 2;
  return position(spaceList(items.slice(0, split)), spaceList(items.slice(split)));
}

/** A position, or a list of a position and a depth. */
export function refineTransformOrigin(value: Value): Value {
  const items = spaceItems(value);
  return items.length < 3 ? refinePosition(value) : spaceList([position(items[0], items[1]), items[2]]);
}
