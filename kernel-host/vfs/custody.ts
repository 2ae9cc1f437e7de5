import type { MountFlags } from "../abi/files.ts";
import type { Inode } from "./inode.ts";

export interface Mount extends MountFlags {
  /** The root of a file system or, for a bind mount, any inode of one. */
  readonly root: Inode;
  /** What it covers. The root mount covers nothing. */
  readonly point: Custody | undefined;
}

/** An inode together with the way it was reached, which decides its path, its mount flags and what ".." means. */
export class Custody {
  /** These two change when a held custody, or a directory above it, is renamed. */
  parent: Custody | undefined;
  name: string;
  readonly inode: Inode;
  readonly mount: Mount;

  constructor(parent: Custody | undefined, name: string, inode: Inode, mount: Mount) {
    this.parent = parent;
    this.name = name;
    this.inode = inode;
    this.mount = mount;
  }

  /** Absolute, and free of symbolic links. */
  get path(): string {
    let path = "";
    for (let step: Custody = this; step.parent !== undefined; step = step.parent) path = `/${step.name}${path}`;
    return path || "/";
  }

  pathOf(name: string): string {
    return this.parent === undefined ? `/${name}` : `${this.path}/${name}`;
  }

  isAtOrBelow(inode: Inode): boolean {
    const { key } = inode;
    for (let step: Custody | undefined = this; step !== undefined; step = step.parent) {
      if (step.inode.key === key) return true;
    }
    return false;
  }
}
