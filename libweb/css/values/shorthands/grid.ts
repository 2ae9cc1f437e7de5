/** `grid` and `grid-template`: https://drafts.csswg.org/css-grid-2/#grid-shorthand */
import { PropertyID } from "../../generated/properties.ts";
import { matchValue } from "../grammar/match.ts";
import { serializeValue } from "../serialize.ts";
import { refineTemplateAreas, refineTrackList } from "../types/grid.ts";
import { splitAtSlash } from "../types/shapes.ts";
import { keyword, keywordName, spaceItems, spaceList, type Value } from "../value.ts";
import type { LonghandReader, Longhands, Pattern } from "./shorthand.ts";

export const GRID: Pattern = {
  expand({ grammar }, tokens, context) {
    const value = matchValue(grammar, tokens, context);
    if (!value) return undefined;
    const [rows, columns = [keyword("none")]] = splitAtSlash(spaceItems(value));
    const values: Longhands = new Map();
    if (keywordName(columns[0]) === "auto-flow") expandAutoFlow(columns, "column", values);
    else values.set(PropertyID.GridTemplateColumns, refineTrackList(spaceList(columns)));
    if (keywordName(rows[0]) === "auto-flow") expandAutoFlow(rows, "row", values);
    else if (rows.some(item => item.kind === "string")) return expandAreas(rows, values);
    else values.set(PropertyID.GridTemplateRows, spaceList(rows));
    return values;
  },

  serialize(shorthand, read) {
    const candidates = [serializeTemplate(read)];
    if (shorthand.id === PropertyID.Grid) candidates.push(serializeAutoFlow(read));
    return candidates.find(text => shorthand.expresses(text, read)) ?? "";
  },
};

function expandAutoFlow(items: readonly Value[], direction: "row" | "column", values: Longhands): void {
  const isDense = keywordName(items[1]) === "dense";
  const flow = isDense ? (direction === "row" ? ["dense"] : ["column", "dense"]) : [direction];
  values.set(PropertyID.GridAutoFlow, spaceList(flow.map(keyword)));
  const sizes = items.slice(isDense ? 2 : 1);
  if (sizes.length > 0)
    values.set(direction === "row" ? PropertyID.GridAutoRows : PropertyID.GridAutoColumns, spaceList(sizes));
}

function expandAreas(items: readonly Value[], values: Longhands): Longhands | undefined {
  const tracks: Value[] = [];
  for (const [index, item] of items.entries()) {
    const previous = tracks.at(-1);
    if (item.kind === "string") {
      const nextKind = items[index + 1]?.kind ?? "string";
      if (nextKind === "string" || nextKind === "line-names") tracks.push(keyword("auto"));
    } else if (item.kind === "line-names" && previous?.kind === "line-names") {
      tracks[tracks.length - 1] = { kind: "line-names", names: [...previous.names, ...item.names] };
    } else {
      tracks.push(item);
    }
  }
  const areas = refineTemplateAreas(spaceList(items.filter(item => item.kind === "string")));
  return (
    areas &&
    values.set(PropertyID.GridTemplateRows, refineTrackList(spaceList(tracks))).set(PropertyID.GridTemplateAreas, areas)
  );
}

function serializeTemplate(read: LonghandReader): string {
  const rows = read(PropertyID.GridTemplateRows);
  const columns = serializeValue(read(PropertyID.GridTemplateColumns));
  const areas = spaceItems(read(PropertyID.GridTemplateAreas));
  if (areas[0].kind !== "string") {
    return keywordName(rows) === "none" && columns === "none" ? "none" : `${serializeValue(rows)} / ${columns}`;
  }
  let row = 0;
  const items = spaceItems(rows).flatMap(item => {
    if (item.kind === "line-names" || row >= areas.length) return item;
    return keywordName(item) === "auto" ? areas[row++] : [areas[row++], item];
  });
  return serializeValue(spaceList(items)) + (columns === "none" ? "" : ` / ${columns}`);
}

function serializeAutoFlow(read: LonghandReader): string {
  const flow = spaceItems(read(PropertyID.GridAutoFlow)).map(keywordName);
  const isColumn = flow.includes("column");
  const sizes = serializeValue(read(isColumn ? PropertyID.GridAutoColumns : PropertyID.GridAutoRows));
  const automatic = `auto-flow${flow.includes("dense") ? " dense" : ""}${sizes === "auto" ? "" : ` ${sizes}`}`;
  const explicit = serializeValue(read(isColumn ? PropertyID.GridTemplateRows : PropertyID.GridTemplateColumns));
  return isColumn ? `${explicit} / ${automatic}` : `${automatic} / ${explicit}`;
}
