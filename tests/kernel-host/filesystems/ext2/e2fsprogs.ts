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
function assertNoComplaint({ status, output }, context = "") {
  const complaints = output.split("\n").filter(line => !/^(Pass \d|e2fsck \d|.* non-contiguous|$)/.test(line));
  assert.ok(status === 0 && complaints.length === 0, `${context}\n${complaints.join("\n") || output}`);
}

export function assertSound(bytes, context = "") {
  assertNoComplaint(
    asFile(bytes, path => tool("e2fsck", ["-fn", path])),
    context,
  );
}

/** Runs a script on each image as "$1", which must end by finding it sound. One shell is quicker than many spawns. */
function checkEach(images, script) {
  return inTemporaryFolder(folder => {
    const paths = images.map((_, index) => `${folder}/${index}.img`);
    for (const [index, path] of paths.entries()) fs.writeFileSync(path, images[index]);
    const loop = `while [ $# -gt 0 ]; do ${script} || { echo "in $1"; exit 1; }; shift; done`;
    assertNoComplaint(tool("sh", ["-c", loop, "sh", ...paths]));
    return paths.map(path => fs.readFileSync(path));
  });
}

export const assertAllSound = images => void checkEach(images, 'e2fsck -fn "$1"');

/** Returns the repaired images, which are sound. */
export const repairAll = images => checkEach(images, 'e2fsck -fy "$1" >/dev/null; [ $? -le 1 ] && e2fsck -fn "$1"');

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
