import type { ProcessStatus } from "../../kernel-host/filesystems/proc.ts";
import type { MountStatus, SchedulerStatus } from "../../kernel-host/filesystems/sys.ts";
import type { System } from "../system/system.ts";

interface StatusFiles {
  processes: ProcessStatus[];
  mounts: MountStatus[];
  scheduler: SchedulerStatus;
}

export function readKernelStatus<Name extends keyof StatusFiles>(system: System, name: Name): StatusFiles[Name] {
  return JSON.parse(new TextDecoder().decode(system.readFile(`/sys/kernel/${name}`)));
}
