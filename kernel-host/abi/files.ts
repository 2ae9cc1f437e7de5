/** What the kernel and programs agree on about files. The numbers are Linux's. */

export const OpenFlag = {
  ReadOnly: 0,
  WriteOnly: 1,
  ReadWrite: 2,
  Create: 0o100,
  Exclusive: 0o200,
  Truncate: 0o1000,
  Append: 0o2000,
  NonBlocking: 0o4000,
  /** Each write is followed by an fsync. `Sync` includes this bit. */
  DataSync: 0o10000,
  /** On a disk, transfers go round the block cache, and must be aligned to sectors. */
  Direct: 0o40000,
  Directory: 0o200000,
  NoFollow: 0o400000,
  Sync: 0o4010000,
} as const;

/** Whether `open` with these flags allows reading. */
export function opensForReading(flags: number): boolean {
  return (flags & 3) !== OpenFlag.WriteOnly;
}

export function opensForWriting(flags: number): boolean {
  return (flags & 3) !== OpenFlag.ReadOnly;
}

export const Access = { Exists: 0, Execute: 1, Write: 2, Read: 4 } as const;
export const STICKY_BIT = 0o1000;

export type FileType = "file" | "directory" | "symlink" | "character-device" | "block-device" | "pipe";

/** What `chmod`, `chown` and `utimes` change. `mode` has the permission bits only. */
export interface Attributes {
  mode: number;
  uid: number;
  gid: number;
  atimeMs: number;
  mtimeMs: number;
}

/** What `stat` tells of a file. */
export interface Metadata extends Attributes {
  type: FileType;
  dev: number;
  ino: number;
  nlink: number;
  size: number;
  /** Storage in use, in units of 512 bytes. Holes use none. */
  blocks: number;
  ctimeMs: number;
}

export interface DirectoryEntry {
  readonly name: string;
  readonly type: FileType;
}

export interface MountFlags {
  readonly readOnly?: boolean;
  readonly noExec?: boolean;
}

export interface FileSystemUsage {
  readonly totalBytes: number;
  readonly usedBytes: number;
}

export interface WatchEvent {
  /** After "overflow", events were lost. */
  readonly kind: "created" | "deleted" | "modified" | "attributes" | "overflow";
  /** The path that was given to `watch`. */
  readonly path: string;
  /** The entry concerned, when a directory is watched and the event is not about the directory itself. */
  readonly name?: string;
}
