/** Calls on open files. The bytes of `read` and `write` are at the start of the process's window. */
import { WINDOW_BYTES } from "../abi/channel.ts";
import { fail } from "../abi/errno.ts";
import { MOST_DESCRIPTORS } from "../process/descriptors.ts";
import type { Process } from "../process/process.ts";
import { type Attempt, type Blocker, NOT_READY, waitFor } from "../scheduler/blocker.ts";
import { createPipe } from "../streams/pipe.ts";
import { TerminalEnd } from "../streams/pseudo-terminal.ts";
import { InodeFile } from "../vfs/inode-file.ts";
import type { OpenFile, Terminal } from "../vfs/open-file.ts";
import { Watcher } from "../vfs/watchers.ts";
import { boolean, call, integer, integerIn, listOf, milliseconds, natural, oneOf, optional } from "./definition.ts";

const byteCount = integerIn(0, WINDOW_BYTES);

function seekable(file: OpenFile): InodeFile {
  return file instanceof InodeFile ? file : fail("ESPIPE");
}

function regular(file: OpenFile): InodeFile {
  return file instanceof InodeFile ? file : fail("EINVAL");
}

function terminalOf(process: Process, descriptor: number): Terminal {
  return process.descriptors.get(descriptor).terminal ?? fail("ENOTTY");
}

function transfer(
  process: Process,
  file: OpenFile,
  verb: "reading" | "writing",
  move: () => Attempt<number>,
): number | Blocker<number> {
  if (!(verb === "reading" ? file.isReadable : file.isWritable)) fail("EBADF");
  return waitFor({
    get reason() {
      return `${verb} ${file.label}`;
    },
    queues: [file.changed],
    attempt() {
      const count = move();
      if (count === NOT_READY) return file.isBlocking ? NOT_READY : fail("EAGAIN");
      process.counters[verb === "reading" ? "bytesRead" : "bytesWritten"] += count;
      return count;
    },
  });
}

const fsync = call("stdio", [integer], (process, descriptor) => regular(process.descriptors.get(descriptor)).sync());

export const DESCRIPTOR_CALLS = {
  /** With a position, this is `pread`. */
  read: call("stdio", [integer, byteCount, optional(natural)], (process, descriptor, length, position) => {
    const file = process.descriptors.get(descriptor);
    const into = process.window.subarray(0, length);
    return transfer(process, file, "reading", () =>
      position === undefined ? file.read(into) : seekable(file).read(into, position),
    );
  }),

  /** With a position, this is `pwrite`. It may write less than it was given. */
  write: call("stdio", [integer, byteCount, optional(natural)], (process, descriptor, length, position) => {
    const file = process.descriptors.get(descriptor);
    const bytes = process.window.subarray(0, length);
    return transfer(process, file, "writing", () =>
      position === undefined ? file.write(bytes) : seekable(file).write(bytes, position),
    );
  }),

  close: call("stdio", [integer], (process, descriptor) => process.descriptors.close(descriptor)),

  /** With a target, this is `dup2`. */
  dup: call("stdio", [integer, optional(natural)], ({ descriptors }, descriptor, target) => {
    if (target === undefined) return descriptors.add(() => descriptors.get(descriptor).retain());
    descriptors.duplicateTo(descriptor, target);
    return target;
  }),

  pipe: call("stdio", [], ({ descriptors }): [reader: number, writer: number] => {
    if (descriptors.entries().length + 2 > MOST_DESCRIPTORS) fail("EMFILE");
    const { reader, writer } = createPipe();
    return [descriptors.add(() => reader), descriptors.add(() => writer)];
  }),

  seek: call("stdio", [integer, integer, oneOf(["start", "current", "end"])], (process, descriptor, distance, from) =>
    seekable(process.descriptors.get(descriptor)).seek(distance, from),
  ),

  fstat: call("stdio", [integer], (process, descriptor) => process.descriptors.get(descriptor).stat()),

  ftruncate: call("stdio", [integer, natural], (process, descriptor, size) =>
    regular(process.descriptors.get(descriptor)).truncate(size),
  ),

  fsync,
  /** No file system here can save anything by leaving out the times. */
  fdatasync: fsync,

  /** Waits, unless the last argument is false: then it fails with EAGAIN. */
  flock: call(
    "stdio",
    [integer, oneOf(["shared", "exclusive", "unlock"]), optional(boolean)],
    (process, descriptor, mode, waits = true) => {
      const file = regular(process.descriptors.get(descriptor));
      const { locks } = process.kernel.vfs;
      const { key } = file.custody.inode;
      if (mode === "unlock") return locks.unlock(key, file);
      return waitFor({
        reason: `locking ${file.label}`,
        queues: [locks.released],
        attempt: () => (locks.tryLock(key, file, mode, process) ? undefined : waits ? NOT_READY : fail("EAGAIN")),
        holders: () => locks.holders(key),
      });
    },
  ),

  /** Waits until some of the descriptors can be read, and returns those. Returns none when the time is up. */
  poll: call("stdio", [listOf(integer, MOST_DESCRIPTORS), optional(milliseconds)], (process, descriptors, afterMs) => {
    const files = descriptors.map(descriptor => process.descriptors.get(descriptor));
    return waitFor<number[]>({
      reason: files.length === 0 ? "sleeping" : `polling ${files.map(({ label }) => label).join(", ")}`,
      queues: files.map(({ changed }) => changed),
      attempt() {
        const ready = descriptors.filter((_, index) => files[index].hasInput());
        return ready.length > 0 ? ready : NOT_READY;
      },
      timeout: afterMs === undefined ? undefined : { afterMs, result: [] },
    });
  }),

  /** Waits for events on a descriptor from `watch`. */
  readEvents: call("stdio", [integer], (process, descriptor) => {
    const watcher = process.descriptors.get(descriptor);
    if (!(watcher instanceof Watcher)) fail("EINVAL");
    const attempt = () => (watcher.hasInput() ? watcher.takeEvents() : NOT_READY);
    return waitFor({ reason: `reading ${watcher.label}`, queues: [watcher.changed], attempt });
  }),

  /** Undefined if the descriptor is not a terminal. */
  terminalSize: call("stdio", [integer], (process, descriptor) => process.descriptors.get(descriptor).terminal?.size),

  /** The path of the pseudo-terminal that a descriptor from /dev/ptmx is the master of. */
  ptsname: call("tty", [integer], (process, descriptor) => {
    const file = process.descriptors.get(descriptor);
    return file instanceof TerminalEnd ? file.terminal.path : fail("ENOTTY");
  }),

  setRawMode: call("tty", [integer, boolean], (process, descriptor, isRaw) =>
    terminalOf(process, descriptor).setRaw(isRaw),
  ),

  /** The group must be the caller's own, or that of one of its children. */
  setForegroundGroup: call("tty", [integer, natural], (process, descriptor, group) => {
    if (![process, ...process.children].some(member => member.group === group)) fail("EPERM");
    terminalOf(process, descriptor).foregroundGroup = group;
  }),
};
