/** The shape of the JSON tables, and the check that each entry keeps to it. */
import { readFileSync } from "node:fs";
import {
  ANIMATION_TYPES,
  COMPUTE_RULE_NAMES,
  COPY_FILTERS,
  type OmittedPart,
  RESOLVE_RULE_NAMES,
  SHORTHAND_PATTERNS,
  type ShorthandMetadata,
} from "../values/metadata.ts";

export interface GrammarEntry {
  syntax?: string;
  /** Why `syntax` is not the one in @webref/css. */
  departure?: string;
  omit?: string[];
  collapse?: boolean;
  complete?: string;
  rewrite?: Record<string, string>;
  refine?: string;
  "refine-list"?: string;
}

export interface PropertyEntry extends GrammarEntry {
  initial?: string;
  inherited?: boolean;
  "animation-type"?: (typeof ANIMATION_TYPES)[number];
  "affects-layout"?: boolean;
  "percentages-resolve-to"?: "length" | "number";
  "computed-keywords"?: Record<string, string>;
  computed?: (typeof COMPUTE_RULE_NAMES)[number];
  resolved?: (typeof RESOLVE_RULE_NAMES)[number];
  quirks?: ("unitless-length" | "hashless-hex-color")[];
  "legacy-alias-for"?: string;
  "logical-alias-for"?: { group: string; mapping: string };
  longhands?: string[];
  pattern?: ShorthandMetadata["pattern"];
  resets?: string[];
  each?: string[];
  captures?: Record<string, string>;
  presets?: Record<string, Record<string, string>>;
  omitted?: Record<string, OmittedPart>;
  "at-least"?: string;
  "resolved-as"?: string;
  "legacy-shorthand"?: boolean;
  /** For `all`: the longhands that it leaves alone. */
  except?: string[];
}

export interface DescriptorEntry extends GrammarEntry {
  initial?: string;
  "legacy-alias-for"?: string;
  forgiving?: boolean;
}

export interface Tables {
  properties: Record<string, PropertyEntry>;
  types: Record<string, GrammarEntry>;
  atRules: Record<string, { spec: string; descriptors: Record<string, DescriptorEntry> }>;
  /** Each group's physical longhands, by side, corner or axis. */
  logicalGroups: Record<string, Record<string, string>>;
}

export class TableError extends Error {
  constructor(entry: string, problem: string) {
    super(`${entry}: ${problem}`);
  }
}

export const TABLE_FILES = {
  properties: "Properties.json",
  types: "Types.json",
  atRules: "Descriptors.json",
  logicalGroups: "LogicalGroups.json",
} as const satisfies Record<keyof Tables, string>;

export function tableUrl(table: keyof Tables): URL {
  return new URL(`../tables/${TABLE_FILES[table]}`, import.meta.url);
}

export function readTables(): Tables {
  const read = <Table extends keyof Tables>(table: Table): Tables[Table] => {
    try {
      return JSON.parse(readFileSync(tableUrl(table), "utf8").replace(/^\uFEFF/, ""));
    } catch (error) {
      throw new TableError(TABLE_FILES[table], error instanceof Error ? error.message : String(error));
    }
  };
  return {
    properties: read("properties"),
    types: read("types"),
    atRules: read("atRules"),
    logicalGroups: read("logicalGroups"),
  };
}

type Check = (value: unknown) => boolean;

const isString: Check = value => typeof value === "string";
const isBoolean: Check = value => typeof value === "boolean";
const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const oneOf =
  (options: readonly unknown[]): Check =>
  value =>
    options.includes(value);
const arrayOf =
  (check: Check): Check =>
  value =>
    Array.isArray(value) && value.every(check);
const recordOf =
  (check: Check): Check =>
  value =>
    isObject(value) && Object.values(value).every(check);
const shape =
  (fields: Record<string, Check>): Check =>
  value =>
    isObject(value) &&
    Object.entries(value).every(([name, field]) => Object.hasOwn(fields, name) && fields[name](field));

const GRAMMAR_FIELDS: Record<keyof GrammarEntry, Check> = {
  syntax: isString,
  departure: isString,
  omit: arrayOf(isString),
  collapse: isBoolean,
  complete: isString,
  rewrite: recordOf(isString),
  refine: isString,
  "refine-list": isString,
};

const PROPERTY_FIELDS: Record<keyof PropertyEntry, Check> = {
  ...GRAMMAR_FIELDS,
  initial: isString,
  inherited: isBoolean,
  "animation-type": oneOf(ANIMATION_TYPES),
  "affects-layout": isBoolean,
  "percentages-resolve-to": oneOf(["length", "number"]),
  "computed-keywords": recordOf(isString),
  computed: oneOf(COMPUTE_RULE_NAMES),
  resolved: oneOf(RESOLVE_RULE_NAMES),
  quirks: arrayOf(oneOf(["unitless-length", "hashless-hex-color"])),
  "legacy-alias-for": isString,
  "logical-alias-for": shape({ group: isString, mapping: isString }),
  longhands: arrayOf(isString),
  pattern: oneOf(SHORTHAND_PATTERNS),
  resets: arrayOf(isString),
  each: arrayOf(isString),
  captures: recordOf(isString),
  presets: recordOf(recordOf(isString)),
  omitted: recordOf(shape({ from: isString, keep: oneOf(COPY_FILTERS), value: isString })),
  "at-least": isString,
  "resolved-as": isString,
  "legacy-shorthand": isBoolean,
  except: arrayOf(isString),
};

const DESCRIPTOR_FIELDS: Record<keyof DescriptorEntry, Check> = {
  ...GRAMMAR_FIELDS,
  initial: isString,
  "legacy-alias-for": isString,
  forgiving: isBoolean,
};

function checkEntry(label: string, entry: object, fields: Record<string, Check>, required: readonly string[]): void {
  if (!isObject(entry)) throw new TableError(label, "is not an object");
  for (const [field, value] of Object.entries(entry)) {
    if (field === "NOTE" || field === "FIXME") continue;
    if (!Object.hasOwn(fields, field)) throw new TableError(label, `unknown field "${field}"`);
    if (!fields[field](value)) throw new TableError(label, `"${field}" cannot be ${JSON.stringify(value)}`);
  }
  const missing = required.find(field => !(field in entry));
  if (missing) throw new TableError(label, `"${missing}" is missing`);
}

export function isShorthandEntry(entry: PropertyEntry): boolean {
  return entry.longhands !== undefined || entry.pattern === "all";
}

export function checkFields({ properties, types, atRules }: Tables): void {
  for (const [name, entry] of Object.entries(properties)) {
    checkEntry(name, entry, PROPERTY_FIELDS, []);
    if (entry["legacy-alias-for"] !== undefined) continue;
    checkEntry(
      name,
      entry,
      PROPERTY_FIELDS,
      isShorthandEntry(entry) ? ["syntax"] : ["syntax", "initial", "inherited", "animation-type"],
    );
  }
  for (const [name, entry] of Object.entries(types)) checkEntry(`<${name}>`, entry, GRAMMAR_FIELDS, ["syntax"]);
  for (const [atRule, rule] of Object.entries(atRules)) {
    checkEntry(`@${atRule}`, rule, { spec: isString, descriptors: recordOf(isObject) }, ["spec", "descriptors"]);
    for (const [name, entry] of Object.entries(rule.descriptors)) {
      checkEntry(`@${atRule} ${name}`, entry, DESCRIPTOR_FIELDS, "legacy-alias-for" in entry ? [] : ["syntax"]);
    }
  }
}
