/** The borders and padding that a table's attributes give: https://html.spec.whatwg.org/multipage/rendering.html#tables-2 */
import { asciiLowercase } from "../../syntax/characters.ts";
import { attributeOf, hasAttribute, isHtmlElement, type TreeElement } from "../../tree.ts";
import { type Hints, pixels } from "./attribute-values.ts";

const FRAME_STYLES = new Map([
  ["void", "hidden"],
  ["above", "solid hidden hidden"],
  ["below", "hidden hidden solid"],
  ["hsides", "solid hidden"],
  ["lhs", "hidden hidden hidden solid"],
  ["rhs", "hidden solid hidden hidden"],
  ["vsides", "hidden solid"],
  ["box", "solid"],
  ["border", "solid"],
]);

const CELL_RULES = new Map<string, Hints>([
  ["none", {}],
  ["groups", {}],
  ["rows", { "border-block": "1px solid", "border-color": "inherit" }],
  ["cols", { "border-inline": "1px solid", "border-color": "inherit" }],
  ["all", { border: "1px solid", "border-color": "inherit" }],
]);

function hasBorder(table: TreeElement): boolean {
  const border = attributeOf(table, "border");
  return border !== null && pixels(border) !== "0px";
}

export function tableRules(value: string, table: TreeElement): Hints {
  if (!CELL_RULES.has(asciiLowercase(value))) return {};
  return hasBorder(table)
    ? { "border-collapse": "collapse" }
    : { "border-collapse": "collapse", "border-style": "hidden" };
}

export function tableFrame(value: string, table: TreeElement): Hints {
  const style = FRAME_STYLES.get(asciiLowercase(value));
  if (!style) return {};
  return hasAttribute(table, "border") ? { "border-style": style } : { "border-style": style, "border-width": "thin" };
}

/** What a table's attributes say of one of its cells or groups. */
export function hintsFromTable(part: TreeElement): Hints {
  const { localName } = part;
  if (!/^(?:t[dh]|thead|tbody|tfoot|colgroup)$/.test(localName)) return {};
  let table = part.parentElement;
  while (table && /^(?:tr|thead|tbody|tfoot)$/.test(table.localName)) table = table.parentElement;
  if (!table || !isHtmlElement(table, "table")) return {};
  const rules = asciiLowercase(attributeOf(table, "rules") ?? "");
  if (localName !== "td" && localName !== "th") {
    const sides = localName === "colgroup" ? "border-inline" : "border-block";
    return rules === "groups" ? { [`${sides}-width`]: "thin", [`${sides}-style`]: "solid" } : {};
  }
  const borders = CELL_RULES.get(rules) ?? (hasBorder(table) ? { border: "1px inset", "border-color": "inherit" } : {});
  return { padding: pixels(attributeOf(table, "cellpadding") ?? ""), ...borders };
}
