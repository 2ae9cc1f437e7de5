/** https://pubs.opengroup.org/onlinepubs/9799919799/basedefs/V1_chap04.html#tag_04_16 */
import { fail } from "../abi/errno.ts";
import { Access } from "../abi/files.ts";
import { mayAccess } from "../security/credentials.ts";
import { refuse, type Veil } from "../security/veil.ts";
import type { Custody } from "./custody.ts";
import type { Viewer } from "./inode.ts";
import type { MountTable } from "./mount-table.ts";

const MOST_LINKS = 40;
const LONGEST_NAME = 255;
const LONGEST_PATH = 4095;

/** On whose behalf the VFS acts. */
export interface Caller extends Viewer {
  readonly cwd: Custody;
  readonly umask: number;
  readonly veil: Veil;
}

/** Where a path leads. Every component but the last exists. */
export interface Location {
  readonly directory: Custody;
  /** The last component, which may be "." or "..". It is "" for the root. */
  readonly name: string;
  readonly entry: Custody | undefined;
  readonly hasTrailingSlash: boolean;
}

/** When to follow a symbolic link in the last component. */
export type Follow = "always" | "before-slash" | "unless-slash" | "never";

export function isOrdinaryName(name: string): boolean {
  return name !== "" && name !== "." && name !== "..";
}

export function pathOf({ directory, name, entry }: Location): string {
  return entry?.path ?? directory.pathOf(name);
}

export function checkPath(path: string): void {
  if (path === "") fail("ENOENT");
  if (path.includes("\0")) fail("EINVAL", "a path cannot hold a null character");
  if (Buffer.byteLength(path) > LONGEST_PATH) fail("ENAMETOOLONG");
}

/**
 * `permissions` is what the caller's veil must allow where the path leads. `links` collects the links followed.
 * `wanted` is what a refusal says was needed.
 * Fails with ENOENT, ENOTDIR, EACCES, ELOOP or ENAMETOOLONG.
 */
export function walkPath(
  mounts: MountTable,
  caller: Caller,
  path: string,
  follow: Follow,
  permissions: string,
  links: string[] = [],
  wanted: string = permissions,
): Location {
  checkPath(path);
  const { veil } = caller;
  const isVeiled = veil.state !== "none";
  /** The components still to visit, last first. */
  const pending: string[] = [];
  let directory = caller.cwd;
  let hasTrailingSlash = false;

  function expand(text: string): void {
    if (text.startsWith("/")) directory = mounts.root;
    if (pending.length === 0) hasTrailingSlash ||= text.endsWith("/");
    pending.push(...text.split("/").filter(Boolean).reverse());
  }

  function step(name: string): Custody | undefined {
    if (name === "") return directory;
    if (directory.inode.type !== "directory") fail("ENOTDIR");
    if (isVeiled && isOrdinaryName(name) && !veil.mayPass(directory.pathOf(name))) {
      refuse(directory.pathOf([name, ...pending.reverse()].join("/")), wanted);
    }
    if (!mayAccess(caller.credentials, directory.inode.stat(), Access.Execute)) fail("EACCES");
    if (name === ".") return directory;
    if (name === "..") return directory.parent ?? directory;
    if (Buffer.byteLength(name) > LONGEST_NAME) fail("ENAMETOOLONG");
    const inode = directory.inode.lookup(name, caller);
    return inode && mounts.enter(directory, name, inode);
  }

  expand(path);
  for (;;) {
    const name = pending.pop() ?? "";
    const entry = step(name);
    const isLast = pending.length === 0;
    const follows = !isLast || follow === "always" || follow === (hasTrailingSlash ? "before-slash" : "unless-slash");
    if (entry?.inode.type === "symlink" && follows) {
      if (links.push(entry.path) > MOST_LINKS) fail("ELOOP");
      expand(entry.inode.readLink(caller));
    } else if (isLast) {
      const location = { directory, name, entry, hasTrailingSlash };
      if (isVeiled) veil.require(pathOf(location), permissions, wanted);
      return location;
    } else {
      directory = entry ?? fail("ENOENT");
    }
  }
}
