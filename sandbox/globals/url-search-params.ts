/** https://url.spec.whatwg.org/#interface-urlsearchparams */
import { chargeScan } from "../../libjs/builtins/string/building.ts";
import { withMembers } from "../../libjs/runtime/define.ts";
import { typeError } from "../../libjs/runtime/errors.ts";
import {
  DONE,
  defineNativeNext,
  getIterator,
  getIteratorFromMethod,
  NativeIterator,
  type Step,
} from "../../libjs/runtime/iteration.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../libjs/runtime/machine.ts";
import { createArrayFromList } from "../../libjs/runtime/objects/array.ts";
import { forEachEnumerableOwn } from "../../libjs/runtime/objects/enumeration.ts";
import { BuiltinObject, type JSObject } from "../../libjs/runtime/objects/object.ts";
import { getMethod, requireCallable, requireObject } from "../../libjs/runtime/operations.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { isObject, keyToValue, Symbols, type Value } from "../../libjs/runtime/value.ts";
import { toUSVString } from "./arguments.ts";
import { createPair, type Pair, parseQuery, serializeQuery } from "./form-encoding.ts";
import { Interface, type MemberDefiner, PlatformObject } from "./interface.ts";

export class SearchParamsObject extends PlatformObject {
  /** Whether the pairs have changed since the URL that owns them, if any, took them. */
  hasChanged = false;

  constructor(
    public pairs: Pair[],
    prototype: JSObject = URL_SEARCH_PARAMS.prototypeIn(),
  ) {
    super(prototype);
  }

  update(pairs: Pair[]): undefined {
    this.pairs = pairs;
    this.hasChanged = true;
  }

  inspectAs(): [string, Value][] {
    chargeFuel(this.pairs.length);
    return this.pairs.map(([name, value]) => [name, value]);
  }
}

function pairFromSequence(sequence: Value): Pair {
  const items: string[] = [];
  getIterator(requireObject(sequence, "Each pair of a query")).forEach(item => {
    if (items.push(toUSVString(item)) > 2) throw typeError("Each pair of a query must have two items, not more");
  });
  if (items.length < 2) throw typeError(`Each pair of a query must have two items, not ${items.length}`);
  return createPair(items[0], items[1]);
}

function initialPairs(init: Value): Pair[] {
  if (!isObject(init)) return parseQuery(toUSVString(init));
  const iterate = getMethod(init, Symbols.iterator);
  if (iterate !== undefined) {
    const pairs: Pair[] = [];
    getIteratorFromMethod(init, iterate).forEach(sequence => void pairs.push(pairFromSequence(sequence)));
    return pairs;
  }
  // Two keys that differ only in lone surrogates are one name.
  const record = new Map<string, Pair>();
  forEachEnumerableOwn(init, true, (key, value) => {
    const name = toUSVString(keyToValue(key));
    record.set(name, createPair(name, toUSVString(value)));
  });
  return [...record.values()];
}

/** Tests for pairs with this name, and this value if there is one. Each test is charged. */
function matching(name: Value, value?: Value): (pair: Pair) => boolean {
  const wantedName = toUSVString(name);
  const wantedValue = value === undefined ? undefined : toUSVString(value);
  return pair => {
    chargeScan(16 + wantedName.length + (wantedValue?.length ?? 0));
    return pair[0] === wantedName && (wantedValue === undefined || pair[1] === wantedValue);
  };
}

function setPair(self: SearchParamsObject, name: Value, value: Value): undefined {
  const pair = createPair(toUSVString(name), toUSVString(value));
  const matches = matching(pair[0]);
  const first = self.pairs.findIndex(matches);
  const kept = self.pairs.filter((other, index) => index === first || !matches(other));
  kept[first < 0 ? kept.length : first] = pair;
  self.update(kept);
}

function compareNames([left]: Pair, [right]: Pair): number {
  chargeScan(16 + Math.min(left.length, right.length));
  return left < right ? -1 : Number(left > right);
}

class PairIterator extends NativeIterator {
  private index = 0;

  constructor(
    private readonly params: SearchParamsObject,
    private readonly select: (pair: Pair) => Value,
  ) {
    super(currentRealm().once(createIteratorPrototype));
  }

  step(): Step {
    const { pairs } = this.params;
    return this.index < pairs.length ? this.select(pairs[this.index++]) : DONE;
  }
}

function createIteratorPrototype(realm: Realm): JSObject {
  return withMembers(realm, new BuiltinObject(realm.intrinsic("Iterator.prototype")), define => {
    defineNativeNext(define, PairIterator, "URLSearchParams Iterator");
    define.toStringTag("URLSearchParams Iterator");
  });
}

function defineIteration(members: MemberDefiner<SearchParamsObject>): void {
  const entries = members.operation(
    "entries",
    0,
    self => new PairIterator(self, pair => createArrayFromList([...pair])),
  );
  members.define.value(Symbols.iterator, entries);
  members.operation("keys", 0, self => new PairIterator(self, ([name]) => name));
  members.operation("values", 0, self => new PairIterator(self, ([, value]) => value));
  members.operation("forEach", 1, (self, given, thisValue) => {
    const callback = requireCallable(given);
    for (let index = 0; index < self.pairs.length; index++) {
      chargeFuel(1);
      callback.invoke(thisValue, self.pairs[index][1], self.pairs[index][0], self);
    }
    return undefined;
  });
}

// Arguments are converted before `pairs` is read, since a conversion may run guest code that replaces it.
export const URL_SEARCH_PARAMS: Interface<SearchParamsObject> = new Interface({
  name: "URLSearchParams",
  implementation: SearchParamsObject,
  construct: (prototype, init = "") => new SearchParamsObject(initialPairs(init), prototype),
  members(members) {
    members.attribute("size", self => self.pairs.length);
    members.operation("append", 2, (self, name, value) => {
      const pair = createPair(toUSVString(name), toUSVString(value));
      self.pairs.push(pair);
      return self.update(self.pairs);
    });
    members.operation("delete", 1, (self, name, value) => {
      const matches = matching(name, value);
      return self.update(self.pairs.filter(pair => !matches(pair)));
    });
    members.operation("get", 1, (self, name) => {
      const matches = matching(name);
      return self.pairs.find(matches)?.[1] ?? null;
    });
    members.operation("getAll", 1, (self, name) => {
      const matches = matching(name);
      const values = self.pairs.filter(matches).map(([, value]) => value);
      chargeMemory(8 * values.length);
      return createArrayFromList(values);
    });
    members.operation("has", 1, (self, name, value) => {
      const matches = matching(name, value);
      return self.pairs.some(matches);
    });
    members.operation("set", 2, setPair);
    members.operation("sort", 0, self => self.update(self.pairs.toSorted(compareNames)));
    defineIteration(members);
    members.operation("toString", 0, self => serializeQuery(self.pairs));
  },
});
