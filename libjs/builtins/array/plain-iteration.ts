/** When iterating over an array can be done by reading its elements, because no guest could tell the difference. */
import { NativeNext } from "../../runtime/iteration.ts";
import { currentRealm } from "../../runtime/machine.ts";
import { JSArray } from "../../runtime/objects/array.ts";
import { Access, type CacheEntry, resolveLoad } from "../../runtime/objects/property-cache.ts";
import type { Realm } from "../../runtime/realm.ts";
import { Symbols, type Value } from "../../runtime/value.ts";
import { ArrayIterator } from "./iterator.ts";

/** The three lookups that iterating over an array makes. Resolving them runs no guest code. */
class ArrayProtocol {
  private lookups: CacheEntry[] = [];
  private readonly values: Value;

  constructor(private readonly realm: Realm) {
    this.values = realm.intrinsic("Array.prototype.values");
  }

  get isOriginal(): boolean {
    if (this.lookups.length === 0 || !this.lookups.every(({ watch }) => watch.isValid)) {
      const iteratorPrototype = this.realm.intrinsic("ArrayIteratorPrototype");
      this.lookups = [
        resolveLoad(this.realm.arrayPrototype, Symbols.iterator),
        resolveLoad(iteratorPrototype, "next"),
        resolveLoad(iteratorPrototype, "return"),
      ];
    }
    const { lookups } = this;
    const next = lookups[1].property.value;
    const isOriginalNext = next instanceof NativeNext && next.iteratorClass === ArrayIterator;
    return lookups[0].property.value === this.values && isOriginalNext && lookups[2].access === Access.Absent;
  }
}

const arrayProtocol = (realm: Realm): ArrayProtocol => new ArrayProtocol(realm);

/** What iterating over `value` would give, with holes for undefined; undefined if the protocol has to be followed. */
export function plainElements(value: Value): readonly Value[] | undefined {
  const realm = currentRealm();
  if (!(value instanceof JSArray) || value.shape !== realm.arrayShape || !value.isSimple) return undefined;
  return realm.once(arrayProtocol).isOriginal ? value.items : undefined;
}
