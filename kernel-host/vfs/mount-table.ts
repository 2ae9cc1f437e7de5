import { concerning, fail } from "../abi/errno.ts";
import type { MountFlags } from "../abi/files.ts";
import { Custody, type Mount } from "./custody.ts";
import type { FileSystem, Inode } from "./inode.ts";

/** The mounts, and the custodies in use on them. */
export class MountTable {
  readonly root: Custody;
  readonly mounts: Mount[];
  onDetached: (() => void) | undefined;
  /** Working directories, open files and mount points, each with a count. */
  readonly #held = new Map<Custody, number>();

  constructor(rootFileSystem: FileSystem, flags: MountFlags) {
    const mount: Mount = { ...flags, root: rootFileSystem.root, point: undefined };
    this.mounts = [mount];
    this.root = new Custody(undefined, "", mount.root, mount);
  }

  get heldCount(): number {
    return this.#held.size;
  }

  /** Keeps the custody's mount busy, and its path true across renames, until `release`. */
  hold(custody: Custody): Custody {
    this.#held.set(custody, (this.#held.get(custody) ?? 0) + 1);
    return custody;
  }

  release(custody: Custody): void {
    const count = this.#held.get(custody) ?? 0;
    if (count > 1) this.#held.set(custody, count - 1);
    else this.#held.delete(custody);
  }

  /** The entry `inode` of a directory, or whatever is mounted on top of it. */
  enter(directory: Custody, name: string, inode: Inode): Custody {
    let custody = new Custody(directory, name, inode, directory.mount);
    // A mount always comes later in the list than the one that it covers.
    for (const mount of this.mounts) {
      if (mount.point?.mount === custody.mount && mount.point.inode.key === custody.inode.key) {
        custody = new Custody(directory, name, mount.root, mount);
      }
    }
    return custody;
  }

  /** Whether something is mounted on this entry, as seen through any mount. */
  isMountPoint(directory: Custody, entry: Custody): boolean {
    return entry.mount !== directory.mount || this.mounts.some(({ point }) => point?.inode.key === entry.inode.key);
  }

  /** Fails with ENOTDIR if only one of the two is a directory, or with EBUSY on "/". */
  mount(root: Inode, point: Custody, { readOnly, noExec }: MountFlags): void {
    if (point.parent === undefined) fail("EBUSY");
    if ((root.type === "directory") !== (point.inode.type === "directory")) fail("ENOTDIR");
    this.mounts.push({ root, point: this.hold(point), readOnly: root.fileSystem.isReadOnly || readOnly, noExec });
  }

  /** Fails with EINVAL if `custody` is not the root of a mount, or with EBUSY. */
  unmount({ mount, parent }: Custody): void {
    if (mount === parent?.mount) fail("EINVAL", "not a mount point");
    if (mount.point === undefined || [...this.#held.keys()].some(held => held.mount === mount)) fail("EBUSY");
    this.mounts.splice(this.mounts.indexOf(mount), 1);
    this.release(mount.point);
    const { fileSystem } = mount.root;
    if (!this.mounts.some(({ root }) => root.fileSystem === fileSystem)) fileSystem.detach();
  }

  syncAll(): void {
    this.#forEachFileSystem(fileSystem => fileSystem.sync());
  }

  detachAll(): void {
    try {
      this.#forEachFileSystem(fileSystem => fileSystem.detach());
    } finally {
      this.onDetached?.();
    }
  }

  /** Last first, since one may live in a file of an earlier one. A failure is reported once the rest have had their turn. */
  #forEachFileSystem(act: (fileSystem: FileSystem) => void): void {
    const failures: unknown[] = [];
    for (const [index, { root, point }] of [...this.mounts.entries()].reverse()) {
      if (this.mounts.findIndex(mount => mount.root.fileSystem === root.fileSystem) < index) continue;
      try {
        concerning(`cannot write out ${point?.path ?? "/"}`, () => act(root.fileSystem));
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  /** Moves every held custody that was reached through `entry`. */
  followRename(entry: Custody, newDirectory: Custody, newName: string): void {
    const oldDirectoryKey = entry.parent?.inode.key;
    const { foldName = (name: string): string => name } = entry.inode.fileSystem;
    for (const held of this.#held.keys()) {
      for (let step = held; step.parent !== undefined; step = step.parent) {
        if (step.mount !== entry.mount || step.parent.inode.key !== oldDirectoryKey) continue;
        if (foldName(step.name) !== foldName(entry.name)) continue;
        step.parent = newDirectory;
        step.name = newName;
        break;
      }
    }
  }
}
