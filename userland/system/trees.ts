/** Operations on whole directory trees. */
import { posix } from "node:path";
import { fail, SystemError } from "../../kernel-host/abi/errno.ts";
import { type Metadata, OpenFlag } from "../../kernel-host/abi/files.ts";
import type { System } from "./system.ts";

/** Undefined if nothing is there. */
export function statIfPresent(system: System, path: string, call: "stat" | "lstat" = "stat"): Metadata | undefined {
  try {
    return system.call(call, path);
  } catch (error) {
    if (error instanceof SystemError && (error.code === "ENOENT" || error.code === "ENOTDIR")) return undefined;
    throw error;
  }
}

/** Makes `path` and its missing parents. Returns the first that it made. */
export function makeDirectories(system: System, path: string, mode?: number): string | undefined {
  try {
    system.call("mkdir", path, mode);
    return path;
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    if (error.code === "EEXIST" && statIfPresent(system, path)?.type === "directory") return undefined;
    const parent = posix.dirname(path);
    if (error.code !== "ENOENT" || parent === path || path === "") throw error;
    const first = makeDirectories(system, parent, mode);
    if (statIfPresent(system, path) === undefined) system.call("mkdir", path, mode);
    return first ?? path;
  }
}

/** Follows no link. */
export function removeTree(system: System, path: string): void {
  if (system.call("lstat", path.replace(/(?<=[^/])\/+$/, "")).type !== "directory") {
    system.call("unlink", path);
    return;
  }
  for (const { name } of system.call("readdir", path)) removeTree(system, `${path}/${name}`);
  system.call("rmdir", path);
}

/** `flags` are added to those that the copy is opened with. Fails with EINVAL if the two are one file. */
export function copyFile(system: System, source: string, destination: string, flags = 0): void {
  system.withFile(source, OpenFlag.ReadOnly, input => {
    const { type, mode, dev, ino } = system.call("fstat", input);
    if (type === "directory") fail("EISDIR");
    const existing = flags & OpenFlag.Exclusive ? undefined : statIfPresent(system, destination);
    if (existing?.dev === dev && existing.ino === ino) fail("EINVAL", `it is the same file as ${destination}`);
    const copy = (output: number): void => {
      for (const chunk of system.chunks(input)) system.write(output, chunk);
    };
    system.withFile(destination, OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Truncate | flags, copy, mode);
  });
}

/** Copies links as links. Fails with EINVAL if `destination` is inside `source`. */
export function copyTree(system: System, source: string, destination: string): void {
  const { type, mode } = system.call("lstat", source);
  if (type === "symlink") {
    const target = system.call("readlink", source);
    if (statIfPresent(system, destination, "lstat") !== undefined) system.call("unlink", destination);
    system.call("symlink", target, destination);
  } else if (type !== "directory") {
    copyFile(system, source, destination);
  } else {
    const place = posix.join(system.call("realpath", posix.dirname(destination)), posix.basename(destination), "/");
    if (place.startsWith(posix.join(system.call("realpath", source), "/"))) {
      fail("EINVAL", "cannot copy a directory into itself");
    }
    if (statIfPresent(system, destination)?.type !== "directory") system.call("mkdir", destination, mode | 0o700);
    for (const { name } of system.call("readdir", source))
      copyTree(system, `${source}/${name}`, `${destination}/${name}`);
  }
}
