/** Writes partition tables for tests. partitions.test.ts has partx confirm them. */
import { crc32 } from "node:zlib";

/** Each entry is `[type, start, count]`, in sectors. */
export function writeBootRecord(disk, sector, entries) {
  const record = disk.subarray(sector * 512);
  if (sector === 0) record.writeUInt32LE(0x0badcafe, 440);
  for (const [slot, [type, start, count]] of entries.entries()) {
    record[446 + 16 * slot + 4] = type;
    record.writeUInt32LE(start, 446 + 16 * slot + 8);
    record.writeUInt32LE(count, 446 + 16 * slot + 12);
  }
  record.writeUInt16LE(0xaa55, 510);
  return disk;
}

/** `places` gives `[first, last]` sectors by index. Partition N has the PARTUUID 0N020100-0504-0706-0809-0a0b0c0d0e0f. */
export function writeGpt(disk, places, sectorSize = 512) {
  const last = disk.length / sectorSize - 1;
  const table = Buffer.alloc(128 * 128);
  const tableSectors = table.length / sectorSize;
  for (const [index, sectors] of Object.entries(places)) {
    const entry = table.subarray(128 * (index - 1));
    entry.fill(0xaa, 0, 16).write(`0001020${index}0405060708090a0b0c0d0e0f`, 16, "hex");
    for (const [field, sector] of sectors.entries()) entry.writeUInt32LE(sector, 32 + 8 * field);
  }
  for (const [own, other, tableStart] of [
    [1, last, 2],
    [last, 1, last - tableSectors],
  ]) {
    const header = disk.subarray(own * sectorSize, own * sectorSize + 92);
    const usable = { 40: 2 + tableSectors, 48: last - tableSectors - 1 };
    const fields = {
      8: 0x10000,
      12: 92,
      24: own,
      32: other,
      ...usable,
      72: tableStart,
      80: 128,
      84: 128,
      88: crc32(table),
    };
    header.write("EFI PART");
    for (const [offset, value] of Object.entries(fields)) header.writeUInt32LE(value, Number(offset));
    header.writeUInt32LE(crc32(header), 16);
    disk.set(table, tableStart * sectorSize);
  }
  return writeBootRecord(disk, 0, [[0xee, 1, last]]);
}
