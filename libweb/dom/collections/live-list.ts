/** What the DOM's array-like objects share. */

/** Counters that grow with each mutation of any tree. A live collection is good for as long as they stand still. */
export const versions = { structure: 0, attributes: 0 };

/** The key under which a proxy made for host code gives the bindings the plain object behind it. */
export const IMPLEMENTATION: unique symbol = Symbol("implementation");

function arrayIndexOf(key: string | symbol): number {
  if (typeof key !== "string" || !(key.charCodeAt(0) <= 0x39)) return -1;
  const index = Number(key) >>> 0;
  return String(index) === key ? index : -1;
}

interface Indexable {
  readonly length: number;
  item(index: number): unknown;
  setItem?(index: number, item: never): void;
  namedItem?(name: string): unknown;
}

/** Gives host code `list[0]` and `list.name`. A page's scripts get the same from the bindings instead. */
const INDEXING: ProxyHandler<Indexable> = {
  get(list, key) {
    if (key === IMPLEMENTATION) return list;
    const index = arrayIndexOf(key);
    if (index >= 0) return list.item(index) ?? undefined;
    return key in list || typeof key !== "string" ? Reflect.get(list, key) : (list.namedItem?.(key) ?? undefined);
  },
  set(list, key, value) {
    if (arrayIndexOf(key) < 0) return Reflect.set(list, key, value);
    list.setItem?.(arrayIndexOf(key), value as never);
    return list.setItem !== undefined;
  },
  has: (list, key) => key in list || (arrayIndexOf(key) >= 0 && arrayIndexOf(key) < list.length),
};

export function withIndexing<List extends Indexable>(list: List): List {
  return new Proxy<List>(list, INDEXING);
}

export abstract class LiveList<Item> {
  readonly [index: number]: Item;

  constructor() {
    // biome-ignore lint/correctness/noConstructorReturn: only a proxy can answer for every index.
    return withIndexing(this);
  }

  abstract get length(): number;
  abstract item(index: number): Item | null;
  /** @internal */
  namedItem?(name: string): unknown;

  *[Symbol.iterator](): Generator<Item, void> {
    for (let index = 0; index < this.length; index++) yield this.item(index) as Item;
  }
}

/** https://webidl.spec.whatwg.org/#idl-iterable */
export abstract class IterableList<Item> extends LiveList<Item> {
  forEach(callback: (item: Item, index: number, list: this) => void, thisValue?: unknown): void {
    for (const [index, item] of this.entries()) callback.call(thisValue, item, index, this);
  }

  *entries(): Generator<[number, Item], void> {
    for (let index = 0; index < this.length; index++) yield [index, this.item(index) as Item];
  }

  *keys(): Generator<number, void> {
    for (let index = 0; index < this.length; index++) yield index;
  }

  values(): Generator<Item, void> {
    return this[Symbol.iterator]();
  }
}

/** Caches what `collect` returns until `version` returns something new. */
export function cachedUntilMutation<Items>(
  collect: () => Items,
  version = (): number => versions.structure + versions.attributes,
): () => Items {
  let items: Items;
  let collectedAt = -1;
  return () => {
    if (collectedAt !== version()) {
      items = collect();
      collectedAt = version();
    }
    return items;
  };
}
