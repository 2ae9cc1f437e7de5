import { availableParallelism } from "node:os";
import { concerning, fail } from "./abi/errno.ts";
import type { MountFlags } from "./abi/files.ts";
import { PRIORITIES, type ProcessLimits } from "./abi/processes.ts";
import type { DiskTable } from "./filesystems/disk-table.ts";
import { MemoryManager } from "./memory/memory-manager.ts";
import { Admission } from "./process/admission.ts";
import { Process, type ProcessSetup } from "./process/process.ts";
import { ProcessTable } from "./process/process-table.ts";
import { WorkerPool } from "./process/worker-pool.ts";
import { type Clock, hostClock } from "./scheduler/clock.ts";
import { Scheduler } from "./scheduler/scheduler.ts";
import { type Credentials, SUPERUSER } from "./security/credentials.ts";
import { Pledge } from "./security/pledge.ts";
import { Veil } from "./security/veil.ts";
import type { FileSystem } from "./vfs/inode.ts";
import type { OpenFile, Terminal } from "./vfs/open-file.ts";
import type { Caller } from "./vfs/path-walk.ts";
import { VirtualFileSystem } from "./vfs/vfs.ts";

export interface KernelSetup {
  readonly root: FileSystem;
  readonly rootFlags?: MountFlags;
  /** The bundle of process/worker-main.ts. */
  readonly workerEntry: URL;
  /** The URL of a built-in program's bundle. */
  locateProgram(name: string): string | undefined;
  /** Makes the file systems that the `mount` call can name. Fails with ENODEV. */
  createFileSystem?(type: string, kernel: Kernel): FileSystem;
  /** A kernel without one has no block devices, and loads none of their code. */
  createDiskTable?(kernel: Kernel): DiskTable;
  /** How many processes run at once. */
  readonly cores?: number;
  /** How many workers are kept started ahead. */
  readonly spareWorkers?: number;
  /** See `Admission`. */
  readonly maxProcesses?: number;
  /** How much memory all mappings together may take. */
  readonly mappedBytes?: number;
}

/** A process that the host starts. */
export interface HostSpawn {
  readonly program: string;
  readonly args: readonly string[];
  /** Descriptor 0, 1, 2 and so on. The process takes references of its own. */
  readonly files: readonly (OpenFile | undefined)[];
  readonly terminal?: Terminal;
  readonly env?: Readonly<Record<string, string>>;
  readonly cwd?: string;
  readonly credentials?: Credentials;
  readonly priority?: number;
  readonly limits?: ProcessLimits;
  readonly pledge?: string;
  /** Permissions by path. Given this, the process sees nothing else. */
  readonly unveil?: Readonly<Record<string, string>>;
  readonly jail?: boolean;
  /** Reaches the program as `Startup.handover`. It must be cloneable. */
  readonly handover?: unknown;
}

const DEFAULT_UMASK = 0o022;

export class Kernel {
  readonly setup: KernelSetup;
  readonly clock: Clock = hostClock;
  readonly bootTime: number = hostClock.now();
  readonly scheduler: Scheduler;
  readonly admission: Admission;
  readonly workers: WorkerPool;
  readonly processes = new ProcessTable();
  readonly memory: MemoryManager;
  readonly vfs: VirtualFileSystem;
  readonly disks: DiskTable | undefined;
  #lastJail = 0;
  #isShutDown = false;

  constructor(setup: KernelSetup) {
    const { cores = availableParallelism(), spareWorkers = 0, maxProcesses = 64 } = setup;
    this.setup = setup;
    this.admission = new Admission(maxProcesses);
    this.scheduler = new Scheduler(cores, this.clock);
    this.workers = new WorkerPool(setup.workerEntry, spareWorkers, cores);
    this.memory = new MemoryManager(setup.mappedBytes);
    this.vfs = new VirtualFileSystem(setup.root, setup.rootFlags);
    this.disks = setup.createDiskTable?.(this);
  }

  /** Fails with ENOENT. */
  urlOf(program: string): string {
    return this.setup.locateProgram(program) ?? fail("ENOENT", `there is no program named "${program}"`);
  }

  /** For the host's own use of the VFS. */
  hostCaller(credentials: Credentials = SUPERUSER): Caller {
    return { pid: 0, credentials, jail: 0, cwd: this.vfs.mounts.root, umask: DEFAULT_UMASK, veil: new Veil() };
  }

  createJail(): number {
    return ++this.#lastJail;
  }

  spawn(spawn: HostSpawn): Process {
    const outside = this.hostCaller(spawn.credentials);
    const { cwd = "/" } = spawn;
    const caller = { ...outside, cwd: concerning(`cwd ${cwd}`, () => this.vfs.enterDirectory(outside, cwd)) };
    if (spawn.unveil !== undefined) caller.veil.drop();
    for (const [path, permissions] of Object.entries(spawn.unveil ?? {})) {
      concerning(`cannot unveil ${path}`, () => this.vfs.unveil(caller, path, permissions));
    }
    return this.start({
      ...caller,
      url: this.urlOf(spawn.program),
      argv: [spawn.program, ...spawn.args],
      env: spawn.env ?? {},
      limits: spawn.limits ?? {},
      handover: spawn.handover,
      parent: undefined,
      endsWithParent: false,
      group: undefined,
      files: spawn.files,
      terminal: spawn.terminal,
      priority: spawn.priority ?? PRIORITIES.normal,
      jail: spawn.jail ? this.createJail() : 0,
      pledge: spawn.pledge === undefined ? Pledge.UNPLEDGED : Pledge.UNPLEDGED.narrowedTo(spawn.pledge),
      veil: caller.veil.inherit(),
    });
  }

  start(setup: ProcessSetup): Process {
    if (this.#isShutDown) fail("EPERM", "the kernel has been shut down");
    const process = this.processes.add(setup.parent, pid => new Process(this, pid, setup));
    if (setup.parent === undefined) this.admission.request(process);
    else process.admit();
    return process;
  }

  /** Kills every process, and resolves when every thread has ended. */
  async shutdown(): Promise<void> {
    try {
      if (this.#isShutDown) return;
      this.#isShutDown = true;
      // Stopped first, so that the end of one does not give its core to another.
      for (const process of this.processes.all) process.signal("SIGSTOP");
      for (const process of this.processes.all) process.signal("SIGKILL");
      this.disks?.detachAll();
      this.vfs.mounts.detachAll();
    } finally {
      await this.workers.shutdown();
    }
  }
}
