import { SystemError } from "../../abi/errno.ts";
import type { FileSystemUsage } from "../../abi/files.ts";
import type { Credentials } from "../../security/credentials.ts";
import type { BlockDevice } from "../../storage/block-device.ts";
import type { DiskFormat, DiskMountOptions } from "../../storage/disk-format.ts";
import { FileSystem } from "../../vfs/inode.ts";
import { formatFat } from "./format.ts";
import { hasBootSector } from "./geometry.ts";
import { FatDirectory } from "./inode.ts";
import { foldName, LONGEST_NAME } from "./names.ts";
import { Volume } from "./volume.ts";

export class FatFileSystem extends FileSystem {
  readonly type: string;
  readonly volume: Volume;
  readonly owner: Credentials;
  readonly root: FatDirectory;
  override readonly isReadOnly: boolean;
  override readonly longestNameBytes: number = 3 * LONGEST_NAME;
  override readonly foldName: (name: string) => string = foldName;
  #lastInodeNumber = 0;

  constructor(device: BlockDevice, { readOnly, owner, warn }: DiskMountOptions) {
    super();
    this.volume = new Volume(device);
    this.type = `fat${this.volume.geometry.bits}`;
    this.owner = owner;
    this.root = FatDirectory.createRoot(this);
    const wantsToWrite = !readOnly && !device.isReadOnly;
    const damage = this.volume.wasDirty && wantsToWrite ? findDamage(this) : undefined;
    this.isReadOnly = !wantsToWrite || damage !== undefined;
    if (damage !== undefined) {
      // The check has claimed chains that must now be allowed to turn up twice.
      this.volume.table.disclaimAll();
      this.root = FatDirectory.createRoot(this);
      warn(`it was not cleanly unmounted, and ${damage}; it is read-only until fsck.fat has repaired it`);
    } else if (this.volume.wasDirty) {
      warn("it was not cleanly unmounted; check it with fsck.fat");
    }
    this.root.list(); // Refuses a disk whose root cannot be read.
  }

  /** A cut in a rename leaves one chain under two names. Both can be read, as long as nothing is written. */
  get mayHaveTwins(): boolean {
    return this.volume.wasDirty && this.isReadOnly;
  }

  takeInodeNumber(): number {
    return ++this.#lastInodeNumber;
  }

  override usage(): FileSystemUsage {
    const { clusterCount, clusterBytes } = this.volume.geometry;
    const totalBytes = (clusterCount - 1) * clusterBytes; // The table never gives out the last.
    return { totalBytes, usedBytes: totalBytes - this.volume.table.availableCount * clusterBytes };
  }

  override sync(): void {
    this.volume.sync();
  }

  override detach(): void {
    this.volume.close();
  }
}

/** Removing one of two entries that share a chain would destroy the other, so a dirty disk is searched for such. */
function findDamage({ root }: FatFileSystem): string | undefined {
  try {
    root.checkTree();
    return undefined;
  } catch (error) {
    if (error instanceof SystemError) return error.message;
    throw error;
  }
}

export const FAT_FORMAT: DiskFormat = {
  name: "fat",
  probe: hasBootSector,
  mount: (device, options) => new FatFileSystem(device, options),
  format: formatFat,
};
