/** Partition tables: MBR and GPT. https://uefi.org/specs/UEFI/2.10/05_GUID_Partition_Table_Format.html */
import { crc32 } from "node:zlib";
import { fail } from "../abi/errno.ts";
import { type BlockDevice, SECTOR_BYTES } from "./block-device.ts";

export interface Partition {
  /** From 1, as Linux numbers them. The logical partitions of an MBR start at 5. */
  readonly index: number;
  /** Its PARTUUID, in lower case. */
  readonly uuid: string;
  /** In bytes. In a truncated image, a partition may reach past the end. */
  readonly offset: number;
  readonly size: number;
}

const PROTECTIVE_TYPE = 0xee;
const EXTENDED_TYPES = [0x05, 0x0f, 0x85];
const FIRST_LOGICAL_INDEX = 5;
const MOST_LOGICAL_PARTITIONS = 256;

const GPT_SECTOR_SIZES = [SECTOR_BYTES, 4096];
const GPT_HEADER_BYTES = 92;
const GPT_ENTRY_BYTES = 128;
const LARGEST_GPT_TABLE_BYTES = 2 ** 20;

/** Empty if the device has no table. Fails with EIO if it has a damaged one. */
export function readPartitions(device: BlockDevice): Partition[] {
  const record = readBootRecord(device, 0);
  if (record === undefined) return [];
  return record.entries.some(({ type }) => type === PROTECTIVE_TYPE) ? readGpt(device) : readMbr(device, record);
}

interface BootRecord {
  readonly diskSignature: number;
  /** Those in use. `start` and `count` are in sectors. */
  readonly entries: { readonly slot: number; readonly type: number; readonly start: number; readonly count: number }[];
}

/** A FAT boot sector has the same signature, with zeros, code or an entry for the whole disk where the table would be. */
function readBootRecord(device: BlockDevice, sector: number): BootRecord | undefined {
  if ((sector + 1) * SECTOR_BYTES > device.size) return undefined;
  const bytes = device.readBytes(sector * SECTOR_BYTES, SECTOR_BYTES);
  const slots = [0, 1, 2, 3].map(slot => bytes.subarray(446 + 16 * slot));
  if (bytes.readUInt16LE(510) !== 0xaa55 || slots.some(([status]) => (status & 0x7f) !== 0)) return undefined;
  const entries = slots
    .map((entry, slot) => ({ slot, type: entry[4], start: entry.readUInt32LE(8), count: entry.readUInt32LE(12) }))
    .filter(({ type, start, count }) => type !== 0 && start > 0 && count > 0);
  return { diskSignature: bytes.readUInt32LE(440), entries };
}

function isExtended({ type }: { readonly type: number }): boolean {
  return EXTENDED_TYPES.includes(type);
}

function readMbr(device: BlockDevice, { diskSignature, entries }: BootRecord): Partition[] {
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");
  const partition = (index: number, start: number, count: number): Partition => ({
    index,
    uuid: `${hex(diskSignature, 8)}-${hex(index, 2)}`,
    offset: start * SECTOR_BYTES,
    size: count * SECTOR_BYTES,
  });
  const primaries = entries.filter(entry => !isExtended(entry));
  const logicals = entries.filter(isExtended).flatMap(({ start, count }) => readExtended(device, start, count));
  return [
    ...primaries.map(({ slot, start, count }) => partition(slot + 1, start, count)),
    ...logicals.map(({ start, count }, position) => partition(FIRST_LOGICAL_INDEX + position, start, count)),
  ];
}

/** Each record of the chain gives a partition from its own sector, and the next record from the container's start. */
function readExtended(device: BlockDevice, first: number, length: number): { start: number; count: number }[] {
  const found: { start: number; count: number }[] = [];
  const visited = new Set<number>();
  for (let sector = first; ; ) {
    if (visited.has(sector)) fail("EIO", `the chain of logical partitions comes back to sector ${sector}`);
    if (visited.add(sector).size > MOST_LOGICAL_PARTITIONS) {
      fail("EIO", `there are more than ${MOST_LOGICAL_PARTITIONS} logical partitions`);
    }
    const entries = readBootRecord(device, sector)?.entries ?? [];
    for (const { start, count } of entries.filter(entry => !isExtended(entry))) {
      if (sector + start + count > first + length) {
        fail("EIO", `the logical partition at sector ${sector + start} leaves its extended partition`);
      }
      found.push({ start: sector + start, count });
    }
    const next = entries.find(isExtended);
    if (next === undefined) return found;
    sector = first + next.start;
  }
}

/** The backup is where the first header says, or if that is unreadable, in the last sector. */
function readGpt(device: BlockDevice): Partition[] {
  for (const sectorSize of GPT_SECTOR_SIZES) {
    const lastSector = Math.floor(device.size / sectorSize) - 1;
    const primary = readGptHeader(device, sectorSize, 1);
    const partitionsOf = (header: Buffer | undefined): Partition[] | undefined =>
      header && readGptEntries(device, sectorSize, header);
    const partitions =
      partitionsOf(primary) ??
      partitionsOf(readGptHeader(device, sectorSize, primary ? sectorAt(primary, 32) : lastSector));
    if (partitions !== undefined) return partitions;
  }
  fail("EIO", "its GPT and the backup of that are both damaged");
}

function sectorAt(bytes: Buffer, offset: number): number {
  return Number(bytes.readBigUInt64LE(offset));
}

function readGptHeader(device: BlockDevice, sectorSize: number, sector: number): Buffer | undefined {
  if (sector < 1 || (sector + 1) * sectorSize > device.size) return undefined;
  const header = device.readBytes(sector * sectorSize, sectorSize);
  const [size, checksum] = [header.readUInt32LE(12), header.readUInt32LE(16)];
  if (header.toString("latin1", 0, 8) !== "EFI PART" || size < GPT_HEADER_BYTES || size > sectorSize) return undefined;
  header.writeUInt32LE(0, 16);
  return crc32(header.subarray(0, size)) === checksum && sectorAt(header, 24) === sector ? header : undefined;
}

function readGptEntries(device: BlockDevice, sectorSize: number, header: Buffer): Partition[] | undefined {
  const [firstUsable, lastUsable] = [sectorAt(header, 40), sectorAt(header, 48)];
  const [count, entrySize] = [header.readUInt32LE(80), header.readUInt32LE(84)];
  const [position, length] = [sectorAt(header, 72) * sectorSize, count * entrySize];
  if (entrySize < GPT_ENTRY_BYTES || length > LARGEST_GPT_TABLE_BYTES || position + length > device.size)
    return undefined;
  const table = device.readBytes(position, length);
  if (crc32(table) !== header.readUInt32LE(88)) return undefined;
  const partitions: Partition[] = [];
  for (let index = 1; index <= count; index++) {
    const entry = table.subarray((index - 1) * entrySize);
    if (entry.subarray(0, 16).every(byte => byte === 0)) continue;
    const [first, last] = [sectorAt(entry, 32), sectorAt(entry, 40)];
    if (first < firstUsable || last < first || last > lastUsable) {
      fail("EIO", `partition ${index} lies outside the part of the disk that its GPT allows`);
    }
    const uuid = formatGuid(entry.subarray(16, 32));
    partitions.push({ index, uuid, offset: first * sectorSize, size: (last - first + 1) * sectorSize });
  }
  return partitions;
}

/** The first three fields are stored with their bytes reversed. */
function formatGuid(bytes: Buffer): string {
  const reversed = (start: number, end: number): string =>
    Buffer.from(bytes.subarray(start, end)).reverse().toString("hex");
  return [reversed(0, 4), reversed(4, 6), reversed(6, 8), bytes.toString("hex", 8, 10), bytes.toString("hex", 10)].join(
    "-",
  );
}
