/** Disk images as users meet them: real files, real commands and real signals. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { tmpdir } from "node:os";
import { mock } from "node:test";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { EXT2 } from "../../../kernel-host/filesystems/ext2/file-system.ts";
import { MemoryDevice } from "../../../kernel-host/storage/block-device.ts";
import { createKernel } from "../../../userland/index.ts";
import { parseMountFlags } from "../../../userland/launchers/mount-flag.ts";
import { assertSound, repair } from "../../kernel-host/filesystems/ext2/e2fsprogs.ts";
import { formatted, mountDisk, testsNeeding } from "../../kernel-host/storage/harness.ts";
import { binPath, guest, nextOutput, runBin } from "../harness.ts";

const MB = 2 ** 20;
const folder = fs.mkdtempSync(`${tmpdir()}/bellglass-`);
test.after(() => fs.rmSync(folder, { recursive: true }));
let lastImage = 0;

function newImage(bytes = formatted(EXT2, MB).bytes) {
  const path = `${folder}/${++lastImage}.img`;
  fs.writeFileSync(path, bytes);
  return path;
}

const bellglass = (...args) => runBin("bellglass", args, { cwd: folder });
const kernelOn = (path, options = {}) =>
  createKernel({ spareWorkers: 0, mounts: { "/mnt": { type: "image", path, ...options } } });

/** What the next mount would warn of, and what /a holds. */
function inspect(path) {
  const { root, warnings } = mountDisk(EXT2, new MemoryDevice(fs.readFileSync(path)), true);
  return [...warnings, root.read("/a")];
}

test("a file outlives the run, even one that fails, and mkfs replaces it only when forced", () => {
  const silent = { code: 0, stdout: "", stderr: "" };
  assert.equal(bellglass("mkfs", "disk.img", "1M"), silent);
  assert.equal(bellglass("sh", "--mount", "disk.img:/mnt", "-c", "echo hello > /mnt/a; exit 7"), {
    ...silent,
    code: 7,
  });
  const stderr = "bellglass: cannot make disk.img: it already exists; --force would replace it\n";
  assert.equal(bellglass("mkfs", "disk.img", "1M"), { ...silent, code: 2, stderr });
  assert.match(bellglass("mkfs", "--force", "disk.img", "1K").stderr, "from 64K to 1T");
  assert.equal(bellglass("sh", "--mount", "disk.img:/mnt:ro", "-c", "cat /mnt/a"), { ...silent, stdout: "hello\n" });
  assert.equal(bellglass("mkfs", "--force", "disk.img", "2MiB"), silent);
  assert.equal([fs.readdirSync(folder), fs.statSync(`${folder}/disk.img`).size], [["disk.img"], 2 * MB]);
});

test("an image that is truncated, or is none, is refused", () => {
  const stderr = /^bellglass: cannot mount .*img at \/mnt: it holds no ext2.* file system\n$/;
  const outcome = bellglass("sh", "--mount", `${newImage("text")}:/mnt`, "-c", "true");
  assert.ok(outcome.code === 2 && stderr.test(outcome.stderr), outcome.stderr);
  assert.throws(() => kernelOn(newImage(formatted(EXT2, MB).bytes.subarray(0, 50000))), /it is truncated/);
  assert.throws(() => kernelOn(folder, { readOnly: true }), /an image is a regular file/);
});

test("--mount takes options", () => {
  const optionsOf = text =>
    parseMountFlags(text).map(({ readOnly, partition, isPlainFile }) => [readOnly, partition, isPlainFile])[0];
  assert.equal(optionsOf("a:b.img:/mnt:partition=2:ro"), [true, 2, false]);
  assert.equal(optionsOf("a.img:/mnt:PARTUUID=12345678-01,rw"), [false, "12345678-01", false]);
  assert.equal(optionsOf("a.img:/a.img:file"), [false, undefined, true]);
  assert.throws(() => optionsOf("a.img:/mnt:fast"), /not "fast"/);
});

test("partitions are chosen by index or PARTUUID, and each has one writer", async () => {
  const table = Buffer.alloc(MB);
  table.writeUInt32LE(0xabcd1234, 440);
  table.writeUInt16LE(0xaa55, 510);
  for (const slot of [0, 1]) {
    table[446 + 16 * slot + 4] = 0x83;
    table.writeUInt32LE(2048 * (slot + 1), 446 + 16 * slot + 8);
    table.writeUInt32LE(2048, 446 + 16 * slot + 12);
  }
  const path = newImage(Buffer.concat([table, formatted(EXT2, MB).bytes, formatted(EXT2, MB).bytes]));
  assert.throws(() => kernelOn(path), /choose one of its partitions: 1 \(abcd1234-01\), 2 \(abcd1234-02\)/);
  assert.throws(() => kernelOn(path, { partition: 3 }), /no partition 3/);
  assert.throws(() => kernelOn(newImage(fs.readFileSync(path).subarray(0, 2.5 * MB)), { partition: 2 }), /truncated/);
  const kernels = [1, "ABCD1234-02"].map(partition => kernelOn(path, { partition }));
  assert.throws(() => kernelOn(path, { partition: 2 }), /already mounted for writing/);
  for (const [index, kernel] of kernels.entries()) kernel.fs.writeFile("/mnt/a", `in ${index + 1}`);
  for (const kernel of kernels) await kernel.shutdown();
  const parts = [1, 2].map(index => inspect(newImage(fs.readFileSync(path).subarray(index * MB, (index + 1) * MB))));
  assert.equal(parts, [["in 1"], ["in 2"]]);
});

test("a kernel that fails to boot leaves its images clean and free", async () => {
  const path = newImage();
  fs.linkSync(path, `${path}.link`);
  const mounts = { "/one": { type: "image", path }, "/two": { type: "image", path: `${path}.link` } };
  assert.throws(
    () => createKernel({ mounts }),
    error => error.code === "EBUSY",
  );
  const kernel = kernelOn(path);
  kernel.fs.writeFile("/mnt/a", "text");
  await kernel.shutdown();
  assert.equal([inspect(path), process.listenerCount("SIGTERM")], [["text"], 0]);
});

test("a guest's ways to sync reach the host's fsync, and a limit leaves the disk clean", async () => {
  const path = newImage();
  const kernel = kernelOn(path);
  const source = `
    const { O_RDWR, O_DIRECT, O_DSYNC } = fs.constants;
    const fd = fs.openSync("a", "w");
    fs.writeSync(fd, "1"); fs.fsyncSync(fd);
    fs.writeSync(fd, "2"); fs.fdatasyncSync(fd);
    fs.writeSync(fs.openSync("a", O_RDWR | O_DSYNC), "3", 2);
    fs.appendFileSync("a", "4", { flush: true });
    fs.mkdirSync("d"); fs.fsyncSync(fs.openSync("."));
    try { fs.writeSync(fs.openSync("a", O_RDWR | O_DIRECT), "x"); } catch ({ code }) { console.log(code); }
    fs.appendFileSync("a", "5");
    for (;;);`;
  const fsync = mock.method(fs.default, "fsyncSync");
  syncBuiltinESMExports();
  const { code, stdout } = await kernel.run("js", guest(source), { cwd: "/mnt", uid: 0, limits: { fuel: 1e6 } });
  const calls = fsync.mock.callCount();
  fsync.mock.restore();
  syncBuiltinESMExports();
  await kernel.shutdown();
  assert.equal([code, stdout, calls, inspect(path)], [3, "EINVAL\n", 5, ["12345"]]);
});

function startShell(path, script) {
  return spawn(process.execPath, [binPath("bellglass"), "sh", "--mount", `${path}:/mnt`, "-c", script]);
}

for (const signal of ["SIGINT", "SIGTERM"]) {
  test(`${signal} leaves the disk clean`, async () => {
    const path = newImage();
    const shell = startShell(path, "echo text > /mnt/a; echo ready; sleep 60");
    await nextOutput(shell);
    shell.kill(signal);
    await once(shell, "exit");
    assert.equal(inspect(path), ["text\n"]);
  });
}

test("a host that never calls shutdown leaves the disk clean", async () => {
  const path = newImage();
  const source = `import { createKernel } from "bellglass/kernel";
    createKernel({ spareWorkers: 0, mounts: { "/mnt": { type: "image", path: process.argv[1] } } }).fs.writeFile("/mnt/a", "text");`;
  await once(spawn(process.execPath, ["--input-type=module", "-e", source, path], { stdio: "inherit" }), "exit");
  assert.equal(inspect(path), ["text"]);
});

testsNeeding("e2fsck", test)(
  "another process is refused until the writer is killed, and what it fsynced survives",
  async () => {
    const path = newImage(formatted(EXT2, 4 * MB).bytes);
    const program = `const fs = process.getBuiltinModule("node:fs");
    for (let count = 1; ; count++) {
      fs.writeFileSync("/mnt/new", String(count).padEnd(20000), { flush: count % 10 === 0 });
      fs.renameSync("/mnt/new", "/mnt/a");
      if (count === 51) console.log("ready");
    }`;
    const shell = startShell(path, `js --unveil /mnt:rwc -c '${program}'`);
    try {
      await nextOutput(shell);
      assert.throws(() => kernelOn(path), /already mounted for writing/);
    } finally {
      shell.kill("SIGKILL");
    }
    await once(shell, "exit");
    const { code, stdout, stderr } = bellglass("sh", "--mount", `${path}:/mnt`, "-c", "cat /mnt/a");
    assert.is(stderr, `bellglass sh: warning: ${path}: it was not cleanly unmounted; check it with e2fsck\n`);
    assert.ok(code === 0 && stdout.length === 20000 && Number(stdout) >= 49);
    const image = fs.readFileSync(path);
    repair(image);
    assertSound(image);
    assert.equal(inspect(newImage(image)), [stdout]);
  },
);

test.run();
