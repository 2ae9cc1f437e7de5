import { readFileSync, writeFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { OpenFlag } from "../../../../kernel-host/abi/files.ts";
import { readGeometry } from "../../../../kernel-host/filesystems/fat/geometry.ts";
import { MemoryDevice } from "../../../../kernel-host/storage/block-device.ts";
import { digest, RecordingDevice, seededRandom, snapshot } from "../../storage/harness.ts";
import { codeOf, inTemporaryFolder } from "../../vfs/harness.ts";
import { complaintsIn, emptyFat, madeByMkfs, mountFat, succeed, withOracles } from "./harness.ts";

const LONG = `/d/${"a long name ".repeat(15)}.text`;

/**
 * Runs a workload, and returns what it was promised: after `from` writes and up to `to`, one of `paths` starts with
 * `bytes`. A promise lasts until the workload itself changes those bytes.
 */
function runWorkload(device) {
  const { root, fileSystem } = mountFat(device);
  const { bytes } = seededRandom(1);
  const promises = [];
  const lapse = path => {
    for (const promise of promises) if (promise.paths.includes(path)) promise.to ??= device.writes.length;
  };
  const append = (path, length, syncs = true) => {
    const file = root.open(path, OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Append);
    file.write(bytes(length));
    if (syncs) file.sync();
    if (syncs)
      promises.push({ paths: [path], bytes: Buffer.from(root.read(path), "latin1"), from: device.writes.length });
    file.release();
  };
  const rename = (from, to) => {
    lapse(to);
    for (const { paths } of promises) if (paths[0].startsWith(from)) paths.unshift(paths[0].replace(from, to));
    root.rename(from, to);
  };
  append("/log", 700);
  append("/gap", 66_000, false); // So that the next cluster of /log is in another sector of the table.
  root.mkdir("/d");
  append(LONG, 1500);
  append("/log", 2000);
  append("/d/second long name", 10);
  rename(LONG, "/Moved to the root");
  root.truncate("/gap", 600);
  append("/new", 900);
  rename("/new", "/d/second long name");
  root.mkdir("/e");
  rename("/d", "/e/d");
  root.unlink("/gap");
  append("/log", 600);
  fileSystem.detach();
  return promises;
}

/** fsck.fat takes a second run to remove the second name of a directory. */
const REPAIR_EACH = `for image in "$1"/*; do
  case $(fsck.fat -a "$image" 2>&1) in *"share clusters"*) fsck.fat -a "$image" >/dev/null 2>&1;; esac
  fsck.fat -n "$image" 2>&1 || echo "$image is not repaired"
done`;

const DISKS = {
  FAT12: () => emptyFat(200 * 1024),
  FAT32: () => madeByMkfs("-F 32 -s 1", 200),
};

for (const [name, create] of Object.entries(DISKS)) {
  withOracles(test)(`a cut at any point on ${name} keeps what was fsynced, and fsck.fat repairs the rest`, () => {
    const device = new RecordingDevice(create().bytes);
    const promises = runWorkload(device);
    const requireKept = (root, count, when) => {
      for (const { paths, bytes, from, to = count } of promises) {
        const holds = path =>
          codeOf(() => root.read(path)) === "ok" && root.read(path).startsWith(bytes.toString("latin1"));
        if (count >= from && count <= to) assert.ok(paths.some(holds), `${paths} after ${count} writes, ${when}`);
      }
    };
    inTemporaryFolder(folder => {
      for (const [count, bytes] of device.cuts()) {
        writeFileSync(`${folder}/${count}`, bytes);
        const { root, fileSystem, warnings } = mountFat(new MemoryDevice(bytes));
        assert.is(warnings.length, count > 0 && count < device.writes.length ? 1 : 0);
        if (!fileSystem.isReadOnly) root.write("/filler", Buffer.alloc(200_000));
        requireKept(root, count, "before fsck");
      }
      assert.is(complaintsIn(succeed("sh", "-c", REPAIR_EACH, "sh", folder)), "");
      for (let count = 0; count <= device.writes.length; count++) {
        requireKept(mountFat(new MemoryDevice(readFileSync(`${folder}/${count}`))).root, count, "after fsck");
      }
    });
  });
}

/** A FAT16 with /a in clusters 2 to 4, /b in 5 and 6, /d in 7, and /d/e in 8. */
const SAMPLE = (() => {
  const device = emptyFat(4400 * 1024);
  const { root, fileSystem } = mountFat(device);
  root.write("/a", "a".repeat(1500));
  root.write("/b", "b".repeat(1000));
  root.mkdir("/d");
  root.mkdir("/d/e");
  fileSystem.detach();
  return device;
})();
const {
  tablePositions: [TABLE],
  root: { position: ROOT },
  dataPosition: DATA,
} = readGeometry(SAMPLE);

function damaged(...words) {
  const bytes = Buffer.from(SAMPLE.bytes);
  for (const [position, value] of words) bytes.writeUInt16LE(value, position);
  return new MemoryDevice(bytes);
}

const next = (cluster, value) => [TABLE + 2 * cluster, value];

test("damage is named", () => {
  const cases = [
    [next(4, 2), '"a" is damaged: cluster 2 is in its chain twice'],
    [next(5, 3), '"b" is damaged: cluster 3 is in another chain too'],
    [next(3, 0), "has a free cluster"],
    [next(3, 0xfff7), "leads to 65527, which is no cluster"],
    [next(3, 0xffff), "too short for its 1500 bytes"],
    [next(7, 7), '"d" is damaged'],
    [[DATA + 5 * 512 + 64 + 26, 7], '"e" is damaged: cluster 7 is in another chain too'],
    [[ROOT + 64 + 26, 0], '"d" is damaged'],
    [[11, 500], "a sector cannot have 500 bytes"],
    [[13, 0x100], "a cluster cannot have 0 sectors"],
    [[22, 1], "allocation table is too small"],
    [[19, 8801], "it is truncated"],
  ];
  for (const [word, message] of cases) {
    assert.throws(
      () => snapshot(mountFat(damaged(word)).root),
      error => error.message.includes(message),
      message,
    );
  }
});

test("a disk that was not cleanly unmounted says so until it is checked, and is read-only if it is damaged", () => {
  for (const flag of [[37, 0x2901], next(1, 0x7fff)]) {
    const device = damaged(flag);
    const { root, fileSystem } = mountFat(device);
    root.write("/c");
    fileSystem.detach();
    assert.match(mountFat(device).warnings[0], "not cleanly unmounted");
  }
  const { root, fileSystem, warnings } = mountFat(damaged([37, 0x2901], [ROOT + 32 + 26, 2]));
  assert.equal([fileSystem.isReadOnly, root.read("/a").length, root.read("/b")], [true, 1500, "a".repeat(1000)]);
  assert.match(warnings[0], "in another chain too; it is read-only");
});

test("reading leaves a disk as it was", () => {
  const device = damaged();
  const { root, fileSystem } = mountFat(device);
  snapshot(root);
  fileSystem.detach();
  assert.is(digest(device.bytes), digest(SAMPLE.bytes));
});

test("what lies after the end of a directory stays dead", () => {
  const device = damaged([ROOT + 4 * 32, 0x4141]);
  const { root, fileSystem } = mountFat(device);
  root.write("/c");
  fileSystem.detach();
  assert.equal(mountFat(device).root.names("/"), ["a", "b", "c", "d"]);
});

test("random damage gives nothing worse than an error code", () => {
  const { below, pick } = seededRandom(2);
  const sample = emptyFat(64 * 1024);
  const first = mountFat(sample);
  first.root.mkdir("/d");
  for (const path of ["/a", LONG, "/Long enough"]) first.root.write(path, "x".repeat(1200));
  first.fileSystem.detach();
  const { tablePositions, root: fixed, dataPosition } = readGeometry(sample);
  const places = [
    [11, 30],
    [tablePositions[0], 24],
    [fixed.position, 160],
    [dataPosition, 600],
  ];
  const codes = new Set();
  for (let round = 0; round < 400 * Number(process.env.BELLGLASS_SEEDS ?? 1); round++) {
    const bytes = Buffer.from(sample.bytes);
    for (const [start, length] of [pick(places), pick(places)])
      bytes[start + below(length)] = pick([0, 2, 255, below(256)]);
    const outcome = codeOf(() => {
      const { root, fileSystem } = mountFat(new MemoryDevice(bytes));
      const attempts = [
        () => root.read("/a"),
        () => root.names("/d").map(name => root.stat(`/d/${name}`)),
        () => root.write("/d/new", "y".repeat(2000)),
        () => root.rename("/Long enough", LONG),
        () => root.unlink("/a"),
      ];
      for (const attempt of attempts) codes.add(codeOf(attempt));
      fileSystem.detach();
    });
    codes.add(outcome);
  }
  assert.ok(["ok", "EIO", "EINVAL"].every(code => codes.has(code)));
});

test.run();
