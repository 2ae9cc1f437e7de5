/** The real heap of this thread. */
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

let collect: (() => void) | undefined;

/** Garbage included, and the bytes of buffers too. */
export function heapBytes(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

/** Where V8 would end the thread, or all of Node. */
export function heapCeilingBytes(): number {
  return getHeapStatistics().heap_size_limit;
}

export function collectGarbage(): void {
  // V8 hands out its collector only to a context that is made while this flag is set. The flag is shared by all threads,
  // so it stays set: clearing it could take it from under another.
  if (collect === undefined) setFlagsFromString("--expose-gc");
  collect ??= runInNewContext("gc") as () => void;
  collect();
}
