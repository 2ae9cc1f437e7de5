/** Opens and makes the file systems that live in files of the host. */
import * as fs from "node:fs";
import { fail, onHost, SystemError } from "../abi/errno.ts";
import { type BlockDevice, DeviceSlice } from "../storage/block-device.ts";
import type { DiskFormat, FormatOptions } from "../storage/disk-format.ts";
import { ImageDevice } from "../storage/image-device.ts";
import type { ByteRange } from "../storage/image-lock.ts";
import { readPartitions } from "../storage/partitions.ts";
import { recogniseFormat } from "./disk-formats.ts";

/** An index from 1, or a PARTUUID. */
export type PartitionChoice = number | string;

/** Unlike other slices, it is all that its image was opened for. */
class MountedPart extends DeviceSlice {
  override close(): void {
    this.whole.close();
  }
}

function chooseRange(image: BlockDevice, choice: PartitionChoice | undefined): ByteRange {
  const partitions = recogniseFormat(image) === undefined ? readPartitions(image) : [];
  if (choice === undefined && partitions.length <= 1) return partitions[0] ?? { offset: 0, size: image.size };
  if (partitions.length === 0) fail("ENOENT", "it has no partitions");
  const wanted = typeof choice === "string" ? choice.toLowerCase() : choice;
  const chosen = partitions.find(({ index, uuid }) => index === wanted || uuid === wanted);
  if (chosen !== undefined) return chosen;
  const all = partitions.map(({ index, uuid }) => `${index} (${uuid})`).join(", ");
  if (choice === undefined) fail("EINVAL", `choose one of its partitions: ${all}`);
  fail("ENOENT", `it has no partition ${choice}, only ${all}`);
}

/** Fails with EBUSY if it has a writer already, and otherwise with a message that names what is wrong with it. */
export function openImage(path: string, partition: PartitionChoice | undefined, isReadOnly: boolean): BlockDevice {
  const image = new ImageDevice(path, isReadOnly);
  try {
    const range = chooseRange(image, partition);
    const end = range.offset + range.size;
    if (end > image.size) fail("EINVAL", `it is truncated: the partition ends at byte ${end} of ${image.size}`);
    if (!isReadOnly) image.lock(range);
    return new MountedPart(image, range.offset, range.size);
  } catch (error) {
    image.close();
    throw error;
  }
}

function using<Result>(image: ImageDevice, use: (image: ImageDevice) => Result): Result {
  try {
    return use(image);
  } finally {
    image.close();
  }
}

/** Whether a path of the host is a file that starts as a disk does, or that by its name is meant to. */
export function isImage(path: string): boolean {
  try {
    if (!onHost(() => fs.statSync(path)).isFile()) return false;
    if (/\.(img|disk|ext[234]|v?fat)$/i.test(path)) return true;
    return using(
      new ImageDevice(path, true),
      image => recogniseFormat(image) !== undefined || readPartitions(image).length > 0,
    );
  } catch (error) {
    if (error instanceof SystemError) return error.code === "EIO"; // A damaged table of partitions.
    throw error;
  }
}

/** Makes a sparse file with an empty file system in it. Fails with EEXIST. After a failure there is no new file. */
export function createImage(path: string, size: number, format: DiskFormat, options: FormatOptions): void {
  onHost(() => fs.writeFileSync(path, "", { flag: "wx" }));
  try {
    onHost(() => fs.truncateSync(path, size));
    using(new ImageDevice(path, false), image => {
      image.lock();
      format.format(image, options);
      image.flush();
    });
  } catch (error) {
    fs.rmSync(path, { force: true });
    throw error;
  }
}

/** As `createImage`, in place of a file that nobody has mounted for writing. After a failure that file is unharmed. */
export function replaceImage(path: string, size: number, format: DiskFormat, options: FormatOptions): void {
  using(new ImageDevice(path, false), old => {
    old.lock();
    const target = onHost(() => fs.realpathSync(path));
    const draft = `${target}.${process.pid}.new`;
    createImage(draft, size, format, options);
    onHost(() => {
      fs.chmodSync(draft, fs.statSync(target).mode);
      fs.renameSync(draft, target);
    });
  });
}
