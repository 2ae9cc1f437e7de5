/** The boot sector, as in Microsoft's "FAT: General Overview of On-Disk Format", version 1.03. */
import { fail } from "../../abi/errno.ts";
import { type BlockDevice, SECTOR_BYTES } from "../../storage/block-device.ts";

export type FatBits = 12 | 16 | 32;

/** Offsets in the boot sector. */
export const enum Boot {
  SystemName = 3,
  SectorBytes = 11,
  SectorsPerCluster = 13,
  ReservedSectors = 14,
  TableCount = 16,
  RootSlots = 17,
  TotalSectors16 = 19,
  Media = 21,
  TableSectors16 = 22,
  SectorsPerTrack = 24,
  Heads = 26,
  TotalSectors32 = 32,
  Extension16 = 36,
  /** FAT32 has the next six fields where the others have their extension. */
  TableSectors32 = Extension16,
  TableFlags = 40,
  Version = 42,
  RootCluster = 44,
  InfoSector = 48,
  BackupSector = 50,
  Extension32 = 64,
  Signature = 510,
}

/** Offsets in the extension. */
export const enum Extension {
  Drive = 0,
  State = 1,
  Signature = 2,
  Serial = 3,
  Label = 7,
  TypeName = 18,
  End = 26,
}

/** Offsets in FAT32's FSInfo sector. */
export const enum Info {
  FirstSignature = 0,
  SecondSignature = 484,
  FreeCount = 488,
  NextFree = 492,
}

export const INFO_SIGNATURES = [0x41615252, 0x61417272] as const;
export const SLOT_BYTES = 32;
export const FIRST_CLUSTER = 2;
export const MOST_CLUSTERS = { 12: 4084, 16: 65524, 32: 0x0ffffff5 } as const;

const SECTOR_SIZES = [512, 1024, 2048, 4096];
const ONLY_ONE_TABLE_IS_ACTIVE = 0x80;

/** Positions are in bytes from the start of the disk. */
export interface Geometry {
  readonly bits: FatBits;
  readonly sectorBytes: number;
  readonly clusterBytes: number;
  readonly clusterCount: number;
  /** Of each copy of the allocation table that is kept up to date. */
  readonly tablePositions: readonly number[];
  /** FAT32's root directory is a chain like any other. The others' has a fixed place and size. */
  readonly root: { readonly cluster: number } | { readonly position: number; readonly slotCount: number };
  readonly dataPosition: number;
  readonly infoPosition: number | undefined;
  /** Of the byte with the dirty flag. The oldest boot sectors have code there instead. */
  readonly statePosition: number | undefined;
}

/** Either sign is enough, so that a boot sector with one damaged field is refused by that field's name. */
export function hasBootSector(device: BlockDevice): boolean {
  if (device.size < SECTOR_BYTES) return false;
  const boot = device.readBytes(0, SECTOR_BYTES);
  const namesFat = (extension: number): boolean =>
    /^FAT(12|16|32| {2}) {3}/.test(boot.toString("latin1", extension + Extension.TypeName, extension + Extension.End));
  const startsWithJump = boot[0] === 0xeb || boot[0] === 0xe9;
  const isPlausible = SECTOR_SIZES.includes(boot.readUInt16LE(Boot.SectorBytes)) && boot[Boot.TableCount] > 0;
  return (startsWithJump && isPlausible) || namesFat(Boot.Extension16) || namesFat(Boot.Extension32);
}

function refuse(what: string): never {
  fail("EINVAL", `its FAT boot sector is damaged: ${what}`);
}

/** Fails with EINVAL. */
export function readGeometry(device: BlockDevice): Geometry {
  const boot = device.readBytes(0, SECTOR_BYTES);
  const sectorBytes = boot.readUInt16LE(Boot.SectorBytes);
  const sectorsPerCluster = boot[Boot.SectorsPerCluster];
  const reservedSectors = boot.readUInt16LE(Boot.ReservedSectors);
  const tableCount = boot[Boot.TableCount];
  const rootSlots = boot.readUInt16LE(Boot.RootSlots);
  const totalSectors = boot.readUInt16LE(Boot.TotalSectors16) || boot.readUInt32LE(Boot.TotalSectors32);
  // As Linux and dosfstools do, and unlike the specification, this admits a FAT32 with few clusters.
  const isFat32 = boot.readUInt16LE(Boot.TableSectors16) === 0;
  const tableSectors = isFat32 ? boot.readUInt32LE(Boot.TableSectors32) : boot.readUInt16LE(Boot.TableSectors16);
  if (!SECTOR_SIZES.includes(sectorBytes)) refuse(`a sector cannot have ${sectorBytes} bytes`);
  if (!Number.isInteger(Math.log2(sectorsPerCluster))) refuse(`a cluster cannot have ${sectorsPerCluster} sectors`);
  if (reservedSectors === 0) refuse("it reserves no sector for itself");
  if (tableCount === 0) refuse("it has no allocation table");
  if (isFat32 !== (rootSlots === 0)) refuse(`the root directory cannot have ${rootSlots} entries`);
  if (isFat32 && boot.readUInt16LE(Boot.Version) !== 0) fail("EINVAL", "only version 0.0 of FAT32 is supported");

  const rootSector = reservedSectors + tableCount * tableSectors;
  const dataSector = rootSector + Math.ceil((rootSlots * SLOT_BYTES) / sectorBytes);
  const clusterCount = Math.floor((totalSectors - dataSector) / sectorsPerCluster);
  const bits = isFat32 ? 32 : clusterCount <= MOST_CLUSTERS[12] ? 12 : 16;
  if (clusterCount < 1) refuse("it leaves no room for files");
  if (clusterCount > MOST_CLUSTERS[bits]) refuse(`FAT${bits} cannot have ${clusterCount} clusters`);
  if ((clusterCount + FIRST_CLUSTER) * bits > tableSectors * sectorBytes * 8) {
    refuse(`its allocation table is too small for ${clusterCount} clusters`);
  }
  if (totalSectors * sectorBytes > device.size) {
    fail(
      "EINVAL",
      `it is truncated: its FAT file system has ${totalSectors * sectorBytes} bytes, of which ${device.size} are there`,
    );
  }

  const tables = Array.from({ length: tableCount }, (_, copy) => (reservedSectors + copy * tableSectors) * sectorBytes);
  const flags = isFat32 ? boot[Boot.TableFlags] : 0;
  const infoSector = isFat32 ? boot.readUInt16LE(Boot.InfoSector) : 0;
  const extension = isFat32 ? Boot.Extension32 : Boot.Extension16;
  const hasExtension = [0x28, 0x29].includes(boot[extension + Extension.Signature]);
  return {
    bits,
    sectorBytes,
    clusterBytes: sectorBytes * sectorsPerCluster,
    clusterCount,
    tablePositions:
      flags & ONLY_ONE_TABLE_IS_ACTIVE ? [tables[flags & 0xf] ?? refuse("its active table does not exist")] : tables,
    root: isFat32
      ? { cluster: boot.readUInt32LE(Boot.RootCluster) }
      : { position: rootSector * sectorBytes, slotCount: rootSlots },
    dataPosition: dataSector * sectorBytes,
    infoPosition: infoSector > 0 && infoSector < reservedSectors ? infoSector * sectorBytes : undefined,
    statePosition: isFat32 || hasExtension ? extension + Extension.State : undefined,
  };
}
