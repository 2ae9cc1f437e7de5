/** Runs one program on the host's own files, as if it were a command of the host. */
import { parse, sep } from "node:path";
import { concerning, onHost } from "../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { HostFileSystem } from "../../kernel-host/filesystems/host.ts";
import { type HostSpawn, Kernel } from "../../kernel-host/kernel.ts";
import type { Process } from "../../kernel-host/process/process.ts";
import type { ProcessWorker } from "../../kernel-host/process/process-worker.ts";
import { openStandardStreams } from "../../kernel-host/streams/standard-streams.ts";
import { locateProgram, locateWorkerEntry } from "../programs.ts";
import { startFirstWorker } from "./first-worker.ts";

/** A kernel whose root is the host's, with a worker already loading `program`. */
export class HostSession {
  readonly kernel: Kernel;
  readonly #program: string;
  readonly #cwd: string;
  readonly #credentials = { uid: process.getuid?.() ?? 0, gid: process.getgid?.() ?? 0 };

  constructor(program: string, worker: ProcessWorker = startFirstWorker(program)) {
    const cwd = concerning("the working directory", () => onHost(() => process.cwd()));
    const { root: rootPath } = parse(cwd);
    const root = new HostFileSystem(rootPath, { owner: this.#credentials, allowsSpecialFiles: true });
    this.kernel = new Kernel({ root, workerEntry: locateWorkerEntry(), locateProgram });
    this.kernel.workers.adopt(worker);
    this.#program = program;
    this.#cwd = `/${cwd.slice(rootPath.length).replaceAll(sep, "/")}`;
  }

  /** By default the process has the host's standard streams, environment, user and working directory. */
  spawn(spawn: Partial<HostSpawn>): Process {
    return this.kernel.spawn({
      program: this.#program,
      args: [],
      env: { ...process.env } as Record<string, string>,
      cwd: this.#cwd,
      credentials: this.#credentials,
      ...(spawn.files === undefined ? openStandardStreams() : { files: spawn.files }),
      ...spawn,
    });
  }
}

/** A reader that has seen enough, such as `head`, is not a failure. */
export async function exitCodeOf({ exited }: Process): Promise<number> {
  const { code, signal } = await exited;
  return signal === "SIGPIPE" ? ExitCode.Success : code;
}
