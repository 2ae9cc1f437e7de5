import { type CallMessage, type ReplyMessage, type Startup, Word, type WorkerMessage } from "../abi/channel.ts";
import { fail, SystemError } from "../abi/errno.ts";
import { ExitCode, type ExitStatus, SIGNALS, type Signal } from "../abi/processes.ts";
import type { Kernel } from "../kernel.ts";
import { AddressSpace } from "../memory/address-space.ts";
import { Blocker, WaitQueue } from "../scheduler/blocker.ts";
import type { Task } from "../scheduler/scheduler.ts";
import type { Credentials } from "../security/credentials.ts";
import { type Pledge, PledgeViolation } from "../security/pledge.ts";
import type { Veil } from "../security/veil.ts";
import { invoke } from "../syscalls/table.ts";
import type { Custody } from "../vfs/custody.ts";
import type { OpenFile, Terminal } from "../vfs/open-file.ts";
import type { Caller } from "../vfs/path-walk.ts";
import { DescriptorTable } from "./descriptors.ts";
import type { ProcessWorker, Tenant } from "./process-worker.ts";

export interface ProcessSetup extends Omit<Startup, "pid"> {
  /** Of the program's bundle. */
  readonly url: string;
  readonly parent: Process | undefined;
  readonly endsWithParent: boolean;
  /** The process group to join. By default the process leads a new one. */
  readonly group: number | undefined;
  readonly files: readonly (OpenFile | undefined)[];
  readonly terminal: Terminal | undefined;
  readonly cwd: Custody;
  readonly umask: number;
  readonly priority: number;
  readonly credentials: Credentials;
  readonly jail: number;
  readonly pledge: Pledge;
  readonly veil: Veil;
}

export type Disposition = "default" | "ignore" | "catch";
export type ProcessState = "queued" | "running" | "runnable" | "blocked" | "stopped" | "zombie";

/** A short job that is pre-empted keeps its thread while it waits, and the next job then needs another. */
const HEAD_START_MS = 30;

export class Process implements Caller, Task, Tenant {
  readonly kernel: Kernel;
  readonly pid: number;
  readonly startup: Startup;
  readonly group: number;
  /** The process that the host spawned, of which this one is a descendant. When that one ends, so does this. */
  readonly job: number;
  readonly endsWithParent: boolean;
  readonly credentials: Credentials;
  readonly jail: number;
  readonly veil: Veil;
  readonly terminal: Terminal | undefined;
  readonly descriptors: DescriptorTable;
  readonly addressSpace: AddressSpace;
  /** Those that are alive, and those whose status has yet to be collected. */
  readonly children = new Set<Process>();
  readonly childEnded = new WaitQueue();
  readonly counters = { calls: 0, bytesRead: 0, bytesWritten: 0 };
  readonly exited: Promise<ExitStatus>;
  parent: Process | undefined;
  pledge: Pledge;
  umask: number;
  priority: number;
  status: ExitStatus | undefined;

  readonly #url: string;
  readonly #dispositions = new Map<Signal, Disposition>();
  #cwd: Custody;
  /** Taken when the process first runs, so that a long queue of new processes holds no threads. */
  #worker: ProcessWorker | undefined;
  #isAdmitted = false;
  #firstCallTime: number | undefined;
  #hasCore = false;
  #isStopped = false;
  /** The answer to the last call, kept until the process has a core again. */
  #reply: ReplyMessage | undefined;
  #blocked: { readonly reason: string; readonly cancel: () => void } | undefined;
  #deadline: { readonly time: number; readonly cancel: () => void } | undefined;
  #resolveExited: (status: ExitStatus) => void = () => {};

  constructor(kernel: Kernel, pid: number, setup: ProcessSetup) {
    const { argv, env, limits, handover } = setup;
    this.kernel = kernel;
    this.pid = pid;
    this.startup = { pid, argv, env, limits, handover };
    this.group = setup.group ?? pid;
    this.job = setup.parent?.job ?? pid;
    this.endsWithParent = setup.endsWithParent;
    this.credentials = Object.freeze({ uid: setup.credentials.uid, gid: setup.credentials.gid });
    this.jail = setup.jail;
    this.veil = setup.veil;
    this.terminal = setup.terminal;
    this.descriptors = new DescriptorTable(setup.files);
    this.addressSpace = new AddressSpace(kernel.memory, this.descriptors, limits.memoryBytes);
    this.parent = setup.parent;
    this.pledge = setup.pledge;
    this.umask = setup.umask;
    this.priority = setup.priority;
    this.#url = setup.url;
    this.#cwd = kernel.vfs.mounts.hold(setup.cwd);
    this.exited = new Promise(resolve => {
      this.#resolveExited = resolve;
    });
  }

  get name(): string {
    return this.startup.argv[0];
  }

  get state(): ProcessState {
    if (this.status !== undefined) return "zombie";
    if (this.#isStopped) return "stopped";
    if (!this.#isAdmitted) return "queued";
    if (this.#blocked !== undefined) return "blocked";
    return this.#hasCore ? "running" : "runnable";
  }

  get isStarting(): boolean {
    return this.#firstCallTime === undefined || this.kernel.clock.now() - this.#firstCallTime < HEAD_START_MS;
  }

  get blockedOn(): string | undefined {
    return this.#blocked?.reason;
  }

  get cwd(): Custody {
    return this.#cwd;
  }

  set cwd(directory: Custody) {
    this.kernel.vfs.mounts.release(this.#cwd);
    this.#cwd = this.kernel.vfs.mounts.hold(directory);
  }

  /** The memory that the bytes of reads and writes pass through. */
  get window(): Uint8Array {
    return (this.#worker ?? fail("ESRCH")).channel.window;
  }

  /** Lets it compete for a core. Its time limit runs from here. */
  admit(): void {
    this.#isAdmitted = true;
    if (this.startup.limits.timeMs !== undefined) this.limitTime(this.startup.limits.timeMs);
    if (!this.#isStopped) this.kernel.scheduler.enter(this);
  }

  run(): void {
    this.#hasCore = true;
    if (this.#worker === undefined) {
      this.#worker = this.kernel.workers.take(this.#url, this);
      this.#worker.start(this.#url, this.startup);
    } else if (this.#reply !== undefined) {
      Atomics.store(this.#worker.channel.words, Word.YieldRequested, 0);
      this.#worker.reply(this.#reply);
      this.#reply = undefined;
    }
  }

  requestYield(): void {
    if (this.#worker !== undefined) Atomics.store(this.#worker.channel.words, Word.YieldRequested, 1);
  }

  receive(message: WorkerMessage): void {
    if ("exitCode" in message) this.#end({ code: message.exitCode & 0xff, signal: null }, message.heapBytes);
    else if ("crash" in message) this.#abort(`internal error: ${message.crash}`);
    else this.#serve(message);
  }

  lose(error: NodeJS.ErrnoException): void {
    if (error.code === "ERR_WORKER_OUT_OF_MEMORY") this.#exceed("memory limit exceeded");
    else this.#abort(`internal error: ${error.message}`);
  }

  #serve([name, ...args]: CallMessage): void {
    this.counters.calls++;
    this.#firstCallTime ??= this.kernel.clock.now();
    let value: unknown;
    try {
      value = invoke(this, name, args);
    } catch (error) {
      this.#refuse(name, error);
      return;
    }
    if (value instanceof Blocker) this.#block(name, value);
    else this.#answer({ value });
  }

  #refuse(call: string, error: unknown): void {
    if (error instanceof SystemError) {
      if (error.code === "EPIPE") this.signal("SIGPIPE");
      this.#answer({ code: error.code, message: error.message, refusal: error.refusal });
    } else if (error instanceof PledgeViolation) {
      this.#abort(`killed: ${call} ${error.message}`);
    } else {
      this.#abort(`internal error in ${call}: ${error}`);
    }
  }

  #block(call: string, blocker: Blocker<unknown>): void {
    if (this.#worker === undefined) return;
    // The signal came while the call was on its way, so the process has not seen it.
    if (Atomics.load(this.#worker.channel.words, Word.PendingSignals) !== 0) {
      this.#refuse(call, new SystemError("EINTR"));
      return;
    }
    const { clock, scheduler } = this.kernel;
    const cancel = blocker.start(
      clock,
      value => this.#answer({ value }),
      error => this.#refuse(call, error),
    );
    this.#blocked = { reason: blocker.wait.reason, cancel };
    this.#hasCore = false;
    scheduler.leave(this, blocker.wait.holders);
  }

  /** The end of every call is a point of pre-emption. */
  #answer(reply: ReplyMessage): void {
    if (this.#worker === undefined) return;
    const { scheduler } = this.kernel;
    const hadCore = this.#hasCore;
    this.#blocked = undefined;
    this.#reply = reply;
    this.#hasCore = false;
    if (this.#isStopped) scheduler.leave(this);
    else if (!hadCore) scheduler.enter(this);
    else if (Atomics.load(this.#worker.channel.words, Word.YieldRequested) !== 0) scheduler.yield(this);
    else this.run();
  }

  /** Fails with EINVAL for the two signals that cannot be caught or ignored. */
  setDisposition(signal: Signal, disposition: Disposition): void {
    if (signal === "SIGKILL" || signal === "SIGSTOP") fail("EINVAL", `${signal} cannot be caught or ignored`);
    this.#dispositions.set(signal, disposition);
  }

  signal(signal: Signal): void {
    if (this.status !== undefined) return;
    if (signal === "SIGCONT") this.#resume();
    const disposition = this.#dispositions.get(signal) ?? "default";
    if (disposition === "catch") this.#interrupt(signal);
    else if (signal === "SIGSTOP") this.#stop();
    else if (disposition === "default" && signal !== "SIGCHLD" && signal !== "SIGCONT") this.#kill(signal);
  }

  #interrupt(signal: Signal): void {
    if (this.#worker === undefined) return;
    Atomics.or(this.#worker.channel.words, Word.PendingSignals, 1 << SIGNALS[signal]);
    if (this.#blocked === undefined) return;
    this.#blocked.cancel();
    this.#refuse(signal, new SystemError("EINTR"));
  }

  #stop(): void {
    this.#isStopped = true;
    if (this.#hasCore) this.requestYield();
    else if (this.#blocked === undefined) this.kernel.scheduler.leave(this);
  }

  #resume(): void {
    this.#isStopped = false;
    if (this.#isAdmitted && this.#blocked === undefined) this.kernel.scheduler.enter(this);
  }

  /** Ends it this long from now, unless it has an earlier deadline. */
  limitTime(timeMs: number): void {
    const { clock } = this.kernel;
    const time = clock.now() + timeMs;
    if (this.#deadline !== undefined && this.#deadline.time <= time) return;
    this.#deadline?.cancel();
    this.#deadline = { time, cancel: clock.after(timeMs, () => this.#exceed(`time limit of ${timeMs} ms exceeded`)) };
  }

  #exceed(message: string): void {
    this.#complain(message);
    this.#end({ code: ExitCode.Limit, signal: null });
  }

  #abort(message: string): void {
    this.#complain(message);
    this.#kill("SIGABRT");
  }

  #kill(signal: Signal): void {
    this.#end({ code: 128 + SIGNALS[signal], signal });
  }

  #complain(message: string): void {
    const file = this.descriptors.find(2);
    try {
      if (file?.isWritable) file.write(Buffer.from(`${this.name}: ${message}\n`));
    } catch {
      // Nobody is listening. The exit status still tells.
    }
  }

  /** Every way of dying ends here. `heapBytes` is known only if the program returned. */
  #end(status: ExitStatus, heapBytes?: number): void {
    if (this.status !== undefined) return;
    const { workers, scheduler, vfs, processes, admission } = this.kernel;
    this.status = status;
    this.#deadline?.cancel();
    this.#blocked?.cancel();
    this.#blocked = undefined;
    // A thread that can still reach mapped pages is never used again.
    const threadStopped =
      this.#worker && workers.giveBack(this.#worker, this.addressSpace.hasMappings ? undefined : heapBytes);
    this.#worker = undefined;
    const failure = this.addressSpace.destroy(threadStopped);
    if (failure !== undefined) {
      this.#complain(`a mapped file could not be written: ${failure.message}`);
      this.status = { ...status, code: status.code || ExitCode.Failure };
    }
    scheduler.leave(this);
    this.descriptors.closeAll();
    vfs.mounts.release(this.#cwd);
    processes.retire(this);
    admission.release(this);
    this.#resolveExited(this.status);
  }
}
