/** A file system whose tree is computed on each look, as /proc, /sys and /dev are. */
import { fail } from "../abi/errno.ts";
import { type DirectoryEntry, type FileType, type Metadata, opensForWriting } from "../abi/files.ts";
import type { Credentials } from "../security/credentials.ts";
import { type Contents, FileSystem, Inode, syntheticMetadata, type Viewer } from "../vfs/inode.ts";
import type { OpenFile } from "../vfs/open-file.ts";

export type Nodes = Record<string, SyntheticNode>;

export type SyntheticNode = { readonly owner?: Credentials; readonly mode?: number } & (
  | { readonly type: "directory"; entries(viewer: Viewer): Nodes }
  | { readonly type: "file"; text(viewer: Viewer): string }
  | { readonly type: "symlink"; target(viewer: Viewer): string }
  | { readonly type: "character-device" | "block-device"; open(flags: number, viewer: Viewer): Contents | OpenFile }
);

const DEFAULT_MODES = {
  directory: 0o555,
  file: 0o444,
  symlink: 0o777,
  "character-device": 0o666,
  "block-device": 0o600,
} as const;

export function directory(entries: (viewer: Viewer) => Nodes, owner?: Credentials): SyntheticNode {
  return { type: "directory", entries, owner };
}

export function jsonFile(value: (viewer: Viewer) => unknown, owner?: Credentials): SyntheticNode {
  return { type: "file", text: viewer => `${JSON.stringify(value(viewer), undefined, 2)}\n`, owner };
}

export class SyntheticFileSystem extends FileSystem {
  readonly type: string;
  readonly root: Inode;

  constructor(type: string, entries: (viewer: Viewer) => Nodes) {
    super();
    this.type = type;
    this.root = new SyntheticInode(this, "", directory(entries));
  }
}

class SyntheticInode extends Inode {
  readonly fileSystem: FileSystem;
  readonly type: FileType;
  readonly number: number;
  readonly #path: string;
  readonly #node: SyntheticNode;

  constructor(fileSystem: FileSystem, path: string, node: SyntheticNode) {
    super();
    this.fileSystem = fileSystem;
    this.type = node.type;
    this.number = [...path].reduce((hash, character) => (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0, 1);
    this.#path = path;
    this.#node = node;
  }

  override get key(): string {
    return `${this.fileSystem.deviceNumber}:${this.#path}`;
  }

  stat(): Metadata {
    const { type, owner, mode = DEFAULT_MODES[type] } = this.#node;
    return { ...syntheticMetadata(type, mode), ...owner, dev: this.fileSystem.deviceNumber, ino: this.number };
  }

  /** A file's text is taken once, here, so that a reader never sees parts of two states. */
  override open(flags: number, viewer: Viewer): Contents | OpenFile {
    const node = this.#node;
    if ("open" in node) return node.open(flags, viewer);
    if (node.type !== "file" || opensForWriting(flags)) fail("EACCES");
    const snapshot = Buffer.from(node.text(viewer));
    return {
      stat: () => ({ ...this.stat(), size: snapshot.length }),
      read: (into, position) => (position < snapshot.length ? snapshot.copy(into, 0, position) : 0),
      write: () => fail("EBADF"),
      truncate: () => fail("EINVAL"),
      sync() {},
      close() {},
    };
  }

  override readLink(viewer: Viewer): string {
    return this.#node.type === "symlink" ? this.#node.target(viewer) : fail("EINVAL");
  }

  #entries(viewer: Viewer): Nodes {
    return this.#node.type === "directory" ? this.#node.entries(viewer) : fail("ENOTDIR");
  }

  override lookup(name: string, viewer: Viewer): Inode | undefined {
    const entries = this.#entries(viewer);
    if (!Object.hasOwn(entries, name)) return undefined;
    return new SyntheticInode(this.fileSystem, `${this.#path}/${name}`, entries[name]);
  }

  override list(viewer: Viewer): DirectoryEntry[] {
    return Object.entries(this.#entries(viewer)).map(([name, { type }]) => ({ name, type }));
  }
}
