/**
 * Takes things away in a safe order. A link count falls only once the device has lost the name, and a block or inode
 * is freed only once the device has lost the pointer to it. So a crash can leak space, but never has it used twice.
 * The work is gathered and done in batches, since each step waits for a write-back.
 */
import { BlockMap } from "./block-map.ts";
import type { InodeRecord } from "./inode-record.ts";
import { ATTRIBUTE_HEADER, ATTRIBUTE_MAGIC, INODE, nowInSeconds, Structure } from "./structures.ts";
import type { Volume } from "./volume.ts";

/** A stored link count includes the links that wait here, and has only this much room above the limit on links. */
const BATCH_SIZE = 500;

export class Reclaimer {
  readonly #volume: Volume;
  /** By inode. One with an entry of 0 is to be looked at because it was closed. */
  readonly #lostLinks = new Map<number, number>();
  readonly #openCounts = new Map<number, number>();
  /** What can be freed after the next write-back. */
  readonly #releases: (() => void)[] = [];
  #waiting = 0;

  constructor(volume: Volume) {
    this.#volume = volume;
  }

  get isFull(): boolean {
    return this.#waiting >= BATCH_SIZE;
  }

  /** As programs should see it. */
  linkCount(inode: InodeRecord): number {
    return Math.max(0, inode.get(INODE.links) - (this.#lostLinks.get(inode.number) ?? 0));
  }

  dropLinks({ number }: InodeRecord, count: number): void {
    this.#lostLinks.set(number, (this.#lostLinks.get(number) ?? 0) + count);
    this.#waiting++;
  }

  dropBlocks(blocks: readonly number[]): void {
    if (blocks.length === 0) return;
    this.#later(() => {
      for (const block of blocks) this.#volume.blocks.release(block);
    });
  }

  /** An open file outlives its last name. */
  open({ number }: InodeRecord): void {
    this.#openCounts.set(number, (this.#openCounts.get(number) ?? 0) + 1);
  }

  close(inode: InodeRecord): void {
    const count = this.#openCounts.get(inode.number);
    if (count === undefined) return;
    if (count > 1) {
      this.#openCounts.set(inode.number, count - 1);
      return;
    }
    this.#openCounts.delete(inode.number);
    if (inode.get(INODE.links) === 0) this.dropLinks(inode, 0);
  }

  closeAll(): void {
    for (const number of this.#openCounts.keys()) {
      this.#openCounts.set(number, 1);
      this.close(this.#volume.inode(number));
    }
  }

  /** Does all that is waiting. */
  settle(): void {
    if (this.#waiting === 0) return;
    const { cache } = this.#volume;
    cache.writeBack();
    for (const number of this.#lostLinks.keys()) {
      const inode = this.#volume.inode(number);
      inode.set(INODE.links, this.linkCount(inode));
      this.#lostLinks.delete(number);
      if (inode.get(INODE.links) === 0 && !this.#openCounts.has(number)) this.#delete(inode);
    }
    cache.writeBack();
    for (const release of this.#releases.splice(0)) release();
    this.#waiting = 0;
  }

  #later(release: () => void): void {
    this.#releases.push(release);
    this.#waiting++;
  }

  #delete(inode: InodeRecord): void {
    const isDirectory = inode.kind.type === "directory";
    const attributeBlock = inode.get(INODE.attributeBlock);
    if (inode.hasBlockPointers) this.dropBlocks(new BlockMap(inode).cut(0));
    inode.size = 0;
    inode.set(INODE.sectors, 0);
    inode.set(INODE.attributeBlock, 0);
    inode.set(INODE.deletionTime, nowInSeconds());
    this.#later(() => {
      if (attributeBlock !== 0) this.#releaseAttributes(attributeBlock);
      if (isDirectory) this.#volume.countDirectory(inode.number, -1);
      this.#volume.inodes.release(inode.number);
    });
  }

  /** Files with the same extended attributes share a block of them. */
  #releaseAttributes(block: number): void {
    const volume = this.#volume;
    const header = new Structure(volume.cache, block * volume.geometry.blockSize);
    if (!volume.isDataBlock(block) || header.get(ATTRIBUTE_HEADER.magic) !== ATTRIBUTE_MAGIC) volume.hasErrors = true;
    else if (header.get(ATTRIBUTE_HEADER.references) > 1) header.add(ATTRIBUTE_HEADER.references, -1);
    else volume.blocks.release(block);
  }
}
