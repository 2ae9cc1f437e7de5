/**
 * A folder of the host. The VFS follows symbolic links and ".." itself, in its own name space, and this file system is
 * only ever asked for one entry of one directory. So no path leads out of the folder.
 */
import * as fs from "node:fs";
import { join, sep } from "node:path";
import { fail, onHost } from "../abi/errno.ts";
import {
  type Attributes,
  type DirectoryEntry,
  type FileSystemUsage,
  type FileType,
  type Metadata,
  opensForReading,
  opensForWriting,
} from "../abi/files.ts";
import type { Credentials } from "../security/credentials.ts";
import { HostDescriptor } from "../streams/host-descriptor.ts";
import { type Contents, FileSystem, Inode, type NewInode } from "../vfs/inode.ts";
import type { OpenFile } from "../vfs/open-file.ts";

export interface HostOptions {
  /** Whom every file appears to belong to. The host still applies its own permissions. */
  readonly owner: Credentials;
  /** Lets the host's pipes and devices be opened, as for `js <(command)`. Reading one can stall the whole kernel. */
  readonly allowsSpecialFiles?: boolean;
}

function typeOf(entry: fs.Stats | fs.Dirent): FileType {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "directory";
  if (entry.isSymbolicLink()) return "symlink";
  if (entry.isBlockDevice()) return "block-device";
  return entry.isCharacterDevice() ? "character-device" : "pipe";
}

export class HostFileSystem extends FileSystem {
  readonly type = "host";
  readonly root: HostInode;
  readonly options: HostOptions;

  /** `path` may also be a single file. Fails with ENOENT or EACCES. */
  constructor(path: string, options: HostOptions) {
    super();
    this.options = options;
    const realPath = onHost(() => fs.realpathSync.native(path));
    const stats = onHost(() => fs.lstatSync(realPath));
    this.root = new HostInode(this, undefined, realPath, stats);
  }

  override usage(): FileSystemUsage {
    const { bsize, blocks, bavail } = onHost(() => fs.statfsSync(this.root.path));
    return { totalBytes: bsize * blocks, usedBytes: bsize * (blocks - bavail) };
  }

  metadataOf(stats: fs.Stats): Metadata {
    const { ino, nlink, size, blocks, atimeMs, mtimeMs, ctimeMs } = stats;
    const own = { type: typeOf(stats), mode: stats.mode & 0o7777, dev: this.deviceNumber, ...this.options.owner };
    return { ...own, ino, nlink, size, blocks, atimeMs, mtimeMs, ctimeMs };
  }
}

class HostInode extends Inode {
  readonly fileSystem: HostFileSystem;
  readonly type: FileType;
  readonly number: number;
  readonly #hostDevice: number;
  #parent: HostInode | undefined;
  #name: string;
  /** One object for each subdirectory in use, so that a rename reaches those who hold it. */
  readonly #subdirectories = new Map<string, HostInode>();
  #isRemoved = false;

  constructor(fileSystem: HostFileSystem, parent: HostInode | undefined, name: string, stats: fs.Stats) {
    super();
    this.fileSystem = fileSystem;
    this.type = typeOf(stats);
    this.number = stats.ino;
    this.#hostDevice = stats.dev;
    this.#parent = parent;
    this.#name = name;
  }

  /** The same through every mount of the host's files. */
  override get key(): string {
    return `host:${this.#hostDevice}:${this.number}`;
  }

  get path(): string {
    if (this.#isRemoved) fail("ENOENT");
    return this.#parent === undefined ? this.#name : join(this.#parent.path, this.#name);
  }

  /** A directory that is held for long can be replaced by a link behind our back, through another mount or by the host. */
  #checkedPath(): string {
    const { path } = this;
    if (this.type === "symlink" || this.type === "pipe") return path;
    const realPath = onHost(() => fs.realpathSync.native(path));
    if (realPath === path) return path;
    // A host that ignores letter case reports the spelling on disk. Only a walk can tell that from a link.
    for (let step: HostInode | undefined = this; step !== undefined; step = step.#parent) {
      const stepPath = step.path;
      if (onHost(() => fs.lstatSync(stepPath)).isSymbolicLink()) fail("ENOENT");
    }
    return realPath.toLowerCase() === path.toLowerCase() ? path : fail("ENOENT");
  }

  #pathOf(name: string): string {
    if (name.includes(sep)) fail("EINVAL");
    return join(this.#checkedPath(), name);
  }

  stat(): Metadata {
    const stat = this.type === "pipe" ? fs.statSync : fs.lstatSync;
    return this.fileSystem.metadataOf(onHost(() => stat(this.path)));
  }

  /** A guest cannot make a host file set-user-id, or give it away. */
  override setAttributes({ mode, uid, gid, atimeMs, mtimeMs }: Partial<Attributes>): void {
    const path = this.#checkedPath();
    const now = this.stat();
    if ((uid ?? now.uid) !== now.uid || (gid ?? now.gid) !== now.gid) fail("EPERM");
    if (mode !== undefined) onHost(() => fs.chmodSync(path, mode & 0o1777));
    if (atimeMs === undefined && mtimeMs === undefined) return;
    onHost(() => fs.utimesSync(path, new Date(atimeMs ?? now.atimeMs), new Date(mtimeMs ?? now.mtimeMs)));
  }

  override open(flags: number): Contents | OpenFile {
    const { O_RDONLY, O_WRONLY, O_RDWR, O_NOFOLLOW } = fs.constants;
    const access = opensForWriting(flags) ? (opensForReading(flags) ? O_RDWR : O_WRONLY) : O_RDONLY;
    if (this.type !== "file") {
      if (!this.fileSystem.options.allowsSpecialFiles) fail("EACCES", "the host's devices and pipes are not shared");
      const descriptor = onHost(() => fs.openSync(this.path, access));
      return new HostDescriptor(descriptor, this.#name, flags, () => fs.closeSync(descriptor));
    }
    const descriptor = onHost(() => fs.openSync(this.#checkedPath(), access | O_NOFOLLOW));
    return {
      onHost: { path: this.path, descriptor },
      stat: () => this.fileSystem.metadataOf(onHost(() => fs.fstatSync(descriptor))),
      read: (into, position) => onHost(() => fs.readSync(descriptor, into, 0, into.length, position)),
      write: (bytes, position) => onHost(() => fs.writeSync(descriptor, bytes, 0, bytes.length, position)),
      truncate: size => onHost(() => fs.ftruncateSync(descriptor, size)),
      sync: () => onHost(() => fs.fsyncSync(descriptor)),
      close: () => onHost(() => fs.closeSync(descriptor)),
    };
  }

  override readLink(): string {
    return onHost(() => fs.readlinkSync(this.path));
  }

  override lookup(name: string): HostInode | undefined {
    const path = this.#pathOf(name);
    let stats = onHost(() => fs.lstatSync(path, { throwIfNoEntry: false }));
    if (stats?.isSymbolicLink() && this.fileSystem.options.allowsSpecialFiles && path.startsWith("/proc/")) {
      // Linux's /proc/self/fd has links to pipes that have no path.
      const target = onHost(() => fs.statSync(path, { throwIfNoEntry: false }));
      if (target !== undefined && typeOf(target) === "pipe") stats = target;
    }
    const known = this.#subdirectories.get(name);
    if (known !== undefined && stats?.isDirectory() && known.number === stats.ino) return known;
    this.#forget(name);
    if (stats === undefined) return undefined;
    const inode = new HostInode(this.fileSystem, this, name, stats);
    if (inode.type === "directory") this.#subdirectories.set(name, inode);
    return inode;
  }

  #forget(name: string): void {
    const known = this.#subdirectories.get(name);
    if (known !== undefined) known.#isRemoved = true;
    this.#subdirectories.delete(name);
  }

  override list(): DirectoryEntry[] {
    const entries = onHost(() => fs.readdirSync(this.#checkedPath(), { withFileTypes: true }));
    return entries.map(entry => ({ name: entry.name, type: typeOf(entry) }));
  }

  override create(name: string, { type, mode, target = "" }: NewInode): Inode {
    const path = this.#pathOf(name);
    onHost(() => {
      if (type === "symlink") fs.symlinkSync(target, path);
      else if (type === "directory") fs.mkdirSync(path, mode);
      else fs.closeSync(fs.openSync(path, "wx", mode));
    });
    return this.lookup(name) ?? fail("ENOENT");
  }

  override link(name: string, inode: HostInode): void {
    // Some hosts would link to what a symbolic link points at.
    if (inode.type === "symlink" && process.platform !== "linux") fail("EPERM");
    onHost(() => fs.linkSync(inode.#checkedPath(), this.#pathOf(name)));
  }

  override remove(name: string): void {
    const remove = this.lookup(name)?.type === "directory" ? fs.rmdirSync : fs.unlinkSync;
    onHost(() => remove(this.#pathOf(name)));
    this.#forget(name);
  }

  override rename(name: string, newDirectory: HostInode, newName: string): void {
    onHost(() => fs.renameSync(this.#pathOf(name), newDirectory.#pathOf(newName)));
    newDirectory.#forget(newName);
    const moved = this.#subdirectories.get(name);
    if (moved === undefined) return;
    this.#subdirectories.delete(name);
    newDirectory.#subdirectories.set(newName, moved);
    moved.#parent = newDirectory;
    moved.#name = newName;
  }
}
