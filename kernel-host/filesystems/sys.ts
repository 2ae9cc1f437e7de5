import type { FileSystemUsage } from "../abi/files.ts";
import type { Kernel } from "../kernel.ts";
import type { DiskNode } from "../storage/disk.ts";
import { FileDevice } from "../storage/file-device.ts";
import type { FileSystem, Viewer } from "../vfs/inode.ts";
import { processesShownTo, statusOf } from "./proc.ts";
import { directory, jsonFile, type Nodes, SyntheticFileSystem } from "./synthetic.ts";

export interface MountStatus extends FileSystemUsage {
  readonly path: string;
  readonly type: string;
  readonly readOnly: boolean;
  readonly noExec: boolean;
}

export interface SchedulerStatus {
  readonly uptimeMs: number;
  readonly cores: number;
  readonly running: number;
  readonly runnable: number;
  readonly contextSwitches: number;
}

export interface DiskStatus {
  readonly path: string;
  readonly sizeBytes: number;
  /** From the start of the whole disk. */
  readonly offsetBytes: number;
  readonly readOnly: boolean;
  readonly partuuid: string | null;
  /** Behind a loop device. */
  readonly file: string | null;
}

function diskStatus(
  kernel: Kernel,
  { name, size, offset, uuid, disk: { device } }: DiskNode,
  { pid }: Viewer,
): DiskStatus {
  const file = device instanceof FileDevice ? device.file.label : null;
  const isHidden = file !== null && kernel.processes.get(pid)?.veil.mayPass(file) === false;
  return {
    path: `/dev/${name}`,
    sizeBytes: size,
    offsetBytes: offset,
    readOnly: device.isReadOnly,
    partuuid: uuid ?? null,
    file: isHidden ? null : file,
  };
}

function disksShownTo(kernel: Kernel, { jail }: Viewer): Nodes {
  const nodes = jail === 0 ? (kernel.disks?.nodes ?? []) : [];
  return Object.fromEntries(nodes.map(node => [node.name, jsonFile(viewer => diskStatus(kernel, node, viewer))]));
}

function mountsShownTo(kernel: Kernel, { pid }: Viewer): MountStatus[] {
  const veil = kernel.processes.get(pid)?.veil;
  return kernel.vfs.mounts.mounts
    .map(({ point, root: { fileSystem }, readOnly = false, noExec = false }) => ({
      path: point?.path ?? "/",
      type: fileSystem.type,
      readOnly,
      noExec,
      ...fileSystem.usage(),
    }))
    .filter(({ path }) => veil?.mayPass(path) ?? true);
}

function schedulerStatus({ scheduler, clock, bootTime }: Kernel): SchedulerStatus {
  const { cores, runningCount: running, runnableCount: runnable, contextSwitches } = scheduler;
  return { uptimeMs: Math.round(clock.now() - bootTime), cores, running, runnable, contextSwitches };
}

export function createSysFileSystem(kernel: Kernel): FileSystem {
  const { workers, vfs } = kernel;
  const files = {
    processes: jsonFile(viewer => processesShownTo(kernel, viewer).map(statusOf)),
    mounts: jsonFile(viewer => mountsShownTo(kernel, viewer)),
    scheduler: jsonFile(() => schedulerStatus(kernel)),
    memory: jsonFile(() => kernel.memory.status),
    resources: jsonFile(() => ({
      workers: workers.size,
      idleWorkers: workers.idleCount,
      workersStarted: workers.startedCount,
      heldPaths: vfs.mounts.heldCount,
    })),
  };
  return new SyntheticFileSystem("sys", () => ({
    block: directory(viewer => disksShownTo(kernel, viewer)),
    kernel: directory(() => files),
  }));
}
