import { fail } from "../abi/errno.ts";
import type { Signal } from "../abi/processes.ts";
import type { Viewer } from "../vfs/inode.ts";
import type { Process } from "./process.ts";

/** Each holds a thread. */
const MOST_DESCENDANTS = 64;

export class ProcessTable {
  readonly #processes = new Map<number, Process>();
  readonly #spawnedByGuests = new Set<Process>();
  #lastPid = 0;

  get all(): Process[] {
    return [...this.#processes.values()];
  }

  /** Fails with EAGAIN before it calls `create`. */
  add(parent: Process | undefined, create: (pid: number) => Process): Process {
    if (parent !== undefined && this.#descendantsOf(parent.job).length >= MOST_DESCENDANTS) {
      fail("EAGAIN", `a job may have at most ${MOST_DESCENDANTS} child processes`);
    }
    const process = create(++this.#lastPid);
    this.#processes.set(process.pid, process);
    if (parent !== undefined) this.#spawnedByGuests.add(process);
    parent?.children.add(process);
    return process;
  }

  #descendantsOf(job: number): Process[] {
    return [...this.#spawnedByGuests].filter(process => process.job === job);
  }

  get(pid: number): Process | undefined {
    return this.#processes.get(pid);
  }

  /** A jail hides everything outside it. */
  visibleTo({ jail }: Viewer): Process[] {
    return this.all.filter(process => jail === 0 || process.jail === jail);
  }

  signalGroup(group: number, signal: Signal): void {
    for (const process of this.all) if (process.group === group) process.signal(signal);
  }

  /** The process has ended. It stays as a zombie only while it has a parent to collect its status. */
  retire(process: Process): void {
    for (const child of process.children) {
      child.parent = undefined;
      if (child.status !== undefined) this.reap(child);
      else if (child.endsWithParent) child.signal("SIGKILL");
    }
    process.children.clear();
    if (process.job === process.pid) {
      for (const orphan of this.#descendantsOf(process.job)) orphan.signal("SIGKILL");
    }
    const { parent } = process;
    if (parent === undefined) this.reap(process);
    parent?.childEnded.wake();
    parent?.signal("SIGCHLD");
  }

  reap(process: Process): void {
    this.#processes.delete(process.pid);
    this.#spawnedByGuests.delete(process);
    process.parent?.children.delete(process);
  }
}
