import { test } from "uvu";
import * as assert from "uvu/assert";
import { OpenFlag } from "../../../../kernel-host/abi/files.ts";
import { EXT2 } from "../../../../kernel-host/filesystems/ext2/file-system.ts";
import { DESCRIPTOR, INODE, POINTERS_OFFSET, SUPERBLOCK } from "../../../../kernel-host/filesystems/ext2/structures.ts";
import { Volume } from "../../../../kernel-host/filesystems/ext2/volume.ts";
import { MemoryDevice } from "../../../../kernel-host/storage/block-device.ts";
import { formatted, mountDisk, randomOperations, seededRandom } from "../../storage/harness.ts";
import { codeOf } from "../../vfs/harness.ts";

const SEEDS = Number(process.env.BELLGLASS_SEEDS ?? 1);
const SIZE = 128 * 1024;

const { sound, numbers } = (() => {
  const device = formatted(EXT2, SIZE);
  const { root, fileSystem } = mountDisk(EXT2, device);
  for (const path of ["/d", "/d/d", "/e"]) root.mkdir(path);
  root.write("/a", "a".repeat(14000));
  root.open("/b", OpenFlag.WriteOnly | OpenFlag.Create).write(Buffer.from("far"), 70 * 2 ** 20);
  for (let count = 0; count < 5; count++) root.link("/a", `/d/${String(count).repeat(250)}`);
  root.symlink("a", "/d/a");
  root.symlink("x/".repeat(50), "/e/b");
  const numbers = Object.fromEntries(
    ["/a", "/b", "/d", "/d/d", "/e/b"].map(path => [path, root.stat(path, false).ino]),
  );
  fileSystem.detach();
  return { sound: device.bytes, numbers };
})();

const pointer = slot => ({ offset: POINTERS_OFFSET + 4 * slot, bytes: 4 });

function damaged(harm) {
  const device = new MemoryDevice(Buffer.from(sound));
  const volume = new Volume(device);
  const inode = path => volume.inode(numbers[path]);
  harm({ volume, inode, blockOf: (path, slot = 0) => volume.cache.modify(inode(path).get(pointer(slot)), 0) });
  volume.cache.writeBack();
  return device;
}

function refuses(name, harm, message) {
  test(`${name} is refused`, () => assert.throws(() => mountDisk(EXT2, damaged(harm)), message));
}

function fails(name, harm, act) {
  test(`${name} gives EIO, and marks the disk`, () => {
    const device = damaged(harm);
    const { root, fileSystem } = mountDisk(EXT2, device);
    assert.is(
      codeOf(() => act(root)),
      "EIO",
    );
    fileSystem.detach();
    assert.equal(mountDisk(EXT2, device, true).warnings, ["it is marked as damaged; check it with e2fsck"]);
  });
}

const superblock =
  (name, value) =>
  ({ volume }) =>
    volume.superblock.set(SUPERBLOCK[name], value);
refuses("a group of no blocks", superblock("blocksPerGroup", 0), /blocks per group is 0/);
refuses("an absurd count of inodes", superblock("inodeCount", 4e9), /inode count is 4000000000/);
refuses("an absurd block size", superblock("logBlockSize", 31), /log block size is 31/);
refuses("a disk longer than its image", superblock("blockCount", 200), /truncated.*204800 bytes, but 131072/);
refuses("an unknown feature", superblock("incompatibleFeatures", 2 ** 31), /FEATURE_I31/);
refuses(
  "a bitmap on top of the superblock",
  ({ volume }) => volume.descriptors[0].set(DESCRIPTOR.blockBitmap, 1),
  /group 0/,
);

const overwrite = root => root.open("/a", OpenFlag.WriteOnly).write(Buffer.from("x"));
fails(
  "a pointer past the end",
  ({ inode }) => inode("/a").set(pointer(0), 4e9),
  root => root.read("/a"),
);
fails("a pointer into the inode table", ({ inode }) => inode("/a").set(pointer(0), 6), overwrite);
fails(
  "a record of no length",
  ({ blockOf }) => blockOf("/d").writeUInt16LE(0, 4),
  root => root.names("/d"),
);
fails(
  "a name with a slash",
  ({ blockOf }) => blockOf("/d").write("/", 32),
  root => root.names("/d"),
);
fails(
  "a directory in itself",
  ({ blockOf }) => blockOf("/d").writeUInt32LE(numbers["/d"], 24),
  root => root.stat("/d/d"),
);
fails(
  "a directory with two names",
  ({ blockOf }) => blockOf("/d").writeUInt32LE(numbers["/d/d"], 36),
  root => ["d", "0".repeat(250)].map(name => root.stat(`/d/${name}`)),
);
fails(
  "a huge directory",
  ({ inode }) => inode("/d").set(INODE.size, 2 ** 31),
  root => root.names("/d"),
);
fails(
  "a huge link",
  ({ inode }) => inode("/e/b").set(INODE.size, 2 ** 31),
  root => root.readLink("/e/b"),
);
fails(
  "a huge file",
  ({ inode }) => inode("/a").set(INODE.sizeHigh, 4e9),
  root => root.stat("/a"),
);
fails(
  "a bitmap that frees the superblock",
  ({ volume }) => volume.cache.modify(3, 0).fill(0),
  root => root.mkdir("/new"),
);
fails(
  "a bitmap that frees every inode",
  ({ volume }) => volume.cache.modify(4, 0).fill(0),
  root => root.mkdir("/new"),
);

test("a file whose tables point to themselves can be removed", () => {
  const device = damaged(({ inode, blockOf }) => {
    const table = blockOf("/b", 14);
    for (let offset = 0; offset < table.length; offset += 4) table.writeUInt32LE(inode("/b").get(pointer(14)), offset);
  });
  const { root, fileSystem } = mountDisk(EXT2, device);
  root.unlink("/b");
  fileSystem.sync();
  assert.equal([root.names("/").includes("b"), root.read("/a")], [false, "a".repeat(14000)]);
});

function emptyOut(root, path) {
  codeOf(() => {
    const { type } = root.stat(path, false);
    if (type === "directory") for (const name of root.names(path)) emptyOut(root, `${path}/${name}`);
    else if (type === "symlink") root.readLink(path);
    else codeOf(() => root.open(path, 0).read(Buffer.alloc(20000)));
    root[type === "directory" ? "rmdir" : "unlink"](path);
  });
}

test("random damage gives only system errors, and nothing is written outside the file system", () => {
  // Where a change matters: near bytes that are not zero, outside the one large file's text.
  const targets = [...sound.keys()].filter(at => sound[at] !== 0 && sound[at] !== 0xff && sound[at] !== sound[at + 1]);
  const operations = [...randomOperations({ seed: 0, count: 400, longestWrite: 15000 })];
  const outcomes = new Set();
  for (let seed = 0; seed < 120 * SEEDS; seed++) {
    const { below, pick } = seededRandom(seed);
    const image = Buffer.concat([sound, Buffer.alloc(4096)]);
    for (let count = 1 + below(12); count > 0; count--) {
      image[pick(targets) + pick([0, 0, 1, 3, below(8)])] = pick([0, 0xff, below(64), below(256)]);
    }
    const blockCount = image.readUInt32LE(1024 + SUPERBLOCK.blockCount.offset);
    const outside = () => Buffer.concat([image.subarray(0, 1024), image.subarray(1024 * blockCount)]);
    const before = outside();
    try {
      const code = codeOf(() => {
        const { root, fileSystem } = mountDisk(EXT2, new MemoryDevice(image));
        const state = { root, files: [] };
        for (const operation of operations.slice(below(360)).slice(0, 40)) outcomes.add(codeOf(() => operation(state)));
        emptyOut(root, "/");
        assert.is(
          codeOf(() => fileSystem.detach()),
          "ok",
        );
      });
      outcomes.add(`mount ${code}`);
      assert.ok(outside().equals(before));
    } catch (error) {
      throw Object.assign(error, { message: `seed ${seed}: ${error.message}` });
    }
  }
  for (const outcome of ["EIO", "mount EINVAL", "mount ok"]) assert.ok(outcomes.has(outcome), outcome);
});

test.run();
