import { serializeIdentifier, serializeString, serializeUrl } from "../syntax/serialize.ts";
import { serializeUnicodeRange } from "../syntax/unicode-range.ts";
import { serializeColor } from "./color/serialize.ts";
import { serializeCalculation, serializeMath } from "./math/serialize.ts";
import { serializeNumber } from "./serialize-number.ts";
import type { Value } from "./value.ts";

/** https://drafts.csswg.org/cssom/#serialize-a-css-value */
export function serializeValue(value: Value): string {
  switch (value.kind) {
    case "keyword":
    case "css-wide":
      return value.name;
    case "numeric":
      return serializeNumber(value.amount) + value.unit;
    case "math":
      return serializeMath(value.root);
    case "color":
      return serializeColor(value);
    case "ident":
      return serializeIdentifier(value.name);
    case "string":
      return serializeString(value.text);
    case "url":
      if (value.modifiers.length === 0) return serializeUrl(value.url);
      return `url(${serializeString(value.url)} ${value.modifiers.map(serializeValue).join(" ")})`;
    case "function":
      return `${value.name}(${value.args.map(value.name === "calc-size" ? serializeBareMath : serializeValue).join(", ")})`;
    case "list":
      return value.items.map(serializeValue).join(value.separator);
    case "slash":
      return "/";
    case "position":
      return `${serializeValue(value.x)} ${serializeValue(value.y)}`;
    case "line-names":
      return `[${value.names.map(serializeIdentifier).join(" ")}]`;
    case "unicode-range":
      return serializeUnicodeRange(value);
    case "unparsed":
      return value.text;
    case "pending":
      return "";
  }
}

function serializeBareMath(value: Value): string {
  return value.kind === "math" ? serializeCalculation(value.root) : serializeValue(value);
}

/** Whether the two serialize alike. */
export function valuesEqual(left: Value, right: Value): boolean {
  if (left === right) return true;
  return left.kind === right.kind && left.kind !== "pending" && serializeValue(left) === serializeValue(right);
}
