/** Shorthands over the sides, corners or axes of a box. */
import { buildValue, findCaptures } from "../grammar/build.ts";
import { collapseSides, expandSides } from "../grammar/canonical.ts";
import { matchTokens, matchValue } from "../grammar/match.ts";
import { serializeValue } from "../serialize.ts";
import { collapseRadii, splitAtSlash } from "../types/shapes.ts";
import { commaItems, commaList, SLASH, spaceItems, spaceList, type Value } from "../value.ts";
import type { Pattern } from "./shorthand.ts";

/** Up to two values for two longhands, or up to four for four. */
export const SIDES: Pattern = {
  expand({ grammar, longhands }, tokens, context) {
    const match = matchTokens(grammar, tokens, context);
    const given = match && findCaptures(match).map(buildValue);
    if (!given?.every(value => value !== undefined)) return undefined;
    return new Map(expandSides(given, longhands.length).map((value, index) => [longhands[index], value]));
  },

  serialize({ longhands }, read) {
    return collapseSides(longhands.map(read)).map(serializeValue).join(" ");
  },
};

/** `border-radius`: the horizontal radii, then perhaps a slash and the vertical ones. */
export const CORNERS: Pattern = {
  expand({ grammar, longhands }, tokens, context) {
    const value = matchValue(grammar, tokens, context);
    if (!value) return undefined;
    const [across, down = across] = splitAtSlash(spaceItems(value)).map(radii => expandSides(radii, 4));
    return new Map(
      longhands.map((longhand, index) => [longhand, spaceList(collapseSides([across[index], down[index]]))]),
    );
  },

  serialize({ longhands }, read) {
    const corners = longhands.map(longhand => expandSides(spaceItems(read(longhand)), 2));
    return serializeValue(collapseRadii(spaceList([...corners.map(([x]) => x), SLASH, ...corners.map(([, y]) => y)])));
  },
};

/** A `<position>`, whose two axes are the longhands. */
export const POSITION: Pattern = {
  expand({ grammar, longhands: [x, y] }, tokens, context) {
    const position = matchValue(grammar, tokens, context);
    if (position?.kind !== "position") return undefined;
    return new Map([
      [x, commaList([position.x])],
      [y, commaList([position.y])],
    ]);
  },

  serialize({ longhands }, read) {
    const [x, y] = longhands.map(longhand => commaItems(read(longhand))[0]);
    // Once either axis names an edge and an offset, an offset on its own is not allowed.
    const needsEdge = (axis: Value): boolean =>
      (x.kind === "list" || y.kind === "list") && axis.kind !== "list" && axis.kind !== "keyword";
    return `${needsEdge(x) ? "left " : ""}${serializeValue(x)} ${needsEdge(y) ? "top " : ""}${serializeValue(y)}`;
  },
};
