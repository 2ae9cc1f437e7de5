/** The resolved values of shorthands. */
import { getPropertyMetadata, PropertyID } from "../../generated/properties.ts";
import { isShorthand, propertyInitialValue, tablePropertyId } from "../../values/property.ts";
import { serializeValue, valuesEqual } from "../../values/serialize.ts";
import { expandSystemFont } from "../../values/shorthands/font.ts";
import { serializeShorthand } from "../../values/shorthands/index.ts";
import type { LonghandReader } from "../../values/shorthands/shorthand.ts";
import { commaItems, commaList, hasAmount, keyword, keywordName, type Value } from "../../values/value.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import { resolvedValue, type UsedValues } from "./resolved-value.ts";

function isInitial(style: ComputedStyle, longhand: PropertyID): boolean {
  return valuesEqual(style.get(longhand), style.generation.initialStyle.get(longhand));
}

/** The parts that the table's `resolved-as` lists, for one layer. */
function serializeParts(form: string, style: ComputedStyle, read: (part: PropertyID) => Value | undefined): string {
  const words: string[] = [];
  for (const word of form.split(" ")) {
    const [slash, name] = word.startsWith("/") ? ["/ ", word.slice(1)] : ["", word];
    const part = tablePropertyId(name.replace("?", ""));
    if (name.endsWith("?") && isInitial(style, part)) continue;
    const value = read(part);
    if (value) words.push(slash + serializeValue(value));
  }
  return words.join(" ");
}

/** A longhand that is no list belongs to the last layer. Resolved lists are all as long as one another. */
function serializeInFull(form: string, style: ComputedStyle, id: PropertyID, used: UsedValues | undefined): string {
  const { longhands, isList } = getPropertyMetadata(id);
  if (!isList) return serializeParts(form, style, part => resolvedValue(style, part, used));
  const lists = new Map(longhands.map(longhand => [longhand, commaItems(resolvedValue(style, longhand))]));
  const count = Math.max(...[...lists.values()].map(list => list.length));
  const layers = Array.from({ length: count }, (_, index) =>
    serializeParts(
      form,
      style,
      part => lists.get(part)?.[getPropertyMetadata(part).isList ? index : count - 1 - index],
    ),
  );
  return layers.join(", ");
}

/** A shorthand that gives one value to several properties has a value only if they agree. */
function serializeEach(each: readonly PropertyID[], style: ComputedStyle): string {
  const [first, ...others] = each.map(part =>
    isShorthand(part) ? serializeResolvedShorthand(style, part) : serializeValue(resolvedValue(style, part)),
  );
  return others.every(text => text === first) ? first : "";
}

/** `font` takes only the keywords of `font-stretch`. */
function stretchAsKeyword(stretch: Value): Value {
  const text = serializeValue(stretch);
  const keywords = Object.entries(getPropertyMetadata(PropertyID.FontStretch).computedKeywords ?? {});
  const [name] = keywords.find(([, percentage]) => percentage === text) ?? [];
  return name === undefined ? stretch : keyword(name);
}

/** A duration of zero is left out, as `auto` is, unless a delay follows it. */
function animationDurations(style: ComputedStyle): Value {
  const delays = commaItems(style.get(PropertyID.AnimationDelay));
  const durations = commaItems(resolvedValue(style, PropertyID.AnimationDuration));
  return commaList(
    durations.map((duration, index) =>
      hasAmount(duration, 0) && hasAmount(delays[index], 0) ? keyword("auto") : duration,
    ),
  );
}

/** A part is left out if it is initial, which the serializer can tell only in its specified form. */
function readAsSpecified(style: ComputedStyle, used: UsedValues | undefined): LonghandReader {
  return longhand => {
    switch (longhand) {
      case PropertyID.FontStretch:
        return stretchAsKeyword(style.get(longhand));
      case PropertyID.AnimationDuration:
        return animationDurations(style);
      case PropertyID.FontSize: {
        const family = keywordName(commaItems(style.get(PropertyID.FontFamily))[0]);
        if (!expandSystemFont(family ?? "")) return style.get(longhand);
        break;
      }
      case PropertyID.JustifyItems:
        return style.get(longhand);
    }
    return isInitial(style, longhand) ? propertyInitialValue(longhand) : resolvedValue(style, longhand, used);
  };
}

export function serializeResolvedShorthand(style: ComputedStyle, id: PropertyID, used?: UsedValues): string {
  const { shorthand } = getPropertyMetadata(id);
  if (shorthand?.resolvedAs) return serializeInFull(shorthand.resolvedAs, style, id, used);
  if (shorthand?.pattern === "each") return serializeEach(shorthand.each, style);
  const isParts = shorthand?.pattern === "parts";
  return serializeShorthand(
    id,
    isParts ? readAsSpecified(style, used) : longhand => resolvedValue(style, longhand, used),
  );
}
