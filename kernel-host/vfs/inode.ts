/**
 * What a file system implements. The VFS has checked paths, permissions, types and mount flags before it calls any of
 * this, so a method fails only with the codes that it lists, or EIO. What a file system leaves out is refused.
 */
import { fail } from "../abi/errno.ts";
import type { Attributes, DirectoryEntry, FileSystemUsage, FileType, Metadata } from "../abi/files.ts";
import type { Credentials } from "../security/credentials.ts";
import type { OpenFile } from "./open-file.ts";

let nextDeviceNumber = 1;

export abstract class FileSystem {
  readonly deviceNumber: number = nextDeviceNumber++;
  abstract readonly type: string;
  abstract readonly root: Inode;
  /** Whether every mount of it is read-only, whatever was asked for. */
  readonly isReadOnly: boolean = false;
  /** In UTF-8. */
  readonly longestNameBytes: number = 255;
  /** If it ignores letter case: gives the same text for all the ways to write one name. */
  readonly foldName: ((name: string) => string) | undefined = undefined;

  usage(): FileSystemUsage {
    return { totalBytes: 0, usedBytes: 0 };
  }

  /** What fsync on a directory does: makes its entries durable. */
  sync(): void {}

  /** Called when the last mount of it is gone. */
  detach(): void {}
}

/** Who is asking. /proc and /dev look different to each process. */
export interface Viewer {
  readonly pid: number;
  readonly credentials: Credentials;
  /** Zero outside any jail. */
  readonly jail: number;
}

export interface NewInode extends Credentials {
  readonly type: "file" | "directory" | "symlink";
  readonly mode: number;
  /** Of a symbolic link. */
  readonly target?: string;
}

/** An opened regular file. It keeps working after the file has lost its last name. */
export interface Contents {
  /** If it is a file of the host, which another kernel may have open too. */
  readonly onHost?: { readonly path: string; readonly descriptor: number };
  stat(): Metadata;
  /** Returns the count of bytes read, which is short only at the end of the file. */
  read(into: Uint8Array, position: number): number;
  /** Returns the count of bytes written. Fails with ENOSPC if that would be none, or EFBIG. */
  write(bytes: Uint8Array, position: number): number;
  /** Fails with EFBIG. */
  truncate(size: number): void;
  sync(): void;
  close(): void;
}

export abstract class Inode {
  abstract readonly fileSystem: FileSystem;
  abstract readonly type: FileType;
  abstract readonly number: number;

  /** Equal for two objects that stand for one file. */
  get key(): string {
    return `${this.fileSystem.deviceNumber}:${this.number}`;
  }

  abstract stat(): Metadata;

  setAttributes(_changes: Partial<Attributes>): void {
    fail("EPERM");
  }

  /** A regular file gives its contents, and a device a stream. Fails with ENXIO or EACCES. */
  open(_flags: number, _viewer: Viewer): Contents | OpenFile {
    fail("ENXIO");
  }

  readLink(_viewer: Viewer): string {
    fail("EINVAL");
  }

  /** `name` is never "." or "..", here or below. */
  lookup(_name: string, _viewer: Viewer): Inode | undefined {
    fail("ENOTDIR");
  }

  /** How a directory writes the name that `name` finds, on a file system with `foldName`. If there is none, `name`. */
  spell(name: string): string {
    return name;
  }

  list(_viewer: Viewer): DirectoryEntry[] {
    fail("ENOTDIR");
  }

  /** `name` is free. Fails with ENOSPC, or ENOENT if this directory has been removed. */
  create(_name: string, _inode: NewInode): Inode {
    fail("EPERM");
  }

  /** `name` is free, and `inode` is not a directory. Fails as `create` does. */
  link(_name: string, _inode: Inode): void {
    fail("EPERM");
  }

  /** Removes an entry of any type. Fails with ENOTEMPTY. */
  remove(_name: string): void {
    fail("EPERM");
  }

  /** Replaces whatever has the new name. Fails with ENOTEMPTY or ENOSPC, and then changes nothing. */
  rename(_name: string, _newDirectory: Inode, _newName: string): void {
    fail("EPERM");
  }
}

/** For a file that is stored nowhere. */
export function syntheticMetadata(type: FileType, mode: number): Metadata {
  const now = Date.now();
  const times = { atimeMs: now, mtimeMs: now, ctimeMs: now };
  return { type, mode, uid: 0, gid: 0, dev: 0, ino: 0, nlink: 1, size: 0, blocks: 0, ...times };
}
