/** Unmounts disks when the host process ends without a `shutdown`: it has nothing left to do, exits, or is signalled. */
import { SystemError } from "../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import type { MountTable } from "../../kernel-host/vfs/mount-table.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const guarded = new Set<MountTable>();

function forEachGuarded(act: (mounts: MountTable) => void): void {
  for (const mounts of guarded) {
    try {
      act(mounts);
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      process.stderr.write(`bellglass: ${error.message}\n`);
      process.exitCode ||= ExitCode.Failure;
    }
  }
}

function onExit(): void {
  forEachGuarded(mounts => mounts.detachAll());
}

/**
 * It must not change what the signal does. It runs first and steps aside, so other listeners see only each other, and
 * if there are none, the signal is raised again.
 */
function onSignal(signal: NodeJS.Signals): void {
  process.off(signal, onSignal);
  if (process.listenerCount(signal) === 0) {
    onExit();
    if (process.stdin.isRaw) process.stdin.setRawMode(false); // As Node's own handler would have.
    process.kill(process.pid, signal);
  } else {
    forEachGuarded(mounts => mounts.syncAll());
    setImmediate(updateListeners);
  }
}

function updateListeners(): void {
  const wanted = guarded.size > 0;
  if (wanted !== process.listeners("exit").includes(onExit)) process[wanted ? "on" : "off"]("exit", onExit);
  for (const signal of SIGNALS) {
    if (wanted === process.listeners(signal).includes(onSignal)) continue;
    if (wanted) process.prependListener(signal, onSignal);
    else process.off(signal, onSignal);
  }
}

/** Lasts until the table's file systems are detached. */
export function detachAtHostExit(mounts: MountTable): void {
  guarded.add(mounts);
  mounts.onDetached = () => {
    guarded.delete(mounts);
    updateListeners();
  };
  updateListeners();
}
