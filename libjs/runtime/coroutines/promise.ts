/** https://tc39.es/ecma262/#sec-promise-abstract-operations, for the promises that the engine and its hosts settle. */
import type { Job } from "../agent.ts";
import { recover } from "../completion.ts";
import { createFunction } from "../define.ts";
import { incompatibleReceiver, typeError } from "../errors.ts";
import { chargeFuel, currentRealm, machine } from "../machine.ts";
import { type Callable, type Constructor, NativeFunction } from "../objects/function.ts";
import { JSObject, NO_ITEMS, NO_SLOTS, rootShape } from "../objects/object.ts";
import { LoadCache } from "../objects/property-cache.ts";
import { Layout, type Shape } from "../objects/shape.ts";
import { call, requireConstructor, requireObject } from "../operations.ts";
import type { Realm } from "../realm.ts";
import { isCallable, isNullish, isObject, Symbols, type Value } from "../value.ts";
import { type Deferred, newForeignCapability, PromiseCapability } from "./capability.ts";

export const enum PromiseState {
  Pending,
  Fulfilled,
  Rejected,
}

export const PROMISE_LAYOUT = new Layout(0, false);

/** What the promises of one realm have in common. */
class RealmPromises {
  readonly shape: Shape;
  readonly intrinsic: Constructor;
  readonly constructorCache = new LoadCache("constructor");
  readonly speciesCache = new LoadCache(Symbols.species);
  readonly thenCache = new LoadCache("then");

  constructor(realm: Realm) {
    this.shape = rootShape(realm.intrinsic("Promise.prototype"), PROMISE_LAYOUT);
    this.intrinsic = realm.intrinsicConstructor("Promise");
  }
}

const createRealmPromises = (realm: Realm): RealmPromises => new RealmPromises(realm);

export function promisesOf(realm: Realm = currentRealm()): RealmPromises {
  return realm.once(createRealmPromises);
}

/**
 * Waits for one promise at a time. It is first a link in the promise's list and then a job in the agent's queue, so
 * waiting allocates nothing more, and a coroutine uses one reaction for all its awaits.
 */
export abstract class Reaction implements Job {
  declare readonly realm: Realm;
  declare next: Job | null;
  declare isRejection: boolean;
  declare argument: Value;

  constructor(realm: Realm) {
    this.realm = realm;
    this.next = null;
    this.isRejection = false;
    this.argument = undefined;
    machine.allocated += 80;
  }

  /** The job. It reads `isRejection` and `argument`. */
  abstract action(): void;

  schedule(isRejection: boolean, argument: Value): void {
    this.isRejection = isRejection;
    this.argument = argument;
    this.realm.agent.enqueue(this);
  }

  /** https://tc39.es/ecma262/#await, up to the suspension. Throws if a promise's `constructor` getter does. */
  waitFor(value: Value): void {
    if (isObject(value)) toPromise(value, this.realm).addReaction(this);
    else this.schedule(false, value); // The promise that would wrap it is fulfilled at once, and never seen.
  }
}

/** A reaction that stands for a call of `then` whose result is dropped. */
export abstract class Subscription extends Reaction {
  /** The arguments of that call, for when a guest can see them. */
  abstract createHandlers(): [onFulfilled: Value, onRejected: Value];

  /** Throws what the call would. `isQuiet` says that the handlers would always return undefined. */
  subscribe(thenable: Value, then: Value, isQuiet = true): void {
    const isOriginal = then instanceof NativeFunction && then.behavior === promiseThen && then.realm === this.realm;
    if (!isOriginal || !isQuiet || !(thenable instanceof PromiseObject)) {
      call(then, thenable, ...this.createHandlers());
      return;
    }
    const promises = promisesOf(this.realm);
    const species = promiseSpecies(thenable, promises);
    if (species === promises.intrinsic) thenable.addReaction(this);
    else performPromiseThen(thenable, ...this.createHandlers(), newForeignCapability(species));
  }
}

/** https://tc39.es/ecma262/#sec-properties-of-promise-instances */
export class PromiseObject extends JSObject implements Deferred {
  state: PromiseState;
  /** The value or the reason. */
  result: Value;
  isHandled: boolean;
  /** The newest first. */
  private reactions: Reaction | null;

  constructor(shape: Shape) {
    super();
    this.shape = shape;
    this.slots = NO_SLOTS;
    this.items = NO_ITEMS;
    this.state = PromiseState.Pending;
    this.result = undefined;
    this.isHandled = false;
    this.reactions = null;
    machine.allocated += 80;
  }

  get promise(): PromiseObject {
    return this;
  }

  /** https://tc39.es/ecma262/#sec-promise-resolve-functions. Call either this or `reject`, once. */
  resolve(resolution: Value): void {
    if (!isObject(resolution)) {
      this.settle(PromiseState.Fulfilled, resolution);
      return;
    }
    const { frame } = machine;
    const { realm } = frame.owner;
    let then: Value;
    try {
      if (resolution === this) throw typeError("Chaining cycle detected for promise #<Promise>");
      then = promisesOf(realm).thenCache.load(resolution);
    } catch (error) {
      this.reject(recover(error, frame).value);
      return;
    }
    if (isCallable(then)) realm.agent.enqueue(new Adoption(realm, this, resolution, then));
    else this.settle(PromiseState.Fulfilled, resolution);
  }

  reject(reason: Value): void {
    if (this.state !== PromiseState.Pending) return;
    this.settle(PromiseState.Rejected, reason);
    if (!this.isHandled) currentRealm().agent.host.onRejection?.(this, "reject");
  }

  private settle(state: PromiseState, result: Value): void {
    if (this.state !== PromiseState.Pending) return;
    this.state = state;
    this.result = result;
    let oldest: Reaction | null = null;
    for (let reaction = this.reactions; reaction !== null; ) {
      const older = reaction.next as Reaction | null;
      reaction.next = oldest;
      oldest = reaction;
      reaction = older;
    }
    this.reactions = null;
    while (oldest !== null) {
      const newer = oldest.next as Reaction | null;
      oldest.schedule(state === PromiseState.Rejected, result);
      oldest = newer;
    }
  }

  addReaction(reaction: Reaction): void {
    if (this.state === PromiseState.Pending) {
      reaction.next = this.reactions;
      this.reactions = reaction;
    } else {
      const isRejection = this.state === PromiseState.Rejected;
      if (isRejection && !this.isHandled) reaction.realm.agent.host.onRejection?.(this, "handle");
      reaction.schedule(isRejection, this.result);
    }
    this.isHandled = true;
  }
}

/** https://tc39.es/ecma262/#sec-newpromiseresolvethenablejob. It runs once to subscribe, and once with the outcome. */
class Adoption extends Subscription {
  private handlers: ResolvingFunctions | null = null;

  constructor(
    realm: Realm,
    private readonly adopter: PromiseObject,
    private thenable: JSObject | null,
    private readonly thenMethod: Callable,
  ) {
    super(realm);
  }

  action(): void {
    const { thenable, adopter } = this;
    if (thenable === null) {
      if (this.isRejection) adopter.reject(this.argument);
      else adopter.resolve(this.argument);
      return;
    }
    this.thenable = null;
    const { frame } = machine;
    try {
      this.subscribe(thenable, this.thenMethod);
    } catch (error) {
      const { value } = recover(error, frame);
      this.createHandlers()[1].invoke(undefined, value);
    }
  }

  createHandlers(): ResolvingFunctions {
    this.handlers ??= createResolvingFunctions(this.adopter);
    return this.handlers;
  }
}

/** https://tc39.es/ecma262/#sec-newpromisereactionjob */
class ThenReaction extends Reaction {
  constructor(
    private readonly onFulfilled: Value,
    private readonly onRejected: Value,
    private readonly derived: Deferred,
  ) {
    super(currentRealm());
  }

  action(): void {
    let { isRejection, argument: outcome } = this;
    const handler = isRejection ? this.onRejected : this.onFulfilled;
    if (isCallable(handler)) {
      const { frame } = machine;
      try {
        outcome = handler.invoke(undefined, outcome);
        isRejection = false;
      } catch (error) {
        outcome = recover(error, frame).value;
        isRejection = true;
      }
    }
    if (isRejection) this.derived.reject(outcome);
    else this.derived.resolve(outcome);
  }
}

type HostCallback = (value: Value) => void;

class HostReaction extends Reaction {
  constructor(
    private readonly onFulfilled: HostCallback,
    private readonly onRejected: HostCallback,
  ) {
    super(currentRealm());
  }

  action(): void {
    if (this.isRejection) this.onRejected(this.argument);
    else this.onFulfilled(this.argument);
  }
}

export function createPromise(realm: Realm = currentRealm()): PromiseObject {
  return new PromiseObject(promisesOf(realm).shape);
}

/** Calls back from a job, and marks the promise as handled. It runs no guest code. */
export function whenSettled(promise: PromiseObject, onFulfilled: HostCallback, onRejected: HostCallback): void {
  promise.addReaction(new HostReaction(onFulfilled, onRejected));
}

/** `await`, for host code. Throws if a promise's `constructor` getter does. */
export function awaitValue(value: Value, onFulfilled: HostCallback, onRejected: HostCallback): void {
  new HostReaction(onFulfilled, onRejected).waitFor(value);
}

export type ResolvingFunctions = [resolve: Callable, reject: Callable];

/** https://tc39.es/ecma262/#sec-createresolvingfunctions */
export function createResolvingFunctions(promise: PromiseObject): ResolvingFunctions {
  let isResolved = false;
  const resolve = createFunction("", 1, (_, resolution) => {
    if (isResolved) return undefined;
    isResolved = true;
    promise.resolve(resolution);
  });
  const reject = createFunction("", 1, (_, reason) => {
    if (isResolved) return undefined;
    isResolved = true;
    promise.reject(reason);
  });
  return [resolve, reject];
}

/** https://tc39.es/ecma262/#sec-newpromisecapability */
export function newPromiseCapability(promiseConstructor: Value): PromiseCapability {
  if (promiseConstructor !== promisesOf().intrinsic) return newForeignCapability(promiseConstructor);
  const promise = createPromise();
  return new PromiseCapability(promise, ...createResolvingFunctions(promise));
}

/** The same, for a caller that settles it once and shows no guest the functions. */
export function newDeferred(promiseConstructor: Value): Deferred {
  const { intrinsic, shape } = promisesOf();
  return promiseConstructor === intrinsic ? new PromiseObject(shape) : newForeignCapability(promiseConstructor);
}

/** https://tc39.es/ecma262/#sec-promise-resolve */
export function promiseResolve(promiseConstructor: JSObject, value: Value): JSObject {
  if (value instanceof PromiseObject && promisesOf().constructorCache.load(value) === promiseConstructor) return value;
  const deferred = newDeferred(promiseConstructor);
  deferred.resolve(value);
  return deferred.promise;
}

/** PromiseResolve(%Promise%, value) */
export function toPromise(value: Value, realm: Realm = currentRealm()): PromiseObject {
  const promises = promisesOf(realm);
  if (value instanceof PromiseObject && promises.constructorCache.load(value) === promises.intrinsic) return value;
  const promise = new PromiseObject(promises.shape);
  promise.resolve(value);
  return promise;
}

/** SpeciesConstructor(promise, %Promise%), through caches. */
export function promiseSpecies(promise: JSObject, promises: RealmPromises = promisesOf()): Constructor {
  const own = promises.constructorCache.load(promise);
  if (own === undefined) return promises.intrinsic;
  const species = promises.speciesCache.load(requireObject(own, "The .constructor property"));
  return isNullish(species) || species === promises.intrinsic ? promises.intrinsic : requireConstructor(species);
}

/** https://tc39.es/ecma262/#sec-performpromisethen */
function performPromiseThen(promise: PromiseObject, onFulfilled: Value, onRejected: Value, derived: Deferred): void {
  chargeFuel(1);
  promise.addReaction(new ThenReaction(onFulfilled, onRejected, derived));
}

/** https://tc39.es/ecma262/#sec-promise.prototype.then */
export function promiseThen(promise: Value, onFulfilled?: Value, onRejected?: Value): Value {
  if (!(promise instanceof PromiseObject)) throw incompatibleReceiver("Promise.prototype.then", promise);
  const promises = promisesOf();
  const species = promiseSpecies(promise, promises);
  const derived = species === promises.intrinsic ? new PromiseObject(promises.shape) : newForeignCapability(species);
  performPromiseThen(promise, onFulfilled, onRejected, derived);
  return derived.promise;
}
