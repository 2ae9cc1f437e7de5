/** The rules that a table entry can state for its canonical form. `Definition` describes them. */
import { serializeValue, valuesEqual } from "../serialize.ts";
import { REFINEMENTS } from "../types/index.ts";
import { functionValue, keyword, numeric, SLASH, spaceItems, spaceList, type Value } from "../value.ts";
import { type Definition, GrammarError } from "./definition.ts";
import type { Refinement } from "./node.ts";

/** Undefined if the entry states no rule. */
export function compileCanonicalRules({
  term,
  omit,
  collapse,
  complete,
  rewrite,
  refine,
}: Definition): Refinement | undefined {
  const steps: Refinement[] = [];
  if (omit) steps.push(value => (term.kind === "function" ? omitArguments(value, omit) : omitItems(value, omit)));
  if (collapse) steps.push(value => spaceList(collapseSides(spaceItems(value))));
  if (complete) {
    const rest = spaceItems(parseWords(complete));
    steps.push(value => (value.kind === "list" ? value : spaceList([value, ...rest])));
  }
  if (rewrite) {
    const replacements = new Map(Object.entries(rewrite).map(([from, to]) => [from, parseWords(to)]));
    steps.push(value => replacements.get(serializeValue(value)) ?? value);
  }
  if (refine) steps.push(findRefinement(refine));
  if (steps.length <= 1) return steps.at(0);
  return written => steps.reduce<Value | undefined>((value, step) => value && step(value), written);
}

export function findRefinement(name: string): Refinement {
  if (!Object.hasOwn(REFINEMENTS, name)) throw new GrammarError(`unknown refinement "${name}"`);
  return REFINEMENTS[name];
}

/** The fewest of top, right, bottom and left, or of a pair, that say the same. */
export function collapseSides(sides: readonly Value[]): readonly Value[] {
  let count = sides.length;
  while (count > 1 && valuesEqual(sides[count - 1], sides[count === 4 ? 1 : 0])) count--;
  return count === sides.length ? sides : sides.slice(0, count);
}

/** The inverse of `collapseSides`. */
export function expandSides(sides: readonly Value[], count: number): Value[] {
  const all = [...sides];
  while (all.length < count) all.push(all[all.length === 3 ? 1 : 0]);
  return all;
}

function keptItems(value: Value, omitted: readonly string[]): Value[] {
  return spaceItems(value).filter(item => item.kind === "ident" || !omitted.includes(serializeValue(item)));
}

function omitItems(value: Value, omitted: readonly string[]): Value {
  const kept = keptItems(value, omitted);
  return kept.length > 0 ? spaceList(kept) : spaceItems(value)[0];
}

function omitArguments(value: Value, omitted: readonly string[]): Value {
  if (value.kind !== "function") return value;
  const args = value.args.map(argument => keptItems(argument, omitted)).filter(items => items.length > 0);
  return functionValue(value.name, args.map(spaceList));
}

/** Keywords, numbers with their units, and slashes, with a space between each. */
function parseWords(text: string): Value {
  return spaceList(
    text.split(" ").map(word => {
      const number = /^(-?[\d.]+)(.*)$/.exec(word);
      if (number) return numeric(Number(number[1]), number[2]);
      return word === "/" ? SLASH : keyword(word);
    }),
  );
}
