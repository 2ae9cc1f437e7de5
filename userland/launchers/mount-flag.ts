/** `--mount SOURCE:PATH[:OPTION]...` */
import type { MountOptions } from "../embedding/types.ts";

export interface MountFlag {
  readonly source: string;
  readonly point: string;
  readonly readOnly: boolean;
  readonly isPlainFile: boolean;
  readonly partition: number | string | undefined;
}

function parseMountFlag(text: string): MountFlag {
  const match = /^(.+):(\/[^:]*)(?::(.+))?$/s.exec(text);
  if (match === null) {
    throw new Error(`--mount takes HOSTPATH:PATH or HOSTPATH:PATH:ro with an absolute PATH, not "${text}"`);
  }
  const [, source, point, options] = match;
  let [readOnly, isPlainFile] = [false, false];
  let partition: MountFlag["partition"];
  for (const option of options?.split(/[:,]/) ?? []) {
    const choice = /^(?:partition|partuuid)=(.+)$/i.exec(option)?.[1];
    if (choice !== undefined) partition = /^\d+$/.test(choice) ? Number(choice) : choice;
    else if (option === "ro" || option === "rw") readOnly = option === "ro";
    else if (option === "file") isPlainFile = true;
    else throw new Error(`--mount takes the options ro, rw, file and partition=INDEX|PARTUUID, not "${option}"`);
  }
  if (isPlainFile && partition !== undefined) throw new Error("--mount takes either file or partition, not both");
  return { source, point, readOnly, isPlainFile, partition };
}

export function parseMountFlags(given: string | string[]): MountFlag[] {
  const flags = [given].flat().map(parseMountFlag);
  const repeated = flags.find(({ point }, index) => flags.findIndex(other => other.point === point) < index);
  if (repeated !== undefined) throw new Error(`--mount names ${repeated.point} twice`);
  return flags;
}

/** Looks at each source to see whether it is a disk image. */
export async function mountsFor(flags: readonly MountFlag[]): Promise<Record<string, MountOptions>> {
  const mounts: Record<string, MountOptions> = {};
  for (const { source: path, point, readOnly, isPlainFile, partition } of flags) {
    const { isImage } = await import("../../kernel-host/filesystems/disk-image.ts");
    const isDisk = !isPlainFile && (partition !== undefined || isImage(path));
    mounts[point] = isDisk ? { type: "image", path, readOnly, partition } : { type: "host", path, readOnly };
  }
  return mounts;
}
