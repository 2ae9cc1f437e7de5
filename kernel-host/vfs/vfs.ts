/** Operations on paths. Where several errors apply, the one reported is the one that Linux reports. */
import { fail } from "../abi/errno.ts";
import {
  Access,
  type Attributes,
  type DirectoryEntry,
  type Metadata,
  type MountFlags,
  OpenFlag,
  opensForReading,
  opensForWriting,
  STICKY_BIT,
} from "../abi/files.ts";
import { mayAccess, mayActAs } from "../security/credentials.ts";
import { Custody } from "./custody.ts";
import type { FileSystem, NewInode } from "./inode.ts";
import { InodeFile } from "./inode-file.ts";
import { LockTable } from "./locks.ts";
import { MirrorTable } from "./mirrors.ts";
import { MountTable } from "./mount-table.ts";
import { OpenFile } from "./open-file.ts";
import { type Caller, checkPath, type Follow, isOrdinaryName, type Location, walkPath } from "./path-walk.ts";
import { type Watcher, WatcherTable } from "./watchers.ts";

function requireWritableMount({ mount }: Custody): void {
  if (mount.readOnly) fail("EROFS");
}

function requireAccess(caller: Caller, custody: Custody, access: number): void {
  const { inode, mount } = custody;
  if (access & Access.Write && inode.type !== "character-device") requireWritableMount(custody);
  if (access & Access.Execute && inode.type === "file" && mount.noExec) fail("EACCES", "mounted with noexec");
  if (!mayAccess(caller.credentials, inode.stat(), access)) fail("EACCES");
}

/** In a sticky directory, only the owner of an entry or of the directory may remove it. */
function requireRemovable(caller: Caller, directory: Custody, entry: Custody): void {
  requireAccess(caller, directory, Access.Write);
  const { mode, uid } = directory.inode.stat();
  if ((mode & STICKY_BIT) === 0 || mayActAs(caller.credentials, uid)) return;
  if (!mayActAs(caller.credentials, entry.inode.stat().uid)) fail("EPERM");
}

function isDirectory({ inode }: Custody): boolean {
  return inode.type === "directory";
}

function existing({ entry, hasTrailingSlash }: Location): Custody {
  if (entry === undefined) fail("ENOENT");
  if (hasTrailingSlash && !isDirectory(entry)) fail("ENOTDIR");
  return entry;
}

function veilPermissionsFor(access: number): string {
  const letter = (bit: number, name: string): string => (access & bit ? name : "");
  return letter(Access.Read, "r") + letter(Access.Write, "w") + letter(Access.Execute, "x");
}

export class VirtualFileSystem {
  readonly mounts: MountTable;
  readonly locks = new LockTable();
  readonly mirrors = new MirrorTable();
  readonly watchers = new WatcherTable();

  constructor(root: FileSystem, flags: MountFlags = {}) {
    this.mounts = new MountTable(root, flags);
  }

  /** `permissions` is what the caller's veil must allow there. With none, being able to see the path is enough. */
  resolve(caller: Caller, path: string, permissions = "", follow: Follow = "always"): Custody {
    return existing(walkPath(this.mounts, caller, path, follow, permissions));
  }

  stat(caller: Caller, path: string, followsLink = true): Metadata {
    return this.resolve(caller, path, "", followsLink ? "always" : "before-slash").inode.stat();
  }

  /** `access` is a sum of `Access` bits. */
  access(caller: Caller, path: string, access: number): Custody {
    const custody = this.resolve(caller, path, veilPermissionsFor(access));
    requireAccess(caller, custody, access);
    return custody;
  }

  /** A directory that may be made the working directory. */
  enterDirectory(caller: Caller, path: string): Custody {
    const custody = this.resolve(caller, path);
    if (!isDirectory(custody)) fail("ENOTDIR");
    requireAccess(caller, custody, Access.Execute);
    return custody;
  }

  list(caller: Caller, path: string): DirectoryEntry[] {
    const custody = this.resolve(caller, path, "b");
    if (!isDirectory(custody)) fail("ENOTDIR");
    requireAccess(caller, custody, Access.Read);
    const { veil } = caller;
    const { foldName } = custody.inode.fileSystem;
    const prefix = custody.pathOf("");
    const spell = foldName && veil.spellerFor(prefix, foldName);
    return custody.inode.list(caller).filter(({ name }) => veil.mayPass(prefix + (spell?.(name) ?? name)));
  }

  readLink(caller: Caller, path: string): string {
    const { inode } = this.resolve(caller, path, "", "before-slash");
    return inode.type === "symlink" ? inode.readLink(caller) : fail("EINVAL");
  }

  open(caller: Caller, path: string, flags: number, mode = 0o666): OpenFile {
    const creates = (flags & OpenFlag.Create) !== 0;
    const mustBeNew = creates && (flags & OpenFlag.Exclusive) !== 0;
    const writes = opensForWriting(flags) || (flags & OpenFlag.Truncate) !== 0;
    const access = (opensForReading(flags) ? Access.Read : 0) | (writes ? Access.Write : 0);
    const keepsLink = mustBeNew || (flags & OpenFlag.NoFollow) !== 0;
    if (creates && flags & OpenFlag.Directory) fail("EINVAL");

    const follow = creates ? (keepsLink ? "never" : "unless-slash") : keepsLink ? "before-slash" : "always";
    const permissions = veilPermissionsFor(access);
    const wanted = creates ? `${permissions}c` : permissions;
    const location = walkPath(this.mounts, caller, path, follow, permissions, [], wanted);
    if (creates && location.hasTrailingSlash && isOrdinaryName(location.name)) fail("EISDIR");
    if (creates && location.entry === undefined) {
      caller.veil.require(location.path, wanted);
      return this.#openCustody(caller, this.#create(caller, location, { type: "file", mode }), flags);
    }

    const custody = existing(location);
    if (mustBeNew) fail("EEXIST");
    if (flags & OpenFlag.Directory && !isDirectory(custody)) fail("ENOTDIR");
    if (custody.inode.type === "symlink") fail("ELOOP");
    if (isDirectory(custody) && (writes || creates)) fail("EISDIR");
    requireAccess(caller, custody, access);
    if (flags & OpenFlag.Truncate && custody.inode.type === "file") this.#truncate(caller, custody, 0);
    return this.#openCustody(caller, custody, flags);
  }

  #openCustody(caller: Caller, custody: Custody, flags: number): OpenFile {
    const opened = isDirectory(custody) ? undefined : custody.inode.open(flags, caller);
    return opened instanceof OpenFile ? opened : new InodeFile(this, custody, flags, opened);
  }

  truncate(caller: Caller, path: string, size: number): void {
    const custody = this.resolve(caller, path, "w");
    if (custody.inode.type !== "file") fail(isDirectory(custody) ? "EISDIR" : "EINVAL");
    requireAccess(caller, custody, Access.Write);
    this.#truncate(caller, custody, size);
  }

  #truncate(caller: Caller, custody: Custody, size: number): void {
    const file = this.#openCustody(caller, custody, OpenFlag.WriteOnly | (size === 0 ? OpenFlag.Truncate : 0));
    try {
      if (file instanceof InodeFile) file.truncate(size);
    } finally {
      file.release();
    }
  }

  mkdir(caller: Caller, path: string, mode = 0o777): void {
    this.#create(caller, this.#locateFreeName(caller, path, true), { type: "directory", mode });
  }

  symlink(caller: Caller, target: string, path: string): void {
    checkPath(target);
    this.#create(caller, this.#locateFreeName(caller, path, false), { type: "symlink", mode: 0o777, target });
  }

  #locateFreeName(caller: Caller, path: string, isForDirectory: boolean): Location {
    const location = walkPath(this.mounts, caller, path, "never", "", [], "c");
    if (location.entry !== undefined) fail("EEXIST");
    caller.veil.require(location.path, "c");
    if (location.hasTrailingSlash && !isForDirectory) fail("ENOENT");
    return location;
  }

  #create(caller: Caller, { directory, name }: Location, wanted: Omit<NewInode, "uid" | "gid">): Custody {
    requireAccess(caller, directory, Access.Write);
    const mode = wanted.type === "symlink" ? wanted.mode : wanted.mode & 0o1777 & ~caller.umask;
    const inode = directory.inode.create(name, { ...wanted, ...caller.credentials, mode });
    const custody = new Custody(directory, name, inode, directory.mount);
    this.watchers.report("created", custody);
    return custody;
  }

  link(caller: Caller, oldPath: string, newPath: string): void {
    const source = this.resolve(caller, oldPath, "r", "before-slash");
    const location = this.#locateFreeName(caller, newPath, false);
    const { directory, name } = location;
    caller.veil.requireNoGain(source.path, location.path);
    requireWritableMount(directory);
    if (source.mount !== directory.mount) fail("EXDEV");
    requireAccess(caller, directory, Access.Write);
    if (isDirectory(source)) fail("EPERM");
    directory.inode.link(name, source.inode);
    this.watchers.report("created", new Custody(directory, name, source.inode, directory.mount));
  }

  unlink(caller: Caller, path: string): void {
    const location = walkPath(this.mounts, caller, path, "never", "c");
    if (!isOrdinaryName(location.name)) fail("EISDIR");
    requireWritableMount(location.directory);
    const entry = existing(location);
    if (location.hasTrailingSlash) fail("EISDIR");
    requireRemovable(caller, location.directory, entry);
    if (isDirectory(entry)) fail("EISDIR");
    this.#remove(location.directory, entry);
  }

  rmdir(caller: Caller, path: string): void {
    const { directory, name, entry } = walkPath(this.mounts, caller, path, "never", "c");
    if (!isOrdinaryName(name)) fail(name === "" ? "EBUSY" : name === "." ? "EINVAL" : "ENOTEMPTY");
    requireWritableMount(directory);
    if (entry === undefined) fail("ENOENT");
    requireRemovable(caller, directory, entry);
    if (!isDirectory(entry)) fail("ENOTDIR");
    this.#remove(directory, entry);
  }

  #remove(directory: Custody, entry: Custody): void {
    if (this.mounts.isMountPoint(directory, entry)) fail("EBUSY");
    directory.inode.remove(entry.name);
    this.watchers.report("deleted", entry);
  }

  rename(caller: Caller, oldPath: string, newPath: string): void {
    const from = walkPath(this.mounts, caller, oldPath, "never", "c");
    const to = walkPath(this.mounts, caller, newPath, "never", "c");
    if (from.directory.mount !== to.directory.mount) fail("EXDEV");
    if (!isOrdinaryName(from.name) || !isOrdinaryName(to.name)) fail("EBUSY");
    requireWritableMount(from.directory);
    const source = from.entry ?? fail("ENOENT");
    const replaced = to.entry;
    caller.veil.requireNoGain(source.path, to.path);
    if ((from.hasTrailingSlash || to.hasTrailingSlash) && !isDirectory(source)) fail("ENOTDIR");
    if (to.directory.isAtOrBelow(source.inode)) fail("EINVAL");
    if (replaced !== undefined && from.directory.isAtOrBelow(replaced.inode)) fail("ENOTEMPTY");
    const isSameFile = replaced?.inode.key === source.inode.key;
    // Where letter case is ignored, a file can be renamed to another spelling of its own name.
    const { foldName } = to.directory.inode.fileSystem;
    const isRespelt = isSameFile && to.givenName !== to.name && foldName?.(to.givenName) === foldName?.(to.name);
    if (isSameFile && !isRespelt) return;

    requireRemovable(caller, from.directory, source);
    if (replaced === undefined) {
      requireAccess(caller, to.directory, Access.Write);
    } else {
      requireRemovable(caller, to.directory, replaced);
      if (isDirectory(source) !== isDirectory(replaced)) fail(isDirectory(source) ? "ENOTDIR" : "EISDIR");
    }
    // A directory that moves has its ".." rewritten.
    const changesParent = from.directory.inode.key !== to.directory.inode.key;
    if (changesParent && isDirectory(source)) requireAccess(caller, source, Access.Write);
    if (this.mounts.isMountPoint(from.directory, source)) fail("EBUSY");
    if (replaced !== undefined && this.mounts.isMountPoint(to.directory, replaced)) fail("EBUSY");

    const newName = isRespelt ? to.givenName : to.name;
    from.directory.inode.rename(from.name, to.directory.inode, newName);
    this.watchers.report("deleted", source);
    this.mounts.followRename(source, to.directory, to.name);
    this.watchers.report("created", new Custody(to.directory, newName, source.inode, source.mount));
  }

  /** Only the owner changes attributes, and only the superuser gives a file away. */
  setAttributes(caller: Caller, path: string, changes: Partial<Attributes>): void {
    const custody = this.resolve(caller, path, "w");
    requireWritableMount(custody);
    const { credentials } = caller;
    const { uid, gid } = custody.inode.stat();
    if (!mayActAs(credentials, uid) || !mayActAs(credentials, changes.uid ?? uid)) fail("EPERM");
    if (credentials.uid !== 0 && ![undefined, gid, credentials.gid].includes(changes.gid)) fail("EPERM");
    custody.inode.setAttributes(changes);
    this.watchers.report("attributes", custody);
  }

  watch(caller: Caller, path: string): Watcher {
    return this.watchers.watch(this.access(caller, path, Access.Read).inode, path, caller);
  }

  /** Adds a rule to the caller's veil. The last component of `path` need not exist yet. */
  unveil(caller: Caller, path: string, permissions: string): void {
    const { pid, credentials, jail, cwd, umask, veil } = caller;
    const outside = { pid, credentials, jail, cwd, umask, veil: veil.withoutOwnRules() };
    const links: string[] = [];
    veil.unveil(walkPath(this.mounts, outside, path, "always", "", links).path, permissions, links);
  }
}
