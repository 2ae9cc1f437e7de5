import type { Readable } from "node:stream";
import { ExitCode, PRIORITIES, type Signal } from "../../kernel-host/abi/processes.ts";
import type { Kernel as KernelHost } from "../../kernel-host/kernel.ts";
import type { Process } from "../../kernel-host/process/process.ts";
import { readableFrom, writableTo } from "../../kernel-host/streams/node-streams.ts";
import { createPipe } from "../../kernel-host/streams/pipe.ts";
import { boot, DEFAULT_ENVIRONMENT, DEFAULT_USER } from "./boot.ts";
import { check } from "./check-options.ts";
import { HostView } from "./file-system.ts";
import type { Kernel, KernelOptions, KernelProcess, RunOptions, RunResult, SpawnOptions } from "./types.ts";

const DEFAULT_MAX_OUTPUT_BYTES = 16 * 2 ** 20;

function start(
  kernel: KernelHost,
  program: string,
  args: readonly string[],
  options: SpawnOptions,
): { process: Process; handle: KernelProcess } {
  check("args", args, "args");
  const {
    uid = DEFAULT_USER.uid,
    gid = DEFAULT_USER.gid,
    priority = "normal",
    env,
    cwd,
    limits,
    pledge,
    jail,
  } = options;
  const [input, output, errors] = [createPipe(), createPipe(), createPipe()];
  const files = [input.reader, output.writer, errors.writer];
  const process = kernel.spawn({
    program,
    args,
    files,
    env: { ...DEFAULT_ENVIRONMENT, ...env },
    cwd,
    credentials: { uid, gid },
    priority: typeof priority === "number" ? priority : PRIORITIES[priority],
    limits: { ...limits },
    pledge,
    // With a veil from its spawner, `js` does not confine itself further to the folder of its script.
    unveil: options.unveil ?? { "/": "rwxc" },
    jail,
  });
  for (const file of files) file.release();
  const handle = {
    pid: process.pid,
    stdin: writableTo(input.writer),
    stdout: readableFrom(output.reader),
    stderr: readableFrom(errors.reader),
    exited: process.exited,
    kill(signal: Signal = "SIGTERM"): void {
      check("signal", signal, "signal");
      kernel.processes.signalGroup(process.group, signal);
    },
  };
  return { process, handle };
}

async function run(
  kernel: KernelHost,
  program: string,
  args: readonly string[],
  options: RunOptions,
): Promise<RunResult> {
  check("run", options);
  const { input, maxOutputBytes = DEFAULT_MAX_OUTPUT_BYTES } = options;
  const { process, handle } = start(kernel, program, args, options);
  const overflow = `output limit of ${maxOutputBytes} bytes exceeded`;
  let room = maxOutputBytes;
  function collect(stream: Readable): Promise<string> {
    const chunks: Buffer[] = [];
    stream.on("data", (chunk: Buffer) => {
      if (room > 0) chunks.push(chunk.subarray(0, Math.min(room, chunk.length)));
      room -= chunk.length;
      if (room < 0) process.signal("SIGKILL");
    });
    return new Promise(resolve => stream.on("end", () => resolve(Buffer.concat(chunks).toString())));
  }
  handle.stdin.end(input);
  const [status, stdout, stderr] = await Promise.all([handle.exited, collect(handle.stdout), collect(handle.stderr)]);
  if (room >= 0) return { ...status, stdout, stderr };
  return { code: ExitCode.Limit, signal: null, stdout, stderr: `${stderr}${program}: ${overflow}\n` };
}

/** Boots a kernel with a RAMFS at "/", and /bin, /dev, /proc, /sys and /tmp. While idle, it lets Node exit. */
export function createKernel(options: KernelOptions = {}): Kernel {
  check("kernel", options);
  const kernel = boot({ ...options, spareWorkers: options.spareWorkers ?? 1 }, warning =>
    process.emitWarning(warning, "BellglassWarning"),
  );
  kernel.workers.prepare(kernel.urlOf("js"));
  return {
    fs: new HostView(kernel),
    spawn(program, args = [], spawnOptions = {}) {
      check("spawn", spawnOptions);
      return start(kernel, program, args, spawnOptions).handle;
    },
    run: (program, args = [], runOptions = {}) => run(kernel, program, args, runOptions),
    shutdown: () => kernel.shutdown(),
  };
}
