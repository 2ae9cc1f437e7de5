import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { FAT_FORMAT } from "../../../../kernel-host/filesystems/fat/file-system.ts";
import { MemoryDevice } from "../../../../kernel-host/storage/block-device.ts";
import { formatted, mountDisk, snapshotOfFolder, testsNeeding, tool } from "../../storage/harness.ts";
import { inTemporaryFolder } from "../../vfs/harness.ts";

export const withOracles = test => testsNeeding("mcopy", testsNeeding("fsck.fat", test));
export const mountFat = (device, readOnly = false) => mountDisk(FAT_FORMAT, device, readOnly);
export const emptyFat = (size = 2 ** 20) => formatted(FAT_FORMAT, size);

export function succeed(name, ...args) {
  const { status, output } = tool(name, args);
  assert.is(status, 0, `${name}: ${output}`);
  return output;
}

/** A disk from mkfs.fat. */
export function madeByMkfs(options, kilobytes) {
  return inTemporaryFolder(folder => {
    succeed("mkfs.fat", "-C", ...options.split(" "), `${folder}/disk`, String(kilobytes));
    return new MemoryDevice(readFileSync(`${folder}/disk`));
  });
}

/** Calls `use(image, folder)` with the bytes in a file of the host. */
export function asImage(bytes, use) {
  return inTemporaryFolder(folder => {
    writeFileSync(`${folder}/disk`, bytes);
    return use(`${folder}/disk`, folder);
  });
}

/** fsck.fat exits with 0 after some complaints, so anything that it says besides its summary counts. */
export function complaintsIn(output) {
  return output
    .replace(/^fsck\.fat .*\n|^.*: \d+ files, .*\n/gm, "")
    .replace(/^Warning: Filesystem is FAT32.*\n(?: {2}.*\n)*/gm, ""); // Small ones keep the tests quick.
}

export function requireClean(image, label = "") {
  const { status, output } = tool("fsck.fat", ["-n", image]);
  assert.is(`${status} ${complaintsIn(output)}`, "0 ", label);
}

export function snapshotByMtools(image, folder) {
  rmSync(`${folder}/out`, { recursive: true, force: true });
  mkdirSync(`${folder}/out`);
  succeed("mcopy", "-s", "-i", image, "::/", `${folder}/out`);
  return snapshotOfFolder(`${folder}/out`);
}
