import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createKernel } from "../../../userland/index.ts";
import { folderWith, guest, kernel, nextOutput, outputOf, writeHostFiles } from "../harness.ts";

test("mounts: a host folder read-only, as an overlay, and bound again; a RAMFS with a quota", async () => {
  const folder = mkdtempSync(`${tmpdir()}/bellglass-`);
  writeHostFiles(folder, { "a.txt": "host" });
  const mounted = createKernel({
    spareWorkers: 0,
    mounts: {
      "/in": { type: "host", path: folder, readOnly: true },
      "/work/copy": { type: "overlay", path: folder },
      "/view": { type: "bind", path: "/work/copy" },
      "/one.txt": { type: "host", path: `${folder}/a.txt` },
      "/small": { type: "ram", quotaBytes: 10_000 },
    },
  });
  const source = `const write = (path, data) => { try { fs.writeFileSync(path, data); } catch (error) { print(error.code); } };
    write("/in/a.txt", ""); write("/small/a", new Uint8Array(20000)); write("/view/b.txt", fs.readFileSync("/one.txt"));`;
  assert.is((await mounted.run("js", guest(source))).stdout, "EROFS\nENOSPC\n");
  assert.equal(mounted.fs.changes("/work/copy"), [{ kind: "added", path: "b.txt" }]);
  assert.equal([mounted.fs.readFile("/work/copy/b.txt", "utf8"), readdirSync(folder)], ["host", ["a.txt"]]);

  const waiting = mounted.spawn("cat");
  await mounted.shutdown();
  assert.is((await waiting.exited).signal, "SIGKILL");
  assert.throws(() => mounted.spawn("cat"), /shut down/);
  rmSync(folder, { recursive: true });
});

test("wrong options are refused by name", () => {
  assert.throws(() => createKernel({ mount: {} }), /options.mount is not an option; the options are mounts/);
  assert.throws(() => createKernel({ mounts: { "/a": { type: "host" } } }), /mounts\["\/a"\].path must be a string/);
  assert.throws(
    () => createKernel({ mounts: { "/a": { type: "host", path: "/no/such" } } }),
    /cannot mount \/no\/such at \/a: no such/,
  );
  assert.throws(() => createKernel({ mounts: { a: { type: "ram" } } }), /a path below \//);
  assert.throws(() => kernel.spawn("js", [], { limits: { timeout: 5 } }), /options.limits.timeout is not an option/);
  assert.throws(() => kernel.spawn("js", [], { limits: { fuel: Number.NaN } }), /fuel must be a number above 0/);
  assert.throws(() => kernel.spawn("js", [], { priority: 100 }), /from 1 to 99/);
  assert.throws(() => kernel.spawn("js", [], { pledge: "stdout" }), /"stdout" is not a promise/);
  assert.throws(() => kernel.spawn("js", [], { cwd: "/none" }), /cwd \/none: no such file/);
  assert.throws(() => kernel.spawn("js", [], { unveil: { "/none/a": "r" } }), /unveil \/none\/a: no such file/);
  assert.throws(() => kernel.spawn("node"), /no program named "node"/);
  assert.throws(() => kernel.spawn("js", "-c"), /args must be an array of strings/);
});

test("fs does not follow a link that a guest has planted, and removes a tree of any depth", async () => {
  const [cwd, other] = [folderWith(), folderWith({ secret: "secret" })];
  await outputOf(
    `fs.symlinkSync("${other}/secret", "out"); const name = "d".repeat(99); sys.mkdir(name); for (let i = 0; i < 300; i++) { sys.mkdir("new"); sys.rename(name, "new/" + name); sys.rename("new", name); }`,
    { cwd },
  );
  for (const use of [() => kernel.fs.readFile(`${cwd}/out`), () => kernel.fs.writeFile(`${cwd}/out`, "")]) {
    assert.throws(use, error => error.code === "ELOOP");
  }
  assert.is(kernel.fs.stat(`${cwd}/out`).type, "symlink");
  assert.is(kernel.fs.readFile(kernel.fs.realpath(`${cwd}/out`), "utf8"), "secret");
  kernel.fs.remove(cwd);
  assert.throws(() => kernel.fs.readdir(cwd), /^ENOENT: no such file or directory, readdir/);
  assert.equal(kernel.fs.readdir(other), ["secret"]);
});

for (const [source, options, message] of [
  ["try { for (;;); } finally { print('caught') }", { limits: { fuel: 1e5 } }, "fuel limit of 100000 exceeded"],
  [
    "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)",
    { limits: { timeMs: 200 } },
    "time limit of 200 ms exceeded",
  ],
  [
    "const map = new Map(); for (let i = 0; ; i++) map.set(i, {})",
    { limits: { memoryBytes: 16e6 } },
    "memory limit of 16 MB exceeded",
  ],
  ["new ArrayBuffer(1e9)", { limits: { memoryBytes: 16e6 } }, "memory limit of 16 MB exceeded"],
  ["fs.readFileSync('/dev/zero')", { limits: { memoryBytes: 16e6 } }, "memory limit of 16 MB exceeded"],
  ["for (;;) print('x'.repeat(999))", { maxOutputBytes: 5000 }, "output limit of 5000 bytes exceeded"],
]) {
  test(`limit: ${source}`, async () => {
    const { code, stdout, stderr } = await kernel.run("js", guest(source), options);
    assert.equal([code, stderr, stdout.length], [3, `js: ${message}\n`, options.maxOutputBytes ?? 0]);
  });
}

test("processes past maxProcesses wait their turn, without using up their time or holding up another priority", async () => {
  const small = createKernel({ maxProcesses: 1, spareWorkers: 0 });
  const first = small.spawn("cat");
  const [second, third] = [small.spawn("cat", [], { limits: { timeMs: 1 } }), small.spawn("echo")];
  assert.is((await small.run("echo", ["urgent"], { priority: "high" })).stdout, "urgent\n");
  assert.is(JSON.parse(small.fs.readFile(`/proc/${second.pid}/status`, "utf8")).state, "queued");
  second.kill();
  first.stdin.end();
  const codes = (await Promise.all([first.exited, second.exited, third.exited])).map(({ code }) => code);
  assert.equal(codes, [0, 143, 0]);
  await small.shutdown();
});

test("garbage does not count against a memory limit", async () => {
  const source = "for (let i = 0; i < 100; i++) new Uint8Array(1e6); print('done')";
  assert.is(await outputOf(source, { limits: { memoryBytes: 16e6 } }), "done");
});

test("the example service runs scripts apart from each other", async () => {
  const example = fileURLToPath(new URL("../../../examples/script-service.js", import.meta.url));
  const service = spawn(process.execPath, [example, "0"]);
  try {
    const [url] = /http:\S+/.exec(await nextOutput(service));
    const submit = async body => (await fetch(url, { method: "POST", body })).json();
    const writing = 'import fs from "node:fs"; fs.writeFileSync("out.txt", "hi"); print(6 * 7)';
    assert.equal(await submit(writing), { code: 0, stdout: "42\n", stderr: "", files: { "out.txt": "hi" } });
    assert.match((await submit('import fs from "node:fs"; fs.readdirSync("..")')).stderr, "EACCES");
  } finally {
    service.kill();
    await once(service, "exit");
  }
});

test.run();
