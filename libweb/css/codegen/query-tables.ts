/** Checks the tables of pseudo-classes, pseudo-elements, media features and container features, and types them. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

type Table = Record<string, Record<string, unknown>>;
/** For each field that an entry may have, whether a value is right. */
type Schema = Record<string, (value: unknown) => boolean>;

const oneOf = (allowed: readonly unknown[]) => (value: unknown) => allowed.includes(value);
const listOf = (test: (value: unknown) => boolean) => (value: unknown) => Array.isArray(value) && value.every(test);
const isString = (value: unknown): boolean => typeof value === "string";

const GROUPS = ["logical", "scrollbar", "tree", "user-action"];
const FEATURE_SCHEMA: Schema = {
  type: oneOf(["boolean", "integer", "keyword", "length", "number", "ratio", "resolution"]),
  range: oneOf([true]),
  keywords: listOf(isString),
};

/** Throws, naming the entry, if one has an unknown field or a wrong value. Returns the table without its notes. */
export function checkTable(file: string, table: Table, schema: Schema): Table {
  const checked: Table = {};
  for (const [name, { NOTE: _note, FIXME: _fixme, ...entry }] of Object.entries(table)) {
    const reject = (reason: string): never => {
      throw new Error(`${file}: ${name}: ${reason}`);
    };
    for (const [field, value] of Object.entries(entry)) {
      if (!Object.hasOwn(schema, field)) reject(`unknown field "${field}"`);
      if (!schema[field](value)) reject(`"${field}" cannot be ${JSON.stringify(value)}`);
    }
    if ("type" in schema && !("type" in entry)) reject('"type" is missing');
    if (name.endsWith("()") !== "argument" in entry) reject('"argument" goes with a name that ends in ()');
    if ((entry.type === "keyword" || entry.argument === "keyword") !== "keywords" in entry) {
      reject('"keywords" goes with a keyword type or argument');
    }
    checked[name] = entry;
  }
  return checked;
}

function readTable(file: string): Table {
  return JSON.parse(readFileSync(new URL(`../tables/${file}`, import.meta.url), "utf8"));
}

function declareTable(name: string, table: Table): string {
  return `export const ${name} = ${JSON.stringify(table, undefined, 2)} as const;\n`;
}

export function generateQueryTables(): void {
  const classes = readTable("PseudoClasses.json");
  const elements = readTable("PseudoElements.json");
  const selectorArguments = ["compound", "compound-list", "ident"];
  const pseudoClasses = checkTable("PseudoClasses.json", classes, {
    argument: oneOf([
      ...selectorArguments,
      ...["selector-list", "forgiving-selector-list", "relative-selector-list"],
      ...["an+b", "an+b-of", "ident-list", "language-ranges"],
    ]),
    group: oneOf(GROUPS),
    "legacy-alias-for": oneOf(Object.keys(classes)),
  });
  const pseudoElements = checkTable("PseudoElements.json", elements, {
    argument: oneOf([...selectorArguments, "idents", "keyword", "transition-name"]),
    keywords: listOf(isString),
    kind: oneOf(["element-backed", "tree-abiding"]),
    "single-colon": oneOf([true]),
    "pseudo-classes": listOf(oneOf([...GROUPS, ...Object.keys(classes)])),
    "pseudo-elements": listOf(oneOf(Object.keys(elements))),
  });
  const mediaFeatures = checkTable("MediaFeatures.json", readTable("MediaFeatures.json"), FEATURE_SCHEMA);
  const containerFeatures = checkTable("ContainerFeatures.json", readTable("ContainerFeatures.json"), {
    ...FEATURE_SCHEMA,
    query: oneOf(["size", "scroll-state"]),
  });

  const folder = new URL("../generated/", import.meta.url);
  const header = "// Generated from libweb/css/tables/ by `npm run codegen`.\n";
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    new URL("pseudos.ts", folder),
    header + declareTable("PSEUDO_CLASSES", pseudoClasses) + declareTable("PSEUDO_ELEMENTS", pseudoElements),
  );
  writeFileSync(
    new URL("features.ts", folder),
    header + declareTable("MEDIA_FEATURES", mediaFeatures) + declareTable("CONTAINER_FEATURES", containerFeatures),
  );
}
