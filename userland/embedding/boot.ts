/** Builds the standard tree that `createKernel` and `bellglass sh` start from. */
import { posix } from "node:path";
import { concerning, fail } from "../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../kernel-host/abi/files.ts";
import { createDevFileSystem } from "../../kernel-host/filesystems/dev.ts";
import { openImage } from "../../kernel-host/filesystems/disk-image.ts";
import { DiskTable } from "../../kernel-host/filesystems/disk-table.ts";
import { HostFileSystem } from "../../kernel-host/filesystems/host.ts";
import { OverlayFileSystem } from "../../kernel-host/filesystems/overlay.ts";
import { createProcFileSystem } from "../../kernel-host/filesystems/proc.ts";
import { RamFileSystem } from "../../kernel-host/filesystems/ram.ts";
import { type Nodes, SyntheticFileSystem } from "../../kernel-host/filesystems/synthetic.ts";
import { createSysFileSystem } from "../../kernel-host/filesystems/sys.ts";
import { Kernel } from "../../kernel-host/kernel.ts";
import { executableFor } from "../../kernel-host/process/executable.ts";
import type { Credentials } from "../../kernel-host/security/credentials.ts";
import type { FileSystem, Inode } from "../../kernel-host/vfs/inode.ts";
import { locateProgram, locateWorkerEntry, PROGRAMS } from "../programs.ts";
import { detachAtHostExit } from "./host-exit.ts";
import type { KernelOptions, MountOptions } from "./types.ts";

/** Who processes run as by default, and who owns what is mounted for them. */
export const DEFAULT_USER: Credentials = { uid: 1000, gid: 1000 };
export const DEFAULT_ENVIRONMENT: Readonly<Record<string, string>> = { PATH: "/bin", HOME: "/", TMPDIR: "/tmp" };

type Warn = (message: string) => void;

function createProgramFileSystem(): FileSystem {
  const nodes: Nodes = {};
  for (const name of Object.keys(PROGRAMS))
    nodes[name] = { type: "file", mode: 0o555, text: () => executableFor(name) };
  return new SyntheticFileSystem("bin", () => nodes);
}

/** The types that need no source, which are those that the `mount` call can name. */
const FILE_SYSTEM_TYPES: Record<string, (kernel: Kernel) => FileSystem> = {
  bin: createProgramFileSystem,
  dev: createDevFileSystem,
  proc: createProcFileSystem,
  sys: createSysFileSystem,
  ram: () => new RamFileSystem(undefined, DEFAULT_USER),
};

function createFileSystem(type: string, kernel: Kernel): FileSystem {
  if (Object.hasOwn(FILE_SYSTEM_TYPES, type)) return FILE_SYSTEM_TYPES[type](kernel);
  fail("ENODEV", `unknown type "${type}"; the types are ${Object.keys(FILE_SYSTEM_TYPES).join(", ")}`);
}

function rootFor(kernel: Kernel, options: MountOptions, warn: Warn): Inode {
  switch (options.type) {
    case "ram":
      return new RamFileSystem(options.quotaBytes, DEFAULT_USER).root;
    case "host":
      return new HostFileSystem(options.path, { owner: DEFAULT_USER }).root;
    case "overlay":
      return new OverlayFileSystem(new HostFileSystem(options.path, { owner: DEFAULT_USER }).root, options.quotaBytes)
        .root;
    case "image": {
      const disks = kernel.disks ?? fail("ENODEV");
      const device = openImage(options.path, options.partition, options.readOnly ?? false);
      return disks.mountDevice(device, message => warn(`${options.path}: ${message}`)).root;
    }
    case "bind":
      return kernel.vfs.resolve(kernel.hostCaller(), options.path).inode;
  }
}

/** Makes the mount point first, if there is none. */
function mountAt(
  kernel: Kernel,
  path: string,
  root: Inode,
  flags: Pick<MountOptions, "readOnly" | "noExec"> = {},
): void {
  const { vfs } = kernel;
  const caller = kernel.hostCaller();
  const names = path.split("/").filter(Boolean);
  for (let count = 1; count <= names.length; count++) {
    const prefix = `/${names.slice(0, count).join("/")}`;
    try {
      vfs.resolve(caller, prefix);
    } catch {
      if (count < names.length || root.type === "directory") vfs.mkdir(caller, prefix);
      else vfs.open(caller, prefix, OpenFlag.Create).release();
    }
  }
  vfs.mounts.mount(root, vfs.resolve(caller, path), flags);
}

function mountGiven(kernel: Kernel, path: string, options: MountOptions, warn: Warn): void {
  concerning(`cannot mount ${"path" in options ? options.path : options.type} at ${path}`, () => {
    if (!path.startsWith("/") || posix.resolve(path) === "/") fail("EINVAL", "a mount point is a path below /");
    const root = rootFor(kernel, options, warn);
    try {
      mountAt(kernel, posix.resolve(path), root, options);
    } catch (error) {
      if (options.type !== "bind") root.fileSystem.detach();
      throw error;
    }
  });
}

/** Fails with a `SystemError` that names the mount at fault, and then has left no disk mounted. */
export function boot({ mounts = {}, quotaBytes, ...sizes }: KernelOptions, warn: Warn): Kernel {
  const root = new RamFileSystem(quotaBytes, DEFAULT_USER);
  const kernel = new Kernel({
    root,
    workerEntry: locateWorkerEntry(),
    locateProgram,
    createFileSystem,
    createDiskTable: ({ vfs }) =>
      new DiskTable({ vfs, owner: DEFAULT_USER, onMount: () => detachAtHostExit(vfs.mounts) }),
    ...sizes,
  });
  for (const type of ["bin", "dev", "proc", "sys"]) mountAt(kernel, `/${type}`, createFileSystem(type, kernel).root);
  root.root.create("tmp", { type: "directory", mode: 0o1777, uid: 0, gid: 0 });
  try {
    for (const [path, options] of Object.entries(mounts)) mountGiven(kernel, path, options, warn);
  } catch (error) {
    kernel.vfs.mounts.detachAll();
    throw error;
  }
  return kernel;
}
