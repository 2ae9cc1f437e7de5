/** https://drafts.csswg.org/css-grid-2/ */
import {
  commaItems,
  functionValue,
  hasAmount,
  keywordName,
  spaceItems,
  spaceList,
  stringValue,
  type Value,
} from "../value.ts";

/** A named area's lines, counted from zero. The ends are exclusive. */
export interface GridArea {
  readonly rowStart: number;
  readonly columnStart: number;
  rowEnd: number;
  columnEnd: number;
}

export function refineGridLine(value: Value): Value | undefined {
  const items = spaceItems(value);
  if (items.some(item => hasAmount(item, 0))) return undefined;
  return items.length === 3 && hasAmount(items[1], 1) ? spaceList([items[0], items[2]]) : value;
}

/** Drops each `[]`, which only a subgrid needs. */
export function refineTrackList(value: Value): Value {
  const items = spaceItems(value);
  if (keywordName(items[0]) === "subgrid") return value;
  const kept = items.filter(item => item.kind !== "line-names" || item.names.length > 0);
  return spaceList(
    kept.map(item =>
      item.kind === "function" && item.name === "repeat"
        ? functionValue(item.name, item.args.map(refineTrackList))
        : item,
    ),
  );
}

/** At most one `repeat()` in the list may have a keyword for its count. */
export function refineOneAutoRepeat(value: Value): Value | undefined {
  const items = commaItems(value).flatMap(spaceItems);
  return items.filter(item => item.kind === "function" && item.args[0].kind === "keyword").length > 1
    ? undefined
    : value;
}

const CELL = /[\w\-\u0080-\uffff]+|\.+|[^ \t\n\r\f]/g;
const NAME_OR_DOTS = /^[\w\-.\u0080-\uffff]/;

export function refineTemplateAreas(value: Value): Value | undefined {
  if (value.kind === "keyword") return value;
  const rows = spaceItems(value).map(row => (row.kind === "string" ? (row.text.match(CELL) ?? []) : []));
  const width = rows[0].length;
  if (width === 0 || rows.some(row => row.length !== width || !row.every(cell => NAME_OR_DOTS.test(cell))))
    return undefined;
  const cells = rows.map(row => row.map(cell => (cell.startsWith(".") ? "." : cell)));
  return findGridAreas(cells) && spaceList(cells.map(row => stringValue(row.join(" "))));
}

/** Undefined unless each name fills one rectangle. `.` is an empty cell. */
export function findGridAreas(cells: readonly (readonly string[])[]): Map<string, GridArea> | undefined {
  const areas = new Map<string, GridArea>();
  let named = 0;
  for (const [row, names] of cells.entries()) {
    for (const [column, name] of names.entries()) {
      if (name === ".") continue;
      const area = areas.get(name) ?? { rowStart: row, columnStart: column, rowEnd: row, columnEnd: column };
      if (column < area.columnStart) return undefined;
      area.rowEnd = row + 1;
      area.columnEnd = Math.max(area.columnEnd, column + 1);
      areas.set(name, area);
      named++;
    }
  }
  // A box holds all of its name's cells, so the totals agree only if no box holds anything else.
  let boxed = 0;
  for (const area of areas.values()) boxed += (area.rowEnd - area.rowStart) * (area.columnEnd - area.columnStart);
  return boxed === named ? areas : undefined;
}
