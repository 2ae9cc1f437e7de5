import { fail } from "../../abi/errno.ts";
import { Chain } from "./chain.ts";
import { SLOT_BYTES } from "./geometry.ts";
import { chooseShortName, foldName, isUsableName, SHORT_NAME_BYTES, showShortName } from "./names.ts";
import {
  Attribute,
  DELETED,
  decodeLongName,
  END_OF_DIRECTORY,
  encodeLongName,
  isPartOfLongName,
  ShortSlot,
} from "./slots.ts";
import type { Volume } from "./volume.ts";
import { DIRECTORY_RANK } from "./write-order.ts";

export const LARGEST_DIRECTORY_BYTES = 65536 * SLOT_BYTES;
const [SELF, PARENT] = [".", ".."].map(name => name.padEnd(SHORT_NAME_BYTES));

export interface Entry {
  readonly name: string;
  /** The 8.3 name, which finds the entry too. */
  readonly alias: string;
  /** Of its first slot. */
  readonly start: number;
  /** Of its short slot, which is its last. */
  readonly index: number;
  readonly isDirectory: boolean;
}

/** The root directory of FAT12 and FAT16. */
export interface FixedPlace {
  readonly position: number;
  readonly slotCount: number;
}

/** A directory's slots. They are read once and indexed, so that no later operation searches them. */
export class Directory {
  readonly entries = new Set<Entry>();
  readonly #volume: Volume;
  readonly #place: Chain | FixedPlace;
  /** By folded name, and by folded alias. */
  readonly #byName = new Map<string, Entry>();
  /** One byte a slot: 1 if it is in use. */
  #isUsed: Buffer;
  /** By number of slots: no free run that long starts earlier. */
  #earliestRuns: number[] = [];
  /** The slots after the end mark that are not zeros. They would come to life if the mark moved past them. */
  #litter: number[] = [];

  /** Fails with EIO. */
  constructor(volume: Volume, place: Chain | FixedPlace) {
    this.#volume = volume;
    this.#place = place;
    const bytes = Buffer.allocUnsafe(place instanceof Chain ? place.capacity : place.slotCount * SLOT_BYTES);
    if (place instanceof Chain) place.read(bytes, 0);
    else volume.cache.readData(bytes, place.position);
    this.#isUsed = Buffer.alloc(bytes.length / SLOT_BYTES);
    let hasEnded = false;
    for (let index = 0; index < this.#isUsed.length; index++) {
      const mark = bytes[index * SLOT_BYTES];
      if (mark === END_OF_DIRECTORY) hasEnded = true;
      else if (hasEnded) this.#litter.push(index);
      else if (mark !== DELETED) this.#load(bytes, index);
    }
  }

  /** Makes the first cluster of a directory. `parentCluster` is 0 for the root. Fails with ENOSPC. */
  static createChain(volume: Volume, slot: ShortSlot, parentCluster: number): Chain {
    const chain = new Chain(volume, []);
    const bytes = Buffer.alloc(volume.geometry.clusterBytes);
    chain.growTo(bytes.length, () => {
      for (const [index, stored] of [SELF, PARENT].entries()) {
        const dot = new ShortSlot(slot.bytes);
        dot.name = { stored, caseFlags: 0 };
        dot.setFirstCluster(stored === SELF ? chain.first : parentCluster);
        bytes.set(dot.bytes, index * SLOT_BYTES);
      }
      // Directly, or the entries that are added next would wait in the cache with the rank of contents.
      chain.write(bytes, 0, true);
    });
    return chain;
  }

  #load(bytes: Buffer, index: number): void {
    this.#isUsed[index] = 1;
    const stored = bytes.subarray(index * SLOT_BYTES, (index + 1) * SLOT_BYTES);
    if (isPartOfLongName(stored)) return;
    const slot = new ShortSlot(stored);
    if (slot.attributes & Attribute.VolumeLabel || [SELF, PARENT].includes(slot.name.stored)) return;
    const long = decodeLongName(bytes, index);
    const alias = showShortName(slot.name);
    // In a damaged directory a name may be taken twice, or be none. The file is then shown under another.
    const isFree = (name: string): boolean => isUsableName(name) && this.find(name) === undefined;
    const name = [long?.name ?? alias, alias].find(isFree) ?? `${alias}~${index}`;
    this.#remember({ name, alias, start: index - (long?.slotCount ?? 0), index, isDirectory: slot.isDirectory });
  }

  #remember(entry: Entry): Entry {
    this.entries.add(entry);
    for (const key of keysOf(entry)) if (!this.#byName.has(key)) this.#byName.set(key, entry);
    return entry;
  }

  #forget(entry: Entry): void {
    this.entries.delete(entry);
    for (const key of keysOf(entry)) if (this.#byName.get(key) === entry) this.#byName.delete(key);
  }

  find(name: string): Entry | undefined {
    return this.#byName.get(foldName(name));
  }

  #positionOf(index: number): number {
    const place = this.#place;
    return place instanceof Chain ? place.positionOf(index * SLOT_BYTES) : place.position + index * SLOT_BYTES;
  }

  /** What is written to one sector in one operation reaches the disk together or not at all. */
  sectorOf(index: number): number {
    return Math.floor(this.#positionOf(index) / this.#volume.geometry.sectorBytes);
  }

  #slotIn(sector: Buffer, index: number): Buffer {
    const offset = this.#positionOf(index) % sector.length;
    return sector.subarray(offset, offset + SLOT_BYTES);
  }

  #modify(index: number): Buffer {
    return this.#slotIn(this.#volume.cache.modify(this.sectorOf(index), DIRECTORY_RANK), index);
  }

  read(index: number): ShortSlot {
    return new ShortSlot(this.#slotIn(this.#volume.cache.read(this.sectorOf(index)), index));
  }

  write(index: number, slot: ShortSlot): void {
    this.#modify(index).set(slot.bytes);
  }

  /** After the directory has moved. */
  setParentCluster(cluster: number): void {
    const slot = this.read(1);
    if (slot.name.stored !== PARENT) return;
    slot.setFirstCluster(cluster);
    this.write(1, slot);
  }

  /**
   * Gives `slot` its 8.3 name, and stores it. `name` is free, or is that of `renamed`, an entry that this one replaces.
   * Fails with ENOSPC, and then changes nothing.
   */
  add(name: string, slot: ShortSlot, renamed?: Entry): Entry {
    const shortName = chooseShortName(name, alias => this.find(alias) !== undefined);
    const alias = showShortName(shortName);
    const named = new ShortSlot(slot.bytes);
    named.name = shortName;
    const slots = [...(alias === name ? [] : encodeLongName(name, named)), named.bytes];
    const fitsInPlace =
      renamed !== undefined &&
      renamed.index - renamed.start >= slots.length - 1 &&
      this.sectorOf(renamed.start) === this.sectorOf(renamed.index);
    const start = fitsInPlace ? renamed.start : this.#findRoom(slots.length);
    const index = start + slots.length - 1;
    if (fitsInPlace) this.remove(renamed);
    // From the first slot on: a cut leaves the start of a long name at worst, which fsck removes by itself.
    for (const [distance, bytes] of slots.entries()) {
      if (distance > 0) this.#order(start + distance - 1, start + distance);
      this.#modify(start + distance).set(bytes);
    }
    this.#isUsed.fill(1, start, index + 1);
    if (renamed !== undefined && !fitsInPlace) {
      this.#order(index, renamed.index);
      this.remove(renamed);
    }
    slot.name = shortName;
    return this.#remember({ name, alias, start, index, isDirectory: slot.isDirectory });
  }

  /** From the last slot back, for the same reason. */
  remove(entry: Entry): void {
    const { start, index } = entry;
    for (let place = index; place >= start; place--) {
      if (place < index) this.#order(place + 1, place);
      this.#modify(place)[0] = DELETED;
    }
    this.#forget(entry);
    this.#isUsed.fill(0, start, index + 1);
    this.#earliestRuns = this.#earliestRuns.map((earliest, count) => Math.max(Math.min(earliest, start - count), 0));
  }

  /** Call between a change to one slot, and a change to another that must not reach the disk before it. */
  #order(changed: number, next: number): void {
    if (this.sectorOf(changed) !== this.sectorOf(next)) this.#volume.cache.writeBack();
  }

  #findRoom(count: number): number {
    if (this.#litter.length > 0) {
      for (const index of this.#litter) this.#modify(index).fill(0);
      this.#volume.cache.writeBack();
      this.#litter = [];
    }
    const freeRun = new Uint8Array(count);
    let start = this.#isUsed.indexOf(freeRun, this.#earliestRuns[count]);
    if (start === -1) {
      start = this.#isUsed.lastIndexOf(1) + 1;
      this.#growTo((start + count) * SLOT_BYTES);
    }
    this.#earliestRuns[count] = start;
    return start;
  }

  #growTo(size: number): void {
    const chain = this.#place;
    if (!(chain instanceof Chain)) fail("ENOSPC", `the root directory is full: it has ${chain.slotCount} slots`);
    if (size > LARGEST_DIRECTORY_BYTES) fail("ENOSPC", "the directory is full: it has 65,536 slots");
    const oldSize = chain.capacity;
    chain.growTo(size, () => chain.writeZeros(oldSize, chain.capacity, true));
    this.#isUsed = Buffer.concat([this.#isUsed], chain.capacity / SLOT_BYTES);
  }
}

function keysOf({ name, alias }: Entry): string[] {
  return [foldName(name), foldName(alias)];
}
