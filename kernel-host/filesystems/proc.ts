import type { Kernel } from "../kernel.ts";
import type { Process, ProcessState } from "../process/process.ts";
import { mayActAs } from "../security/credentials.ts";
import type { FileSystem, Viewer } from "../vfs/inode.ts";
import { directory, jsonFile, type Nodes, SyntheticFileSystem } from "./synthetic.ts";

export interface ProcessStatus {
  readonly pid: number;
  readonly ppid: number;
  readonly group: number;
  readonly uid: number;
  readonly gid: number;
  readonly argv: readonly string[];
  readonly state: ProcessState;
  readonly blockedOn: string | null;
  readonly priority: number;
  /** With age and donations. */
  readonly effectivePriority: number;
  readonly cpuTimeMs: number;
  readonly mappedBytes: number;
  readonly cwd: string;
  readonly jail: number;
  readonly promises: readonly string[];
  readonly veil: string;
}

/** Other users' processes, and those outside the viewer's jail, do not appear at all. */
export function processesShownTo(kernel: Kernel, viewer: Viewer): Process[] {
  return kernel.processes.visibleTo(viewer).filter(({ credentials }) => mayActAs(viewer.credentials, credentials.uid));
}

export function statusOf(process: Process): ProcessStatus {
  const { pid, parent, group, credentials, state, priority, jail, kernel } = process;
  return {
    pid,
    ppid: parent?.jail === jail ? parent.pid : 0,
    group,
    ...credentials,
    argv: process.startup.argv,
    state,
    blockedOn: process.blockedOn ?? null,
    priority,
    effectivePriority: kernel.scheduler.effectivePriority(process),
    cpuTimeMs: Math.round(kernel.scheduler.cpuTimeMs(process)),
    mappedBytes: process.addressSpace.chargedBytes,
    cwd: process.cwd.path,
    jail,
    promises: process.pledge.promises,
    veil: process.veil.state,
  };
}

function filesOf(process: Process): Nodes {
  const file = (value: () => unknown) => jsonFile(value, process.credentials);
  return {
    status: file(() => statusOf(process)),
    fds: file(() =>
      process.descriptors.entries().map(([fd, { label, isReadable, isWritable }]) => ({
        fd,
        file: label,
        isReadable,
        isWritable,
      })),
    ),
    children: file(() => [...process.children].map(({ pid }) => pid)),
    unveil: file(() => process.veil.rules),
    io: file(() => process.counters),
  };
}

export function createProcFileSystem(kernel: Kernel): FileSystem {
  return new SyntheticFileSystem("proc", viewer => {
    const nodes: Nodes = { self: { type: "symlink", target: ({ pid }) => String(pid) } };
    for (const process of processesShownTo(kernel, viewer)) {
      // A directory that is held, or bound elsewhere, is looked into by others than the one who found it.
      const entries = (looker: Viewer): Nodes =>
        processesShownTo(kernel, looker).includes(process) ? filesOf(process) : {};
      nodes[process.pid] = directory(entries, process.credentials);
    }
    return nodes;
  });
}
