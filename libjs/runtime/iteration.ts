/** https://tc39.es/ecma262/#sec-operations-on-iterator-objects */
import { attempt, recover, type ThrowCompletion } from "./completion.ts";
import type { Definer } from "./define.ts";
import { describe, incompatibleReceiver, rangeError, typeError } from "./errors.ts";
import { chargeFuel, chargeMemory, currentRealm, machine } from "./machine.ts";
import { Attributes } from "./objects/descriptor.ts";
import { type Callable, NativeFunction } from "./objects/function.ts";
import { BuiltinObject, type JSObject, MAX_ITEMS, rootShape } from "./objects/object.ts";
import { layoutFor, Object2 } from "./objects/plain-object.ts";
import type { Shape } from "./objects/shape.ts";
import { call, requireCallable } from "./operations.ts";
import type { Realm } from "./realm.ts";
import { isCallable, isNullish, isObject, type Value } from "./value.ts";

/** What a step gives instead of a value, once there are no more. */
export const DONE: unique symbol = Symbol("done");
export type Step = Value | typeof DONE;

/** A built-in iterator. While its `next` is the original, loops call `step` and no result objects are made. */
export abstract class NativeIterator extends BuiltinObject {
  abstract step(): Step;
}

type NativeIteratorClass = abstract new (...args: never[]) => NativeIterator;

/** A `next` method that does nothing but wrap `step` for one class of iterator. */
export class NativeNext extends NativeFunction {
  constructor(
    realm: Realm,
    readonly iteratorClass: NativeIteratorClass,
    length: number,
    behavior: NativeFunction["behavior"],
  ) {
    super(realm, "next", length, behavior);
  }
}

/** `kind` names the iterator in an error, as in "Array Iterator". */
export function defineNativeNext(define: Definer, iteratorClass: NativeIteratorClass, kind: string): void {
  const next = new NativeNext(define.realm, iteratorClass, 0, thisValue => {
    if (!(thisValue instanceof iteratorClass)) throw incompatibleReceiver(`${kind}.prototype.next`, thisValue);
    const value = thisValue.step();
    return value === DONE ? createIteratorResult(undefined, true) : createIteratorResult(value, false);
  });
  define.value("next", next);
}

function iteratorResultShape(realm: Realm): Shape {
  const root = rootShape(realm.objectPrototype, layoutFor(2));
  return root.withProperty("value", Attributes.Default, true)?.withProperty("done", Attributes.Default, true) as Shape;
}

/** https://tc39.es/ecma262/#sec-createiterresultobject */
export function createIteratorResult(value: Value, done: boolean): JSObject {
  return new Object2(currentRealm().once(iteratorResultShape), value, done);
}

export function requireIteratorResult(result: Value): JSObject {
  if (!isObject(result)) throw typeError(`Iterator result ${describe(result)} is not an object`);
  return result;
}

/** https://tc39.es/ecma262/#sec-iterator-records */
export class IteratorRecord {
  /** Set when the iterator ends or throws. Either way it is not to be closed. */
  isDone = false;
  /** The iterator, if `nextMethod` is its original `next`. */
  readonly native: NativeIterator | null;

  constructor(
    readonly iterator: JSObject,
    readonly nextMethod: Value,
  ) {
    // `step` runs in the caller's realm, so a `next` from another realm has to be called.
    const isOriginal = nextMethod instanceof NativeNext && nextMethod.realm === currentRealm();
    this.native = isOriginal && iterator instanceof nextMethod.iteratorClass ? iterator : null;
  }

  /** https://tc39.es/ecma262/#sec-iteratorstepvalue. With `skipsValue` it is IteratorStep, and `value` is not read. */
  step(skipsValue = false): Step {
    chargeFuel(1);
    this.isDone = true;
    const value = this.native === null ? this.stepThroughResult(skipsValue) : this.native.step();
    this.isDone = value === DONE;
    return value;
  }

  private stepThroughResult(skipsValue: boolean): Step {
    const result = requireIteratorResult(call(this.nextMethod, this.iterator));
    const { caches } = currentRealm();
    if (caches.done.load(result)) return DONE;
    return skipsValue ? undefined : caches.value.load(result);
  }

  /** https://tc39.es/ecma262/#sec-iteratorclose, after anything but a throw. */
  close(): void {
    const method = currentRealm().caches.return.load(this.iterator);
    if (!isNullish(method)) requireIteratorResult(requireCallable(method).invoke(this.iterator));
  }

  /** IteratorClose after a throw, which wins over anything that closing throws. Returns it, to be thrown. */
  closeAfter(completion: ThrowCompletion): ThrowCompletion {
    attempt(() => this.close());
    return completion;
  }

  /** Runs `action`, and closes the iterator if it throws: IfAbruptCloseIterator. */
  closingOnThrow<T>(action: () => T): T {
    const frame = machine.frame;
    try {
      return action();
    } catch (error) {
      const completion = recover(error, frame);
      throw this.isDone ? completion : this.closeAfter(completion);
    }
  }

  /** Visits each remaining value, and closes the iterator if `visit` throws. */
  forEach(visit: (value: Value) => void): void {
    this.closingOnThrow(() => {
      for (let value = this.step(); value !== DONE; value = this.step()) visit(value);
    });
  }

  /** https://tc39.es/ecma262/#sec-iteratortolist, stopping early at `limit` values. */
  toList(limit: number = Number.POSITIVE_INFINITY): Value[] {
    const list: Value[] = [];
    while (list.length < limit) {
      const value = this.step();
      if (value === DONE) break;
      if (list.length === MAX_ITEMS) throw rangeError("Invalid array length");
      chargeMemory(8);
      list.push(value);
    }
    return list;
  }
}

/** https://tc39.es/ecma262/#sec-getiteratordirect */
export function getIteratorDirect(iterator: JSObject): IteratorRecord {
  return new IteratorRecord(iterator, currentRealm().caches.next.load(iterator));
}

/** https://tc39.es/ecma262/#sec-getiteratorfrommethod */
export function getIteratorFromMethod(iterable: Value, method: Callable): IteratorRecord {
  const iterator = method.invoke(iterable);
  if (!isObject(iterator)) throw typeError("Result of the Symbol.iterator method is not an object");
  return getIteratorDirect(iterator);
}

/** https://tc39.es/ecma262/#sec-getiterator, for a sync iterator. `label` is the source text that gave `iterable`. */
export function getIterator(iterable: Value, label?: string): IteratorRecord {
  const method = isNullish(iterable) ? undefined : currentRealm().caches.iterator.load(iterable);
  if (!isCallable(method)) throw typeError(`${label ?? describe(iterable)} is not iterable`);
  return getIteratorFromMethod(iterable, method);
}
