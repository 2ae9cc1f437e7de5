import { test } from "uvu";
import * as assert from "uvu/assert";
import { kernel, runBin } from "../harness.ts";

/** The kernel's own limits are the outer cap. */
async function run(args, limits = { timeMs: 60_000, memoryBytes: 1e9 }) {
  const { code, stdout, stderr } = await kernel.run("js", args, { limits });
  return { code, stdout, stderr };
}

const ends = (flags, source, message) =>
  test(`js ${flags} -c "${source}"`, async () => {
    const guarded = `try { ${source} } finally { print("caught") }`;
    assert.equal(await run([...flags.split(" "), "-c", guarded]), {
      code: 3,
      stdout: "",
      stderr: `js: ${message} exceeded\n`,
    });
  });

ends("--fuel 1e5", "for (;;);", "fuel limit of 100000");
ends("--timeout 50", "for (;;);", "time limit of 50 ms");
ends("--timeout 50", "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)", "time limit of 50 ms");
ends("--memory 64", "for (const map = new Map(); ; ) map.set(map.size, map.size)", "memory limit of 64 MB");
ends("--memory 64", "new Array(3e7).fill(0)", "memory limit of 64 MB");
ends("--memory 64", "for (let text = 'x'; ; ) text += text", "memory limit of 64 MB");
ends("--memory 64", "for (const all = []; ; ) all.push(new ArrayBuffer(1e6))", "memory limit of 64 MB");
ends(
  "--memory 64",
  "for (const big = 'x'.repeat(4e6), all = []; ; ) { const s = big + all.length; s[0]; all.push(s) }",
  "memory limit of 64 MB",
);

const BUFFERS = {
  shared: "return new SharedArrayBuffer(1e6)",
  growable: "return new SharedArrayBuffer(1e6, { maxByteLength: 2e6 })",
  grown: "const b = new SharedArrayBuffer(0, { maxByteLength: 2e6 }); b.grow(1e6); return b",
  resizable: "return new ArrayBuffer(1e6, { maxByteLength: 2e6 })",
  resized: "const b = new ArrayBuffer(0, { maxByteLength: 2e6 }); b.resize(1e6); return b",
  transferred: "const b = new ArrayBuffer(0, { maxByteLength: 2e6 }).transfer(); b.resize(1e6); return b",
  mixed: "return all.length % 2 ? new SharedArrayBuffer(1e6) : new ArrayBuffer(1e6, { maxByteLength: 2e6 })",
};
for (const [kind, body] of Object.entries(BUFFERS)) {
  test(`${kind} buffers count for as long as they are kept`, async () => {
    const source = `const all = [], make = () => { ${body} };
      while (all.length < 48) all.push(make());
      for (let i = 0; i < 100; i++) make();
      print("within");
      while (all.length < 90) all.push(make());`;
    assert.equal(await run(["--memory", "64", "-c", source]), {
      code: 3,
      stdout: "within\n",
      stderr: "js: memory limit of 64 MB exceeded\n",
    });
  });
}

test("a WeakRef keeps its target to the end of the job, although buffers are collected", async () => {
  const source = `const reference = new WeakRef({});
    for (let i = 0; i < 200; i++) new SharedArrayBuffer(1e6);
    print(typeof reference.deref())`;
  assert.equal(await run(["--memory", "64", "-c", source]), { code: 0, stdout: "object\n", stderr: "" });
});

test("gigabytes of garbage are no reason to stop", async () => {
  const source = "for (let i = 0; i < 3000; i++) new Array(1e5); print('done')";
  assert.equal(await run(["--memory", "64", "-c", source]), { code: 0, stdout: "done\n", stderr: "" });
});

test("a flag cannot loosen the kernel's limits", async () => {
  assert.match(
    (await run(["--fuel", "1e15", "-c", "for (;;);"], { fuel: 1000, timeMs: 60_000 })).stderr,
    "fuel limit of 1000 ",
  );
  assert.match((await run(["--timeout", "60000", "-c", "for (;;);"], { timeMs: 300 })).stderr, "time limit of 300 ms");
});

test("the command exits with 3, and keeps what was printed", () => {
  const result = runBin("js", ["--timeout", "500", "-c", "print('before'); for (;;);"], { timeout: 60_000 });
  assert.equal(result, { code: 3, stdout: "before\n", stderr: "js: time limit of 500 ms exceeded\n" });
});

test("a program that ends in time is not held up", () => {
  assert.equal(runBin("js", ["--timeout", "1e9", "-c", "print(1)"], { timeout: 60_000 }), {
    code: 0,
    stdout: "1\n",
    stderr: "",
  });
});

for (const given of ["0", "abc", "", "Infinity"]) {
  test(`--memory "${given}" is wrong usage`, async () => {
    const { code, stderr } = await run(["--memory", given, "-c", "1"]);
    assert.is(code, 2);
    assert.match(stderr, "--memory takes a number above 0");
  });
}

test.run();
