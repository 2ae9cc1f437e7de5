/** https://tc39.es/ecma262/#sec-set-objects. The host's Set has the same equality, order and live iterators. */
import { type Definer, defineClass, defineObject } from "../../runtime/define.ts";
import { incompatibleReceiver } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { DONE, defineNativeNext, NativeIterator, type Step } from "../../runtime/iteration.ts";
import { chargeFuel, currentRealm } from "../../runtime/machine.ts";
import { createArrayFromList } from "../../runtime/objects/array.ts";
import { getPrototypeFromConstructor, requireCallable } from "../../runtime/operations.ts";
import { Symbols, type Value } from "../../runtime/value.ts";
import { addValues } from "./entries.ts";
import { SET_ALGEBRA, SetRecord } from "./set-algebra.ts";
import { SetObject } from "./set-object.ts";

export class SetIterator extends NativeIterator {
  /** Its set until the first step, for a printer: the host's iterator cannot be looked into. */
  unstartedOver: SetObject | null;
  private readonly source: Iterator<Value>;

  constructor(
    set: SetObject,
    readonly yieldsEntries: boolean,
  ) {
    super(currentRealm().intrinsic("SetIteratorPrototype"));
    this.unstartedOver = set;
    this.source = set.members.values();
  }

  step(): Step {
    this.unstartedOver = null;
    const { done, value } = this.source.next();
    if (done) return DONE;
    return this.yieldsEntries ? createArrayFromList([value, value]) : value;
  }
}

function thisSet(thisValue: Value, method: string): SetObject {
  if (thisValue instanceof SetObject) return thisValue;
  throw incompatibleReceiver(`Set.prototype.${method}`, thisValue);
}

function defineSetPrototype(define: Definer): void {
  define.method("has", 1, (thisValue, value) => thisSet(thisValue, "has").includes(value));
  define.method("add", 1, (thisValue, value) => {
    thisSet(thisValue, "add").add(value);
    return thisValue;
  });
  define.method("delete", 1, (thisValue, value) => thisSet(thisValue, "delete").remove(value));
  define.method("clear", 0, thisValue => void thisSet(thisValue, "clear").members.clear());
  define.method("forEach", 1, (thisValue, callback, thisArgument) => {
    const { members } = thisSet(thisValue, "forEach");
    const visit = requireCallable(callback);
    for (const value of members) {
      chargeFuel(1);
      visit.invoke(thisArgument, value, value, thisValue);
    }
    return undefined;
  });
  define.method("entries", 0, thisValue => new SetIterator(thisSet(thisValue, "entries"), true));
  const values = define.method("values", 0, thisValue => new SetIterator(thisSet(thisValue, "values"), false));
  define.value("keys", values);
  define.value(Symbols.iterator, values);
  for (const [name, operation] of Object.entries(SET_ALGEBRA)) {
    define.method(name, 1, (thisValue, other) => operation(thisSet(thisValue, name), new SetRecord(other, name)));
  }
  define.accessor("size", thisValue => thisSet(thisValue, "size").members.size);
  define.toStringTag("Set");
}

export const SET_INTRINSICS: Intrinsics = {
  ...defineClass({
    name: "Set",
    length: 0,
    construct: (newTarget, iterable) =>
      addValues(new SetObject(getPrototypeFromConstructor(newTarget, "Set.prototype")), iterable),
    statics: define => define.species(),
    prototype: defineSetPrototype,
  }),
  ...defineObject("SetIteratorPrototype", "Iterator.prototype", define => {
    defineNativeNext(define, SetIterator, "Set Iterator");
    define.toStringTag("Set Iterator");
  }),
};
