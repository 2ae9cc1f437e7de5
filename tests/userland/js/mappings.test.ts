import { test } from "uvu";
import * as assert from "uvu/assert";
import { createKernel } from "../../../userland/index.ts";
import { ALL_PROMISES, eventually, folderWith, guest, kernel, nextOutput, outputOf, readJson } from "../harness.ts";

const PRELUDE = `
  const attempt = action => { try { return action(); } catch (error) { return error.code ?? error.name; } };
  const show = (...values) => console.log(JSON.stringify(values));
  const text = buffer => new TextDecoder().decode(buffer);`;
const shown = async (source, options?) => JSON.parse(await outputOf(PRELUDE + source, options));

test("a mapping is a window of its own, and every way in stays inside it", async () => {
  const results = await shown(`
    const [before, buffer, after] = [0, 1, 2].map(() => sys.mmap(4096));
    for (const neighbour of [before, after]) new Uint8Array(neighbour).fill(9);
    const bytes = new Uint8Array(buffer).fill(1);
    const sum = view => new Uint8Array(view).reduce((total, byte) => total + byte, 0);
    fs.writeFileSync("copy", bytes.subarray(4000));
    show(
      buffer instanceof SharedArrayBuffer, buffer.byteLength, buffer.maxByteLength, bytes.byteOffset, bytes.buffer === buffer,
      bytes[4096], bytes[-1], new Int32Array(buffer, 8).byteOffset, bytes.subarray(-6).byteOffset,
      sum(buffer.slice(0)), sum(buffer.slice(4090, 9000)), sum(bytes.slice(4000)), sum(fs.readFileSync("copy")), text(buffer).length,
      new DataView(buffer, 4094).getUint16(0), new BigInt64Array(buffer).length, new Float16Array(buffer).length,
      ...[
        () => new Uint8Array(buffer, 4090, 7), () => new Uint8Array(buffer, 4097), () => new DataView(buffer).getInt32(4094),
        () => Atomics.load(bytes, 4096), () => bytes.set([1, 2], 4095), () => new Int32Array(sys.mmap(5)),
        () => buffer.grow(8192), () => ArrayBuffer.prototype.transfer.call(buffer),
      ].map(attempt),
      attempt(() => structuredClone(bytes)), attempt(() => structuredClone(0, { transfer: [buffer] })),
      sum(before) + sum(after),
    );`);
  const errors = [...Array(6).fill("RangeError"), "TypeError", "TypeError", 25, 25];
  const values = [true, 4096, 4096, 0, true, null, null, 8, 4090, 4096, 6, 96, 96, 4096, 257, 512, 2048];
  assert.equal(results, [...values, ...errors, 2 * 9 * 4096]);
});

// The allocator hands the same page to `next`, so a stale view would read its 9s or overwrite them.
const STALE_USES = `
  const output = fs.openSync("out", "w+");
  const uses = [
    (bytes, lose) => (lose(), bytes[0]),
    (bytes, lose) => { let seen = 0; for (let i = 0; i < 2e5; i++) { if (i === 15e4) lose(); seen |= bytes[i & 63]; bytes[i & 63] = 0; } return seen; },
    (bytes, lose) => (bytes[0] = { valueOf: lose }),
    (bytes, lose) => bytes.fill(1, { valueOf: lose }),
    (bytes, lose) => bytes.copyWithin(1, { valueOf: lose }),
    (bytes, lose) => bytes.set({ length: 2, get 0() { return lose(); }, 1: 1 }),
    (bytes, lose) => bytes.slice({ valueOf: lose }).join(),
    (bytes, lose) => bytes.subarray({ valueOf: lose }).join(),
    (bytes, lose) => bytes.with(0, { valueOf: lose }).join(),
    (bytes, lose) => bytes.join({ toString: lose }),
    (bytes, lose) => (bytes.includes(9, { valueOf: lose }) ? 9 : 0),
    (bytes, lose) => bytes.map(byte => (lose(), byte)).join(),
    (bytes, lose) => bytes.sort(lose).join(),
    (bytes, lose) => Array.from(bytes, byte => (lose(), byte)).join(),
    (bytes, lose) => bytes.toBase64({ get alphabet() { lose(); } }).includes("CQkJ") ? 9 : 0,
    (bytes, lose) => new Uint8Array(bytes.buffer, { valueOf: lose }).join(),
    (bytes, lose) => new Uint8Array(bytes.buffer.slice({ valueOf: lose })).join(),
    (bytes, lose) => new DataView(bytes.buffer).getUint8({ valueOf: lose }),
    (bytes, lose) => new DataView(bytes.buffer).setUint8(0, { valueOf: lose }),
    (bytes, lose) => Atomics.exchange(bytes, 0, { valueOf: lose }),
    (bytes, lose) => Atomics.wait(new Int32Array(bytes.buffer), 0, { valueOf: lose }, 0),
    (bytes, lose) => Atomics.notify(new Int32Array(bytes.buffer), 0, { valueOf: lose }),
    (bytes, lose) => new TextDecoder().decode(bytes, { get stream() { return lose(); } }).replaceAll("\\t", "9"),
    (bytes, lose) => new TextEncoder().encodeInto({ toString: lose }, bytes).written,
    (bytes, lose) => (fs.writeFileSync("w", bytes, { get flag() { lose(); } }), fs.readFileSync("w").join()),
    (bytes, lose) => (fs.writeSync(output, bytes, { get position() { return lose(); } }), fs.readFileSync("out").join()),
    (bytes, lose) => fs.readSync(fs.openSync("/dev/zero"), bytes, { get offset() { return lose(); } }),
    (bytes, lose) => (lose(), sys.read(fs.openSync("/dev/zero"), bytes)),
  ];
  const leaks = uses.filter(use => {
    const buffer = sys.mmap(4096);
    let next;
    const lose = () => (next ??= (sys.munmap(buffer), new Uint8Array(sys.mmap(4096)).fill(9)), 0);
    const result = attempt(() => use(new Uint8Array(buffer), lose));
    const isIntact = next.every(byte => byte === 9);
    sys.munmap(next.buffer);
    return !isIntact || String(result).includes("9");
  });
  show(...leaks.map(String));`;

for (const tier of ["ast", "jit"]) {
  test(`no view reaches pages after munmap, even in the middle of a built-in (${tier})`, async () => {
    const args = ["--tier", tier, ...guest(PRELUDE + STALE_USES)];
    const { stdout, stderr } = await kernel.run("js", args, { cwd: folderWith() });
    assert.is(stdout + stderr, "[]\n");
  });
}

test("a shared mapping writes its file, and a private one does not", async () => {
  const cwd = folderWith({ file: "hello" });
  const results = await shown(
    `const fd = fs.openSync("file", "r+");
    const [shared, copy] = [sys.mmap(5, { fd, shared: true }), sys.mmap(5, { fd })];
    fs.closeSync(fd);
    new Uint8Array(copy)[1] = 65;
    new Uint8Array(shared)[0] = 74;
    sys.msync(shared);
    sys.msync(copy);
    new Uint8Array(shared)[4] = 121;
    show(text(shared), text(copy));`,
    { cwd },
  );
  assert.equal([...results, kernel.fs.readFile(`${cwd}/file`, "utf8")], ["Jelly", "hAllo", "Jelly"]);
});

test("a file that cannot be written cannot be shared, and bad arguments are refused", async () => {
  const cwd = folderWith({ file: "hello" });
  const results = await shown(
    `const map = (flags, shared) => attempt(() => text(sys.mmap(5, { fd: fs.openSync("file", flags), shared })));
    const gone = sys.mmap(1);
    sys.munmap(gone);
    const refusals = [map(sys.OpenFlag.WriteOnly, false), map("a+", true), map("r", true)];
    sys.unveil(".", "r");
    show(map("r", false), ...refusals, map("r+", true), ...[
      () => sys.mmap(0), () => sys.mmap(1, { offset: 4096 }), () => sys.mmap(1, { shared: true }), () => sys.mmap(1, { size: 1 }),
      () => sys.munmap(gone), () => sys.pin(sys.mmap(1)), () => sys.unpin(sys.mmap(1, { fd: sys.memfd(1), shared: true })),
      () => sys.mmap(1, { fd: 99 }), () => sys.mmap(1, { fd: 1 }), () => sys.mmap(2, { fd: sys.memfd(1) }),
      () => sys.munmap(new SharedArrayBuffer(1)),
    ].map(attempt));`,
    { cwd },
  );
  const codes = [...Array(4).fill("EACCES"), ...Array(7).fill("EINVAL"), "EBADF", "ENODEV", "ENXIO"];
  assert.equal(results, ["hello", ...codes, "ERR_INVALID_ARG_TYPE"]);
});

test("a parent and a child share anonymous memory, and wake each other through it", async () => {
  const child = guest(`const words = new Int32Array(sys.mmap(8, { fd: 3, shared: true }));
    Atomics.store(words, 0, words[1] + 1); Atomics.notify(words, 0);`);
  const results = await shown(`
    const fd = sys.memfd(8);
    const words = new Int32Array(sys.mmap(8, { fd, shared: true }));
    words[1] = 41;
    const pid = sys.spawn("/bin/js", ${JSON.stringify(child)}, { files: [0, 1, 2, fd] });
    show(Atomics.wait(words, 0, 0, 20000) !== "timed-out", words[0], sys.waitpid(pid).code);`);
  assert.equal(results, [true, 42, 0]);
});

test("mappings and the heap share one limit, which purges before it ends the process", async () => {
  const run = source => kernel.run("js", guest(source), { limits: { memoryBytes: 48e6 } });
  const outcomes = await Promise.all([
    run("for (let i = 0; i < 20; i++) sys.munmap(sys.mmap(30e6))"),
    run("const kept = sys.mmap(30e6); new Uint8Array(30e6)"),
    run("let n = 0; try { for (;; n++) sys.memfd(1e7) } catch ({ code }) { console.log(code, n) }"),
    run(
      "const kept = new Uint8Array(30e6); try { sys.mmap(30e6) } catch ({ code }) { console.log(code, kept.length) }",
    ),
    run(`const [old, recent] = [sys.mmap(30e6), sys.mmap(9)], view = new Uint8Array(recent).fill(5);
      sys.unpin(old); sys.unpin(recent);
      globalThis.kept = new Uint8Array(30e6);
      console.log(sys.pin(old), new Uint8Array(sys.pin(recent))[8], view.length)`),
  ]);
  const exceeded = "3 js: memory limit of 48 MB exceeded\n";
  assert.equal(
    outcomes.map(({ code, stdout, stderr }) => `${code} ${stdout}${stderr}`),
    ["0 ", exceeded, "0 ENOMEM 4\n", "0 ENOMEM 30000000\n", "0 undefined 5 0\n"],
  );
});

test("a process that is killed while it stores leaves nothing for the next, and /sys/kernel follows", async () => {
  const own = createKernel({ mappedBytes: 2 ** 24, spareWorkers: 0 });
  const usedBytes = () => readJson(own, "/sys/kernel/memory").usedBytes;
  const writer = own.spawn(
    "js",
    guest("const b = new Uint8Array(sys.mmap(2 ** 24)); fs.writeSync(1, '.'); for (;;) b.fill(9)"),
  );
  await nextOutput(writer);
  const refused = await own.run("js", guest("sys.mmap(1)"), { pledge: ALL_PROMISES });
  assert.match(refused.stderr, "ENOMEM");
  assert.is(readJson(own, `/proc/${writer.pid}/status`).mappedBytes, 2 ** 24);
  writer.kill("SIGKILL");
  assert.is(usedBytes(), 2 ** 24);
  await eventually(() => usedBytes() === 0);
  const { stdout } = await own.run("js", guest("console.log(new Uint8Array(sys.mmap(2 ** 24)).includes(9))"));
  await own.shutdown();
  assert.is(stdout, "false\n");
});

test.run();
