/** The kernel's costs beside those of Node's own child processes. Build first. docs/kernel.md has the figures. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { formatTable } from "../../userland/text/table.ts";

const bundle: string = "#dist/kernel.js"; // Not a literal, since types are checked before there is a build.
const { createKernel }: typeof import("../../userland/index.ts") = await import(bundle);

const CALLS = 20_000;
const PIPED_BYTES = 512 * 2 ** 20;
const BUSY_PROCESSES = 20;

const kernel = createKernel();

async function runHere(program: string, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await kernel.run(program, args, { priority: "high" });
  if (code !== 0) throw new Error(`${program} ended with ${code}: ${stderr}`);
  return stdout;
}

async function runNode(...args: string[]): Promise<void> {
  const [code] = await once(spawn(process.execPath, args, { stdio: "ignore" }), "exit");
  if (code !== 0) throw new Error(`node ${args.join(" ")} ended with ${code}`);
}

async function time(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** The median of each, taken in turns so that both meet the same noise. */
async function compare(rounds: number, ...measures: (() => Promise<number>)[]): Promise<number[]> {
  const samples = measures.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measures.entries()) samples[index].push(await measure());
  }
  return samples.map(values => values.sort((first, second) => first - second)[rounds >> 1]);
}

async function callMicroseconds(): Promise<number> {
  const source = `import { umask } from "bellglass:sys";
    const start = Date.now();
    for (let count = 0; count < ${CALLS}; count++) umask();
    print(Date.now() - start);`;
  return (1000 * Number(await runHere("js", "-m", "-c", source))) / CALLS;
}

/** A child asks its parent something and waits for the answer, which is what a system call is here. */
async function messageMicroseconds(): Promise<number> {
  const source = `let count = 0;
    process.on("message", () => (++count < ${CALLS} ? process.send(0) : process.disconnect())).send(0);`;
  const child = spawn(process.execPath, ["-e", source], { stdio: ["ignore", "ignore", "inherit", "ipc"] });
  await once(child, "message");
  child.on("message", () => child.send(0)).send(0);
  return (1000 * (await time(() => once(child, "exit")))) / CALLS;
}

/** From the first byte on, so that start-up is left out. */
async function megabytesPerSecond(output: AsyncIterable<Uint8Array>): Promise<number> {
  let start: number | undefined;
  let count = 0;
  for await (const chunk of output) {
    start ??= performance.now();
    count += chunk.length;
    if (count >= PIPED_BYTES) return count / 1000 / (performance.now() - start);
  }
  throw new Error("the pipe ended early");
}

function nodePipeline(): Promise<number> {
  const write = `const block = Buffer.alloc(2 ** 18);
    const pump = () => process.stdout.write(block, error => error || pump());
    process.stdout.on("error", () => {});
    pump();`;
  const writer = spawn(process.execPath, ["-e", write], { stdio: ["ignore", "pipe", "ignore"] });
  const copier = spawn(process.execPath, ["-e", "process.stdin.pipe(process.stdout)"], {
    stdio: [writer.stdout, "pipe", "ignore"],
  });
  writer.stdout.destroy();
  return megabytesPerSecond(copier.stdout);
}

async function amongBusyProcesses(): Promise<number[]> {
  const job = (): Promise<number> => time(() => runHere("js", "-c", "for (let i = 0; i < 3e6; i++);"));
  const [alone] = await compare(9, job);
  const busy = Array.from({ length: BUSY_PROCESSES }, () => kernel.spawn("js", ["-c", "print(); for (;;);"]));
  await Promise.all(busy.map(({ stdout }) => once(stdout, "data")));
  const [crowded] = await compare(9, job);
  for (const each of busy) each.kill();
  return [crowded, alone];
}

const bareNode = (): Promise<number> => time(() => runNode("-e", "1"));
const MEASURES: [what: string, peer: string, measure: () => Promise<number[]>][] = [
  ["warm spawn of js -c 1, ms", "node -e 1", () => compare(41, () => time(() => runHere("js", "-c", "1")), bareNode)],
  ["system call, µs", "IPC round trip", () => compare(3, callMicroseconds, messageMicroseconds)],
  [
    "writer | copier | host, MB/s",
    "two child processes",
    () => compare(3, () => megabytesPerSecond(kernel.spawn("sh", ["-c", "cat /dev/zero | cat"]).stdout), nodePipeline),
  ],
  [`high-priority job among ${BUSY_PROCESSES} busy, ms`, "the job alone", amongBusyProcesses],
];

const rows = [["Measure", "Bellglass", "Peer", "Ratio", "The peer is"]];
for (const [what, peer, measure] of MEASURES) {
  const [ours, theirs] = await measure();
  rows.push([what, ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2), peer]);
}
await kernel.shutdown();
process.stdout.write(formatTable(rows, "lrrrl"));
