/** Promise.all, allSettled, any and race: one loop, and a table of what each keeps. */
import { attempt, ThrowCompletion } from "../../runtime/completion.ts";
import type { PromiseCapability } from "../../runtime/coroutines/capability.ts";
import { newPromiseCapability, promisesOf, Subscription } from "../../runtime/coroutines/promise.ts";
import { createFunction, type Definer } from "../../runtime/define.ts";
import { rangeError, typeError } from "../../runtime/errors.ts";
import { getIterator } from "../../runtime/iteration.ts";
import { chargeMemory, currentRealm } from "../../runtime/machine.ts";
import { createArrayFromList } from "../../runtime/objects/array.ts";
import { MAX_ITEMS } from "../../runtime/objects/object.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { getV } from "../../runtime/operations.ts";
import { isCallable, type Value } from "../../runtime/value.ts";
import { createAggregateError } from "../errors.ts";

/** What goes into the list for an outcome. Without one, that outcome settles the combined promise at once. */
type Keep = (outcome: Value) => Value;

interface Combinator {
  readonly keepValue?: Keep;
  readonly keepReason?: Keep;
}

const keepAsIs: Keep = outcome => outcome;

function keepWithStatus(status: string, key: string): Keep {
  return outcome => {
    const record = createObject(currentRealm().objectPrototype, 2);
    record.putOwn("status", status);
    record.putOwn(key, outcome);
    return record;
  };
}

const COMBINATORS: Readonly<Record<string, Combinator>> = {
  all: { keepValue: keepAsIs },
  allSettled: { keepValue: keepWithStatus("fulfilled", "value"), keepReason: keepWithStatus("rejected", "reason") },
  any: { keepReason: keepAsIs },
  race: {},
};

class Combination {
  readonly kept: Value[] = [];
  /** The loop over the iterable counts as one. */
  remaining = 1;

  constructor(
    readonly combinator: Combinator,
    readonly capability: PromiseCapability,
  ) {}

  /** Once nothing remains: the list of values, or the error for a list of reasons. */
  summarize(): Value | ThrowCompletion {
    if (this.combinator.keepValue !== undefined) return createArrayFromList(this.kept);
    return new ThrowCompletion(createAggregateError(this.kept, "All promises were rejected"));
  }
}

class Member extends Subscription {
  private isKept = false;

  constructor(
    private readonly combination: Combination,
    private readonly index: number,
  ) {
    super(currentRealm());
  }

  action(): void {
    const { combinator, capability } = this.combination;
    const keep = this.isRejection ? combinator.keepReason : combinator.keepValue;
    if (keep !== undefined) this.keep(keep, this.argument);
    else if (this.isRejection) capability.reject(this.argument);
    else capability.resolve(this.argument);
  }

  createHandlers(): [Value, Value] {
    const { combinator, capability } = this.combination;
    const handler = (keep: Keep | undefined): Value =>
      keep && createFunction("", 1, (_, each) => this.keep(keep, each));
    return [
      handler(combinator.keepValue) ?? capability.resolveFunction,
      handler(combinator.keepReason) ?? capability.rejectFunction,
    ];
  }

  private keep(keep: Keep, outcome: Value): Value {
    const { combination } = this;
    if (this.isKept) return undefined;
    this.isKept = true;
    combination.kept[this.index] = keep(outcome);
    if (--combination.remaining > 0) return undefined;
    const summary = combination.summarize();
    const { capability } = combination;
    return summary instanceof ThrowCompletion ? capability.reject(summary.value) : capability.resolve(summary);
  }
}

/** https://tc39.es/ecma262/#sec-performpromiseall, and its three siblings. */
function combine(combination: Combination, promiseConstructor: Value, iterable: Value): void {
  const { combinator, capability, kept } = combination;
  const resolve = getV(promiseConstructor, "resolve");
  if (!isCallable(resolve)) throw typeError("Promise resolve is not a function");
  const { intrinsic, thenCache } = promisesOf();
  getIterator(iterable).forEach(value => {
    if (kept.length >= MAX_ITEMS) throw rangeError("Too many promises to combine");
    chargeMemory(8);
    const member = new Member(combination, kept.push(undefined) - 1);
    const promise = resolve.invoke(promiseConstructor, value);
    combination.remaining++;
    // Another constructor's resolving functions can throw, or return a thenable, so `then` has to deal with that.
    member.subscribe(promise, thenCache.load(promise), promiseConstructor === intrinsic);
  });
  if (--combination.remaining > 0 || (combinator.keepValue ?? combinator.keepReason) === undefined) return;
  const summary = combination.summarize();
  if (summary instanceof ThrowCompletion) throw summary;
  capability.resolve(summary);
}

export function defineCombinators(define: Definer): void {
  for (const [name, combinator] of Object.entries(COMBINATORS)) {
    define.method(name, 1, (thisValue, iterable) => {
      const capability = newPromiseCapability(thisValue);
      const failure = attempt(() => combine(new Combination(combinator, capability), thisValue, iterable));
      if (failure instanceof ThrowCompletion) capability.reject(failure.value);
      return capability.promise;
    });
  }
}
