/** Expands shorthands and serializes them again. Layers, presets and reset-only longhands are the same for all. */
import { getPropertyMetadata, PropertyID } from "../../generated/properties.ts";
import { type ComponentValue, keywordOf, splitOnCommas } from "../../syntax/component-value.ts";
import type { MatchContext } from "../grammar/context.ts";
import type { ShorthandMetadata } from "../metadata.ts";
import { propertyGrammar, propertyInitialValue } from "../property.ts";
import { valuesEqual } from "../serialize.ts";
import { commaItems, commaList, type Value } from "../value.ts";
import { CORNERS, POSITION, SIDES } from "./box.ts";
import { EACH } from "./each.ts";
import { expandSystemFont, FONT_SYNTHESIS, serializeSystemFont } from "./font.ts";
import { GAP_RULE } from "./gap-rule.ts";
import { GRID } from "./grid.ts";
import { PARTS } from "./parts.ts";
import { type LonghandReader, type Longhands, type Pattern, Shorthand } from "./shorthand.ts";
import { FLEX, OFFSET, RANGE } from "./variants.ts";

/** A function, because the patterns and this module import each other. */
function findPattern(name: ShorthandMetadata["pattern"]): Pattern {
  const patterns: Record<typeof name, Pattern> = {
    parts: PARTS,
    sides: SIDES,
    each: EACH,
    corners: CORNERS,
    position: POSITION,
    flex: FLEX,
    offset: OFFSET,
    range: RANGE,
    "font-synthesis": FONT_SYNTHESIS,
    "gap-rule": GAP_RULE,
    grid: GRID,
    // `all` takes only the CSS-wide keywords, which never reach a pattern.
    all: { expand: () => undefined, serialize: () => "" },
  };
  return patterns[name];
}

const shorthands = new Map<PropertyID, Shorthand>();

function getShorthand(id: PropertyID): Shorthand {
  let shorthand = shorthands.get(id);
  if (!shorthand) {
    const { name, shorthand: metadata } = getPropertyMetadata(id);
    if (!metadata) throw new Error(`${name} is not a shorthand`);
    shorthand = new Shorthand(id, metadata, findPattern(metadata.pattern));
    shorthands.set(id, shorthand);
  }
  return shorthand;
}

/** `tokens` hold no whitespace. A longhand that is missing from the result has its initial value. */
export function expandShorthand(
  id: PropertyID,
  tokens: readonly ComponentValue[],
  context: MatchContext,
): Longhands | undefined {
  const shorthand = getShorthand(id);
  if (tokens.length === 1) {
    const name = keywordOf(tokens[0]) ?? "";
    const preset = shorthand.presets.get(name) ?? (id === PropertyID.Font ? expandSystemFont(name) : undefined);
    if (preset) return preset;
  }
  return shorthand.isLayered
    ? expandLayers(shorthand, tokens, context)
    : shorthand.pattern.expand(shorthand, tokens, context);
}

/** The longhands that hold one item for each layer. Any other, such as a background's colour, belongs to the last. */
function layeredLonghands({ longhands, metadata }: Shorthand): PropertyID[] {
  return longhands.filter(longhand => getPropertyMetadata(longhand).isList && !metadata.resets.includes(longhand));
}

function expandLayers(
  shorthand: Shorthand,
  tokens: readonly ComponentValue[],
  context: MatchContext,
): Longhands | undefined {
  const layers: Longhands[] = [];
  for (const layerTokens of splitOnCommas(tokens)) {
    const layer = layerTokens.length > 0 ? shorthand.pattern.expand(shorthand, layerTokens, context) : undefined;
    if (!layer) return undefined;
    layers.push(layer);
  }
  if (layers.length === 1) return layers[0];
  const layered = layeredLonghands(shorthand);
  if (layers.slice(0, -1).some(layer => [...layer.keys()].some(longhand => !layered.includes(longhand))))
    return undefined;
  const values: Longhands = new Map(layers.at(-1));
  for (const longhand of layered) {
    const list = commaList(layers.flatMap(layer => commaItems(layer.get(longhand) ?? propertyInitialValue(longhand))));
    const { canonicalize } = propertyGrammar(longhand);
    const value = canonicalize ? canonicalize(list) : list;
    if (!value) return undefined;
    values.set(longhand, value);
  }
  return values;
}

/** The shortest text that gives every longhand the value that `read` does, or the empty string if none does. */
export function serializeShorthand(id: PropertyID, read: LonghandReader): string {
  const shorthand = getShorthand(id);
  const values = shorthand.longhands.map(read);
  const special = values.find(({ kind }) => kind === "css-wide" || kind === "pending" || kind === "unparsed");
  if (special) return values.every(value => value === special) ? serializeWholeValue(id, special) : "";

  if (shorthand.metadata.resets.some(longhand => !valuesEqual(read(longhand), propertyInitialValue(longhand))))
    return "";
  const systemFont = id === PropertyID.Font ? serializeSystemFont(shorthand, read) : undefined;
  if (systemFont !== undefined) return systemFont;
  if (shorthand.metadata.pattern !== "flex") {
    for (const [name, preset] of shorthand.presets) if (shorthand.agrees(preset, read)) return name;
  }
  return shorthand.isLayered ? serializeLayers(shorthand, read) : shorthand.pattern.serialize(shorthand, read);
}

function serializeWholeValue(id: PropertyID, value: Value): string {
  if (value.kind === "css-wide") return value.name;
  return value.kind === "pending" && value.shorthand === id ? value.source.text : "";
}

function serializeLayers(shorthand: Shorthand, read: LonghandReader): string {
  const lists = new Map(layeredLonghands(shorthand).map(longhand => [longhand, commaItems(read(longhand))]));
  const [count, ...otherCounts] = [...lists.values()].map(list => list.length);
  if (otherCounts.some(other => other !== count)) return "";
  const layers: string[] = [];
  for (let index = 0; index < count; index++) {
    const text = shorthand.pattern.serialize(shorthand, longhand => {
      const list = lists.get(longhand);
      if (list) return commaList([list[index]]);
      return index === count - 1 ? read(longhand) : propertyInitialValue(longhand);
    });
    if (text === "") return "";
    layers.push(text);
  }
  return layers.join(", ");
}
