import * as fs from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { OpenFlag } from "../../../../kernel-host/abi/files.ts";
import { EXT2 } from "../../../../kernel-host/filesystems/ext2/file-system.ts";
import {
  agreeWithModel,
  formatted,
  mountDisk,
  RecordingDevice,
  randomOperations,
  seededRandom,
  snapshot,
  snapshotOfFolder,
  testsNeeding,
} from "../../storage/harness.ts";
import { codeOf, WRITE } from "../../vfs/harness.ts";
import { assertAllSound, assertSound, debugfs, mke2fs, repair, snapshotByDebugfs } from "./e2fsprogs.ts";

const SEEDS = Number(process.env.BELLGLASS_SEEDS ?? 1);
const MB = 2 ** 20;
const READ_WRITE = OpenFlag.ReadWrite | OpenFlag.Create;
const withTools = testsNeeding("e2fsck", test);

/** Mounts, acts, unmounts, and has e2fsck look. */
function session(device, act, check = assertSound) {
  const { fileSystem, root, warnings } = mountDisk(EXT2, device);
  const result = act(root, fileSystem);
  fileSystem.detach();
  assert.equal(warnings, []);
  check(device.bytes);
  return result;
}

const DISKS = {
  "our own format": () => formatted(EXT2, 9 * MB),
  "mke2fs with 1 KiB blocks and small groups": () => mke2fs("-t ext2 -b 1024 -g 512 -N 200", 4 * MB),
  "mke2fs with 2 KiB blocks": () => mke2fs("-t ext2 -b 2048", 4 * MB),
  "mke2fs with 4 KiB blocks": () => mke2fs("-t ext2 -b 4096", 4 * MB),
  "mke2fs with no features and small inodes": () => mke2fs("-t ext2 -O none -I 128", 4 * MB),
};

for (const [index, [name, make]] of Object.entries(DISKS).entries()) {
  withTools(`random operations agree with RAMFS, e2fsck and debugfs on ${name}`, () => {
    for (let seed = index * SEEDS; seed < (index + 1) * SEEDS; seed++) {
      const device = make();
      const expected = session(device, root => agreeWithModel(root, { seed, count: 350 }));
      assert.equal(snapshotByDebugfs(device.bytes), expected);
      assert.equal(snapshot(mountDisk(EXT2, device, true).root), expected);
    }
  });
}

withTools("our format is sound at awkward sizes", () => {
  for (const kilobytes of [64, 71, 8194, 9500]) assertSound(formatted(EXT2, kilobytes * 1024).bytes);
});

for (const blockSize of [1024, 2048, 4096]) {
  withTools(`${blockSize}-byte blocks: reads what mke2fs wrote, and changes a directory that e2fsck indexed`, () => {
    const { bytes } = seededRandom(blockSize);
    // With 1 KiB blocks, enough for a hash tree of two levels.
    const names = Array.from(
      { length: blockSize === 1024 ? 500 : 60 },
      (_, index) => `/many/${String(index).padEnd(240, "é").slice(0, 125)}`,
    );
    let expected: unknown;
    const device = mke2fs(`-t ext2 -b ${blockSize}`, 4 * MB, folder => {
      fs.mkdirSync(`${folder}/many`);
      for (const name of names) fs.writeFileSync(folder + name, "");
      fs.writeFileSync(`${folder}/large`, bytes(600000));
      fs.linkSync(`${folder}/large`, `${folder}/hard`);
      for (const length of [59, 60]) fs.symlinkSync("x".repeat(length), `${folder}/link${length}`);
      expected = snapshotOfFolder(folder);
    });
    repair(device.bytes, "-fyD");
    assert.match(debugfs(device.bytes, "stat many"), "Flags: 0x1000");
    session(device, root => {
      assert.equal(snapshot(root), expected);
      for (const name of names.splice(0, 20)) root.unlink(name);
      root.mkdir("/moved");
      root.rename("/many", "/moved/many");
    });
    session(device, root => {
      root.rename("/moved/many", "/many");
      for (let count = 0; count < 50; count++) root.write(`/many/${"n".repeat(200)}${count}`);
      assert.is(root.names("/many").length, names.length + 50);
    });
  });

  withTools(`${blockSize}-byte blocks: holes, and every level of indirection`, () => {
    const fanOut = blockSize / 4;
    const edges = [12, 12 + fanOut, 12 + fanOut + fanOut ** 2, 12 + fanOut + 5 * fanOut ** 2].map(at => at * blockSize);
    const device = mke2fs(`-t ext2 -b ${blockSize}`, 2 * MB);
    const empty = session(device, (root, fileSystem) => {
      const used = fileSystem.usage().usedBytes;
      const file = root.open("/a", WRITE);
      for (const edge of edges) file.write(Buffer.from("abcd"), edge - 2);
      assert.is(
        codeOf(() => file.write(Buffer.from("x"), 2 ** 42)),
        "EFBIG",
      );
      return used;
    });
    const found = debugfs(device.bytes, edges.map(edge => `bmap a ${edge / blockSize}\n`).join("")).match(/^\d+$/gm);
    const held = found.map(block => device.bytes.toString("latin1", block * blockSize, block * blockSize + 3));
    assert.equal(held, Array(4).fill("cd\0"));
    for (const edge of edges.toReversed()) {
      session(device, root => {
        const [file, into] = [root.open("/a", READ_WRITE), Buffer.alloc(6, 1)];
        assert.equal([file.read(into, edge - 4), into.toString()], [6, "\0\0abcd"]);
        file.truncate(edge - 1);
        file.truncate(edge + 2);
        assert.equal([file.read(into, edge - 4), into.toString()], [6, "\0\0a\0\0\0"]);
      });
    }
    session(device, (root, fileSystem) => {
      root.unlink("/a");
      assert.is(fileSystem.usage().usedBytes, empty);
    });
  });
}

withTools("a block of extended attributes is kept, and freed with the last file that shares it", () => {
  const device = mke2fs("-t ext2 -b 1024", MB, folder => {
    for (const name of ["a", "b"]) fs.writeFileSync(`${folder}/${name}`, "text");
    fs.symlinkSync("a", `${folder}/link`);
  });
  const value = "v".repeat(300);
  const block = /File ACL: (\d+)/.exec(
    debugfs(device.bytes, `ea_set a user.k ${value}\nea_set link user.k ${value}\nstat a`),
  )[1];
  debugfs(device.bytes, `sif b file_acl ${block}`);
  repair(device.bytes); // Brings the counts into line with the sharing.
  session(device, root => {
    assert.is(root.readLink("/link"), "a");
    root.write("/b", "other");
    for (const path of ["/a", "/link"]) root.unlink(path);
  });
  assert.match(debugfs(device.bytes, "ea_get b user.k"), value);
  session(device, root => root.unlink("/b"));
});

withTools("devices and pipes are listed and removed, but do not open", () => {
  const device = mke2fs("-t ext2", MB);
  debugfs(device.bytes, "mknod null c 1 3\nmknod disk b 0 200\nmknod pipe p");
  session(device, root => {
    const paths = ["/null", "/disk", "/pipe"];
    assert.equal(
      paths.map(path => root.stat(path).type),
      ["character-device", "block-device", "pipe"],
    );
    assert.equal(
      paths.map(path => codeOf(() => root.read(path))),
      Array(3).fill("ENXIO"),
    );
    for (const path of paths) root.unlink(path);
  });
});

withTools("names that are not UTF-8 can be listed and removed, even if two read the same", () => {
  const device = mke2fs("-t ext2", MB, folder => {
    fs.mkdirSync(`${folder}/d`);
    for (const name of ["caf\xe9", "caf\xe8"]) fs.writeFileSync(Buffer.from(`${folder}/d/${name}`, "latin1"), "");
  });
  session(device, root => {
    root.unlink(`/d/${root.names("/d")}`);
    assert.is(
      codeOf(() => root.rmdir("/d")),
      "ENOTEMPTY",
    );
    root.unlink(`/d/${root.names("/d")}`);
    root.rmdir("/d");
  });
});

withTools("32-bit owners, and times before 1970 and after 2038", () => {
  const device = formatted(EXT2, MB);
  const attributes = { uid: 4e9, gid: 70000, mode: 0o1751, atimeMs: -1500, mtimeMs: Date.UTC(2100, 0, 2) + 250 };
  session(device, root => {
    root.write("/a");
    root.setAttributes("/a", attributes);
    assert.is(
      codeOf(() => root.setAttributes("/a", { uid: 2 ** 32 })),
      "EINVAL",
    );
  });
  const stat = mountDisk(EXT2, device, true).root.stat("/a");
  assert.equal(stat, { ...stat, ...attributes });
  assert.match(
    debugfs(device.bytes, "stat a"),
    /User: (4000000000|-294967296) +Group: 70000.*mtime: [^\n]* (2100|2099)\n/s,
  );
});

withTools("a file outlives its name until it is closed or the disk is unmounted", () =>
  session(formatted(EXT2, MB), (root, fileSystem) => {
    const used = () => fileSystem.usage().usedBytes;
    const [before, into] = [used(), Buffer.alloc(4)];
    const [closed, neverClosed] = ["/a", "/b"].map(path => root.open(path, READ_WRITE));
    for (const path of ["/a", "/b"]) root.unlink(path);
    closed.write(Buffer.alloc(5000, "a"));
    fileSystem.sync();
    root.write("/c");
    assert.equal([closed.read(into, 4998), `${into}`, closed.stat().nlink, used() - before], [2, "aa\0\0", 0, 5120]);
    closed.release();
    assert.is(used(), before);
    neverClosed.write(Buffer.alloc(5000));
  }),
);

test("a removed working directory is not the file that takes its number", () => {
  const { root, fileSystem } = mountDisk(EXT2, formatted(EXT2, MB));
  root.mkdir("/old");
  root.chdir("/old");
  const { ino } = root.stat(".");
  root.rmdir("/old");
  fileSystem.sync();
  root.mkdir("/new");
  root.write("/new/a");
  assert.equal([root.stat("/new").ino, root.names("."), codeOf(() => root.write("b"))], [ino, [], "ENOENT"]);
});

withTools("running out of blocks at any point leaves the disk sound, and loses no space", () => {
  const operations = [
    root => root.mkdir(`/full/${"d".repeat(250)}`),
    root => root.symlink("t".repeat(100), `/full/${"s".repeat(250)}`),
    root => root.rename("/spare", `/full/${"r".repeat(250)}`),
    root => root.link("/spare", `/full/${"l".repeat(250)}`),
    root => root.open("/spare", READ_WRITE).write(Buffer.from("x"), 70 * MB),
  ];
  const images = [];
  const codes = operations.map(operation =>
    [0, 1, 2, 3, 4].map(freeBlocks =>
      session(
        formatted(EXT2, 256 * 1024),
        (root, fileSystem) => {
          const free = () => (fileSystem.usage().totalBytes - fileSystem.usage().usedBytes) / 1024;
          root.mkdir("/full");
          root.write("/spare");
          for (let count = 0; count < 36; count++) root.link("/spare", `/full/${String(count).padEnd(255, "-")}`);
          const written = root.write("/filler", Buffer.alloc(MB));
          root.truncate("/filler", written - 1024 * freeBlocks);
          assert.is(free(), freeBlocks);
          return codeOf(() => operation(root));
        },
        image => images.push(image),
      ),
    ),
  );
  assertAllSound(images);
  // The directory's next block needs a table of pointers too, and the far write needs three.
  assert.equal(
    codes.map(each => each.lastIndexOf("ENOSPC") + 1),
    [3, 3, 2, 2, 4],
  );
  assert.equal(
    codes.map(each => each.indexOf("ok")),
    [3, 3, 2, 2, 4],
  );
});

withTools("random operations on a disk that is short of blocks and inodes leave it sound", () => {
  for (let seed = 0; seed < 2 * SEEDS; seed++) {
    session(formatted(EXT2, 100 * 1024), root => {
      const state = { root, files: [] };
      const operations = [...randomOperations({ seed, count: 800, longestWrite: seed % 2 ? 40000 : 10 })];
      const codes = operations.map(operation => codeOf(() => operation(state)));
      assert.equal([codes.includes("ENOSPC"), codes.includes("EIO")], [true, false]);
    });
  }
});

test("what a removed file held is free at once, and does not show in the next", () => {
  const { root } = mountDisk(EXT2, formatted(EXT2, 128 * 1024));
  const written = root.write("/secret", Buffer.alloc(MB, "s"));
  root.unlink("/secret");
  const file = root.open("/a", WRITE);
  for (let position = 1; position < written; position += 1024) file.write(Buffer.from("x"), position);
  file.truncate(written);
  assert.is(root.read("/a"), `\0x${"\0".repeat(1022)}`.repeat(written / 1024));
});

test("O_DIRECT is aligned, reaches the device at once, and agrees with the cache", () => {
  const device = new RecordingDevice(formatted(EXT2, MB).bytes);
  const { root } = mountDisk(EXT2, device);
  root.write("/a", "c".repeat(1024));
  const [file, into] = [root.open("/a", READ_WRITE | OpenFlag.Direct), Buffer.alloc(1024)];
  assert.not(device.bytes.includes("cccc"));
  file.write(Buffer.alloc(512, "d"), 512);
  assert.ok(device.bytes.includes("d".repeat(512)));
  const expected = "c".repeat(512) + "d".repeat(512);
  assert.equal([file.read(into, 0), `${into}`, root.read("/a")], [1024, expected, expected]);
  assert.equal([() => file.write(into, 1), () => file.read(into.subarray(1), 0)].map(codeOf), ["EINVAL", "EINVAL"]);
});

withTools("features that we lack are refused by name, or mounted read-only", () => {
  assert.throws(() => mountDisk(EXT2, mke2fs("-t ext4", 4 * MB)), /not supported: extent, 64bit, flex_bg/);
  for (const feature of ["has_journal", "metadata_csum", "sparse_super2"]) {
    const made = mke2fs(`-t ext2 -O ${feature}`, 4 * MB, folder => fs.writeFileSync(`${folder}/a`, "text"));
    const device = new RecordingDevice(made.bytes);
    const { root, fileSystem, warnings } = mountDisk(EXT2, device);
    assert.equal(warnings, [`mounted read-only, because writing is not supported with ${feature}`]);
    assert.equal([root.read("/a"), codeOf(() => root.write("/b"))], ["text", "EROFS"]);
    fileSystem.detach();
    assert.equal(device.writes, []);
  }
});

test.run();
