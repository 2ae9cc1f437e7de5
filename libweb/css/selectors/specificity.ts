/** https://drafts.csswg.org/selectors-4/#specificity-rules, as one integer with ten bits for each of its parts. */
import {
  type CompoundSelector,
  type PseudoElementSelector,
  SelectorKind,
  type SelectorList,
  type SimpleSelector,
} from "./selector.ts";

const PART_MAXIMUM = 1023;
const TYPE = 1;
const CLASS = 1 << 10;
const ID = 1 << 20;

/** The counts of IDs, of classes and of types. */
export function specificityParts(specificity: number): [number, number, number] {
  return [specificity >> 20, (specificity >> 10) & PART_MAXIMUM, specificity & PART_MAXIMUM];
}

/** A part that overflows saturates, and never carries into the next. */
function add(left: number, right: number): number {
  return addPart(left, right, ID) + addPart(left, right, CLASS) + addPart(left, right, TYPE);
}

function addPart(left: number, right: number, unit: number): number {
  const mask = PART_MAXIMUM * unit;
  return Math.min((left & mask) + (right & mask), mask);
}

export function highestSpecificity(selectors: SelectorList): number {
  let highest = 0;
  for (const { specificity } of selectors) highest = Math.max(highest, specificity);
  return highest;
}

/** A parent list is shared by every `&` below it, so it is measured once. */
const nestingSpecificities = new WeakMap<SelectorList, number>();

function nestingSpecificity(parent: SelectorList): number {
  let specificity = nestingSpecificities.get(parent);
  if (specificity === undefined) {
    specificity = highestSpecificity(parent.filter(selector => selector.pseudoElements.length === 0));
    nestingSpecificities.set(parent, specificity);
  }
  return specificity;
}

function simpleSpecificity(simple: SimpleSelector): number {
  switch (simple.kind) {
    case SelectorKind.Type:
      return simple.isUniversal ? 0 : TYPE;
    case SelectorKind.Id:
      return ID;
    case SelectorKind.Class:
    case SelectorKind.Attribute:
      return CLASS;
    case SelectorKind.Nesting:
      return simple.parent ? nestingSpecificity(simple.parent) : 0;
    case SelectorKind.PseudoClass:
      if (simple.name === "where()") return 0;
      if (simple.name === "-webkit-any()") return CLASS;
      if (simple.name === "is()" || simple.name === "not()" || simple.name === "has()") {
        return highestSpecificity(simple.selectors);
      }
      return add(CLASS, highestSpecificity(simple.selectors));
  }
}

export function computeSpecificity(
  compounds: readonly CompoundSelector[],
  pseudoElements: readonly PseudoElementSelector[],
): number {
  let total = 0;
  for (const { simples } of compounds) {
    for (const simple of simples) total = add(total, simpleSpecificity(simple));
  }
  for (const { name, words, selectors, pseudoClasses } of pseudoElements) {
    const isWildcard = name.startsWith("view-transition-") && words.length === 1 && words[0] === "*";
    if (!isWildcard) total = add(total, add(TYPE, highestSpecificity(selectors)));
    for (const simple of pseudoClasses) total = add(total, simpleSpecificity(simple));
  }
  return total;
}
