/** `bellglass/kernel` */
export type { Metadata } from "../kernel-host/abi/files.ts";
export type { ExitStatus, ProcessLimits, Signal } from "../kernel-host/abi/processes.ts";
export type { Change } from "../kernel-host/filesystems/overlay.ts";
export { createKernel } from "./embedding/create-kernel.ts";
export type {
  Kernel,
  KernelFileSystem,
  KernelOptions,
  KernelProcess,
  MountOptions,
  RunOptions,
  RunResult,
  SpawnOptions,
} from "./embedding/types.ts";
