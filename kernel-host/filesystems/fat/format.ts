/** Makes an empty FAT, of the type that Microsoft's specification picks for the size. */
import { fail } from "../../abi/errno.ts";
import { type BlockDevice, SECTOR_BYTES } from "../../storage/block-device.ts";
import {
  Boot,
  Extension,
  type FatBits,
  FIRST_CLUSTER,
  INFO_SIGNATURES,
  Info,
  MOST_CLUSTERS,
  SLOT_BYTES,
} from "./geometry.ts";

const SMALLEST_SECTORS = 64;
const MOST_SECTORS = 2 ** 32 - 1;
const LARGEST_FAT12_SECTORS = 8400;
const SMALLEST_FAT32_SECTORS = 2 ** 20;
const TABLE_COUNT = 2;
const FIXED_DISK = 0xf8;
const [INFO_SECTOR, BACKUP_SECTOR] = [1, 6];

interface Layout {
  readonly bits: FatBits;
  readonly totalSectors: number;
  readonly sectorsPerCluster: number;
  readonly reservedSectors: number;
  readonly tableSectors: number;
  readonly rootSlots: number;
  readonly clusterCount: number;
}

function layOut(bits: FatBits, totalSectors: number, sectorsPerCluster: number): Layout {
  const rootSlots = bits === 32 ? 0 : totalSectors < 512 ? 128 : 512;
  const tableSectors = Math.ceil(((totalSectors / sectorsPerCluster + FIRST_CLUSTER) * bits) / 8 / SECTOR_BYTES);
  const tablesAndRoot = TABLE_COUNT * tableSectors + (rootSlots * SLOT_BYTES) / SECTOR_BYTES;
  // The reserved sectors are padded, so that clusters are aligned to their size.
  const dataSector = Math.ceil(((bits === 32 ? 32 : 1) + tablesAndRoot) / sectorsPerCluster) * sectorsPerCluster;
  const reservedSectors = dataSector - tablesAndRoot;
  const clusterCount = Math.floor((totalSectors - dataSector) / sectorsPerCluster);
  return { bits, totalSectors, sectorsPerCluster, reservedSectors, tableSectors, rootSlots, clusterCount };
}

/** The smallest clusters that the type can count, but on FAT32 from 4 KB, and larger past two million of them. */
function chooseLayout(totalSectors: number): Layout {
  const bits = totalSectors <= LARGEST_FAT12_SECTORS ? 12 : totalSectors < SMALLEST_FAT32_SECTORS ? 16 : 32;
  const mostClusters = Math.min(MOST_CLUSTERS[bits], 2 ** 21);
  for (let sectorsPerCluster = bits === 32 ? 8 : 1; ; sectorsPerCluster *= 2) {
    const layout = layOut(bits, totalSectors, sectorsPerCluster);
    if (layout.clusterCount <= mostClusters || sectorsPerCluster === 64) return layout;
  }
}

function createBootSector(layout: Layout): Buffer {
  const { bits, totalSectors, tableSectors } = layout;
  const boot = Buffer.alloc(SECTOR_BYTES);
  const extension = bits === 32 ? Boot.Extension32 : Boot.Extension16;
  const code = extension + Extension.End;
  boot.set([0xeb, code - 2, 0x90]); // A jump to the code,
  boot.set([0xcd, 0x18, 0xeb, 0xfe], code); // which tells the BIOS that this disk does not boot.
  boot.write("MSWIN4.1", Boot.SystemName); // The specification's choice, since some drivers look at it.
  boot.writeUInt16LE(SECTOR_BYTES, Boot.SectorBytes);
  boot[Boot.SectorsPerCluster] = layout.sectorsPerCluster;
  boot.writeUInt16LE(layout.reservedSectors, Boot.ReservedSectors);
  boot[Boot.TableCount] = TABLE_COUNT;
  boot.writeUInt16LE(layout.rootSlots, Boot.RootSlots);
  if (totalSectors <= 0xffff) boot.writeUInt16LE(totalSectors, Boot.TotalSectors16);
  else boot.writeUInt32LE(totalSectors, Boot.TotalSectors32);
  boot[Boot.Media] = FIXED_DISK;
  boot.writeUInt16LE([32, 16, 8, 4, 2].find(count => totalSectors % count === 0) ?? 1, Boot.SectorsPerTrack); // mtools wants whole tracks.
  boot.writeUInt16LE(2, Boot.Heads);
  if (bits === 32) {
    boot.writeUInt32LE(tableSectors, Boot.TableSectors32);
    boot.writeUInt32LE(FIRST_CLUSTER, Boot.RootCluster);
    boot.writeUInt16LE(INFO_SECTOR, Boot.InfoSector);
    boot.writeUInt16LE(BACKUP_SECTOR, Boot.BackupSector);
  } else {
    boot.writeUInt16LE(tableSectors, Boot.TableSectors16);
  }
  boot[extension + Extension.Drive] = 0x80;
  boot[extension + Extension.Signature] = 0x29;
  boot.set(crypto.getRandomValues(new Uint8Array(4)), extension + Extension.Serial);
  boot.write("NO NAME    ", extension + Extension.Label);
  boot.write(`FAT${bits}   `, extension + Extension.TypeName);
  boot.writeUInt16LE(0xaa55, Boot.Signature);
  return boot;
}

function createInfoSector({ clusterCount }: Layout): Buffer {
  const info = Buffer.alloc(SECTOR_BYTES);
  info.writeUInt32LE(INFO_SIGNATURES[0], Info.FirstSignature);
  info.writeUInt32LE(INFO_SIGNATURES[1], Info.SecondSignature);
  info.writeUInt32LE(clusterCount - 1, Info.FreeCount);
  info.writeUInt32LE(FIRST_CLUSTER + 1, Info.NextFree);
  info.writeUInt16LE(0xaa55, Boot.Signature);
  return info;
}

/** Entry 0 repeats the media byte, entry 1 ends a chain, and on FAT32 so does the root directory's. */
function createTableStart(bits: FatBits): Buffer {
  const start = bits === 32 ? Buffer.alloc(12, "ffffff0f", "hex") : Buffer.alloc(bits / 4, 0xff);
  start[0] = FIXED_DISK;
  return start;
}

/** The device holds only zeros. Fails with EINVAL. */
export function formatFat(device: BlockDevice): void {
  const totalSectors = Math.floor(device.size / SECTOR_BYTES);
  if (totalSectors < SMALLEST_SECTORS) fail("EINVAL", "a FAT file system needs at least 32 KiB");
  if (totalSectors > MOST_SECTORS) fail("EINVAL", "a FAT file system must be smaller than 2 TiB");
  const layout = chooseLayout(totalSectors);
  const { bits, reservedSectors, tableSectors } = layout;
  const write = (bytes: Buffer, sector: number): void => device.write(bytes, sector * SECTOR_BYTES);
  for (let copy = 0; copy < TABLE_COUNT; copy++) write(createTableStart(bits), reservedSectors + copy * tableSectors);
  const boot = createBootSector(layout);
  if (bits === 32) {
    for (const sector of [INFO_SECTOR, BACKUP_SECTOR + INFO_SECTOR]) write(createInfoSector(layout), sector);
    write(boot, BACKUP_SECTOR);
  }
  write(boot, 0); // Last, so that a half-made disk is not taken for a FAT.
  device.flush();
}
