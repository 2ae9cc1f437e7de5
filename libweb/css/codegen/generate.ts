/**
 * Checks the CSS tables and writes `generated/`. Each entry is written as a string of JSON that is parsed on first
 * use, so loading the tables costs little more than reading them.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { checkTables } from "./check.ts";
import { compileDefinition, compileDescriptor, compileProperties } from "./compile.ts";
import { readTables, type Tables } from "./tables.ts";

const HEADER = "// Generated from libweb/css/tables by `npm run codegen`. Do not edit.\n";

export function generateCssTables(): void {
  const folder = new URL("../generated/", import.meta.url);
  const files = generateSources(readTables());
  mkdirSync(folder, { recursive: true });
  for (const [name, source] of Object.entries(files)) writeFileSync(new URL(name, folder), HEADER + source);
}

/** Throws a TableError for a bad table. */
export function generateSources(tables: Tables): Record<string, string> {
  checkTables(tables);
  return {
    "properties.ts": propertiesSource(tables),
    "descriptors.ts": descriptorsSource(tables),
    "types.ts": typesSource(tables),
  };
}

const literal = JSON.stringify;

/** A string literal that holds `value` as JSON. */
function deferred(value: unknown): string {
  return `'${JSON.stringify(value).replace(/[\\']/g, "\\$&")}'`;
}

function enumeration(name: string, members: readonly string[]): string {
  const pascalCase = (member: string): string =>
    member.replace(/(?:^-?|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
  return `export const enum ${name} {\n${members.map(member => `  ${pascalCase(member)},\n`).join("")}}`;
}

function typesSource({ types }: Tables): string {
  const entries = Object.entries(types).map(
    ([name, entry]) => `  ${literal(name)}: ${deferred(compileDefinition(name, entry))},`,
  );
  return `import type { Definition } from "../values/grammar/definition.ts";

const TYPES: Readonly<Record<string, string>> = {
${entries.join("\n")}
};

export function getTypeDefinition(name: string): Definition | undefined {
  return Object.hasOwn(TYPES, name) ? JSON.parse(TYPES[name]) : undefined;
}
`;
}

function propertiesSource(tables: Tables): string {
  const properties = compileProperties(tables);
  const names = properties.map(({ name }) => name);
  const aliases = Object.entries(tables.properties).filter(([, entry]) => entry["legacy-alias-for"] !== undefined);
  const aliasIds = aliases.map(([name, entry]) => [name, names.indexOf(entry["legacy-alias-for"] ?? "")]);
  const aliasDefinitions = aliases
    .filter(([, entry]) => entry.syntax)
    .map(([name, entry]) => [name, compileDefinition(name, entry)]);
  return `import { asciiLowercase } from "../syntax/characters.ts";
import type { Definition } from "../values/grammar/definition.ts";
import type { PropertyMetadata } from "../values/metadata.ts";

/** The longhands, then the shorthands, then \`Custom\`, which stands for every \`--name\` and has no metadata. */
${enumeration("PropertyID", [...names, "custom"])}

export const LONGHAND_COUNT = ${properties.filter(({ shorthand }) => !shorthand).length};

/** By id. */
export const PROPERTY_NAMES: readonly string[] = ${literal(names)};

export const PROPERTY_ALIASES: ReadonlyMap<string, PropertyID> = new Map(${literal(aliasIds)});

const IDS = new Map(PROPERTY_ALIASES);
for (let id = 0; id < PROPERTY_NAMES.length; id++) IDS.set(PROPERTY_NAMES[id], id);

/** In any letter case. An alias gives the property that it stands for, and a custom property gives undefined. */
export function propertyIdFromString(name: string): PropertyID | undefined {
  return IDS.get(name) ?? IDS.get(asciiLowercase(name));
}

const SOURCES: readonly string[] = [
${properties.map(metadata => `  ${deferred(metadata)},`).join("\n")}
];
const metadata = new Array<PropertyMetadata | undefined>(SOURCES.length).fill(undefined);

export function getPropertyMetadata(id: PropertyID): PropertyMetadata {
  return (metadata[id] ??= JSON.parse(SOURCES[id]));
}

let aliasDefinitions: Map<string, Definition> | undefined;

/** For an alias that has a grammar of its own. */
export function getAliasDefinition(name: string): Definition | undefined {
  aliasDefinitions ??= new Map(JSON.parse(${deferred(aliasDefinitions)}));
  return aliasDefinitions.get(asciiLowercase(name));
}
`;
}

function descriptorsSource({ atRules }: Tables): string {
  const rules = Object.entries(atRules).map(([atRule, { descriptors }]) => ({
    atRule,
    all: Object.entries(descriptors),
    own: Object.entries(descriptors).filter(([, entry]) => entry["legacy-alias-for"] === undefined),
  }));
  const names = [...new Set(rules.flatMap(({ own }) => own.map(([name]) => name)))].sort();
  const ids = rules.map(({ all }) =>
    all.map(([name, entry]) => [name, names.indexOf(entry["legacy-alias-for"] ?? name)]),
  );
  const sources = rules.map(({ atRule, own }) =>
    deferred(own.map(([name, entry]) => [names.indexOf(name), compileDescriptor(atRule, name, entry)])),
  );
  return `import { asciiLowercase } from "../syntax/characters.ts";
import type { DescriptorMetadata } from "../values/metadata.ts";

${enumeration("AtRuleID", Object.keys(atRules))}

${enumeration("DescriptorID", names)}

/** By id, without the \`@\`. */
export const AT_RULE_NAMES: readonly string[] = ${literal(Object.keys(atRules))};

/** By id. */
export const DESCRIPTOR_NAMES: readonly string[] = ${literal(names)};

const IDS: readonly ReadonlyMap<string, DescriptorID>[] = [
${ids.map(entries => `  new Map(${literal(entries)}),`).join("\n")}
];
const SOURCES: readonly string[] = [
${sources.map(source => `  ${source},`).join("\n")}
];
const metadata: Map<DescriptorID, DescriptorMetadata>[] = [];

export function atRuleIdFromString(name: string): AtRuleID | undefined {
  const id = AT_RULE_NAMES.indexOf(asciiLowercase(name));
  return id < 0 ? undefined : id;
}

/** In any letter case. An alias gives the descriptor that it stands for. */
export function descriptorIdFromString(atRule: AtRuleID, name: string): DescriptorID | undefined {
  return IDS[atRule].get(asciiLowercase(name));
}

/** Aliases included. */
export function descriptorNames(atRule: AtRuleID): string[] {
  return [...IDS[atRule].keys()];
}

export function atRuleSupportsDescriptor(atRule: AtRuleID, descriptor: DescriptorID): boolean {
  return IDS[atRule].get(DESCRIPTOR_NAMES[descriptor]) === descriptor;
}

export function getDescriptorMetadata(atRule: AtRuleID, descriptor: DescriptorID): DescriptorMetadata | undefined {
  metadata[atRule] ??= new Map(JSON.parse(SOURCES[atRule]));
  return metadata[atRule].get(descriptor);
}
`;
}
