/** https://console.spec.whatwg.org/#table */
import { MapObject } from "../../libjs/builtins/collections/map.ts";
import { SetObject } from "../../libjs/builtins/collections/set-object.ts";
import { chargeFuel } from "../../libjs/runtime/machine.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { isCallable, isObject, type Value } from "../../libjs/runtime/value.ts";
import { type InspectOptions, inspect } from "./inspect.ts";
import { bareText, chargeText } from "./primitives.ts";
import { ownProperty, withoutProxies } from "./reflection.ts";
import { columnsOf, padToColumns } from "./terminal-text.ts";

/** Stands for an accessor's value, which is not asked for. */
const ACCESSOR = Symbol();

type Field = [name: string, value: Value];

function fieldsOf(given: JSObject): Field[] {
  const object = withoutProxies(given);
  return (object?.ownPropertyKeys() ?? []).flatMap<Field>(key => {
    const descriptor = object && typeof key !== "symbol" ? ownProperty(object, key) : undefined;
    return descriptor?.enumerable ? [[String(key), "value" in descriptor ? descriptor.value : ACCESSOR]] : [];
  });
}

function drawTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, columnsOf(row[column])), 0));
  chargeText(rows.length * widths.reduce((sum, width) => sum + width + 3, 1));
  const rule = ([left, middle, right]: string): string =>
    left + widths.map(width => "─".repeat(width + 2)).join(middle) + right;
  const [head, ...body] = rows.map(row => `│ ${row.map((cell, at) => padToColumns(cell, widths[at])).join(" │ ")} │`);
  return [rule("┌┬┐"), head, rule("├┼┤"), ...body, rule("└┴┘")].join("\n");
}

/** `chosen` is an array of the names of the columns to show. */
export function formatTable(data: JSObject, chosen: Value, options: InspectOptions): string {
  function cell(value: Value): string {
    if (value === ACCESSOR) return "[Getter]";
    const text = inspect(value, { ...options, depth: 0, mostItems: 3, width: Number.POSITIVE_INFINITY });
    return text.split("\n", 1)[0];
  }
  if (data instanceof MapObject) {
    const rows = Array.from(data.entries, (entry, index) => [String(index), ...entry.map(cell)]);
    return drawTable([["(iteration index)", "Key", "Values"], ...rows]);
  }
  if (data instanceof SetObject) {
    const rows = Array.from(data.members, (member, index) => [String(index), cell(member)]);
    return drawTable([["(iteration index)", "Values"], ...rows]);
  }
  const records = fieldsOf(data).map(([index, value]) => ({
    index,
    value,
    fields: isObject(value) && !isCallable(value) ? new Map(fieldsOf(value)) : undefined,
  }));
  const found = isObject(chosen)
    ? fieldsOf(chosen).flatMap(([, name]) => (isObject(name) ? [] : String(name)))
    : records.flatMap(({ fields }) => [...(fields?.keys() ?? [])]);
  const names = [...new Set(found)];
  const hasValues = records.some(({ fields }) => fields === undefined);
  const rows = records.map(({ index, value, fields }) => {
    chargeFuel(names.length);
    chargeText(4 * names.length);
    const cells = names.map(name => (fields?.has(name) ? cell(fields.get(name)) : ""));
    return [bareText(index), ...cells, ...(hasValues ? [fields === undefined ? cell(value) : ""] : [])];
  });
  return drawTable([["(index)", ...names.map(name => bareText(name)), ...(hasValues ? ["Values"] : [])], ...rows]);
}
