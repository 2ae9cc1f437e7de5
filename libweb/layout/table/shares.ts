import { sum } from "../sum.ts";

/** Adds `amount` to the sizes at `indices`: in proportion to their weights, or evenly if none has weight. */
export function addShares(
  sizes: number[],
  indices: readonly number[],
  amount: number,
  weightOf: (index: number) => number = () => 0,
): void {
  const total = sum(indices, weightOf);
  for (const index of indices) sizes[index] += total > 0 ? (amount * weightOf(index)) / total : amount / indices.length;
}

export function indicesWhere<Item>(items: readonly Item[], test: (item: Item, index: number) => boolean): number[] {
  const indices: number[] = [];
  for (const [index, item] of items.entries()) if (test(item, index)) indices.push(index);
  return indices;
}

/** The indices of the items that pass the first test that any item passes. */
export function firstKind<Item>(items: readonly Item[], tests: readonly ((item: Item) => boolean)[]): number[] {
  const test = tests.find(each => items.some(each));
  return test ? indicesWhere(items, test) : [];
}
