import type { Credentials } from "../security/credentials.ts";
import type { FileSystem } from "../vfs/inode.ts";
import type { BlockDevice } from "./block-device.ts";

export interface DiskMountOptions {
  readonly readOnly: boolean;
  /** Of every file, in a format that stores no owners. */
  readonly owner: Credentials;
  /** Tells the user of something that does not stop the mount. The caller adds which disk it is about. */
  warn(message: string): void;
}

export interface FormatOptions {
  /** Of the root directory, in a format that stores owners. */
  readonly owner: Credentials;
}

/** A way to lay out files on a disk. filesystems/disk-formats.ts lists them. */
export interface DiskFormat {
  /** As `bellglass mkfs --type` takes it. */
  readonly name: string;

  /** Whether the device has this format's signature. It does not fail on a device that is too short. */
  probe(device: BlockDevice): boolean;

  /**
   * Fails with EINVAL or EIO and a message that names the damage or the feature. The file system's `detach` writes
   * everything, marks the disk clean, and closes the device. After a failure here, the device is still the caller's.
   */
  mount(device: BlockDevice, options: DiskMountOptions): FileSystem;

  /** Makes an empty file system on a device that holds only zeros. Fails with EINVAL if its size will not do. */
  format(device: BlockDevice, options: FormatOptions): void;
}
