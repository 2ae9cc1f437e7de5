/** A block device that is attached to the kernel, and the nodes that stand for it and for its partitions. */
import { fail } from "../abi/errno.ts";
import { type Metadata, OpenFlag, opensForWriting } from "../abi/files.ts";
import { type Contents, syntheticMetadata } from "../vfs/inode.ts";
import { type BlockDevice, DeviceSlice, requireSectorAligned } from "./block-device.ts";
import type { Partition } from "./partitions.ts";

/** A node in use, by a mount or by an open file. Closing it ends the use. */
class Claim extends DeviceSlice {
  override readonly isReadOnly: boolean;
  readonly isMount: boolean;
  readonly #release: () => void;

  constructor(node: DiskNode, isReadOnly: boolean, isMount: boolean, release: () => void) {
    super(node.disk.device, node.offset, node.size);
    this.isReadOnly = isReadOnly;
    this.isMount = isMount;
    this.#release = release;
  }

  override close(): void {
    this.#release();
  }
}

export interface DiskNode {
  readonly name: string;
  readonly disk: Disk;
  readonly offset: number;
  readonly size: number;
  /** Of a partition. */
  readonly uuid?: string;
}

export class Disk {
  readonly device: BlockDevice;
  /** The whole disk, then its partitions. */
  readonly nodes: readonly DiskNode[];
  readonly #claims = new Set<Claim>();
  readonly #onRemoved: () => void;
  #state: "attached" | "leaving" | "removed" = "attached";

  constructor(name: string, device: BlockDevice, partitions: readonly Partition[], onRemoved: () => void) {
    this.device = device;
    this.nodes = [
      { name, disk: this, offset: 0, size: device.size },
      ...partitions.map(({ index, ...place }) => ({ name: `${name}p${index}`, disk: this, ...place })),
    ];
    this.#onRemoved = onRemoved;
  }

  /** A mount keeps its own cache, so it cannot share bytes with anything that writes. Fails with EBUSY, EROFS or ENXIO. */
  claim(node: DiskNode, isReadOnly: boolean, isMount: boolean): BlockDevice {
    if (this.#state === "removed") fail("ENXIO");
    if (!isReadOnly && this.device.isReadOnly) fail("EROFS");
    for (const other of this.#claims) {
      const overlaps = node.offset < other.offset + other.size && other.offset < node.offset + node.size;
      if (overlaps && ((other.isMount && !isReadOnly) || (isMount && !other.isReadOnly))) {
        fail("EBUSY", other.isMount ? "the device is mounted" : "the device is open for writing");
      }
    }
    const claim: Claim = new Claim(node, isReadOnly, isMount, () => {
      this.#claims.delete(claim);
      this.#removeIfDue();
    });
    this.#claims.add(claim);
    return claim;
  }

  /** As on Linux, a disk that is in use goes when its last user does. */
  detach(): void {
    if (this.#state === "attached") this.#state = "leaving";
    this.#removeIfDue();
  }

  #removeIfDue(): void {
    if (this.#state !== "leaving" || this.#claims.size > 0) return;
    this.#state = "removed";
    this.#onRemoved();
    this.device.close();
  }
}

/** The raw bytes of a node. They pass through no cache. */
export function openNode(node: DiskNode, flags: number): Contents {
  const device = node.disk.claim(node, !opensForWriting(flags), false);
  function partInside(bytes: Uint8Array, position: number): Uint8Array {
    if (flags & OpenFlag.Direct) requireSectorAligned(position, bytes.length);
    return bytes.subarray(0, Math.max(device.size - position, 0));
  }
  return {
    stat: (): Metadata => ({ ...syntheticMetadata("block-device", 0o600), size: device.size }),
    read(into, position) {
      const part = partInside(into, position);
      if (part.length > 0) device.read(part, position);
      return part.length;
    },
    write(bytes, position) {
      const part = partInside(bytes, position);
      if (part.length === 0) fail("ENOSPC");
      device.write(part, position);
      return part.length;
    },
    truncate: () => fail("EINVAL"),
    sync: () => device.flush(),
    close: () => device.close(),
  };
}
