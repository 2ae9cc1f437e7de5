/** A directory is an array of 32-byte slots. An entry is a short slot, after those that hold its long name. */
import { type FatBits, SLOT_BYTES } from "./geometry.ts";
import { SHORT_NAME_BYTES, type ShortName } from "./names.ts";

/** First bytes of slots that hold no entry. */
export const END_OF_DIRECTORY = 0;
export const DELETED = 0xe5;

export const enum Attribute {
  ReadOnly = 0x01,
  VolumeLabel = 0x08,
  Directory = 0x10,
  Archive = 0x20,
  /** A combination that no file has, and that marks a part of a long name. */
  LongName = 0x0f,
}

const enum Field {
  Attributes = 11,
  CaseFlags = 12,
  CreatedTime = 14,
  AccessedDate = 18,
  ClusterHigh = 20,
  ModifiedTime = 22,
  ClusterLow = 26,
  Size = 28,
  /** Of a part of a long name. */
  Checksum = 13,
}

/** Where a part of a long name keeps its UTF-16 units. */
const UNIT_OFFSETS = [1, 3, 5, 7, 9, 14, 16, 18, 20, 22, 24, 28, 30];
const LAST_PART = 0x40;

/** Times are local, from 1980 to 2107, in steps of two seconds. The date is the upper half. */
function encodeTime(milliseconds: number): number {
  const [earliest, latest] = [new Date(1980, 0).getTime(), new Date(2108, 0).getTime() - 1];
  const time = new Date(Math.min(Math.max(milliseconds, earliest), latest));
  const date = ((time.getFullYear() - 1980) << 9) | ((time.getMonth() + 1) << 5) | time.getDate();
  return date * 2 ** 16 + ((time.getHours() << 11) | (time.getMinutes() << 5) | (time.getSeconds() >> 1));
}

function decodeTime(stored: number): number {
  const field = (shift: number, width: number): number => (stored >>> shift) & (2 ** width - 1);
  const [year, month, day] = [1980 + field(25, 7), (field(21, 4) || 1) - 1, field(16, 5) || 1];
  return new Date(year, month, day, field(11, 5), field(5, 6), 2 * field(0, 5)).getTime();
}

/** A copy of a short slot. */
export class ShortSlot {
  readonly bytes: Buffer;

  constructor(bytes: Uint8Array) {
    this.bytes = Buffer.from(bytes);
  }

  static create(attributes: number): ShortSlot {
    const slot = new ShortSlot(new Uint8Array(SLOT_BYTES));
    const now = encodeTime(Date.now());
    slot.attributes = attributes;
    slot.bytes.writeUInt32LE(now, Field.CreatedTime);
    slot.bytes.writeUInt16LE(now >>> 16, Field.AccessedDate);
    slot.bytes.writeUInt32LE(now, Field.ModifiedTime);
    return slot;
  }

  get name(): ShortName {
    return { stored: this.bytes.toString("latin1", 0, SHORT_NAME_BYTES), caseFlags: this.bytes[Field.CaseFlags] };
  }

  set name({ stored, caseFlags }: ShortName) {
    this.bytes.write(stored, "latin1");
    this.bytes[Field.CaseFlags] = caseFlags;
  }

  get attributes(): number {
    return this.bytes[Field.Attributes];
  }

  set attributes(attributes: number) {
    this.bytes[Field.Attributes] = attributes;
  }

  get isDirectory(): boolean {
    return (this.attributes & Attribute.Directory) !== 0;
  }

  /** Before FAT32, other systems kept data of their own in the upper half. */
  firstCluster(bits: FatBits): number {
    const high = bits === 32 ? this.bytes.readUInt16LE(Field.ClusterHigh) : 0;
    return high * 2 ** 16 + this.bytes.readUInt16LE(Field.ClusterLow);
  }

  setFirstCluster(cluster: number): void {
    this.bytes.writeUInt16LE(cluster >>> 16, Field.ClusterHigh);
    this.bytes.writeUInt16LE(cluster & 0xffff, Field.ClusterLow);
  }

  get size(): number {
    return this.bytes.readUInt32LE(Field.Size);
  }

  set size(size: number) {
    this.bytes.writeUInt32LE(size, Field.Size);
  }

  get mtimeMs(): number {
    return decodeTime(this.bytes.readUInt32LE(Field.ModifiedTime));
  }

  set mtimeMs(milliseconds: number) {
    this.bytes.writeUInt32LE(encodeTime(milliseconds), Field.ModifiedTime);
  }

  /** Only the day is kept. */
  get atimeMs(): number {
    return decodeTime(this.bytes.readUInt16LE(Field.AccessedDate) << 16);
  }

  set atimeMs(milliseconds: number) {
    this.bytes.writeUInt16LE(encodeTime(milliseconds) >>> 16, Field.AccessedDate);
  }
}

/** Ties a long name to its short slot. */
function checksumOf(slot: Uint8Array): number {
  let sum = 0;
  for (let index = 0; index < SHORT_NAME_BYTES; index++) sum = (((sum & 1) << 7) + (sum >> 1) + slot[index]) & 0xff;
  return sum;
}

/** In the order that they are stored, which is last part first. */
export function encodeLongName(name: string, { bytes }: ShortSlot): Buffer[] {
  const count = Math.ceil(name.length / UNIT_OFFSETS.length);
  const padded = `${name}\0`.padEnd(count * UNIT_OFFSETS.length, "\uffff");
  return Array.from({ length: count }, (_, part) => {
    const slot = Buffer.allocUnsafe(SLOT_BYTES).fill(0);
    slot[0] = (part + 1) | (part === count - 1 ? LAST_PART : 0);
    slot[Field.Attributes] = Attribute.LongName;
    slot[Field.Checksum] = checksumOf(bytes);
    for (const [index, offset] of UNIT_OFFSETS.entries()) {
      slot.writeUInt16LE(padded.charCodeAt(part * UNIT_OFFSETS.length + index), offset);
    }
    return slot;
  }).reverse();
}

export function isPartOfLongName(slot: Uint8Array): boolean {
  return (slot[Field.Attributes] & 0x3f) === Attribute.LongName;
}

/** The long name of the short slot at `index`. One whose parts are out of order or another's is no name. */
export function decodeLongName(directory: Buffer, index: number): { name: string; slotCount: number } | undefined {
  const slotAt = (place: number): Buffer => directory.subarray(place * SLOT_BYTES, (place + 1) * SLOT_BYTES);
  const checksum = checksumOf(slotAt(index));
  let text = "";
  for (let part = 1; part <= index && part < LAST_PART; part++) {
    const slot = slotAt(index - part);
    if (!isPartOfLongName(slot) || (slot[0] & ~LAST_PART) !== part || slot[Field.Checksum] !== checksum) break;
    text += String.fromCharCode(...UNIT_OFFSETS.map(offset => slot.readUInt16LE(offset)));
    if (slot[0] & LAST_PART) return { name: text.split("\0", 1)[0], slotCount: part };
  }
  return undefined;
}
