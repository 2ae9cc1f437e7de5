/** The resolved values of shorthands. */
import { getPropertyMetadata, PropertyID } from "../../generated/properties.ts";
import { propertyInitialValue } from "../../values/property.ts";
import { serializeValue, valuesEqual } from "../../values/serialize.ts";
import { serializeShorthand } from "../../values/shorthands/index.ts";
import type { Value } from "../../values/value.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import { resolvedValue } from "./resolved-value.ts";

/** Browsers write every part of a line's shorthand, in this order, and not its shortest form. */
const LINE_PARTS = { border: ["width", "style", "color"], outline: ["color", "style", "width"] };
const LINE_SHORTHAND = /^(?:border(?:-(?:top|right|bottom|left|(?:block|inline)(?:-start|-end)?))?|outline)$/;

function serializeLine(style: ComputedStyle, id: PropertyID): string {
  const parts = (id === PropertyID.Outline ? LINE_PARTS.outline : LINE_PARTS.border).map(part => {
    const longhands = getPropertyMetadata(id).longhands.filter(longhand => {
      const { name } = getPropertyMetadata(longhand);
      return name.endsWith(part) && !name.includes("image");
    });
    return new Set(longhands.map(longhand => serializeValue(resolvedValue(style, longhand))));
  });
  return parts.every(texts => texts.size === 1) ? parts.flatMap(texts => [...texts]).join(" ") : "";
}

export function serializeResolvedShorthand(style: ComputedStyle, id: PropertyID): string {
  const { name, shorthand } = getPropertyMetadata(id);
  if (LINE_SHORTHAND.test(name)) return serializeLine(style, id);
  if (shorthand?.pattern !== "parts") return serializeShorthand(id, longhand => resolvedValue(style, longhand));
  // A part is left out if it is initial, which the serializer can tell only in its specified form.
  const read = (longhand: PropertyID): Value => {
    const isInitial =
      longhand !== PropertyID.FontSize && valuesEqual(style.get(longhand), style.generation.initialStyle.get(longhand));
    return isInitial ? propertyInitialValue(longhand) : resolvedValue(style, longhand);
  };
  return serializeShorthand(id, read);
}
