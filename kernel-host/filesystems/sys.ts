import type { FileSystemUsage } from "../abi/files.ts";
import type { Kernel } from "../kernel.ts";
import type { FileSystem, Viewer } from "../vfs/inode.ts";
import { processesShownTo, statusOf } from "./proc.ts";
import { directory, jsonFile, SyntheticFileSystem } from "./synthetic.ts";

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
  return new SyntheticFileSystem("sys", () => ({ kernel: directory(() => files) }));
}
