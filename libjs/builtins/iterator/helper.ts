/** https://tc39.es/ecma262/#sec-iterator-helper-objects, and the steps that the methods which make them share. */
import { attempt, ThrowCompletion } from "../../runtime/completion.ts";
import { type Definer, defineObject } from "../../runtime/define.ts";
import { describe, incompatibleReceiver, typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import {
  createIteratorResult,
  DONE,
  defineNativeNext,
  getIteratorDirect,
  getIteratorFromMethod,
  IteratorRecord,
  NativeIterator,
  type Step,
} from "../../runtime/iteration.ts";
import { chargeFuel, currentRealm, machine, popFrame, pushFrame } from "../../runtime/machine.ts";
import { getMethod } from "../../runtime/operations.ts";
import { isObject, Symbols, type Value } from "../../runtime/value.ts";

const enum State {
  Unstarted,
  Suspended,
  Running,
  Completed,
}

/** The spec's generator over a closure, turned inside out: `produce` runs from one yield to the next. */
export class IteratorHelper extends NativeIterator {
  private state = State.Unstarted;

  constructor(
    /** What `return` closes, last first, if it is not done. `produce` may change the list. */
    private readonly sources: readonly IteratorRecord[],
    private readonly produce: () => Step,
  ) {
    super(currentRealm().intrinsic("IteratorHelperPrototype"));
    machine.allocated += 200;
  }

  step(): Step {
    if (!this.canResume()) return DONE;
    const frame = pushFrame(currentRealm().builtinOwner); // A chain of helpers counts as depth.
    let value: Step = DONE;
    this.state = State.Running;
    try {
      value = this.produce();
    } finally {
      this.state = value === DONE ? State.Completed : State.Suspended;
    }
    popFrame(frame);
    return value;
  }

  close(): void {
    if (!this.canResume()) return;
    this.state = this.state === State.Unstarted ? State.Completed : State.Running;
    try {
      closeAll(this.sources);
    } finally {
      this.state = State.Completed;
    }
  }

  private canResume(): boolean {
    if (this.state === State.Running) throw typeError("Iterator helper is already running");
    return this.state !== State.Completed;
  }
}

export const ITERATOR_HELPER_PROTOTYPE: Intrinsics = defineObject(
  "IteratorHelperPrototype",
  "Iterator.prototype",
  define => {
    defineNativeNext(define, IteratorHelper, "Iterator Helper");
    define.method("return", 0, helper => {
      if (!(helper instanceof IteratorHelper)) throw incompatibleReceiver("Iterator Helper.prototype.return", helper);
      helper.close();
      return createIteratorResult(undefined, true);
    });
    define.toStringTag("Iterator Helper");
  },
);

/** IteratorCloseAll, over those that are not done. It throws `failure`, or else the first error from closing. */
export function closeAll(iterators: readonly IteratorRecord[], failure?: ThrowCompletion): void {
  let thrown = failure;
  for (const iterator of iterators.toReversed()) {
    chargeFuel(1);
    const outcome = iterator.isDone ? undefined : attempt(() => iterator.close());
    if (outcome instanceof ThrowCompletion) thrown ??= outcome;
  }
  if (thrown !== undefined) throw thrown;
}

/** IfAbruptCloseIterators */
export function closingAllOnThrow<T>(iterators: readonly IteratorRecord[], action: () => T): T {
  const outcome = attempt(action);
  if (outcome instanceof ThrowCompletion) closeAll(iterators, outcome);
  return outcome as T; // Otherwise `closeAll` has thrown.
}

/** https://tc39.es/ecma262/#sec-getiteratorflattenable */
export function getIteratorFlattenable(value: Value, acceptsStrings = false): IteratorRecord {
  if (!isObject(value) && !(acceptsStrings && typeof value === "string")) {
    throw typeError(`${describe(value)} is not an iterable object`);
  }
  const method = getMethod(value, Symbols.iterator);
  if (method !== undefined) return getIteratorFromMethod(value, method);
  if (!isObject(value)) throw typeError(`${describe(value)} is not iterable`);
  return getIteratorDirect(value);
}

/** A method of Iterator.prototype. If `validate` refuses the arguments, the iterator is closed and `next` never read. */
export function defineIteratorMethod<Argument>(
  define: Definer,
  name: string,
  validate: (...args: Value[]) => Argument,
  behavior: (source: IteratorRecord, argument: Argument, args: Value[]) => Value,
): void {
  define.method(name, 1, (thisValue, ...args) => {
    if (!isObject(thisValue)) throw incompatibleReceiver(`Iterator.prototype.${name}`, thisValue);
    const argument = new IteratorRecord(thisValue, undefined).closingOnThrow(() => validate(...args));
    return behavior(getIteratorDirect(thisValue), argument, args);
  });
}
