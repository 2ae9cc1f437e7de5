/** The oracle, on images that are held in memory. */
import * as fs from "node:fs";
import * as assert from "uvu/assert";
import { MemoryDevice } from "../../../../kernel-host/storage/block-device.ts";
import { snapshotOfFolder, tool } from "../../storage/harness.ts";
import { inTemporaryFolder } from "../../vfs/harness.ts";

const CHUNK = 2 ** 16;
const ZEROS = Buffer.alloc(CHUNK);

/** Gives `use` the path of a sparse copy. With `keeps`, what `use` changes there is copied back. */
export function asFile(bytes, use, keeps = false) {
  return inTemporaryFolder(folder => {
    const path = `${folder}/disk.img`;
    const descriptor = fs.openSync(path, "w+");
    try {
      fs.ftruncateSync(descriptor, bytes.length);
      for (let start = 0; start < bytes.length; start += CHUNK) {
        const chunk = bytes.subarray(start, start + CHUNK);
        if (!ZEROS.equals(chunk)) fs.writeSync(descriptor, chunk, 0, chunk.length, start);
      }
      const result = use(path, folder);
      if (keeps) fs.readSync(descriptor, bytes, 0, bytes.length, 0);
      return result;
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** `furnish` may fill a folder that becomes the disk's root. */
export function mke2fs(options, size, furnish = _folder => {}) {
  const bytes = Buffer.alloc(size);
  const make = (path, folder) => {
    fs.mkdirSync(`${folder}/root`);
    furnish(`${folder}/root`);
    const { status, output } = tool("mke2fs", ["-q", "-F", ...options.split(" "), "-d", `${folder}/root`, path]);
    assert.is(status, 0, output);
  };
  asFile(bytes, make, true);
  return new MemoryDevice(bytes);
}

/** e2fsck exits 0 after some complaints, such as a wrong free count, so its every line is checked too. */
export function assertSound(bytes, context = "") {
  const { status, output } = asFile(bytes, path => tool("e2fsck", ["-fn", path]));
  const complaints = output.split("\n").filter(line => !/^(Pass \d|e2fsck \d|.* non-contiguous|$)/.test(line));
  assert.ok(status === 0 && complaints.length === 0, `${context}\n${output}`);
}

export function repair(bytes, flags = "-fy") {
  const { status, output } = asFile(bytes, path => tool("e2fsck", [flags, path]), true);
  assert.ok(status === 0 || status === 1, output);
}

export function debugfs(bytes, commands) {
  return asFile(bytes, path => tool("debugfs", ["-w", "-f", "-", path], commands).output, true);
}

export function snapshotByDebugfs(bytes) {
  return asFile(bytes, (path, folder) => {
    fs.mkdirSync(`${folder}/out`);
    tool("debugfs", ["-R", `rdump / ${folder}/out`, path]);
    return snapshotOfFolder(`${folder}/out`);
  });
}
