/** Calls on mounts and loop devices. */
import { fail } from "../abi/errno.ts";
import type { DiskTable } from "../filesystems/disk-table.ts";
import type { Process } from "../process/process.ts";
import { requireUnconfined } from "../security/privilege.ts";
import type { DiskNode } from "../storage/disk.ts";
import { LoopControl } from "../streams/loop-control.ts";
import { boolean, call, integer, options, string } from "./definition.ts";

const MOUNT_FLAGS = { readOnly: boolean, noExec: boolean };

function disksOf({ kernel }: Process): DiskTable {
  return kernel.disks ?? fail("ENODEV");
}

function requireLoopControl(process: Process, descriptor: number): void {
  requireUnconfined(process);
  if (!(process.descriptors.get(descriptor) instanceof LoopControl)) fail("EINVAL", "not /dev/loop-control");
}

/** A disk can hold device nodes of its own, which stand for nothing here. */
function diskNodeAt(process: Process, path: string): DiskNode {
  const { inode, parent, name } = process.kernel.vfs.resolve(process, path);
  const isNode =
    inode.type === "block-device" && inode.fileSystem.type === "dev" && parent?.inode === inode.fileSystem.root;
  return isNode ? disksOf(process).node(name) : fail("ENODEV", "not a block device of /dev");
}

export const MOUNT_CALLS = {
  /** Mounts a new file system of a type, or the one on the block device `source`. Returns what the user should know. */
  mount: call("mount", [string, string, options({ ...MOUNT_FLAGS, source: string })], (process, type, path, wanted) => {
    requireUnconfined(process);
    const { kernel } = process;
    const { source, ...flags } = wanted ?? {};
    const point = kernel.vfs.resolve(process, path);
    const warnings: string[] = [];
    const fileSystem =
      source === undefined
        ? (kernel.setup.createFileSystem?.(type, kernel) ?? fail("ENODEV"))
        : disksOf(process).mount(diskNodeAt(process, source), type, {
            readOnly: flags.readOnly ?? false,
            warn: message => warnings.push(message),
          });
    try {
      kernel.vfs.mounts.mount(fileSystem.root, point, flags);
    } catch (error) {
      fileSystem.detach();
      throw error;
    }
    return warnings;
  }),

  /** Shows `source` at `path` too. The new mount keeps the restrictions of the one that `source` is on. */
  bind: call("mount", [string, string, options(MOUNT_FLAGS)], (process, source, path, flags = {}) => {
    requireUnconfined(process);
    const { vfs } = process.kernel;
    const { inode, mount } = vfs.resolve(process, source);
    const restrictions = { readOnly: flags.readOnly || mount.readOnly, noExec: flags.noExec || mount.noExec };
    vfs.mounts.mount(inode, vfs.resolve(process, path), restrictions);
  }),

  umount: call("mount", [string], (process, path) => {
    requireUnconfined(process);
    process.kernel.vfs.mounts.unmount(process.kernel.vfs.resolve(process, path));
  }),

  /** Takes descriptors for /dev/loop-control and for a file, and returns the path of the new device. */
  attachLoop: call("mount", [integer, integer], (process, control, descriptor) => {
    requireLoopControl(process, control);
    return `/dev/${disksOf(process).attachLoop(process.descriptors.get(descriptor)).name}`;
  }),

  /** A device that is in use goes when its last user does. */
  detachLoop: call("mount", [integer, string], (process, control, path) => {
    requireLoopControl(process, control);
    const { name, disk } = diskNodeAt(process, path);
    if (!/^loop\d+$/.test(name)) fail("EINVAL", "not a loop device");
    disk.detach();
  }),
};
