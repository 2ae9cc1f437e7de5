/** https://tc39.es/ecma262/#sec-dowait and https://tc39.es/ecma262/#sec-atomics.notify */
import { toIntegerOrInfinity, toNumber } from "../../runtime/conversions.ts";
import { createPromise, type PromiseObject } from "../../runtime/coroutines/promise.ts";
import { typeError } from "../../runtime/errors.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../runtime/machine.ts";
import type { ArrayBufferObject } from "../../runtime/objects/array-buffer.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import type { TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import type { Value } from "../../runtime/value.ts";
import { requireWaitableArray, toAtomicIndex } from "./atomic-access.ts";

const WAITER_BYTES = 400;

interface Wait {
  readonly array: TypedArrayObject;
  /** Typed as for an Int32Array. The host's functions take a BigInt64Array and a BigInt in the same way. */
  readonly elements: Int32Array;
  readonly expected: number;
  readonly index: number;
  readonly milliseconds: number;
}

function readWait(operation: string, target: Value, position: Value, value: Value, timeout: Value): Wait {
  const array = requireWaitableArray(target, operation);
  if (!array.buffer.isShared) throw typeError(`${operation} needs a typed array over a SharedArrayBuffer`);
  const index = toAtomicIndex(array, position);
  const numeric = array.type.convert(value);
  const expected = (typeof numeric === "bigint" ? BigInt.asIntN(64, numeric) : numeric | 0) as number;
  const given = toNumber(timeout);
  const milliseconds = Number.isNaN(given) ? Number.POSITIVE_INFINITY : Math.max(given, 0);
  array.validLength(operation); // A conversion may have closed a `BufferWindow`.
  return { array, elements: array.elements as Int32Array, expected, index, milliseconds };
}

export function wait(target: Value, position: Value, value: Value, timeout: Value): Value {
  const { elements, index, expected, milliseconds } = readWait("Atomics.wait", target, position, value, timeout);
  if (!currentRealm().agent.host.canBlock) throw typeError("Atomics.wait cannot be called in this context");
  chargeFuel(Math.min(milliseconds, 1) * 20_000); // Ends the slice, so that a loop of short waits cannot hide from the clock.
  return Atomics.wait(elements, index, expected, milliseconds);
}

export function waitAsync(target: Value, position: Value, value: Value, timeout: Value): Value {
  const outcome = startWaiting(readWait("Atomics.waitAsync", target, position, value, timeout));
  const result = createObject();
  result.putOwn("async", typeof outcome !== "string");
  result.putOwn("value", outcome);
  return result;
}

function startWaiting({ array, elements, index, expected, milliseconds }: Wait): string | PromiseObject {
  if (Atomics.load(elements, index) !== expected) return "not-equal";
  if (milliseconds === 0) return "timed-out";
  chargeMemory(WAITER_BYTES);
  const realm = currentRealm();
  const { host } = realm.agent;
  const promise = createPromise();
  if (host.afterEvent !== undefined) {
    const outcome = waitInHost(elements, index, expected, milliseconds);
    if (typeof outcome === "string") return outcome;
    host.afterEvent(realm, outcome, settled => promise.resolve(settled));
    return promise;
  }
  const waiters = localWaiters(array, index);
  const wake = (outcome: string): void => {
    waiters.delete(wake);
    cancelTimer?.();
    promise.resolve(outcome);
  };
  const cancelTimer = Number.isFinite(milliseconds)
    ? host.setTimer?.(realm, milliseconds, () => wake("timed-out"))
    : null;
  waiters.add(wake);
  return promise;
}

/** Node's timers can fire early, which the spec forbids here, so such a wait is taken up again. */
function waitInHost(
  elements: Int32Array,
  index: number,
  expected: number,
  milliseconds: number,
): string | Promise<string> {
  const deadline = performance.now() + milliseconds;
  const result = Atomics.waitAsync(elements, index, expected, milliseconds);
  if (!result.async) return result.value;
  return result.value.then(outcome => {
    const remaining = deadline - performance.now();
    if (outcome === "ok" || remaining <= 0) return outcome;
    const rest = waitInHost(elements, index, Atomics.load(elements, index), remaining);
    return rest === "not-equal" ? outcome : rest;
  });
}

type Waiters = Set<(outcome: string) => void>;

/** The async waiters of hosts that cannot wait for an event themselves, by buffer and then by byte offset. */
const waitersByBuffer = new WeakMap<ArrayBufferObject, Map<number, Waiters>>();

function byteOffsetOf(array: TypedArrayObject, index: number): number {
  return array.byteOffset + index * array.type.size;
}

function localWaiters(array: TypedArrayObject, index: number): Waiters {
  const byOffset = waitersByBuffer.get(array.buffer) ?? new Map<number, Waiters>();
  const waiters = byOffset.get(byteOffsetOf(array, index)) ?? new Set();
  waitersByBuffer.set(array.buffer, byOffset.set(byteOffsetOf(array, index), waiters));
  return waiters;
}

export function notify(target: Value, position: Value, countValue: Value): number {
  const array = requireWaitableArray(target, "Atomics.notify");
  const index = toAtomicIndex(array, position);
  const count = countValue === undefined ? Number.POSITIVE_INFINITY : Math.max(toIntegerOrInfinity(countValue), 0);
  if (!array.buffer.isShared || array.buffer.isDetached) return 0;
  let woken = Atomics.notify(array.elements as Int32Array, index, count);
  for (const wake of waitersByBuffer.get(array.buffer)?.get(byteOffsetOf(array, index)) ?? []) {
    if (woken >= count) break;
    chargeFuel(1);
    wake("ok");
    woken++;
  }
  return woken;
}
