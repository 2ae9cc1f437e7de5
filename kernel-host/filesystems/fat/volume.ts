import { fail, SystemError } from "../../abi/errno.ts";
import { BlockCache } from "../../storage/block-cache.ts";
import type { BlockDevice } from "../../storage/block-device.ts";
import { AllocationTable } from "./allocation-table.ts";
import { type Geometry, INFO_SIGNATURES, Info, readGeometry } from "./geometry.ts";
import { DIRECTORY_RANK } from "./write-order.ts";

const DIRTY_FLAG = 1;
/** Windows keeps a second flag in the table's entry 1: the byte that has it, and the bit that is set while clean. */
const CLEAN_BITS = { 16: [3, 0x80], 32: [7, 0x08] } as const;

/** What belongs to the disk as a whole: its cache, its table, its dirty flag and its count of free clusters. */
export class Volume {
  readonly geometry: Geometry;
  readonly cache: BlockCache;
  readonly table: AllocationTable;
  /** Whether it was not cleanly unmounted. Only fsck clears that. */
  readonly wasDirty: boolean;
  #needsCheck: boolean;
  #state: "untouched" | "changed" | "closed" = "untouched";

  /** Fails with EINVAL. */
  constructor(device: BlockDevice) {
    this.geometry = readGeometry(device);
    this.cache = new BlockCache(device, this.geometry.sectorBytes);
    this.table = new AllocationTable(this.cache, this.geometry);
    this.wasDirty = this.#readDirtyFlags();
    this.#needsCheck = this.wasDirty;
  }

  get isClosed(): boolean {
    return this.#state === "closed";
  }

  #readDirtyFlags(): boolean {
    const { bits, statePosition, tablePositions, sectorBytes } = this.geometry;
    if (statePosition !== undefined && this.cache.read(0)[statePosition] & DIRTY_FLAG) return true;
    if (bits === 12) return false;
    const [offset, bit] = CLEAN_BITS[bits];
    return (this.cache.read(tablePositions[0] / sectorBytes)[offset] & bit) === 0;
  }

  #writeDirtyFlag(isDirty: boolean): void {
    const { statePosition } = this.geometry;
    if (statePosition === undefined) return;
    const boot = this.cache.modify(0, DIRECTORY_RANK);
    boot[statePosition] = (boot[statePosition] & ~DIRTY_FLAG) | (isDirty ? DIRTY_FLAG : 0);
    this.cache.sync();
  }

  /** Every operation that writes runs inside this. The disk is marked dirty first, so that only reading leaves it as it is. */
  change<Result>(act: () => Result): Result {
    if (this.isClosed) fail("EIO", "the disk has been unmounted");
    if (this.#state === "untouched") this.#writeDirtyFlag(true);
    this.#state = "changed";
    this.cache.balance();
    try {
      return act();
    } catch (error) {
      if (!(error instanceof SystemError) || error.code === "EIO") this.#needsCheck = true;
      throw error;
    }
  }

  sync(): void {
    if (this.#state !== "changed") return;
    this.#updateInfo();
    this.cache.sync();
  }

  #updateInfo(): void {
    const { infoPosition, sectorBytes } = this.geometry;
    if (infoPosition === undefined) return;
    const sector = infoPosition / sectorBytes;
    const stored = this.cache.read(sector);
    const signatures = [stored.readUInt32LE(Info.FirstSignature), stored.readUInt32LE(Info.SecondSignature)];
    if (signatures.some((signature, index) => signature !== INFO_SIGNATURES[index])) return;
    const { freeCount, nextFree } = this.table;
    const info = this.cache.modify(sector, DIRECTORY_RANK);
    info.writeUInt32LE(freeCount, Info.FreeCount);
    info.writeUInt32LE(nextFree, Info.NextFree);
  }

  /** Writes everything and closes the device. A disk on which damage was met stays marked as dirty. */
  close(): void {
    try {
      this.sync();
      if (this.#state === "changed" && !this.#needsCheck) this.#writeDirtyFlag(false);
    } finally {
      this.#state = "closed";
      this.cache.close();
      this.cache.device.close();
    }
  }
}
