/** Compares the tables' grammars with the specs', as @webref/css extracts them. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import { GrammarError, parseGrammar } from "../values/grammar/definition.ts";
import type { GrammarEntry, Tables } from "./tables.ts";

interface SpecEntry {
  readonly name: string;
  readonly syntax?: string;
}

export interface Webref {
  readonly properties: readonly SpecEntry[];
  readonly types: readonly SpecEntry[];
  readonly functions: readonly SpecEntry[];
  readonly atrules: readonly { readonly name: string; readonly descriptors: readonly SpecEntry[] }[];
}

export interface Difference {
  /** `outdated` differs and gives no reason. `needless-reason` gives one and does not differ. */
  readonly kind: "outdated" | "departure" | "needless-reason";
  readonly table: keyof Tables;
  /** The keys that lead to the entry. */
  readonly path: readonly string[];
  readonly entry: GrammarEntry;
  readonly specSyntax: string;
}

export function readWebref(): Webref {
  return JSON.parse(readFileSync(createRequire(import.meta.url).resolve("@webref/css/css.json"), "utf8"));
}

/** An entry that no spec gives a grammar for has nothing to differ from. */
export function findDifferences({ properties, types, atRules }: Tables, webref: Webref): Difference[] {
  return [
    ...compare("properties", [], properties, webref.properties),
    ...compare("types", [], types, [...webref.types, ...webref.functions]),
    ...Object.entries(atRules).flatMap(([atRule, { descriptors }]) =>
      compare(
        "atRules",
        [atRule],
        descriptors,
        webref.atrules.find(({ name }) => name === `@${atRule}`)?.descriptors ?? [],
      ),
    ),
  ];
}

function compare(
  table: keyof Tables,
  parents: readonly string[],
  entries: Record<string, GrammarEntry>,
  specs: readonly SpecEntry[],
): Difference[] {
  return Object.entries(entries).flatMap(([name, entry]): Difference[] => {
    const { syntax, departure } = entry;
    // Two specs may define the same name, as with `rect()`.
    const candidates = specs.flatMap(spec => (spec.name === name ? (spec.syntax ?? []) : []));
    if (syntax === undefined || candidates.length === 0) return [];
    const agrees = candidates.some(candidate => isSameGrammar(candidate, syntax));
    if (agrees && departure === undefined) return [];
    const kind = agrees ? "needless-reason" : departure === undefined ? "outdated" : "departure";
    return [{ kind, table, path: [...parents, name], entry, specSyntax: candidates[0] }];
  });
}

function isSameGrammar(left: string, right: string): boolean {
  try {
    return isDeepStrictEqual(parseGrammar(left), parseGrammar(right));
  } catch (error) {
    if (error instanceof GrammarError) return left === right;
    throw error;
  }
}

/** A table's source with one entry's syntax replaced by the spec's, and its layout kept. */
export function applyDifference(source: string, { path, entry, specSyntax }: Difference): string {
  const entryStart = path.reduce((from, key) => source.indexOf(`${JSON.stringify(key)}: {`, from), 0);
  const field = (syntax: string | undefined): string => `"syntax": ${JSON.stringify(syntax)}`;
  return source.slice(0, entryStart) + source.slice(entryStart).replace(field(entry.syntax), () => field(specSyntax));
}
