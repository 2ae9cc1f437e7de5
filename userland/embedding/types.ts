/** The public types of `bellglass/kernel`. docs/kernel.md is the manual. */
import type { Readable, Writable } from "node:stream";
import type { Metadata } from "../../kernel-host/abi/files.ts";
import type { ExitStatus, ProcessLimits, Signal } from "../../kernel-host/abi/processes.ts";
import type { Change } from "../../kernel-host/filesystems/overlay.ts";

/** A file system to mount, and how. */
export type MountOptions = { readonly readOnly?: boolean; readonly noExec?: boolean } & (
  | { readonly type: "ram"; readonly quotaBytes?: number }
  /** A folder or file of the host. */
  | { readonly type: "host"; readonly path: string }
  /** A copy of a folder of the host. Edits stay in memory. */
  | { readonly type: "overlay"; readonly path: string; readonly quotaBytes?: number }
  /** The ext2 or FAT file system in a disk image, or in the partition with this index (from 1) or PARTUUID. */
  | { readonly type: "image"; readonly path: string; readonly partition?: number | string }
  /** A second view of a path inside the kernel. */
  | { readonly type: "bind"; readonly path: string }
);

/** The options of `createKernel`. */
export interface KernelOptions {
  /** By mount point, in order. */
  readonly mounts?: Readonly<Record<string, MountOptions>>;
  /** Of the RAMFS at "/". 256 MB by default. */
  readonly quotaBytes?: number;
  /** How much memory the mappings of all processes together may take. 1 GB by default. */
  readonly mappedBytes?: number;
  /** How many processes run at once. By default, as many as the host has cores. */
  readonly cores?: number;
  /** How many threads are kept started ahead. 1 by default. */
  readonly spareWorkers?: number;
  /** How many spawned processes of each priority are started at once. The rest wait their turn. 64 by default. */
  readonly maxProcesses?: number;
}

/** What a new process starts with, and what confines it. */
export interface SpawnOptions {
  /** Added to PATH, HOME and TMPDIR. Nothing of the host's environment is passed on. */
  readonly env?: Readonly<Record<string, string>>;
  readonly cwd?: string;
  /** From 1 to 99, or "low" (10), "normal" (30) or "high" (50). */
  readonly priority?: number | "low" | "normal" | "high";
  readonly limits?: ProcessLimits;
  /** Permissions by path, from the letters "rwxcb". The process sees nothing else. By default it sees all. */
  readonly unveil?: Readonly<Record<string, string>>;
  /** Promises, such as "stdio rpath". */
  readonly pledge?: string;
  /** Hides other processes, and terminals, from the process and its children. */
  readonly jail?: boolean;
  /** Both are 1000 by default. */
  readonly uid?: number;
  readonly gid?: number;
}

/** The options of `run`. */
export interface RunOptions extends SpawnOptions {
  readonly input?: string | Uint8Array;
  /** Of standard output and error together. More ends the process with code 3. 16 MB by default. */
  readonly maxOutputBytes?: number;
}

/** How a process that `run` started ended, and what it printed. */
export interface RunResult extends ExitStatus {
  readonly stdout: string;
  readonly stderr: string;
}

/** A process that `spawn` started. */
export interface KernelProcess {
  readonly pid: number;
  readonly stdin: Writable;
  /** A process blocks when 256 KB of its output is unread. */
  readonly stdout: Readable;
  readonly stderr: Readable;
  /** Never rejects. */
  readonly exited: Promise<ExitStatus>;
  /** Sends a signal, by default SIGTERM, to the process and the children in its group. */
  kill(signal?: Signal): void;
}

/**
 * The kernel's files, as the superuser sees them. An error has a POSIX `code`. A guest could plant a link to make the
 * host read or write another's file, so a path that leads through a symbolic link fails with ELOOP: use `realpath`.
 */
export interface KernelFileSystem {
  readFile(path: string): Uint8Array;
  readFile(path: string, encoding: "utf8"): string;
  writeFile(path: string, data: string | Uint8Array, options?: { readonly mode?: number }): void;
  /** Makes missing parents too. */
  mkdir(path: string, options?: { readonly mode?: number }): void;
  /** Sorted. */
  readdir(path: string): string[];
  /** Of a link, it describes the link. */
  stat(path: string): Metadata;
  realpath(path: string): string;
  rename(oldPath: string, newPath: string): void;
  /** Removes a file, a link, or a directory with all that is in it. */
  remove(path: string): void;
  /** How the overlay mounted at `path` differs from the host's folder. */
  changes(path: string): Change[];
}

/** What `createKernel` returns: a tree of files, and the processes that run on it. */
export interface Kernel {
  readonly fs: KernelFileSystem;
  /** `program` is a built-in program's name, such as "js" or "sh". */
  spawn(program: string, args?: readonly string[], options?: SpawnOptions): KernelProcess;
  /** Spawns, gives the input, and collects the output. */
  run(program: string, args?: readonly string[], options?: RunOptions): Promise<RunResult>;
  /** Kills every process, unmounts every disk, and resolves when every thread has ended. */
  shutdown(): Promise<void>;
}
