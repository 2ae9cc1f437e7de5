/** Cuts the stream of writes at every point. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { fail } from "../../../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../../../kernel-host/abi/files.ts";
import { EXT2 } from "../../../../kernel-host/filesystems/ext2/file-system.ts";
import { MemoryDevice } from "../../../../kernel-host/storage/block-device.ts";
import {
  formatted,
  mountDisk,
  RecordingDevice,
  randomOperations,
  seededRandom,
  testsNeeding,
} from "../../storage/harness.ts";
import { codeOf, WRITE } from "../../vfs/harness.ts";
import { assertSound, repairAll } from "./e2fsprogs.ts";

const withTools = testsNeeding("e2fsck", test);
const DISK_BYTES = 192 * 1024;

/** Each promise holds from the write after which it was made, until the one after which it was withdrawn. */
function recordWorkload() {
  const device = new RecordingDevice(formatted(EXT2, DISK_BYTES).bytes);
  const { root, fileSystem } = mountDisk(EXT2, device);
  const { bytes } = seededRandom(1);
  const text = length => bytes(length).toString("latin1");
  const promises = new Map();
  const history = [];
  /** One of `paths` starts with one of `texts`. */
  function promise(name, paths, ...texts) {
    withdraw(name);
    promises.set(name, { name, paths, texts, from: device.writes.length, until: Number.POSITIVE_INFINITY });
    history.push(promises.get(name));
  }
  function withdraw(name) {
    if (promises.has(name)) promises.get(name).until = Math.min(promises.get(name).until, device.writes.length);
  }
  function save(path, content, flags = WRITE) {
    const file = root.open(path, flags);
    file.write(Buffer.from(content, "latin1"));
    file.sync();
    file.release();
    assert.is(device.flushes.at(-1), device.writes.length, "fsync ends with a flush");
  }
  const [kept, log, first, second, doomed] = [13500, 700, 1500, 2500, 14000].map(text);

  root.mkdir("/from");
  root.mkdir("/from/inner");
  root.mkdir("/to");
  root.write("/to/log", Buffer.from(log, "latin1"));
  root.write("/doomed", Buffer.from(doomed, "latin1"));
  root.write("/settings", Buffer.from(first, "latin1"));
  save("/from/inner/kept", kept);
  promise("log", ["/to/log"], log);
  promise("settings", ["/settings"], first, second);
  promise("kept", ["/from/inner/kept", "/to/inner/kept", "/kept", "/to/linked"], kept);

  root.rename("/from/inner", "/to/inner");
  root.rename("/to/inner/kept", "/kept");
  root.link("/kept", "/to/linked");
  root.unlink("/kept");
  root.rmdir("/from");
  // No fsync: the new contents must reach the disk before the name does.
  root.write("/settings.new", Buffer.from(second, "latin1"));
  root.rename("/settings.new", "/settings");

  // Freed blocks, a table of pointers among them, are used again.
  root.unlink("/doomed");
  fileSystem.usage();
  for (let count = 0; count < 4; count++) root.symlink("t".repeat(80), `/to/${String(count).repeat(250)}`);
  const more = text(13000);
  save("/to/log", more, OpenFlag.WriteOnly | OpenFlag.Append);
  promise("log", ["/to/log"], log + more);
  promise("settings", ["/settings"], second);
  promise("kept", ["/to/linked"], kept.slice(0, 12500));
  root.truncate("/to/linked", 12500);
  fileSystem.detach();
  return { device, history };
}

function assertPromises(image, count, history) {
  const { root } = mountDisk(EXT2, new MemoryDevice(image), true);
  for (const { name, paths, texts, from, until } of history) {
    if (count < from || count > until) continue;
    const found = paths.filter(path => codeOf(() => root.stat(path)) === "ok").map(root.read);
    assert.ok(
      found.length > 0 && found.every(content => texts.some(text => content.startsWith(text))),
      `${name} after ${count} writes`,
    );
  }
}

withTools("wherever the host is killed, e2fsck repairs the disk, and what was fsynced is there", () => {
  const { device, history } = recordWorkload();
  const repaired = repairAll(Array.from(device.cuts(), ([, image]) => image));
  for (const [count, image] of repaired.entries()) assertPromises(image, count, history);
});

test("wherever the host is killed, the disk says so, and filling it up without a repair harms nothing", () => {
  const { device, history } = recordWorkload();
  for (const [count, image] of device.cuts()) {
    const { root, fileSystem, warnings } = mountDisk(EXT2, new MemoryDevice(image));
    const isClean = count === 0 || count === device.writes.length;
    assert.equal(warnings, isClean ? [] : ["it was not cleanly unmounted; check it with e2fsck"]);
    root.mkdir("/later");
    let code = "ok";
    for (let index = 0; code === "ok"; index++) code = codeOf(() => root.write(`/later/${index}`, "x".repeat(5000)));
    assert.is(code, "ENOSPC");
    fileSystem.detach();
    assertPromises(image, count, history);
    assert.equal(mountDisk(EXT2, new MemoryDevice(image), true).warnings, warnings, "it says so until it is repaired");
  }
});

test("a cut shows a file as it was or as it became, never with a deleted file's data or with zeros", () => {
  const device = new RecordingDevice(formatted(EXT2, DISK_BYTES).bytes);
  const { root, fileSystem } = mountDisk(EXT2, device);
  root.write("/deleted", "d".repeat(5000));
  const file = root.open("/a", WRITE);
  const states = [];
  const changes = [
    () => file.write(Buffer.alloc(3000, "a"), 14000),
    () => root.unlink("/deleted"),
    () => file.write(Buffer.from("in a hole"), 13000),
    () => file.truncate(14500),
  ];
  for (const change of changes) {
    change();
    fileSystem.sync();
    states.push({ text: root.read("/a"), from: device.writes.length });
  }
  for (const [count, image] of device.cuts()) {
    const last = states.findLastIndex(({ from }) => from <= count);
    if (last < 0) continue;
    const found = mountDisk(EXT2, new MemoryDevice(image), true).root.read("/a");
    assert.ok(
      states.slice(last, last + 2).some(({ text }) => text === found),
      `after ${count} writes`,
    );
  }
});

withTools("when the host's own disk is full from time to time, the image still ends up sound", () => {
  for (let seed = 0; seed < Number(process.env.BELLGLASS_SEEDS ?? 1); seed++) {
    const { below } = seededRandom(seed);
    const device = formatted(EXT2, 2 ** 21);
    const { root, fileSystem } = mountDisk(EXT2, device);
    device.write = (...args) => (below(12) === 0 ? fail("ENOSPC") : MemoryDevice.prototype.write.apply(device, args));
    const state = { root, files: [] };
    const codes = [...randomOperations({ seed, count: 1000 })].map(operation => codeOf(() => operation(state)));
    assert.equal([codes.includes("ENOSPC"), codes.includes("EIO")], [true, false]);
    device.write = MemoryDevice.prototype.write;
    fileSystem.detach();
    assertSound(device.bytes, `seed ${seed}`);
  }
});

test.run();
