/** The superblock's three sets of feature flags, under the names that e2fsprogs gives them. */
import { type Field, type Structure, SUPERBLOCK } from "./structures.ts";

interface FeatureSet {
  readonly field: Field;
  /** Of a flag that has no name. */
  readonly prefix: string;
  /** The name of each flag, by the index of its bit. */
  readonly names: Readonly<Record<number, string>>;
}

const FEATURE_SETS: readonly FeatureSet[] = [
  {
    field: SUPERBLOCK.compatibleFeatures,
    prefix: "FEATURE_C",
    names: {
      0: "dir_prealloc",
      1: "imagic_inodes",
      2: "has_journal",
      3: "ext_attr",
      4: "resize_inode",
      5: "dir_index",
      9: "sparse_super2",
      10: "fast_commit",
      11: "stable_inodes",
      12: "orphan_file",
    },
  },
  {
    field: SUPERBLOCK.incompatibleFeatures,
    prefix: "FEATURE_I",
    names: {
      0: "compression",
      1: "filetype",
      2: "needs_recovery",
      3: "journal_dev",
      4: "meta_bg",
      6: "extent",
      7: "64bit",
      8: "mmp",
      9: "flex_bg",
      10: "ea_inode",
      12: "dirdata",
      13: "metadata_csum_seed",
      14: "large_dir",
      15: "inline_data",
      16: "encrypt",
      17: "casefold",
    },
  },
  {
    field: SUPERBLOCK.readOnlyFeatures,
    prefix: "FEATURE_R",
    names: {
      0: "sparse_super",
      1: "large_file",
      3: "huge_file",
      4: "uninit_bg",
      5: "dir_nlink",
      6: "extra_isize",
      8: "quota",
      9: "bigalloc",
      10: "metadata_csum",
      12: "read-only",
      13: "project",
      14: "shared_blocks",
      15: "verity",
      16: "orphan_present",
    },
  },
];

const SUPPORTED = ["ext_attr", "resize_inode", "dir_index", "filetype", "sparse_super", "large_file"] as const;
export type Feature = (typeof SUPPORTED)[number];

function namesIn(superblock: Structure, { field, prefix, names }: FeatureSet): string[] {
  const flags = superblock.get(field);
  const bits = Array.from({ length: 32 }, (_, bit) => bit).filter(bit => (flags >>> bit) & 1);
  return bits.map(bit => names[bit] ?? `${prefix}${bit}`);
}

export interface Features {
  readonly all: ReadonlySet<string>;
  /** Those that we do not support. */
  readonly unwritable: readonly string[];
  /** Those of them that a reader must understand too. */
  readonly unreadable: readonly string[];
}

export function readFeatures(superblock: Structure): Features {
  const [compatible, incompatible, readOnly] = FEATURE_SETS.map(set => namesIn(superblock, set));
  const all = [...compatible, ...incompatible, ...readOnly];
  const isUnsupported = (name: string): boolean => !SUPPORTED.some(supported => supported === name);
  return { all: new Set(all), unwritable: all.filter(isUnsupported), unreadable: incompatible.filter(isUnsupported) };
}

export function writeFeatures(superblock: Structure, features: readonly Feature[]): void {
  for (const { field, names } of FEATURE_SETS) {
    const chosen = Object.entries(names).filter(([, name]) => features.some(feature => feature === name));
    superblock.set(
      field,
      chosen.reduce((flags, [bit]) => flags + 2 ** Number(bit), 0),
    );
  }
}
