import { chargeFuel } from "../../libjs/runtime/machine.ts";
import { createDataBlock } from "../../libjs/runtime/objects/array-buffer.ts";

const CHUNK_BYTES = 1 << 20;
const FUEL_PER_BYTE = 1 / 64;

/** A new block with a part of `data`. Shared memory is copied too, so the two sides never see each other's writes. */
export function copyBytes(data: ArrayBufferLike, start: number, length: number, maxLength?: number): ArrayBuffer {
  const block = createDataBlock(length, maxLength) as ArrayBuffer; // It is not asked to be shared.
  for (let done = 0; done < length; done += CHUNK_BYTES) {
    const size = Math.min(CHUNK_BYTES, length - done);
    chargeFuel(size * FUEL_PER_BYTE);
    new Uint8Array(block, done, size).set(new Uint8Array(data, start + done, size));
  }
  return block;
}

export function copyBuffer(data: ArrayBufferLike): ArrayBuffer {
  const isResizable = "resizable" in data ? data.resizable : data.growable;
  return copyBytes(data, 0, data.byteLength, isResizable ? data.maxByteLength : undefined);
}
