import { fail } from "../abi/errno.ts";
import type { BlockDevice } from "../storage/block-device.ts";
import type { DiskFormat } from "../storage/disk-format.ts";

/** In the order that they are probed. */
export const DISK_FORMATS: readonly DiskFormat[] = [];

export function recogniseFormat(device: BlockDevice): DiskFormat | undefined {
  return DISK_FORMATS.find(format => format.probe(device));
}

export function requireFormat(device: BlockDevice): DiskFormat {
  const names = DISK_FORMATS.map(({ name }) => name).join(" or ");
  return recogniseFormat(device) ?? fail("EINVAL", `it holds no ${names} file system`);
}
