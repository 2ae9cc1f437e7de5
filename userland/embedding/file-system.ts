import { constants } from "node:buffer";
import { posix } from "node:path";
import { fail, SystemError } from "../../kernel-host/abi/errno.ts";
import { type Metadata, OpenFlag } from "../../kernel-host/abi/files.ts";
import { type Change, OverlayFileSystem } from "../../kernel-host/filesystems/overlay.ts";
import type { Kernel } from "../../kernel-host/kernel.ts";
import type { Custody } from "../../kernel-host/vfs/custody.ts";
import { InodeFile } from "../../kernel-host/vfs/inode-file.ts";
import { type Caller, type Follow, isOrdinaryName, walkPath } from "../../kernel-host/vfs/path-walk.ts";
import type { VirtualFileSystem } from "../../kernel-host/vfs/vfs.ts";
import { DEFAULT_USER } from "./boot.ts";
import type { KernelFileSystem } from "./types.ts";

/** Gives an error the form that Node's have. */
function naming<Result>(operation: string, path: string, act: () => Result): Result {
  if (typeof path !== "string") throw new TypeError(`the path given to ${operation} must be a string`);
  try {
    return act();
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    fail(error.code, `${error.code}: ${error.message}, ${operation} '${path}'`);
  }
}

export class HostView implements KernelFileSystem {
  readonly #vfs: VirtualFileSystem;
  readonly #caller: Caller;

  constructor(kernel: Kernel) {
    this.#vfs = kernel.vfs;
    this.#caller = kernel.hostCaller();
  }

  /** What is at `path`, if anything. Fails with ELOOP if reaching it would follow a link. */
  #find(path: string, follow: Follow): Custody | undefined {
    const links: string[] = [];
    const { entry } = walkPath(this.#vfs.mounts, this.#caller, path, follow, "", links);
    return links.length === 0 ? entry : fail("ELOOP", `${links[0]} is a symbolic link, which only realpath follows`);
  }

  #withFile<Result>(path: string, flags: number, use: (file: InodeFile) => Result, mode?: number): Result {
    const isNew = this.#find(path, "always") === undefined;
    const file = this.#vfs.open(this.#caller, path, flags, mode);
    try {
      if (!(file instanceof InodeFile)) fail("EINVAL", "not a regular file");
      if (isNew) file.custody.inode.setAttributes(DEFAULT_USER);
      return use(file);
    } finally {
      file.release();
    }
  }

  readFile(path: string): Uint8Array;
  readFile(path: string, encoding: "utf8"): string;
  readFile(path: string, encoding?: "utf8"): Uint8Array | string {
    return naming("readFile", path, () =>
      this.#withFile(path, OpenFlag.ReadOnly, file => {
        const { size } = file.stat();
        if (size > constants.MAX_STRING_LENGTH) fail("EFBIG");
        const buffer = Buffer.alloc(size);
        const bytes = buffer.subarray(0, file.read(buffer));
        return encoding === undefined ? bytes : bytes.toString(encoding);
      }),
    );
  }

  writeFile(path: string, data: string | Uint8Array, { mode }: { mode?: number } = {}): void {
    if (typeof data !== "string" && !(data instanceof Uint8Array)) {
      throw new TypeError("the data given to writeFile must be a string or a Uint8Array");
    }
    function write(file: InodeFile): void {
      let rest = typeof data === "string" ? Buffer.from(data) : data;
      while (rest.length > 0) rest = rest.subarray(file.write(rest));
    }
    const flags = OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Truncate;
    naming("writeFile", path, () => this.#withFile(path, flags, write, mode));
  }

  mkdir(path: string, { mode }: { mode?: number } = {}): void {
    naming("mkdir", path, () => {
      let prefix = "";
      for (const name of path.split("/").filter(Boolean)) {
        prefix += `/${name}`;
        if (this.#find(prefix, "always")?.inode.type === "directory") continue;
        this.#vfs.mkdir(this.#caller, prefix, mode);
        this.#vfs.setAttributes(this.#caller, prefix, DEFAULT_USER);
      }
    });
  }

  readdir(path: string): string[] {
    return naming("readdir", path, () => {
      this.#find(path, "always");
      return this.#vfs
        .list(this.#caller, path)
        .map(({ name }) => name)
        .sort();
    });
  }

  stat(path: string): Metadata {
    return naming("stat", path, () => (this.#find(path, "before-slash") ?? fail("ENOENT")).inode.stat());
  }

  realpath(path: string): string {
    return naming("realpath", path, () => this.#vfs.resolve(this.#caller, path).path);
  }

  rename(oldPath: string, newPath: string): void {
    naming("rename", oldPath, () => {
      for (const path of [oldPath, newPath]) this.#find(path, "never");
      this.#vfs.rename(this.#caller, oldPath, newPath);
    });
  }

  /** Walks by custody and with no recursion, because a guest can build a tree deeper than any path or stack. */
  remove(path: string): void {
    naming("remove", path, () => {
      if (!isOrdinaryName(posix.basename(path))) fail("EINVAL");
      const pending = [this.#find(path, "never") ?? fail("ENOENT")];
      for (let entry = pending.at(-1); entry?.parent !== undefined; entry = pending.at(-1)) {
        if (this.#vfs.mounts.isMountPoint(entry.parent, entry)) fail("EBUSY");
        const isDirectory = entry.inode.type === "directory";
        const children = isDirectory ? entry.inode.list(this.#caller) : [];
        const inside = { ...this.#caller, cwd: entry };
        for (const { name } of children) pending.push(this.#vfs.resolve(inside, name, "", "never"));
        if (children.length > 0) continue;
        this.#vfs[isDirectory ? "rmdir" : "unlink"]({ ...this.#caller, cwd: entry.parent }, entry.name);
        pending.pop();
      }
    });
  }

  changes(path: string): Change[] {
    return naming("changes", path, () => {
      const { inode } = this.#find(path, "always") ?? fail("ENOENT");
      const { fileSystem } = inode;
      const isOverlay = fileSystem instanceof OverlayFileSystem && fileSystem.root === inode;
      return isOverlay ? fileSystem.changes() : fail("EINVAL", "no overlay is mounted there");
    });
  }
}
