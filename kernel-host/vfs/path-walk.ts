/** https://pubs.opengroup.org/onlinepubs/9799919799/basedefs/V1_chap04.html#tag_04_16 */
import { fail } from "../abi/errno.ts";
import { Access } from "../abi/files.ts";
import { mayAccess } from "../security/credentials.ts";
import { refuse, type Veil } from "../security/veil.ts";
import type { Custody } from "./custody.ts";
import type { Viewer } from "./inode.ts";
import type { MountTable } from "./mount-table.ts";

const MOST_LINKS = 40;
const LONGEST_PATH = 4095;
/** These keep a guest from making the kernel, which serves everyone, spend long on one walk. */
const MOST_COMPONENTS = 1024;
const DEEPEST_VEILED_PATH = 256;

/** On whose behalf the VFS acts. */
export interface Caller extends Viewer {
  readonly cwd: Custody;
  readonly umask: number;
  readonly veil: Veil;
}

/** Where a path leads. Every component but the last exists. */
export class Location {
  readonly directory: Custody;
  /** The last component, which may be "." or "..". It is "" for the root. */
  readonly name: string;
  /** As the path wrote it, which differs where letter case is ignored. */
  readonly givenName: string;
  readonly hasTrailingSlash: boolean;
  readonly #mounts: MountTable;
  readonly #viewer: Viewer;
  #entry: Custody | undefined | null = null;

  constructor(
    mounts: MountTable,
    viewer: Viewer,
    directory: Custody,
    name: string,
    givenName: string,
    hasTrailingSlash: boolean,
  ) {
    this.directory = directory;
    this.name = name;
    this.givenName = givenName;
    this.hasTrailingSlash = hasTrailingSlash;
    this.#mounts = mounts;
    this.#viewer = viewer;
  }

  /** Looked up when first asked for, since some calls have errors to report ahead of ENAMETOOLONG. */
  get entry(): Custody | undefined {
    if (this.#entry === null) this.#entry = this.#lookUp();
    return this.#entry;
  }

  get path(): string {
    return isOrdinaryName(this.name) ? this.directory.pathOf(this.name) : (this.entry ?? this.directory).path;
  }

  #lookUp(): Custody | undefined {
    const { directory, name } = this;
    if (!isOrdinaryName(name)) return (name === ".." && directory.parent) || directory;
    if (Buffer.byteLength(name) > directory.inode.fileSystem.longestNameBytes) fail("ENAMETOOLONG");
    const inode = directory.inode.lookup(name, this.#viewer);
    return inode && this.#mounts.enter(directory, name, inode);
  }
}

/** When to follow a symbolic link in the last component. */
export type Follow = "always" | "before-slash" | "unless-slash" | "never";

export function isOrdinaryName(name: string): boolean {
  return name !== "" && name !== "." && name !== "..";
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
  let componentCount = 0;

  function expand(text: string): void {
    if (text.startsWith("/")) directory = mounts.root;
    if (pending.length === 0) hasTrailingSlash ||= text.endsWith("/");
    // A lone surrogate has no UTF-8, so as in Node it is the same as U+FFFD.
    const names = text.toWellFormed().split("/").filter(Boolean);
    componentCount += names.length;
    if (componentCount > MOST_COMPONENTS) fail("ENAMETOOLONG");
    pending.push(...names.reverse());
  }

  /** Rules are matched as text, so where a file has many names, each is turned into the one that a rule would have. */
  function spell(name: string): string {
    const { inode } = directory;
    const { foldName } = inode.fileSystem;
    if (foldName === undefined || !isOrdinaryName(name)) return name;
    const stored = inode.spell(name);
    return isVeiled ? veil.spellerFor(directory.pathOf(""), foldName)(stored) : stored;
  }

  function requireSearchable(name: string, givenName: string): void {
    if (directory.inode.type !== "directory") fail("ENOTDIR");
    if (isVeiled && isOrdinaryName(name)) {
      const place = directory.pathOf(name);
      if (place.length > LONGEST_PATH || place.split("/").length > DEEPEST_VEILED_PATH) fail("ENAMETOOLONG");
      if (!veil.mayPass(place)) refuse([directory.pathOf(givenName), ...pending.reverse()].join("/"), wanted);
    }
    if (!mayAccess(caller.credentials, directory.inode.stat(), Access.Execute)) fail("EACCES");
  }

  expand(path);
  for (;;) {
    const givenName = pending.pop() ?? "";
    const name = spell(givenName);
    if (name !== "") requireSearchable(name, givenName);
    const location = new Location(mounts, caller, directory, name, givenName, hasTrailingSlash);
    const isLast = pending.length === 0;
    const follows = !isLast || follow === "always" || follow === (hasTrailingSlash ? "before-slash" : "unless-slash");
    if (follows && location.entry?.inode.type === "symlink") {
      if (links.push(location.path) > MOST_LINKS) fail("ELOOP");
      expand(location.entry.inode.readLink(caller));
    } else if (isLast) {
      if (isVeiled) veil.require(location.path, permissions, wanted);
      return location;
    } else {
      directory = location.entry ?? fail("ENOENT");
    }
  }
}
