/**
 * The bytes that V8's figures for a thread leave out. It counts nothing for a SharedArrayBuffer, and for a resizable
 * ArrayBuffer only the length that it was made with.
 */
import { clearKeptObjects } from "./heap.ts";

interface Entry {
  readonly reference: WeakRef<ArrayBufferLike>;
  readonly countedBytes: number;
}

/** A buffer whose length can change takes whole pages. */
const PAGE_BYTES = 4096;

function bytesTakenBy(data: ArrayBufferLike): number {
  const isFixed = data instanceof SharedArrayBuffer && !data.growable;
  return isFixed ? data.byteLength : Math.ceil(data.byteLength / PAGE_BYTES) * PAGE_BYTES;
}

export class UncountedBuffers {
  #entries: Entry[] = [];

  add(data: ArrayBufferLike): void {
    const countedBytes = data instanceof SharedArrayBuffer ? 0 : data.byteLength;
    this.#entries.push({ reference: new WeakRef(data), countedBytes });
  }

  /** Garbage included. It takes time for each buffer. */
  measure(): number {
    let bytes = 0;
    this.#entries = this.#entries.filter(({ reference, countedBytes }) => {
      const data = reference.deref();
      if (data !== undefined) bytes += Math.max(bytesTakenBy(data) - countedBytes, 0);
      return data !== undefined;
    });
    this.release();
    return bytes;
  }

  /** Until this is called, a buffer that has been added cannot be collected. */
  release(): void {
    if (this.#entries.length > 0) clearKeptObjects();
  }
}
