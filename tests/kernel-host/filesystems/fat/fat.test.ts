import { readFileSync, truncateSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { OpenFlag } from "../../../../kernel-host/abi/files.ts";
import { FAT_FORMAT } from "../../../../kernel-host/filesystems/fat/file-system.ts";
import { chooseShortName, showShortName } from "../../../../kernel-host/filesystems/fat/names.ts";
import { BlockDevice, MemoryDevice } from "../../../../kernel-host/storage/block-device.ts";
import { writeHostFiles } from "../../../userland/harness.ts";
import {
  agreeWithModel,
  OWNER,
  randomOperations,
  seededRandom,
  snapshot,
  snapshotOfFolder,
} from "../../storage/harness.ts";
import { actAs, codeOf } from "../../vfs/harness.ts";
import {
  asImage,
  emptyFat,
  madeByMkfs,
  mountFat,
  requireClean,
  snapshotByMtools,
  succeed,
  withOracles,
} from "./harness.ts";

const testWithOracles = withOracles(test);
const SEEDS = Number(process.env.BELLGLASS_SEEDS ?? 1);

const DISKS = {
  "our FAT16": () => emptyFat(6 * 2 ** 20),
  "FAT12 with a label": () => madeByMkfs("-F 12 -s 2 -n LABEL", 4000),
  "FAT16 with 2 KB sectors and one table": () => madeByMkfs("-F 16 -f 1 -S 2048 -s 1", 9000),
  FAT32: () => madeByMkfs("-F 32 -s 1", 33500),
};

for (const [index, [name, create]] of Object.entries(DISKS).entries()) {
  testWithOracles(`random operations on ${name} satisfy fsck.fat, and mtools reads them back`, () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const device = create();
      const { root, fileSystem } = mountFat(device);
      const expected = agreeWithModel(root, {
        seed: 100 * seed + index,
        count: 300,
        hasLinks: false,
        longestWrite: 36000,
      });
      fileSystem.detach();
      assert.equal(snapshot(mountFat(device, true).root), expected);
      asImage(device.bytes, (image, folder) => {
        requireClean(image);
        assert.equal(snapshotByMtools(image, folder), expected);
      });
    }
  });

  testWithOracles(`what mtools writes to ${name} reads back the same, and can be removed`, () => {
    const { bytes, below } = seededRandom(index);
    const names = [
      "lower.txt",
      "UPPER.TXT",
      "half.TXT",
      "Mixed.txt",
      ".dot",
      "a.b.c",
      "é.txt",
      "Õ",
      "日本語 ☃",
      "thirteen char",
    ];
    const paths = [
      ...names,
      "x".repeat(255),
      ...Array.from({ length: 40 }, (_, count) => `deep/er/similar name ${count}`),
    ];
    asImage(create().bytes, (image, folder) => {
      writeHostFiles(`${folder}/in`, Object.fromEntries(paths.map(path => [path, bytes(below(3) * below(9000))])));
      succeed("mcopy", "-s", "-i", image, `${folder}/in`, "::/");
      const device = new MemoryDevice(readFileSync(image));
      const { root, fileSystem, warnings } = mountFat(device);
      assert.equal([snapshot(root, "/in"), warnings], [snapshotOfFolder(folder, "/in"), []]);
      for (const path of paths) root.unlink(`/in/${path}`);
      fileSystem.detach();
      asImage(device.bytes, changed => requireClean(changed));
    });
  });
}

/** Keeps only the sectors that were written. */
class SparseDevice extends BlockDevice {
  written = new Map();

  writeInside(bytes, position) {
    this.written.set(position, Buffer.from(bytes));
  }
}

testWithOracles("the formatter picks the type by size, and fsck.fat accepts each", () => {
  const typeOf = size => {
    const device = new SparseDevice(size, false);
    FAT_FORMAT.format(device, { owner: OWNER });
    const start = Buffer.alloc(Math.max(...device.written.keys()) + 512);
    for (const [position, bytes] of device.written) start.set(bytes, position);
    return asImage(start, image => {
      truncateSync(image, size);
      requireClean(image, `${size} bytes`);
      return succeed("minfo", "-i", image).match(/disk type="(\w+)/)[1];
    });
  };
  const sizes = [32768, 100_001, 8400 * 512, 8401 * 512, 2 ** 29 - 512, 2 ** 29];
  assert.equal(sizes.map(typeOf), ["FAT12", "FAT12", "FAT12", "FAT16", "FAT16", "FAT32"]);
  assert.equal(
    [32767, 2 ** 41].map(size => codeOf(() => typeOf(size))),
    ["EINVAL", "EINVAL"],
  );
});

test("8.3 names", () => {
  const aliasOf = name => {
    const chosen = chooseShortName(name, () => false);
    return showShortName(chosen) === name ? chosen.caseFlags : showShortName(chosen);
  };
  const cases = {
    "A.TXT": 0,
    "a.TXT": 8,
    "A.txt": 16,
    "a1.txt": 24,
    "Ab.txt": "AB.TXT",
    ".profile": "PROFIL~1",
    "a b+c.tar.gzip": "AB_CTA~1.GZI",
    "é😀": "__~1",
  };
  assert.equal(Object.keys(cases).map(aliasOf), Object.values(cases));
});

test("similar names each try only a few aliases", () => {
  const taken = new Set();
  let attempts = 0;
  for (let count = 0; count < 20_000; count++) {
    taken.add(showShortName(chooseShortName(`similar name ${count}.text`, alias => ++attempts && taken.has(alias))));
  }
  assert.equal([taken.size, attempts / taken.size < 5.5], [20_000, true]);
});

test("look-ups ignore case and know aliases, and a rename can change only the case", () => {
  const device = emptyFat();
  const { root, fileSystem } = mountFat(device);
  const long = "語".repeat(255);
  for (const name of ["Ärger und Mühe.txt", "a", long, "😀"]) root.write(`/${name}`, "1");
  root.write("/äRGER UND MÜHE.TXT", "2");
  root.rename("/a", "/A");
  assert.equal([root.read("/_rgeru~1.txt"), root.resolve("/_RGERU~1.TXT").path], ["2", "/Ärger und Mühe.txt"]);
  fileSystem.detach();
  assert.equal(mountFat(device).root.names("/"), ["A", "Ärger und Mühe.txt", long, "😀"]);
});

test("what FAT cannot store is refused", () => {
  const { root } = mountFat(emptyFat());
  root.write("/a");
  const attempts = [
    ...["a?", "a\\b", "a\n", "a.", "a ", "x".repeat(256)].map(name => () => root.write(`/${name}`)),
    () => root.symlink("a", "/b"),
    () => root.link("/a", "/b"),
    () => root.setAttributes("/a", { uid: 5 }),
    () => root.truncate("/a", 2 ** 32),
    () => root.open("/a", OpenFlag.WriteOnly | OpenFlag.Direct).write(Buffer.alloc(5)),
  ];
  assert.equal(attempts.map(codeOf), [
    ...Array(5).fill("EINVAL"),
    "ENAMETOOLONG",
    "EPERM",
    "EPERM",
    "EPERM",
    "EFBIG",
    "EINVAL",
  ]);
});

test("times and the read-only attribute are kept", () => {
  const device = emptyFat();
  const { root, fileSystem } = mountFat(device);
  for (const name of ["/a", "/old"]) root.write(name);
  root.setAttributes("/a", {
    mode: 0o400,
    mtimeMs: +new Date(2099, 11, 31, 23, 59, 59),
    atimeMs: +new Date(2001, 1, 3, 4),
  });
  root.setAttributes("/old", { mtimeMs: 0 });
  fileSystem.detach();
  const again = mountFat(device).root;
  const { mode, mtimeMs, atimeMs } = again.stat("/a");
  const expected = [new Date(2099, 11, 31, 23, 59, 58), new Date(2001, 1, 3), new Date(1980, 0)].map(Number);
  assert.equal([mode, mtimeMs, atimeMs, again.stat("/old").mtimeMs], [0o555, ...expected]);
});

test("no other spelling of a name gets round a rule of the veil", () => {
  const { root } = mountFat(emptyFat());
  root.mkdir("/Private things");
  root.write("/Private things/key", "secret");
  const guest = actAs(root.vfs);
  for (const [path, permissions] of [
    ["/", "rwc"],
    ["/private THINGS", ""],
    ["/later", ""],
  ])
    guest.unveil(path, permissions);
  root.write("/LATER", "secret");
  root.rename("/Private things", "/PRIVATE things");
  const paths = ["/Private things/key", "/PRIVATE THINGS/KEY", "/privat~1/key", "/privat~2/key", "/Later", "/LATER"];
  const outcomes = paths.map(path => codeOf(() => guest.read(path)));
  assert.equal([outcomes.includes("ok"), guest.names("/")], [false, []]);
});

testWithOracles("a full disk or a full root directory gives ENOSPC and stays consistent", () => {
  const device = emptyFat(300 * 1024);
  const { root, fileSystem } = mountFat(device);
  root.mkdir("/d");
  const written = root.write("/big", Buffer.alloc(2 ** 20, "x"));
  assert.is(fileSystem.usage().usedBytes, fileSystem.usage().totalBytes);
  const long = `/d/${"n".repeat(255)}`;
  const attempts = [
    () => root.write("/more", "x"),
    () => root.mkdir("/e"),
    () => root.write(long),
    () => root.rename("/big", long),
    () => root.truncate("/big", 2 ** 20),
  ];
  assert.equal(attempts.map(codeOf), Array(5).fill("ENOSPC"));
  root.truncate("/big", written - 512);
  let count = 0;
  while (codeOf(() => root.write(`/${count}`)) === "ok") count++;
  assert.equal(
    [count, codeOf(() => root.mkdir("/e")), codeOf(() => root.rename("/0", "/zero"))],
    [509, "ENOSPC", "ok"],
  );
  root.write("/more", "x".repeat(512));
  const expected = snapshot(root);
  fileSystem.detach();
  asImage(device.bytes, (image, folder) => {
    requireClean(image);
    assert.equal(snapshotByMtools(image, folder), expected);
  });
});

testWithOracles("so do random operations on a disk that is often full", () => {
  const device = emptyFat(60 * 1024);
  const { root, fileSystem } = mountFat(device);
  const state = { root, files: [] };
  const operations = [...randomOperations({ seed: 1, count: 1500, hasLinks: false })];
  assert.ok(operations.map(operation => codeOf(() => operation(state))).includes("ENOSPC"));
  for (const file of state.files) file?.release();
  const expected = snapshot(root);
  fileSystem.detach();
  asImage(device.bytes, (image, folder) => {
    requireClean(image);
    assert.equal(snapshotByMtools(image, folder), expected);
  });
});

test.run();
