import { fail } from "../abi/errno.ts";
import type { BlockDevice } from "../storage/block-device.ts";
import type { DiskFormat } from "../storage/disk-format.ts";
import { EXT2 } from "./ext2/file-system.ts";
import { FAT_FORMAT } from "./fat/file-system.ts";

/** In the order that they are probed. */
export const DISK_FORMATS: readonly DiskFormat[] = [EXT2, FAT_FORMAT];
const NAMES = DISK_FORMATS.map(({ name }) => name).join(" or ");

export function formatNamed(name: string): DiskFormat {
  return DISK_FORMATS.find(format => format.name === name) ?? fail("EINVAL", `the type is ${NAMES}, not "${name}"`);
}

export function recogniseFormat(device: BlockDevice): DiskFormat | undefined {
  return DISK_FORMATS.find(format => format.probe(device));
}

export function requireFormat(device: BlockDevice): DiskFormat {
  return recogniseFormat(device) ?? fail("EINVAL", `it holds no ${NAMES} file system`);
}
