import { FIRST_CLUSTER } from "./geometry.ts";
import type { Volume } from "./volume.ts";

const MOST_ZEROS_AT_ONCE = 2 ** 20;

/** The clusters of one file or directory, as one range of bytes. */
export class Chain {
  readonly #volume: Volume;
  readonly #clusters: number[];

  constructor(volume: Volume, clusters: number[]) {
    this.#volume = volume;
    this.#clusters = clusters;
  }

  /** Zero if it is empty, as a directory entry has it. */
  get first(): number {
    return this.#clusters[0] ?? 0;
  }

  get capacity(): number {
    return this.#clusters.length * this.#volume.geometry.clusterBytes;
  }

  /** Where on the disk a byte within the capacity is. */
  positionOf(offset: number): number {
    const { dataPosition, clusterBytes } = this.#volume.geometry;
    const cluster = this.#clusters[Math.floor(offset / clusterBytes)];
    return dataPosition + (cluster - FIRST_CLUSTER) * clusterBytes + (offset % clusterBytes);
  }

  read(into: Uint8Array, offset: number, isDirect = false): void {
    this.#forEachRun(into, offset, (run, position) => this.#volume.cache.readData(run, position, isDirect));
  }

  write(bytes: Uint8Array, offset: number, isDirect = false): void {
    this.#forEachRun(bytes, offset, (run, position) => this.#volume.cache.writeData(run, position, isDirect));
  }

  writeZeros(start: number, end: number, isDirect = false): void {
    if (start >= end) return;
    const zeros = new Uint8Array(Math.min(end - start, MOST_ZEROS_AT_ONCE));
    for (let offset = start; offset < end; offset += zeros.length) {
      this.write(zeros.subarray(0, end - offset), offset, isDirect);
    }
  }

  /** Splits a transfer where its clusters are not neighbours on the disk. */
  #forEachRun(bytes: Uint8Array, offset: number, visit: (run: Uint8Array, position: number) => void): void {
    const { clusterBytes } = this.#volume.geometry;
    const clusters = this.#clusters;
    const end = offset + bytes.length;
    for (let start = offset; start < end; ) {
      let next = Math.floor(start / clusterBytes) + 1;
      while (next * clusterBytes < end && clusters[next] === clusters[next - 1] + 1) next++;
      visit(bytes.subarray(start - offset, next * clusterBytes - offset), this.positionOf(start));
      start = next * clusterBytes;
    }
  }

  /** Makes room for `size` bytes, which `fill` writes before anything leads to them. A failure changes nothing. */
  growTo(size: number, fill: () => void): void {
    const { table, geometry } = this.#volume;
    const oldCount = this.#clusters.length;
    const added = table.allocate(Math.max(Math.ceil(size / geometry.clusterBytes) - oldCount, 0));
    for (const cluster of added) this.#clusters.push(cluster);
    try {
      fill();
      if (oldCount > 0 && added.length > 0) table.append(this.#clusters[oldCount - 1], added);
    } catch (error) {
      table.free(undefined, this.#clusters.splice(oldCount));
      throw error;
    }
  }

  /** The directory entry must have the new size already, or be gone. */
  shrinkTo(size: number): void {
    const count = Math.ceil(size / this.#volume.geometry.clusterBytes);
    if (count >= this.#clusters.length) return;
    this.#volume.table.free(this.#clusters[count - 1], this.#clusters.slice(count));
    this.#clusters.length = count;
  }
}
