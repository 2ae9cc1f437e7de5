/** `bellglass:sys`: the raw system calls. The kernel checks their arguments. docs/system-calls.md lists them. */
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { SIGNAL_NAMES } from "../../../kernel-host/abi/processes.ts";
import type { CallArguments, CallName } from "../../../kernel-host/syscalls/table.ts";
import type { Members } from "../../../libjs/runtime/define.ts";
import { chargeFuel } from "../../../libjs/runtime/machine.ts";
import { Attributes } from "../../../libjs/runtime/objects/descriptor.ts";
import { call, requireCallable } from "../../../libjs/runtime/operations.ts";
import { isNullish, type Value } from "../../../libjs/runtime/value.ts";
import type { Runtime } from "../runtime.ts";
import {
  bytesOf,
  defineExport,
  FUEL_PER_CALL,
  fromGuest,
  requireInteger,
  requireString,
  toGuest,
  viewOf,
} from "./data.ts";
import { invalidValue, systemError } from "./errors.ts";
import { mappingCalls } from "./mappings.ts";

/** Those whose arguments and results are plain data. */
const PLAIN_CALLS: readonly CallName[] = [
  ...([
    "close",
    "dup",
    "pipe",
    "seek",
    "fstat",
    "ftruncate",
    "fsync",
    "fdatasync",
    "flock",
    "poll",
    "readEvents",
  ] as const),
  ...(["terminalSize", "ptsname", "setRawMode", "setForegroundGroup"] as const),
  ...(["open", "stat", "lstat", "readdir", "readlink", "realpath", "access", "watch", "getcwd", "chdir"] as const),
  ...(["umask", "truncate", "mkdir", "rmdir", "unlink", "rename", "link", "symlink", "chmod", "utimes"] as const),
  ...(["chown", "mount", "bind", "umount", "attachLoop", "detachLoop"] as const),
  ...([
    "spawn",
    "waitpid",
    "kill",
    "deadline",
    "setPriority",
    "yield",
    "identity",
    "pledge",
    "unveil",
    "lockVeil",
  ] as const),
];

export function sysMembers(runtime: Runtime): Members {
  const { system, loop, realm } = runtime;
  const positionOf = (value: Value): number | undefined =>
    isNullish(value) ? undefined : requireInteger(value, "position");

  /** The handler runs as a task of the event loop, never in the middle of other guest code. */
  function sigaction(name: Value, handler: Value): void {
    const signal = SIGNAL_NAMES.find(known => known === name);
    if (signal === undefined) throw invalidValue("signal", requireString(name, "signal"));
    if (handler === "default" || handler === "ignore") {
      system.onSignal(signal, handler);
      return;
    }
    const callback = requireCallable(handler);
    let isQueued = false;
    system.onSignal(signal, () => {
      if (isQueued) return;
      isQueued = true;
      loop.setTimer(realm, 0, () => {
        isQueued = false;
        call(callback, undefined, signal);
      });
    });
  }

  const calls: Record<string, (...args: Value[]) => unknown> = {
    ...mappingCalls(runtime),
    sigaction,
    read: (descriptor, buffer, position) =>
      system.read(requireInteger(descriptor, "fd"), viewOf(buffer, "buffer"), positionOf(position)),
    write: (descriptor, data, position) =>
      system.write(requireInteger(descriptor, "fd"), bytesOf(data, undefined), positionOf(position)),
  };
  for (const name of PLAIN_CALLS) {
    calls[name] = (...args) => system.call(name, ...(args.map(value => fromGuest(value)) as CallArguments<CallName>));
  }

  return define => {
    define.value("OpenFlag", toGuest(OpenFlag), Attributes.Default);
    for (const [name, perform] of Object.entries(calls)) {
      defineExport(define, name, (_thisValue, ...args) => {
        chargeFuel(FUEL_PER_CALL);
        try {
          return toGuest(perform(...args));
        } catch (error) {
          throw error instanceof SystemError
            ? systemError(error, name, typeof args[0] === "string" ? args[0] : undefined)
            : error;
        }
      });
    }
  };
}
