/** The Unicode properties that `\p{…}` may name. Each is decoded when a pattern first uses it. */
import type { CodePointSet } from "./code-point-set.ts";
import { PROPERTY_TABLES } from "./generated/properties.ts";
import { unpackAscending, unpackSequences } from "./packing.ts";

export interface PropertyTables {
  sets: string[];
  /** From a property (or "Binary_Property"), and then a value or its alias, to an index into `sets`. */
  names: Record<string, Record<string, number>>;
  strings: Record<string, string>;
}

const NON_BINARY_PROPERTIES = new Map([
  ["General_Category", "General_Category"],
  ["gc", "General_Category"],
  ["Script", "Script"],
  ["sc", "Script"],
  ["Script_Extensions", "Script_Extensions"],
  ["scx", "Script_Extensions"],
]);

let parsedTables: PropertyTables | undefined;
const decodedSets = new Map<number, CodePointSet>();
const decodedStrings = new Map<string, number[][]>();

function tables(): PropertyTables {
  parsedTables ??= JSON.parse(PROPERTY_TABLES) as PropertyTables;
  return parsedTables;
}

function findSet(table: string, value: string): CodePointSet | undefined {
  const { names, sets } = tables();
  if (!Object.hasOwn(names[table], value)) return undefined;
  const index = names[table][value];
  if (!decodedSets.has(index)) decodedSets.set(index, unpackAscending(sets[index]));
  return decodedSets.get(index);
}

/** The code points of `\p{name=value}`. */
export function findPropertyValue(name: string, value: string): CodePointSet | undefined {
  const property = NON_BINARY_PROPERTIES.get(name);
  return property === undefined ? undefined : findSet(property, value);
}

/** The code points of `\p{name}`, which is a general category or a binary property. */
export function findLoneProperty(name: string): CodePointSet | undefined {
  return findSet("General_Category", name) ?? findSet("Binary_Property", name);
}

/** https://tc39.es/ecma262/#table-binary-unicode-properties-of-strings */
export function findPropertyOfStrings(name: string): readonly number[][] | undefined {
  const { strings } = tables();
  if (name !== "RGI_Emoji" && !Object.hasOwn(strings, name)) return undefined;
  if (!decodedStrings.has(name)) {
    const packed = name === "RGI_Emoji" ? Object.values(strings) : [strings[name]];
    decodedStrings.set(name, packed.flatMap(unpackSequences));
  }
  return decodedStrings.get(name);
}
