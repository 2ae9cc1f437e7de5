/** The real heap of this thread. */
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

let collect: (() => void) | undefined;

/** Garbage included, and the bytes of buffers too. */
export function heapBytes(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

/** What `heapBytes` leaves out: the SharedArrayBuffers that this thread has made. It takes much longer to ask. */
export function sharedBytes(): number {
  return Math.max(process.memoryUsage().arrayBuffers - getHeapStatistics().external_memory, 0);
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
