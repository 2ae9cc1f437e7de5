/** Bytes waiting to be read, in a ring of fixed size that is allocated on first use. */
export class ByteQueue {
  readonly capacity: number;
  #ring: Uint8Array | undefined;
  #start = 0;
  length = 0;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get room(): number {
    return this.capacity - this.length;
  }

  /** Copies in as much as fits, and returns the count. */
  push(bytes: Uint8Array): number {
    this.#ring ??= new Uint8Array(this.capacity);
    const count = Math.min(bytes.length, this.room);
    const end = (this.#start + this.length) % this.capacity;
    const beforeWrap = Math.min(count, this.capacity - end);
    this.#ring.set(bytes.subarray(0, beforeWrap), end);
    this.#ring.set(bytes.subarray(beforeWrap, count));
    this.length += count;
    return count;
  }

  shift(into: Uint8Array): number {
    if (this.#ring === undefined) return 0;
    const count = Math.min(into.length, this.length);
    const beforeWrap = Math.min(count, this.capacity - this.#start);
    into.set(this.#ring.subarray(this.#start, this.#start + beforeWrap));
    into.set(this.#ring.subarray(0, count - beforeWrap), beforeWrap);
    this.length -= count;
    this.#start = this.length === 0 ? 0 : (this.#start + count) % this.capacity;
    return count;
  }
}
