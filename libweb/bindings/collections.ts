/** `iterable`, `maplike` and `setlike` declarations. https://webidl.spec.whatwg.org/#js-iterable */
import { type Definer, withMembers } from "../../libjs/runtime/define.ts";
import { incompatibleReceiver } from "../../libjs/runtime/errors.ts";
import { createIteratorResult } from "../../libjs/runtime/iteration.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { BuiltinObject, type JSObject } from "../../libjs/runtime/objects/object.ts";
import { requireCallable } from "../../libjs/runtime/operations.ts";
import { Symbols, type Value } from "../../libjs/runtime/value.ts";
import type { Members, Type } from "./description.ts";
import type { Interface } from "./interface.ts";
import { defineAttribute, defineOperation, receiverOf } from "./members.ts";
import type { WindowRealm } from "./window-realm.ts";

type Collection = NonNullable<Members["collection"]>;
type Entry = [key: unknown, value: unknown];

class CollectionIterator extends BuiltinObject {
  constructor(
    prototype: JSObject,
    readonly step: () => Value,
  ) {
    super(prototype);
  }
}

export function defineIteration(define: Definer, owner: Interface, home: WindowRealm): void {
  const { collection, specials } = owner.members;
  if (specials["indexed getter"] && owner.specials["indexed getter"]) {
    const { realm } = home;
    define.value(Symbols.iterator, realm.intrinsic("Array.prototype.values"));
    for (const name of collection ? ["entries", "keys", "values", "forEach"] : []) {
      define.value(name, realm.arrayPrototype.get(name), Attributes.Default);
    }
  } else if (collection && owner.implements(Symbol.iterator)) {
    defineEntryIteration(define, owner, collection, home);
    if (collection.kind !== "iterable") defineAccessMethods(define, owner, collection, home);
  }
}

function defineEntryIteration(define: Definer, owner: Interface, { kind, types }: Collection, home: WindowRealm): void {
  const iteratorPrototype = withMembers(
    home.realm,
    new BuiltinObject(home.realm.intrinsic("Iterator.prototype")),
    own => {
      const next = (thisValue: Value): Value => {
        if (!(thisValue instanceof CollectionIterator))
          throw incompatibleReceiver(`${owner.name} Iterator.next`, thisValue);
        return thisValue.step();
      };
      own.method("next", 0, next, Attributes.Default);
      own.toStringTag(`${owner.name} Iterator`);
    },
  );
  /** Returns a function that gives the next entry, or undefined at the end. */
  const open = (thisValue: Value, name: string): (() => Entry | undefined) => {
    const { implementation } = receiverOf(thisValue, owner, name, home);
    const iterator = (implementation as unknown as Iterable<unknown>)[Symbol.iterator]();
    return () => {
      const { done, value } = home.callHost(() => iterator.next());
      return done ? undefined : types.length === 1 ? [value, value] : (value as Entry);
    };
  };

  const views = { entries: (entry: Entry) => entry, keys: ([key]: Entry) => key, values: ([, value]: Entry) => value };
  for (const [name, view] of Object.entries(views)) {
    const createIterator = (thisValue: Value): Value => {
      const next = open(thisValue, name);
      return new CollectionIterator(iteratorPrototype, () => {
        const entry = next();
        return createIteratorResult(entry && home.toGuest(view(entry)), entry === undefined);
      });
    };
    const method = define.method(name, 0, createIterator, Attributes.Default);
    if (name === (kind === "setlike" ? "values" : "entries")) define.value(Symbols.iterator, method);
  }
  const forEach = (thisValue: Value, callback: Value, callbackThis: Value): Value => {
    const next = open(thisValue, "forEach");
    const callee = requireCallable(callback);
    for (let entry = next(); entry; entry = next()) {
      callee.invoke(callbackThis, home.toGuest(entry[1]), home.toGuest(entry[0]), thisValue);
    }
    return undefined;
  };
  define.method("forEach", 1, forEach, Attributes.Default);
}

function defineAccessMethods(define: Definer, owner: Interface, collection: Collection, home: WindowRealm): void {
  const [key, value] = collection.types;
  const isMap = collection.kind === "maplike";
  const methods: Record<string, Type[]> = {
    has: [key],
    ...(isMap && { get: [key] }),
    ...(!collection.isReadOnly && { delete: [key], clear: [], ...(isMap ? { set: [key, value] } : { add: [key] }) }),
  };
  defineAttribute(define, owner, { name: "size", type: "unsigned long", isReadOnly: true }, home);
  for (const [name, types] of Object.entries(methods)) {
    if (owner.members.operations.some(operation => operation.name === name)) continue;
    defineOperation(
      define,
      owner,
      { name, type: "any", overloads: [types.map(type => ({ name: "value", type }))] },
      home,
    );
  }
}
