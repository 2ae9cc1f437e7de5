/** The everyday operations of https://nodejs.org/api/fs.html, each in its synchronous form. */
import { posix } from "node:path";
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { toNumber } from "../../../libjs/runtime/conversions.ts";
import { chargeFuel } from "../../../libjs/runtime/machine.ts";
import { chargeDataBlock } from "../../../libjs/runtime/objects/array-buffer.ts";
import { isNullish, isObject, type Value } from "../../../libjs/runtime/value.ts";
import type { System } from "../../system/system.ts";
import { copyFile, copyTree, makeDirectories, removeTree, statIfPresent } from "../../system/trees.ts";
import {
  bytesOf,
  decode,
  encodingOf,
  FUEL_PER_CALL,
  option,
  requireInteger,
  requirePath,
  toGuest,
  toGuestBytes,
  viewOf,
} from "./data.ts";
import { codedError, invalidValue, systemError } from "./errors.ts";
import { createDirent, createStats } from "./file-objects.ts";

export type FileOperation = (...args: Value[]) => Value;

export const COPYFILE_EXCL = 1;

/** The process has these already, so their names work under any veil. */
const STANDARD_STREAMS = new Map<Value, number>([
  ["/dev/stdin", 0],
  ["/dev/stdout", 1],
  ["/dev/stderr", 2],
]);

function parseFlags(flags: Value): number {
  if (typeof flags === "number") return requireInteger(flags, "flags");
  const match = typeof flags === "string" && /^(?:(r)s?|(w)(x?)|(a)(x?)s?)(\+?)$/.exec(flags);
  if (!match) throw invalidValue("flags", isObject(flags) ? "an object" : flags);
  const [, reads, writes, newFile, appends, newLog, both] = match;
  return (
    (both ? OpenFlag.ReadWrite : reads ? OpenFlag.ReadOnly : OpenFlag.WriteOnly) |
    (writes ? OpenFlag.Create | OpenFlag.Truncate : 0) |
    (appends ? OpenFlag.Create | OpenFlag.Append : 0) |
    (match[0].includes("s") ? OpenFlag.Sync : 0) |
    (newFile || newLog ? OpenFlag.Exclusive : 0)
  );
}

function parseMode(mode: Value): number | undefined {
  if (isNullish(mode)) return undefined;
  return typeof mode === "string" && /^[0-7]+$/.test(mode) ? Number.parseInt(mode, 8) : requireInteger(mode, "mode");
}

/** From a Date, or from seconds. */
function parseTime(time: Value): number {
  return toNumber(time) * (isObject(time) ? 1 : 1000);
}

function parsePosition(position: Value): number | undefined {
  return isNullish(position) || position === -1 ? undefined : requireInteger(position, "position");
}

/** The part of a buffer that `(offset, length, position)`, or an options object in their place, picks out. */
function parseTransfer(buffer: Value, rest: Value[]): { bytes: Uint8Array; position: number | undefined } {
  const [offset, length, position] = isObject(rest[0])
    ? ["offset", "length", "position"].map(name => option(rest[0], name))
    : rest;
  const whole = viewOf(buffer, "buffer");
  const start = requireInteger(offset ?? 0, "offset");
  const end = start + requireInteger(length ?? whole.length - start, "length");
  if (end > whole.length) throw codedError("RangeError", "ERR_OUT_OF_RANGE", 'The value of "length" is out of range');
  return { bytes: whole.subarray(start, end), position: parsePosition(position) };
}

/** Gives a failure the name of the call and its paths, as Node does. */
function calling<Result>(syscall: string, act: () => Result, path?: string, destination?: string): Result {
  chargeFuel(FUEL_PER_CALL);
  try {
    return act();
  } catch (error) {
    throw error instanceof SystemError ? systemError(error, syscall, path, destination) : error;
  }
}

/** `act` returns plain data, or nothing. */
function onPath(syscall: string, act: (path: string, ...rest: Value[]) => unknown): FileOperation {
  return (given, ...rest) => {
    const path = requirePath(given);
    return toGuest(calling(syscall, () => act(path, ...rest), path));
  };
}

function onTwoPaths(syscall: string, act: (from: string, to: string, options: Value) => void): FileOperation {
  return (source, destination, options) => {
    const [from, to] = [requirePath(source, "src"), requirePath(destination, "dest")];
    return toGuest(calling(syscall, () => act(from, to, options), from, to));
  };
}

function onDescriptor(syscall: string, act: (descriptor: number, ...rest: Value[]) => unknown): FileOperation {
  return (descriptor, ...rest) => toGuest(calling(syscall, () => act(requireInteger(descriptor, "fd"), ...rest)));
}

/** `file` is a path, which is opened for the while, or a descriptor. */
function usingFile(
  system: System,
  file: Value,
  options: Value,
  flag: string,
  use: (descriptor: number) => Value,
): Value {
  const syscall = flag === "r" ? "read" : "write";
  const descriptor = typeof file === "number" ? file : STANDARD_STREAMS.get(file);
  if (descriptor !== undefined) return calling(syscall, () => use(descriptor));
  const path = requirePath(file);
  const [flags, mode] = [parseFlags(option(options, "flag") ?? flag), parseMode(option(options, "mode"))];
  return calling("open", () => system.withFile(path, flags, opened => calling(syscall, () => use(opened)), mode), path);
}

function readFile(system: System, file: Value, options: Value): Value {
  const encoding = encodingOf(options);
  return usingFile(system, file, options, "r", descriptor => {
    const bytes = system.readAll(descriptor, chargeDataBlock);
    return encoding === undefined ? toGuestBytes(bytes) : decode(bytes, encoding);
  });
}

function writeFile(system: System, file: Value, data: Value, options: Value, flag: string): Value {
  const bytes = bytesOf(data, options); // First, so that bad data does not cost the file what it held.
  return usingFile(system, file, options, flag, descriptor => {
    // A getter among the options may have unmapped or detached a typed array since.
    system.write(descriptor, typeof data === "string" ? bytes : viewOf(data, "data"));
    if (option(options, "flush")) system.call("fsync", descriptor);
    return undefined;
  });
}

function readDirectory(system: System, root: string, options: Value): unknown[] {
  const [isRecursive, withTypes] = [option(options, "recursive"), option(options, "withFileTypes")];
  const found: unknown[] = [];
  const pending = [""];
  for (const directory of pending) {
    chargeFuel(FUEL_PER_CALL);
    const path = directory === "" ? root : posix.join(root, directory);
    for (const { name, type } of system
      .call("readdir", path)
      .sort((first, second) => (first.name < second.name ? -1 : 1))) {
      found.push(withTypes ? createDirent(name, type, path) : posix.join(directory, name));
      if (isRecursive && type === "directory") pending.push(posix.join(directory, name));
    }
  }
  return found;
}

function remove(system: System, path: string, options: Value): void {
  const metadata = option(options, "force") ? statIfPresent(system, path, "lstat") : system.call("lstat", path);
  if (metadata?.type === "directory" && !option(options, "recursive")) {
    throw codedError("Error", "ERR_FS_EISDIR", `Path is a directory: rm returned EISDIR (is a directory) ${path}`, {
      path,
    });
  }
  if (metadata !== undefined) removeTree(system, path);
}

function copy(system: System, from: string, to: string, options: Value): void {
  if (system.call("lstat", from).type === "directory" && !option(options, "recursive")) {
    throw codedError("Error", "ERR_FS_EISDIR", `Recursive option is required to copy a directory: ${from}`, {
      path: from,
    });
  }
  makeDirectories(system, posix.dirname(to));
  copyTree(system, from, to);
}

function stat(system: System, call: "stat" | "lstat"): FileOperation {
  return onPath(call, (path, options) => {
    const mayBeMissing = option(options, "throwIfNoEntry") === false;
    const metadata = mayBeMissing ? statIfPresent(system, path, call) : system.call(call, path);
    return metadata && createStats(metadata);
  });
}

/** Those that `node:fs/promises` has too. */
export function pathOperations(system: System): Record<string, FileOperation> {
  return {
    readFile: (file, options) => readFile(system, file, options),
    writeFile: (file, data, options) => writeFile(system, file, data, options, "w"),
    appendFile: (file, data, options) => writeFile(system, file, data, options, "a"),
    open: onPath("open", (path, flags, mode) => system.call("open", path, parseFlags(flags ?? "r"), parseMode(mode))),
    access: onPath("access", (path, mode) => system.call("access", path, requireInteger(mode ?? 0, "mode"))),
    stat: stat(system, "stat"),
    lstat: stat(system, "lstat"),
    readdir: onPath("scandir", (path, options) => readDirectory(system, path, options)),
    readlink: onPath("readlink", path => system.call("readlink", path)),
    realpath: onPath("realpath", path => system.call("realpath", path)),
    mkdir: onPath("mkdir", (path, options) => {
      const mode = parseMode(isObject(options) ? options.get("mode") : options);
      return option(options, "recursive") ? makeDirectories(system, path, mode) : system.call("mkdir", path, mode);
    }),
    mkdtemp: onPath("mkdtemp", prefix => {
      const path = prefix + crypto.randomUUID().slice(0, 6);
      system.call("mkdir", path, 0o700);
      return path;
    }),
    rm: onPath("rm", (path, options) => remove(system, path, options)),
    rmdir: onPath("rmdir", path => system.call("rmdir", path)),
    unlink: onPath("unlink", path => system.call("unlink", path)),
    truncate: onPath("open", (path, size) => system.call("truncate", path, requireInteger(size ?? 0, "len"))),
    chmod: onPath("chmod", (path, mode) => system.call("chmod", path, parseMode(mode) ?? requireInteger(mode, "mode"))),
    utimes: onPath("utime", (path, atime, mtime) => system.call("utimes", path, parseTime(atime), parseTime(mtime))),
    rename: onTwoPaths("rename", (from, to) => system.call("rename", from, to)),
    link: onTwoPaths("link", (from, to) => system.call("link", from, to)),
    symlink: onTwoPaths("symlink", (target, path) => system.call("symlink", target, path)),
    copyFile: onTwoPaths("copyfile", (from, to, mode) =>
      copyFile(system, from, to, mode === COPYFILE_EXCL ? OpenFlag.Exclusive : 0),
    ),
    cp: onTwoPaths("cp", (from, to, options) => copy(system, from, to, options)),
  };
}

export function descriptorOperations(system: System): Record<string, FileOperation> {
  return {
    close: onDescriptor("close", descriptor => system.call("close", descriptor)),
    fstat: onDescriptor("fstat", descriptor => createStats(system.call("fstat", descriptor))),
    fdatasync: onDescriptor("fdatasync", descriptor => system.call("fdatasync", descriptor)),
    fsync: onDescriptor("fsync", descriptor => system.call("fsync", descriptor)),
    ftruncate: onDescriptor("ftruncate", (descriptor, size) =>
      system.call("ftruncate", descriptor, requireInteger(size ?? 0, "len")),
    ),
    read: onDescriptor("read", (descriptor, buffer, ...rest) => {
      const { bytes, position } = parseTransfer(buffer, rest);
      return system.read(descriptor, bytes, position);
    }),
    write: onDescriptor("write", (descriptor, data, ...rest) => {
      const { bytes, position } =
        typeof data === "string"
          ? { bytes: bytesOf(data, rest[1]), position: parsePosition(rest[0]) }
          : parseTransfer(data, rest);
      system.write(descriptor, bytes, position);
      return bytes.length;
    }),
  };
}
