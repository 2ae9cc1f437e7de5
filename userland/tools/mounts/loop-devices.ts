/** What `losetup` and `mount` share. */
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import type { DiskStatus } from "../../../kernel-host/filesystems/sys.ts";
import type { System } from "../../system/system.ts";

function withControl<Result>(system: System, use: (control: number) => Result): Result {
  return system.withFile("/dev/loop-control", OpenFlag.ReadWrite, use);
}

/** Returns the path of the device. */
export function attachLoop(system: System, path: string, isReadOnly: boolean): string {
  return withControl(system, control =>
    system.withFile(path, isReadOnly ? OpenFlag.ReadOnly : OpenFlag.ReadWrite, file =>
      system.call("attachLoop", control, file),
    ),
  );
}

export function detachLoop(system: System, device: string): void {
  withControl(system, control => system.call("detachLoop", control, device));
}

export function listDevices(system: System): DiskStatus[] {
  const read = (name: string): string => new TextDecoder().decode(system.readFile(`/sys/block/${name}`));
  return system.call("readdir", "/sys/block").map(({ name }) => JSON.parse(read(name)));
}
