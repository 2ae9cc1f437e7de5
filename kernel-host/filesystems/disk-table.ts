/** The disks that are attached to a kernel: what /dev and /sys/block show, and what `mount` can name. */
import { fail } from "../abi/errno.ts";
import { SUPERUSER } from "../security/credentials.ts";
import type { BlockDevice } from "../storage/block-device.ts";
import { Disk, type DiskNode } from "../storage/disk.ts";
import type { DiskMountOptions } from "../storage/disk-format.ts";
import { FileDevice } from "../storage/file-device.ts";
import { type Partition, readPartitions } from "../storage/partitions.ts";
import type { FileSystem, Viewer } from "../vfs/inode.ts";
import type { OpenFile } from "../vfs/open-file.ts";
import type { VirtualFileSystem } from "../vfs/vfs.ts";
import { formatNamed, recogniseFormat, requireFormat } from "./disk-formats.ts";

const MOST_LOOP_DEVICES = 64;
const HOST: Viewer = { pid: 0, credentials: SUPERUSER, jail: 0 };

export interface DiskTableSetup extends Pick<DiskMountOptions, "owner"> {
  readonly vfs: VirtualFileSystem;
  /** From now on there is something to unmount at the end. */
  onMount(): void;
}

export class DiskTable {
  readonly #setup: DiskTableSetup;
  readonly #disks = new Map<string, Disk>();

  constructor(setup: DiskTableSetup) {
    this.#setup = setup;
  }

  get nodes(): DiskNode[] {
    return [...this.#disks.values()].flatMap(({ nodes }) => nodes);
  }

  /** Fails with ENXIO. */
  node(name: string): DiskNode {
    return this.nodes.find(node => node.name === name) ?? fail("ENXIO");
  }

  /** Takes the first free name. The device is closed when the disk is removed. */
  #attach(prefix: "disk" | "loop", device: BlockDevice, partitions: readonly Partition[]): DiskNode {
    let index = 0;
    while (this.#disks.has(prefix + index)) index++;
    const name = prefix + index;
    const disk: Disk = new Disk(name, device, partitions, () => {
      this.#disks.delete(name);
      for (const node of disk.nodes.toReversed()) this.#announce("deleted", node.name);
    });
    this.#disks.set(name, disk);
    for (const node of disk.nodes) this.#announce("created", node.name);
    return disk.nodes[0];
  }

  /** Tells those who watch /dev or /sys/block, wherever these are mounted. */
  #announce(kind: "created" | "deleted", name: string): void {
    const { mounts, watchers } = this.#setup.vfs;
    for (const { type, root } of new Set(mounts.mounts.map(mount => mount.root.fileSystem))) {
      const directory = type === "dev" ? root : type === "sys" ? root.lookup("block", HOST) : undefined;
      if (directory !== undefined) watchers.reportDevice(kind, directory, name);
    }
  }

  /** Fails with EINVAL, ENOSPC, EBUSY if the file has a writer, or EIO if its table of partitions is damaged. */
  attachLoop(file: OpenFile): DiskNode {
    const loops = [...this.#disks.values()].map(({ device }) => device).filter(device => device instanceof FileDevice);
    if (loops.length >= MOST_LOOP_DEVICES) fail("ENOSPC", `there are at most ${MOST_LOOP_DEVICES} loop devices`);
    const device = new FileDevice(file);
    try {
      const { key } = device.file.custody.inode;
      if (!device.isReadOnly && loops.some(loop => !loop.isReadOnly && loop.file.custody.inode.key === key)) {
        fail("EBUSY", "the image is in use: it is already attached for writing");
      }
      return this.#attach("loop", device, recogniseFormat(device) === undefined ? readPartitions(device) : []);
    } catch (error) {
      device.close();
      throw error;
    }
  }

  /** `type` is the name of a format, or "auto". Fails as `Disk.claim` and `DiskFormat.mount` do. */
  mount(node: DiskNode, type: string, wanted: Omit<DiskMountOptions, "owner">): FileSystem {
    const readOnly = wanted.readOnly || node.disk.device.isReadOnly;
    const device = node.disk.claim(node, readOnly, true);
    try {
      const partitions = node === node.disk.nodes[0] ? node.disk.nodes.slice(1) : [];
      if (partitions.length > 0)
        fail("EINVAL", `choose one of its partitions: ${partitions.map(({ name }) => name).join(", ")}`);
      const format = type === "auto" ? requireFormat(device) : formatNamed(type);
      if (!format.probe(device)) fail("EINVAL", `it holds no ${type} file system`);
      const fileSystem = format.mount(device, { ...wanted, readOnly, owner: this.#setup.owner });
      this.#setup.onMount();
      return fileSystem;
    } catch (error) {
      device.close();
      throw error;
    }
  }

  /** Attaches a device for as long as its file system stays mounted. After a failure the device is closed. */
  mountDevice(device: BlockDevice, warn: DiskMountOptions["warn"]): FileSystem {
    const node = this.#attach("disk", device, []);
    try {
      return this.mount(node, "auto", { readOnly: false, warn });
    } finally {
      node.disk.detach();
    }
  }

  /** Those that are mounted go when they are unmounted. */
  detachAll(): void {
    for (const disk of [...this.#disks.values()]) disk.detach();
  }
}
