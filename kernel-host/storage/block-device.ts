import { fail } from "../abi/errno.ts";

export const SECTOR_BYTES = 512;

/** A disk of a fixed size. Positions are in bytes, and no transfer reaches outside it. */
export abstract class BlockDevice {
  readonly size: number;
  readonly isReadOnly: boolean;

  constructor(size: number, isReadOnly: boolean) {
    this.size = size;
    this.isReadOnly = isReadOnly;
  }

  /** Fills all of `into`, or fails with EIO. */
  read(into: Uint8Array, position: number): void {
    this.#requireInside(position, into.length);
    this.readInside(into, position);
  }

  readBytes(position: number, length: number): Buffer {
    this.#requireInside(position, length);
    const bytes = Buffer.allocUnsafeSlow(length);
    this.readInside(bytes, position);
    return bytes;
  }

  /** Writes all of `bytes`, which then outlive the host process. Fails with EIO, EROFS or ENOSPC. */
  write(bytes: Uint8Array, position: number): void {
    if (this.isReadOnly) fail("EROFS");
    this.#requireInside(position, bytes.length);
    this.writeInside(bytes, position);
  }

  /** Makes what has been written outlive a loss of power too. */
  flush(): void {}

  close(): void {}

  protected abstract readInside(into: Uint8Array, position: number): void;
  protected abstract writeInside(bytes: Uint8Array, position: number): void;

  #requireInside(position: number, length: number): void {
    const isInside = Number.isInteger(position) && position >= 0 && position + length <= this.size;
    if (!isInside) fail("EIO", `byte ${position + length} is past the end of the disk, which has ${this.size}`);
  }
}

export class MemoryDevice extends BlockDevice {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array, isReadOnly = false) {
    super(bytes.length, isReadOnly);
    this.bytes = bytes;
  }

  protected readInside(into: Uint8Array, position: number): void {
    into.set(this.bytes.subarray(position, position + into.length));
  }

  protected writeInside(bytes: Uint8Array, position: number): void {
    this.bytes.set(bytes, position);
  }
}

/** A part of another device, such as a partition. Closing it leaves the whole open. */
export class DeviceSlice extends BlockDevice {
  readonly whole: BlockDevice;
  readonly offset: number;

  constructor(whole: BlockDevice, offset: number, size: number) {
    super(size, whole.isReadOnly);
    this.whole = whole;
    this.offset = offset;
  }

  protected readInside(into: Uint8Array, position: number): void {
    this.whole.read(into, this.offset + position);
  }

  protected writeInside(bytes: Uint8Array, position: number): void {
    this.whole.write(bytes, this.offset + position);
  }

  override flush(): void {
    this.whole.flush();
  }
}

/** What O_DIRECT asks of each transfer, as on Linux. */
export function requireSectorAligned(position: number, length: number): void {
  if (position % SECTOR_BYTES !== 0 || length % SECTOR_BYTES !== 0) {
    fail("EINVAL", `O_DIRECT needs a position and a length that are multiples of ${SECTOR_BYTES}`);
  }
}
