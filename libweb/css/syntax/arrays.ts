/**
 * An array that has been pushed to has room for at least 17 items. A parsed sheet keeps tens of thousands of arrays of
 * one or two, and the garbage collector's time goes with the bytes that survive.
 */
export function withoutSpareCapacity<Item>(items: readonly Item[]): Item[] {
  return items.length === 1 ? [items[0]] : items.slice();
}
