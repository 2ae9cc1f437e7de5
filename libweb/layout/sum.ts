export function sum(amounts: readonly number[]): number;
export function sum<Item>(items: readonly Item[], amountOf: (item: Item) => number): number;
export function sum<Item>(items: readonly Item[], amountOf: (item: Item) => number = Number): number {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return total;
}

/** Never less than zero. Unlike `Math.max(...)`, it takes any number of items. */
export function largest<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  let most = 0;
  for (const item of items) most = Math.max(most, amountOf(item));
  return most;
}

/** The total of the gaps between `count` things. */
export function gapsBetween(count: number, gap: number): number {
  return Math.max(0, count - 1) * gap;
}
