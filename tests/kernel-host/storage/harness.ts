/** What the tests of every disk format share. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import * as assert from "uvu/assert";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { MemoryDevice } from "../../../kernel-host/storage/block-device.ts";
import { codeOf, superuserOn } from "../vfs/harness.ts";

export const OWNER = { uid: 0, gid: 0 };
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin`, LC_ALL: "C.UTF-8" };

/** Runs a program of the host. `output` has standard error too. */
export function tool(name, args, input = undefined) {
  const { status, stdout, stderr, error } = spawnSync(name, args, { env, input, encoding: "utf8", maxBuffer: 2 ** 28 });
  return { status, output: `${stdout}${stderr}`, error };
}

/** `test`, if the host has the program. If not, tests are skipped with a notice, or fail when CI is set. */
export function testsNeeding(program, test) {
  if (tool(program, ["-V"]).error === undefined) return test;
  if (process.env.CI) return name => test(name, () => assert.unreachable(`${program} is not installed`));
  return name => console.log(`Skipped: "${name}" needs ${program}.`);
}

export function formatted(format, size) {
  const device = new MemoryDevice(Buffer.alloc(size));
  format.format(device, { owner: OWNER });
  return device;
}

/** `root` is the superuser on a VFS with the disk at "/". `fileSystem.detach()` unmounts it. */
export function mountDisk(format, device, readOnly = false) {
  const warnings = [];
  const fileSystem = format.mount(device, { readOnly, owner: OWNER, warn: message => warnings.push(message) });
  return { fileSystem, root: superuserOn(fileSystem), warnings };
}

/** `below(n)` is an integer from 0 up to, but not including, n. */
export function seededRandom(seed) {
  let numbers = [];
  let batch = 0;
  const below = limit => {
    if (numbers.length === 0) {
      const bytes = createHash("shake256", { outputLength: 4096 }).update(`${seed} ${batch++}`).digest();
      numbers = Array.from({ length: 1024 }, (_, index) => bytes.readUInt32LE(4 * index));
    }
    return numbers.pop() % limit;
  };
  const bytes = length =>
    createHash("shake256", { outputLength: length })
      .update(`${below(2 ** 32)}`)
      .digest();
  return { below, bytes, pick: items => items[below(items.length)] };
}

export const digest = bytes => `${bytes.length} bytes ${createHash("md5").update(bytes).digest("hex")}`;

/** Every path with a line on what it holds, to be compared with another snapshot. */
export function snapshot(root, path = "", found = {}) {
  for (const name of root.names(path || "/")) {
    const child = `${path}/${name}`;
    if (child === "/lost+found") continue;
    const { type } = root.stat(child, false);
    if (type === "file") found[child] = digest(Buffer.from(root.read(child), "latin1"));
    else found[child] = type === "symlink" ? `-> ${root.readLink(child)}` : type;
    if (type === "directory") snapshot(root, child, found);
  }
  return found;
}

/** The same for a folder of the host. */
export function snapshotOfFolder(folder, path = "", found = {}) {
  for (const entry of fs.readdirSync(folder + path, { withFileTypes: true })) {
    const child = `${path}/${entry.name}`;
    if (child === "/lost+found") continue;
    if (entry.isFile()) found[child] = digest(fs.readFileSync(folder + child));
    else found[child] = entry.isSymbolicLink() ? `-> ${fs.readlinkSync(folder + child)}` : "directory";
    if (entry.isDirectory()) snapshotOfFolder(folder, child, found);
  }
  return found;
}

/** Each operation is a function of `{ root, files }`, so that it can run on a model and on a disk. */
export function* randomOperations({ seed, count, hasLinks = true, longestWrite = 40000 }) {
  const { below, pick, bytes } = seededRandom(seed);
  const names = ["a", "b", "c.txt", "Mixed Case.name", "naïve ☃", "n".repeat(120), "m".repeat(250)];
  const directory = () => pick(["", "", "/d", "/e", "/d/d", "/d/e"]);
  const file = () => `${directory()}/${pick(names)}`;
  const any = () => (below(4) === 0 ? `${directory()}/${pick(["d", "e"])}` : file());
  const size = () => pick([below(100), 1024 * below(20), below(5000), below(longestWrite)]);
  const offset = () => size() * pick([1, 1, 1, 8]);
  const slot = () => below(3);
  const read = (opened, length, position) => {
    const into = Buffer.alloc(length, 0xaa);
    return digest(into.subarray(0, opened.read(into, position)));
  };
  const kinds = [
    [3, "mkdir", () => [`${directory()}/${pick(["d", "e"])}`], ({ root }, path) => root.mkdir(path)],
    [1, "rmdir", () => [any()], ({ root }, path) => root.rmdir(path)],
    [4, "unlink", () => [file()], ({ root }, path) => root.unlink(path)],
    [5, "rename", () => [any(), any()], ({ root }, from, to) => root.rename(from, to)],
    [5, "writeFile", () => [file(), bytes(size())], ({ root }, path, data) => root.write(path, data)],
    [2, "truncate", () => [file(), offset()], ({ root }, path, length) => root.truncate(path, length)],
    [1, "list", () => [directory() || "/"], ({ root }, path) => root.names(path).filter(name => name !== "lost+found")],
    [
      3,
      "open",
      () => [slot(), file(), OpenFlag.ReadWrite | pick([0, OpenFlag.Create, OpenFlag.Create | OpenFlag.Append])],
      ({ root, files }, index, path, flags) => {
        const opened = root.open(path, flags);
        files[index]?.release();
        files[index] = opened;
      },
    ],
    [6, "write", () => [slot(), bytes(size()), offset()], ({ files }, index, ...rest) => files[index]?.write(...rest)],
    [
      4,
      "read",
      () => [slot(), size(), offset()],
      ({ files }, index, ...rest) => files[index] && read(files[index], ...rest),
    ],
    [1, "ftruncate", () => [slot(), offset()], ({ files }, index, length) => files[index]?.truncate(length)],
    [
      1,
      "fstat",
      () => [slot()],
      ({ files }, index) => files[index] && [files[index].stat().size, files[index].stat().nlink],
    ],
    [1, "fsync", () => [slot()], ({ files }, index) => files[index]?.sync()],
    [hasLinks ? 2 : 0, "link", () => [file(), file()], ({ root }, from, to) => root.link(from, to)],
    [
      hasLinks ? 1 : 0,
      "symlink",
      () => ["x/".repeat(pick([1, 29, 30, 400])), file()],
      ({ root }, ...both) => root.symlink(...both),
    ],
  ].flatMap(([weight, ...kind]) => Array(weight).fill(kind));
  for (let step = 0; step < count; step++) {
    const [name, makeArguments, act] = pick(kinds);
    const args = makeArguments();
    const shown = args.map(each => (each instanceof Uint8Array ? `${each.length} bytes` : each));
    yield Object.assign(state => act(state, ...args), { label: `seed ${seed}, step ${step}: ${name} ${shown}` });
  }
}

/** Runs random operations on an empty disk and on RAMFS, which must agree. Returns the final snapshot. */
export function agreeWithModel(root, options) {
  const states = [root, superuserOn()].map(each => ({ root: each, files: [] }));
  for (const operation of randomOperations(options)) {
    const [actual, expected] = states.map(state => {
      let result: unknown;
      return [codeOf(() => (result = operation(state))), result];
    });
    assert.equal(actual, expected, operation.label);
  }
  for (const { files } of states) for (const file of files) file?.release();
  const expected = snapshot(states[1].root);
  assert.equal(snapshot(root), expected);
  return expected;
}

/** Keeps every write, so that the stream can be cut anywhere. */
export class RecordingDevice extends MemoryDevice {
  writes = [];
  /** How many writes had been made at each flush. */
  flushes = [];

  constructor(bytes) {
    super(Buffer.from(bytes));
    this.original = Buffer.from(bytes);
  }

  /** A kill can also fall inside a write, between two pages of the host's cache. */
  writeInside(bytes, position) {
    super.writeInside(bytes, position);
    for (let done = 0; done < bytes.length; ) {
      const piece = Buffer.from(bytes.subarray(done, done + 4096 - ((position + done) % 4096)));
      this.writes.push({ bytes: piece, position: position + done });
      done += piece.length;
    }
  }

  flush() {
    this.flushes.push(this.writes.length);
  }

  /** Yields `[count, image]`: a copy of the disk after each count of writes, from none to all. */
  *cuts() {
    const image = Buffer.from(this.original);
    yield [0, Buffer.from(image)];
    for (const [index, { bytes, position }] of this.writes.entries()) {
      image.set(bytes, position);
      yield [index + 1, Buffer.from(image)];
    }
  }
}
