import { test } from "uvu";
import * as assert from "uvu/assert";
import { createKernel } from "../../../userland/index.ts";
import { collectGarbage, heapBytes } from "../../../userland/js/heap.ts";
import { eventually, guest, nextOutput, readJson } from "../harness.ts";

test("among 20 busy processes a high-priority job finishes, a low one does not starve, and kill ends each", async () => {
  const kernel = createKernel({ cores: 2, spareWorkers: 0 });
  const spin = priority => kernel.spawn("js", ["-c", "print(); for (;;);"], { priority });
  const busy = Array.from({ length: 20 }, (_, index) => spin(index < 18 ? "normal" : "low"));
  await Promise.all(busy.map(nextOutput));
  const turns = () => busy.map(({ pid }) => readJson(kernel, `/proc/${pid}/io`).calls);
  const before = turns();
  const { stdout } = await kernel.run("js", ["-c", "let sum = 0; for (let i = 0; i < 1e5; i++) sum += i; print(sum)"], {
    priority: "high",
  });
  assert.is(stdout, "4999950000\n");
  await eventually(() => turns().every((count, index) => count > before[index]));
  for (const process of busy) process.kill();
  for (const { exited } of busy) assert.equal(await exited, { code: 143, signal: "SIGTERM" });
  await eventually(() => readJson(kernel, "/sys/kernel/resources").workers === 1);
  await kernel.shutdown();
});

const HOLD = 'sys.pipe(); sys.flock(sys.open("/tmp/lock", sys.OpenFlag.Create), "shared"); sys.watch("/tmp");';
/** Every how many jobs, the source, its limits, and the exit code. The rest are `echo`, which is quicker. */
const FATES = [
  [250, "for (;;);", { timeMs: 300 }, 3],
  [249, "sys.poll([]);", { timeMs: 300 }, 3],
  [248, 'sys.pledge("stdio"); sys.mkdir("/x");', {}, 134],
  [199, "const all = []; for (;;) all.push(new Array(1e4).fill(1.5));", { memoryBytes: 8e6 }, 3],
  [50, "for (;;);", { fuel: 1e5 }, 3],
  [20, "null.x;", {}, 1],
  [8, "", {}, 0],
];

test("1,000 jobs, some of which crash, hang or exhaust memory, leave nothing behind", async () => {
  const kernel = createKernel({ cores: 2, spareWorkers: 0 });
  async function runJobs(first, last) {
    let next = first;
    const lane = async () => {
      while (next <= last) {
        const number = next++;
        const [, source, limits, expected = 0] = FATES.find(([period]) => number % period === 0) ?? [];
        const command = source === undefined ? ["echo", []] : ["js", guest(HOLD + source)];
        const { code, stderr } = await kernel.run(...command, { limits, cwd: "/tmp" });
        assert.is(code, expected, `${source} ${stderr}`);
      }
    };
    await Promise.all([lane(), lane()]);
    await eventually(() =>
      (({ workers, idleWorkers }) => workers === idleWorkers)(readJson(kernel, "/sys/kernel/resources")),
    );
    collectGarbage();
    collectGarbage();
    return heapBytes();
  }
  const { heldPaths } = readJson(kernel, "/sys/kernel/resources");
  const early = await runJobs(1, 250);
  const late = await runJobs(251, 1000);
  const resources = readJson(kernel, "/sys/kernel/resources");
  assert.equal([resources.heldPaths, readJson(kernel, "/sys/kernel/processes")], [heldPaths, []]);
  assert.ok(resources.workers <= 4, `${resources.workers} workers`);
  assert.ok(late - early < 1.5e6, `the heap grew by ${late - early} bytes`);
  const locking = guest('sys.flock(sys.open("/tmp/lock", 0), "exclusive", false)');
  assert.is((await kernel.run("js", locking)).code, 0);
  await kernel.shutdown();
});

test.run();
