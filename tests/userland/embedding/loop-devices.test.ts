import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { EXT2 } from "../../../kernel-host/filesystems/ext2/file-system.ts";
import { FAT_FORMAT } from "../../../kernel-host/filesystems/fat/file-system.ts";
import { createKernel } from "../../../userland/index.ts";
import { formatted } from "../../kernel-host/storage/harness.ts";
import { writeGpt } from "../../kernel-host/storage/partition-tables.ts";
import { ALL_PROMISES, guest } from "../harness.ts";

const ROOT = { uid: 0, gid: 0, pledge: ALL_PROMISES };
const fat = () => formatted(FAT_FORMAT, 2 ** 17).bytes;
const kernel = createKernel({ spareWorkers: 0 });

test.before(() => {
  const disk = writeGpt(Buffer.alloc(2 ** 20), { 1: [64, 319], 2: [512, 1535] });
  disk.set(fat(), 64 * 512);
  disk.set(formatted(EXT2, 2 ** 19).bytes, 512 * 512);
  kernel.fs.writeFile("/parted", disk);
  kernel.fs.writeFile("/plain", fat());
  for (const path of ["/a", "/b"]) kernel.fs.mkdir(path);
});
test.after(() => kernel.shutdown());

async function outputOf(host, program, args, options = {}) {
  const { stdout, stderr } = await host.run(program, args, { ...ROOT, ...options });
  return (stdout + stderr).trimEnd().split("\n");
}
const sh = (script, host = kernel) => outputOf(host, "sh", ["-c", script]);
const js = (source, options?) =>
  outputOf(
    kernel,
    "js",
    guest(`const attempt = act => { try { act(); return "ok" } catch ({ code }) { return code } }; ${source}`),
    options,
  );

test("partitions are mounted by node or by PARTUUID, and a detached disk goes with its last mount", async () => {
  const output =
    await sh(`losetup /parted; mount /dev/loop0p1 /a; mount PARTUUID=02020100-0504-0706-0809-0A0B0C0D0E0F /b
    echo hello > /a/file; losetup -d /dev/loop0; umount /a; ls /sys/block; mount -t fat /dev/loop0p1 /a; cat /a/file; ls /b
    umount /a /b; ls /sys/block`);
  assert.equal(output, ["/dev/loop0", "loop0", "loop0p1", "loop0p2", "hello", "lost+found"]);
});

test("a file is mounted through a loop device of its own, and has one writer", async () => {
  const output =
    await sh(`mount /plain /a; echo kept > /a/file; losetup; mount /plain /b; mount /dev/loop0 /b; echo > /dev/loop0
    umount /a; mount -o ro /plain /a; cat /a/file; rm /a/file; umount /a; mount /parted /a; mount /bin/ls /a -o ro; losetup`);
  const expected = [
    /^\/dev\/loop0 +131072 +rw +\/plain$/,
    /^kept$/,
    /already attached for writing/,
    /device is mounted/,
    /device is mounted/,
    /read-only/,
    /several partitions/,
    /holds no ext2 or fat/,
  ];
  assert.is(output.length, expected.length, output.join("\n"));
  for (const [index, line] of output.entries()) assert.match(line, expected[index]);
});

test("attaching and removing raise events, and a node gives its raw bytes", async () => {
  const output = await js(`const watchers = ["/dev", "/sys/block"].map(path => sys.watch(path));
    const control = fs.openSync("/dev/loop-control", "r+");
    const device = sys.attachLoop(control, fs.openSync("/parted", "r"));
    const bytes = fs.readFileSync(device + "p1");
    console.log(bytes.length, bytes.toString("latin1", 54, 59), attempt(() => fs.openSync(device, "r+")), fs.statSync(device).isBlockDevice());
    sys.detachLoop(control, device);
    for (const watcher of watchers) console.log(sys.readEvents(watcher).map(({ kind, name }) => kind[0] + name.slice(4)).join());`);
  assert.equal(output, ["131072 FAT12 EROFS true", ...Array(2).fill("c0,c0p1,c0p2,d0p2,d0p1,d0")]);
});

test("a confined process reaches no device, even one that is unveiled to it", async () => {
  await sh("losetup /plain");
  const source = `console.log(...[
      () => fs.openSync("/dev/loop0", "r"), () => fs.openSync("/dev/loop-control", "r+"), () => sys.mount("auto", "/a", { source: "/dev/loop0" }),
    ].map(attempt), fs.existsSync("/sys/block/loop0") && JSON.parse(fs.readFileSync("/sys/block/loop0", "utf8")).file)`;
  const confinements = [
    { unveil: { "/": "rwxc", "/plain": "" } },
    { jail: true },
    { uid: 1000 },
    { pledge: "stdio rpath wpath" },
  ];
  const outputs = [];
  for (const options of confinements) outputs.push(...(await js(source, options)));
  await sh("losetup -d /dev/loop0");
  assert.equal(outputs, [
    "EPERM EPERM EPERM null",
    "ENOENT ENOENT EPERM false",
    "EACCES EACCES EPERM /plain",
    'js: killed: open needs the promise "mount", which was not pledged',
  ]);
});

test("a loop device and an image mount keep each other off a file of the host, and shutdown unmounts both", async () => {
  const folder = mkdtempSync(`${tmpdir()}/bellglass-`);
  writeFileSync(`${folder}/disk`, fat());
  const [host, image] = [
    { type: "host", path: folder },
    { type: "image", path: `${folder}/disk` },
  ];
  const first = createKernel({ spareWorkers: 0, mounts: { "/host": host } });
  await sh("losetup /host/disk; mount /dev/loop0 /tmp; echo hello > /tmp/file", first);
  assert.throws(() => createKernel({ mounts: { "/disk": image } }), /in use/);
  await first.shutdown();
  const second = createKernel({ spareWorkers: 0, mounts: { "/host": host, "/disk": image } });
  const output = await sh(
    "cat /disk/file; ls /sys/block; umount /disk; ls /sys/block; mount /host/disk /disk; cat /disk/file",
    second,
  );
  await second.shutdown();
  rmSync(folder, { recursive: true });
  assert.equal(output, ["hello", "disk0", "hello"]);
});

test.run();
