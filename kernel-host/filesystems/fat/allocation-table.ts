import { fail } from "../../abi/errno.ts";
import type { BlockCache } from "../../storage/block-cache.ts";
import { FIRST_CLUSTER, type Geometry } from "./geometry.ts";
import { TABLE_RANK } from "./write-order.ts";

const FREE = 0;
/** The top four bits of a FAT32 entry are reserved. */
const ENTRY_MASKS = { 12: 0xfff, 16: 0xffff, 32: 0x0fffffff } as const;
/** Even, so that each piece of a FAT12 starts at a whole byte. */
const ENTRIES_SCANNED_AT_ONCE = 2 ** 16;

/** What the allocator knows of a cluster. */
const enum Use {
  Free,
  /** Free, but its FAT12 entry lies in two sectors, and a cut could leave half of a change to that. It is taken last. */
  FreeButSplit,
  /** The last cluster is never taken: mtools refuses a whole disk on which an early entry leads to it. */
  FreeButLast,
  Taken,
}

/** The file allocation table, which gives each cluster's successor. Every change goes to all of its copies. */
export class AllocationTable {
  readonly #cache: BlockCache;
  readonly #geometry: Geometry;
  readonly #mask: number;
  readonly #end: number;
  /** Whether a cluster is in a chain that has been read. One that turns up again is in a cycle or a cross-link. */
  readonly #isClaimed: Uint8Array;
  /** Made by one pass over the table when it is first needed, since the count in FSInfo is only a hint. */
  #uses: Uint8Array | undefined;
  #freeCount = 0;
  /** Where the search for a free cluster goes on. */
  nextFree: number = FIRST_CLUSTER;

  constructor(cache: BlockCache, geometry: Geometry) {
    this.#cache = cache;
    this.#geometry = geometry;
    this.#mask = ENTRY_MASKS[geometry.bits];
    this.#end = FIRST_CLUSTER + geometry.clusterCount;
    this.#isClaimed = new Uint8Array(this.#end);
  }

  get freeCount(): number {
    this.#scan();
    return this.#freeCount;
  }

  /** How many can be allocated. */
  get availableCount(): number {
    return this.freeCount - (this.#scan()[this.#end - 1] === Use.FreeButLast ? 1 : 0);
  }

  /** Each chain is read once. Fails with EIO if it is damaged, or has more than `mostClusters`. */
  readChain(first: number, mostClusters: number): number[] {
    const clusters: number[] = [];
    try {
      for (let cluster = first; clusters.length === 0 || cluster < this.#mask - 7; cluster = this.#get(cluster)) {
        if (cluster === FREE) fail("EIO", "its chain has a free cluster");
        if (cluster < FIRST_CLUSTER || cluster >= this.#end)
          fail("EIO", `its chain leads to ${cluster}, which is no cluster`);
        if (this.#isClaimed[cluster]) {
          fail(
            "EIO",
            `cluster ${cluster} is ${clusters.includes(cluster) ? "in its chain twice" : "in another chain too"}`,
          );
        }
        if (clusters.length === mostClusters) fail("EIO", "its chain is too long");
        this.#isClaimed[cluster] = 1;
        clusters.push(cluster);
      }
      return clusters;
    } catch (error) {
      this.disclaim(clusters);
      throw error;
    }
  }

  /** Lets a chain be read again. */
  disclaim(clusters: readonly number[]): void {
    for (const cluster of clusters) this.#isClaimed[cluster] = 0;
  }

  disclaimAll(): void {
    this.#isClaimed.fill(0);
  }

  /** A new chain that nothing leads to yet. Fails with ENOSPC, and then takes nothing. */
  allocate(count: number): number[] {
    const uses = this.#scan();
    if (count > this.availableCount) fail("ENOSPC");
    const clusters = Array.from({ length: count }, () => {
      let cluster = uses.indexOf(Use.Free, this.nextFree);
      if (cluster === -1) cluster = uses.indexOf(Use.Free);
      if (cluster === -1) cluster = uses.indexOf(Use.FreeButSplit);
      uses[cluster] = Use.Taken;
      this.#isClaimed[cluster] = 1;
      this.nextFree = cluster + 1 < this.#end ? cluster + 1 : FIRST_CLUSTER;
      return cluster;
    });
    this.#freeCount -= count;
    for (const [index, cluster] of clusters.entries()) this.#set(cluster, clusters[index + 1] ?? this.#mask);
    return clusters;
  }

  /** Joins a new chain to the end of another. The new one reaches the disk first, unless one sector holds it all. */
  append(last: number, added: readonly number[]): void {
    const sector = this.#sectorOf(last);
    if (added.some(cluster => this.#sectorOf(cluster) !== sector || this.#isSplit(cluster))) this.#cache.writeBack();
    this.#set(last, added[0]);
  }

  /** Frees the end of a chain, or with no `newLast` all of it. Its directory entry must have let go already. */
  free(newLast: number | undefined, clusters: readonly number[]): void {
    const uses = this.#scan();
    this.#cache.writeBack();
    if (newLast !== undefined) {
      this.#set(newLast, this.#mask);
      this.#cache.writeBack();
    }
    for (const cluster of clusters) {
      this.#set(cluster, FREE);
      uses[cluster] = this.#useWhenFree(cluster);
    }
    this.disclaim(clusters);
    this.#freeCount += clusters.length;
  }

  #useWhenFree(cluster: number): Use {
    if (cluster === this.#end - 1) return Use.FreeButLast;
    return this.#isSplit(cluster) ? Use.FreeButSplit : Use.Free;
  }

  #offsetOf(cluster: number): number {
    return Math.floor((cluster * this.#geometry.bits) / 8);
  }

  #sectorOf(cluster: number): number {
    return Math.floor(this.#offsetOf(cluster) / this.#geometry.sectorBytes);
  }

  #isSplit(cluster: number): boolean {
    return (this.#offsetOf(cluster) + 1) % this.#geometry.sectorBytes === 0;
  }

  /** An odd FAT12 entry starts in the middle of a byte. */
  #shiftOf(cluster: number): number {
    return this.#geometry.bits === 12 ? 4 * (cluster & 1) : 0;
  }

  get #wordBytes(): number {
    return this.#geometry.bits === 32 ? 4 : 2;
  }

  /** The bytes that hold an entry, with the bits of its neighbour or the reserved ones. */
  #wordOf(cluster: number): number {
    const { sectorBytes, tablePositions } = this.#geometry;
    const position = tablePositions[0] + this.#offsetOf(cluster);
    const sector = Math.floor(position / sectorBytes);
    const bytes = this.#cache.read(sector);
    if (this.#isSplit(cluster)) return bytes[sectorBytes - 1] | (this.#cache.read(sector + 1)[0] << 8);
    return bytes.readUIntLE(position % sectorBytes, this.#wordBytes);
  }

  #get(cluster: number): number {
    return (this.#wordOf(cluster) >>> this.#shiftOf(cluster)) & this.#mask;
  }

  #set(cluster: number, value: number): void {
    const { sectorBytes, tablePositions } = this.#geometry;
    const shift = this.#shiftOf(cluster);
    const word = ((this.#wordOf(cluster) & ~(this.#mask << shift)) | (value << shift)) >>> 0;
    for (const table of tablePositions) {
      const position = table + this.#offsetOf(cluster);
      const sector = Math.floor(position / sectorBytes);
      const bytes = this.#cache.modify(sector, TABLE_RANK);
      if (this.#isSplit(cluster)) {
        bytes[sectorBytes - 1] = word;
        this.#cache.modify(sector + 1, TABLE_RANK)[0] = word >>> 8;
      } else {
        bytes.writeUIntLE(word, position % sectorBytes, this.#wordBytes);
      }
    }
  }

  #scan(): Uint8Array {
    if (this.#uses !== undefined) return this.#uses;
    const uses = Buffer.alloc(this.#end, Use.Taken); // A Buffer's `indexOf` is the faster one.
    const { bits, tablePositions } = this.#geometry;
    let freeCount = 0;
    for (let first = 0; first < this.#end; first += ENTRIES_SCANNED_AT_ONCE) {
      const count = Math.min(ENTRIES_SCANNED_AT_ONCE, this.#end - first);
      const piece = Buffer.allocUnsafe(Math.ceil((count * bits) / 8));
      this.#cache.readData(piece, tablePositions[0] + this.#offsetOf(first));
      for (let cluster = Math.max(first, FIRST_CLUSTER); cluster < first + count; cluster++) {
        const word = piece.readUIntLE(this.#offsetOf(cluster - first), this.#wordBytes);
        if (((word >>> this.#shiftOf(cluster)) & this.#mask) !== FREE) continue;
        uses[cluster] = this.#useWhenFree(cluster);
        freeCount++;
      }
    }
    this.#freeCount = freeCount;
    this.#uses = uses;
    return uses;
  }
}
