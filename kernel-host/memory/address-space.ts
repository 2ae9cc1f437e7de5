/** The mappings of one process, and what it is charged for them. */
import { fail, SystemError } from "../abi/errno.ts";
import { OpenFlag } from "../abi/files.ts";
import { type MappedRange, OVER_LIMIT_MESSAGE, PAGE_BYTES, roundUpToPages } from "../abi/memory.ts";
import type { DescriptorTable } from "../process/descriptors.ts";
import { InodeFile } from "../vfs/inode-file.ts";
import type { OpenFile } from "../vfs/open-file.ts";
import { MemoryFile } from "./memory-file.ts";
import type { MemoryManager, Purgeable } from "./memory-manager.ts";
import type { Region } from "./region.ts";
import { readPages, SharedRange } from "./shared-range.ts";

const MOST_MAPPINGS = 65536;
/** Each keeps a file open, as a descriptor does. */
const MOST_SHARED_MAPPINGS = 256;

interface Mapping {
  /** It holds a reference. */
  readonly region: Region;
  /** The part of the region that the process sees. */
  readonly bytes: Uint8Array;
  readonly isShared: boolean;
  /** Of a shared mapping of a file. */
  readonly range?: SharedRange;
}

export class AddressSpace {
  readonly #memory: MemoryManager;
  readonly #descriptors: DescriptorTable;
  readonly #limitBytes: number;
  readonly #mappings = new Map<number, Mapping>();
  /** By mapping, oldest first. */
  readonly #unpinned = new Map<number, Purgeable>();
  readonly #shared = new Set<Mapping>();
  #privateBytes = 0;
  #lastId = 0;

  constructor(memory: MemoryManager, descriptors: DescriptorTable, limitBytes = Number.POSITIVE_INFINITY) {
    this.#memory = memory;
    this.#descriptors = descriptors;
    this.#limitBytes = limitBytes;
  }

  get hasMappings(): boolean {
    return this.#mappings.size > 0;
  }

  /** All the pages that the process keeps in use. Shared ones count once, and in full, for each process that does. */
  get chargedBytes(): number {
    const regions = new Set([...this.#shared].map(({ region }) => region));
    for (const [, file] of this.#descriptors.entries()) if (file instanceof MemoryFile) regions.add(file.region);
    return [...regions].reduce((sum, { pages }) => sum + pages.length, this.#privateBytes);
  }

  /** Purges the process's own unpinned mappings, oldest first, until it is charged no more than `wantedBytes`. */
  shrinkTo(wantedBytes: number): number {
    let charged = this.chargedBytes;
    for (const victim of this.#unpinned.values()) {
      if (charged <= wantedBytes) break;
      this.#memory.purge(victim);
      charged -= victim.size;
    }
    return charged;
  }

  /** Fails with ENOMEM. */
  #allocate(length: number): Region {
    const size = roundUpToPages(length);
    const room = this.#limitBytes - size;
    if (room < 0 || this.shrinkTo(room) > room) fail("ENOMEM", OVER_LIMIT_MESSAGE);
    return this.#memory.allocate(size);
  }

  /** A region that `fill` has written to. */
  #allocateFilled(length: number, fill: (pages: Uint8Array) => void): Region {
    const region = this.#allocate(length);
    try {
      fill(region.pages);
      return region;
    } catch (error) {
      region.release();
      throw error;
    }
  }

  createMemoryFile(size: number): MemoryFile {
    return new MemoryFile(this.#allocate(size), size);
  }

  /** With no file, the pages hold zeros. Fails with ENOMEM, EINVAL, EACCES, ENODEV, ENXIO or EBUSY. */
  map(length: number, file: OpenFile | undefined, position: number, isShared: boolean): MappedRange {
    if (position % PAGE_BYTES !== 0) fail("EINVAL", `the offset must be a multiple of ${PAGE_BYTES}`);
    if (this.#mappings.size >= MOST_MAPPINGS) fail("ENOMEM", `a process has at most ${MOST_MAPPINGS} mappings`);
    if (isShared && this.#shared.size >= MOST_SHARED_MAPPINGS) {
      fail("ENOMEM", `a process has at most ${MOST_SHARED_MAPPINGS} shared mappings`);
    }
    const mapping = this.#createMapping(length, file, position, isShared);
    this.#mappings.set(++this.#lastId, mapping);
    if (isShared) this.#shared.add(mapping);
    else this.#privateBytes += mapping.region.pages.length;
    return locate(this.#lastId, mapping);
  }

  #createMapping(length: number, file: OpenFile | undefined, position: number, isShared: boolean): Mapping {
    const copyOf = (fill: (pages: Uint8Array) => void): Mapping => {
      const region = this.#allocateFilled(length, fill);
      return { region, bytes: region.pages.subarray(0, length), isShared: false };
    };
    if (file === undefined) {
      if (isShared || position > 0) fail("EINVAL", "a shared mapping, or one with an offset, needs a descriptor");
      return copyOf(() => {});
    }
    if (file instanceof MemoryFile) {
      if (position + length > file.size) fail("ENXIO", `the memory has only ${file.size} bytes`);
      const bytes = file.region.pages.subarray(position, position + length);
      return isShared ? { region: file.region.retain(), bytes, isShared } : copyOf(pages => pages.set(bytes));
    }
    if (!(file instanceof InodeFile) || file.custody.inode.type !== "file") fail("ENODEV", "not a regular file");
    if (!file.isReadable) fail("EACCES", "the file is not open for reading");
    if (!isShared) return copyOf(pages => readPages(file, pages, position));
    const range = this.#shareRange(file, position, length);
    const start = position - range.position;
    range.join();
    return { region: range.region.retain(), bytes: range.pages.subarray(start, start + length), isShared, range };
  }

  /** Pages cannot be protected or moved, so a shared mapping is writable, and lies within any that it overlaps. */
  #shareRange(file: InodeFile, position: number, length: number): SharedRange {
    if (!file.isWritable || file.flags & OpenFlag.Append) {
      fail("EACCES", "a shared mapping needs a file that is open for reading and writing, and not for appending");
    }
    const [range] = file.mirrorsOver(position, position + length);
    if (!(range instanceof SharedRange)) {
      const region = this.#allocateFilled(length, pages => readPages(file, pages, position));
      return new SharedRange(file, position, region);
    }
    const end = range.position + range.pages.length;
    if (position >= range.position && position + length <= end) return range;
    fail(
      "EBUSY",
      `bytes ${range.position} to ${end} are mapped already; a shared mapping lies inside or outside those`,
    );
  }

  #get(id: number): Mapping {
    return this.#mappings.get(id) ?? fail("EINVAL", "no such mapping");
  }

  /** Returns once the file's disk has what was stored. */
  sync(id: number): void {
    this.#get(id).range?.sync();
  }

  /** The mapping is gone even if writing it back fails. One that has been purged is gone already. */
  unmap(id: number): void {
    const mapping = this.#mappings.get(id);
    if (mapping === undefined) return;
    this.#keep(id);
    this.#mappings.delete(id);
    if (!this.#shared.delete(mapping)) this.#privateBytes -= mapping.region.pages.length;
    mapping.region.release();
    mapping.range?.leave();
  }

  /** Makes a private mapping purgeable. The process must not touch it until `pin` has returned it. */
  unpin(id: number): void {
    const { region, isShared } = this.#get(id);
    if (isShared || this.#unpinned.has(id)) fail("EINVAL", "only a private mapping that is pinned can be unpinned");
    const purgeable = { size: region.pages.length, purge: () => this.unmap(id) };
    this.#unpinned.set(id, purgeable);
    this.#memory.purgeable.add(purgeable);
  }

  /** Undefined if the mapping has been purged. */
  pin(id: number): MappedRange | undefined {
    const mapping = this.#mappings.get(id);
    this.#keep(id);
    return mapping && locate(id, mapping);
  }

  #keep(id: number): void {
    const purgeable = this.#unpinned.get(id);
    if (purgeable !== undefined) this.#memory.purgeable.delete(purgeable);
    this.#unpinned.delete(id);
  }

  /**
   * Unmaps everything when the process has ended, and returns the first failure to write back. Its thread may still be
   * storing to the pages, so they are not used again until `threadStopped` has resolved.
   */
  destroy(threadStopped: Promise<unknown> | undefined): SystemError | undefined {
    if (threadStopped !== undefined) {
      const held = [...this.#mappings.values()].map(({ region }) => region.retain());
      void threadStopped.then(() => {
        for (const region of held) region.release();
      });
    }
    let failure: SystemError | undefined;
    for (const id of this.#mappings.keys()) {
      try {
        this.unmap(id);
      } catch (error) {
        if (!(error instanceof SystemError)) throw error;
        failure ??= error;
      }
    }
    return failure;
  }
}

function locate(id: number, { bytes: { buffer, byteOffset, byteLength } }: Mapping): MappedRange {
  return { id, zone: buffer, byteOffset, byteLength };
}
