/** https://tc39.es/ecma262/#sec-arraybuffer-objects. Each wraps a host buffer of its own kind, which views share. */
import { rangeError, typeError } from "../errors.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../machine.ts";
import { BuiltinObject, type JSObject } from "./object.ts";

/** Keeps every index of a typed array an array index. */
export const MAX_BYTE_LENGTH = 2 ** 32 - 1;

/** The host clears about this many bytes in the time of one unit of fuel. */
const BYTES_PER_FUEL = 64;

/** What the host spends on a buffer besides its bytes. */
const BUFFER_OVERHEAD_BYTES = 160;
/** A resizable buffer maps whole pages, and reserves addresses for its largest size. Neither is endless. */
const MAPPING_BYTES = 16_384;
const RESERVED_BYTES_PER_BYTE_CHARGED = 512;

/** An ArrayBuffer or a SharedArrayBuffer. */
export class ArrayBufferObject extends BuiltinObject {
  isDetached = false;
  readonly isShared: boolean;
  /** Resizable, or if it is shared, growable. */
  readonly isResizable: boolean;

  constructor(
    prototype: JSObject,
    readonly data: ArrayBufferLike,
  ) {
    super(prototype);
    this.isShared = !(data instanceof ArrayBuffer);
    this.isResizable = data instanceof ArrayBuffer ? data.resizable : data.growable;
  }

  /** Zero once it is detached. */
  get byteLength(): number {
    return this.data.byteLength;
  }

  /** A host view of bytes that it has now. A `BufferWindow` has its bytes here, and not in `data`. */
  bytes(start: number, count: number): Uint8Array {
    return new Uint8Array(this.data, start, count);
  }

  /** A host view of all of it, whatever its length becomes. */
  createDataView(): DataView {
    return new DataView(this.data);
  }

  /** `operation` names what needs it, for the error. */
  requireAttached(operation: string): void {
    if (this.isDetached) throw typeError(`Cannot perform ${operation} on a detached ArrayBuffer`);
  }

  /**
   * https://tc39.es/ecma262/#sec-detacharraybuffer, for a buffer that is not shared. The host's buffer is detached
   * too, which empties every view of it. Returns a new host buffer that has the bytes.
   */
  detach(): ArrayBuffer {
    const data = this.data as ArrayBuffer;
    if (this.isDetached) return new ArrayBuffer(0);
    chargeFuel(500);
    this.isDetached = true;
    const moved = structuredClone(data, { transfer: [data] });
    return this.isResizable ? reported(moved) : moved;
  }
}

function reported<Data extends ArrayBufferLike>(data: Data): Data {
  currentRealm().agent.host.onSharedOrResizableBlock?.(data);
  return data;
}

/** Call before asking the host for a block of bytes. */
export function chargeDataBlock(byteLength: number): void {
  if (byteLength > MAX_BYTE_LENGTH) throw rangeError(`Array buffer allocation failed: ${byteLength} bytes is too many`);
  chargeMemory(BUFFER_OVERHEAD_BYTES + byteLength);
  chargeFuel(byteLength / BYTES_PER_FUEL);
}

/** https://tc39.es/ecma262/#sec-createbytedatablock. With `maxByteLength` it is resizable. */
export function createDataBlock(byteLength: number, maxByteLength?: number, isShared = false): ArrayBufferLike {
  if (isShared && typeof SharedArrayBuffer === "undefined") throw typeError("The host has no shared memory");
  chargeDataBlock(byteLength);
  if (maxByteLength === undefined)
    return isShared ? reported(new SharedArrayBuffer(byteLength)) : new ArrayBuffer(byteLength);
  if (maxByteLength > MAX_BYTE_LENGTH) throw rangeError(`Invalid array buffer max length: ${maxByteLength}`);
  chargeMemory(MAPPING_BYTES + maxByteLength / RESERVED_BYTES_PER_BYTE_CHARGED);
  const HostBuffer = isShared ? SharedArrayBuffer : ArrayBuffer;
  return reported(new HostBuffer(byteLength, { maxByteLength }));
}

/** A buffer of the current realm over `data`, without a copy. It is how a host hands a guest bytes or shared memory. */
export function wrapDataBlock(data: ArrayBufferLike): ArrayBufferObject {
  const name = data instanceof ArrayBuffer ? "ArrayBuffer" : "SharedArrayBuffer";
  return new ArrayBufferObject(currentRealm().intrinsic(`${name}.prototype`), data);
}
