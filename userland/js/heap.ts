/** The real heap of this thread. */
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { type Context, createContext, runInContext, runInNewContext } from "node:vm";

let collect: (() => void) | undefined;
let contextWithQueue: Context | undefined;

/** Garbage included, and the bytes of buffers too, but for `UncountedBuffers`. */
export function heapBytes(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

/**
 * https://tc39.es/ecma262/#sec-clear-kept-objects, for the host. A WeakRef that has been made or read holds its target
 * until V8 next empties a queue of microtasks, which a guest can put off for ever. Any context's queue will do.
 */
export function clearKeptObjects(): void {
  contextWithQueue ??= createContext({}, { microtaskMode: "afterEvaluate" });
  runInContext("", contextWithQueue);
}

/** Where V8 would end the thread, or all of Node. */
export function heapCeilingBytes(): number {
  return getHeapStatistics().heap_size_limit;
}

/**
 * V8 hands out its collector only to a context that is made while a flag is set. The flag is cleared again, or new
 * threads would refuse their cached bytecode. It is shared by all threads, so another may clear it just too soon.
 */
function obtainCollector(): () => void {
  let collector: (() => void) | undefined = globalThis.gc;
  while (collector === undefined) {
    setFlagsFromString("--expose-gc");
    collector = runInNewContext("globalThis.gc");
    setFlagsFromString("--no-expose-gc");
  }
  return collector;
}

export function collectGarbage(): void {
  collect ??= obtainCollector();
  collect();
}
