/** Functions that give a number which depends on the element: https://drafts.csswg.org/css-values-5/#tree-counting */
import type { TreeElement } from "../../tree.ts";
import { serializeValue } from "../../values/serialize.ts";
import { type FunctionValue, type Numeric, numeric } from "../../values/value.ts";
import type { Computation } from "./compute.ts";

export interface SiblingPosition {
  readonly index: number;
  readonly count: number;
}

/** Numbers all of the siblings at once, so that asking about each in turn is linear. */
function siblingPosition(element: TreeElement, known: Map<TreeElement, SiblingPosition>): SiblingPosition {
  if (!known.has(element)) {
    const siblings: TreeElement[] = [];
    for (let each = element.parentNode?.firstElementChild; each; each = each.nextElementSibling) siblings.push(each);
    for (const [index, each] of siblings.entries()) known.set(each, { index: index + 1, count: siblings.length });
  }
  return known.get(element) ?? { index: 1, count: 1 };
}

/** The base of each `random()`, by the element or document that it is scoped to and then by its key. */
const randomBases = new WeakMap<object, Map<string, number>>();

/** https://drafts.csswg.org/css-values-5/#random-caching */
function randomBase({ args }: FunctionValue, element: TreeElement, computation: Computation): number {
  const words = args.length > 0 ? serializeValue(args[0]).split(" ") : ["element-scoped", "property-index-scoped"];
  const isPerElement = words.includes("element-scoped");
  const parts = words.map(word => {
    if (word === "property-scoped") return String(computation.key);
    if (word === "element-scoped") return computation.style.subject.pseudoElement;
    return word === "property-index-scoped" ? `${computation.key}:${computation.randomCount}` : word;
  });
  computation.randomCount++;
  const owner = isPerElement ? element : element.ownerDocument;
  const bases = randomBases.get(owner) ?? new Map<string, number>();
  const key = parts.join(" ");
  const base = bases.get(key) ?? Math.random();
  randomBases.set(owner, bases.set(key, base));
  return base;
}

/** Undefined for any other function. */
export function elementFunctionValue(call: FunctionValue, computation: Computation): Numeric | undefined {
  const { element } = computation.style;
  if (!element) return undefined;
  if (call.name === "random-key") return numeric(randomBase(call, element, computation));
  if (call.name !== "sibling-index" && call.name !== "sibling-count") return undefined;
  const { index, count } = siblingPosition(element, computation.style.generation.siblingPositions);
  return numeric(call.name === "sibling-index" ? index : count);
}
