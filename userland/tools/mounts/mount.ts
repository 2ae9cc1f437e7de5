import { fail } from "../../../kernel-host/abi/errno.ts";
import type { MountFlags } from "../../../kernel-host/abi/files.ts";
import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { defineCommand, lastValue } from "../../command-line/command.ts";
import { defineProgram } from "../../system/program.ts";
import type { System } from "../../system/system.ts";
import { formatTable } from "../../text/table.ts";
import { readKernelStatus } from "../kernel-status.ts";
import { forEachOperand, operandCount } from "../operands.ts";
import { attachLoop, detachLoop, listDevices } from "./loop-devices.ts";

function parseFlags(given: string | string[]): string[] {
  const flags = [given].flat().join(",").split(",");
  const unknown = flags.find(flag => !["ro", "rw", "noexec", "loop"].includes(flag));
  if (unknown !== undefined) throw new Error(`unknown mount option "${unknown}"`);
  return flags;
}

const command = defineCommand({
  name: "mount",
  summary:
    "Mounts a disk or a new file system, or shows a path at a second place. A disk is a block device, PARTUUID=ID, or an image file. With no operand, lists the mounts.",
  usage: "[-o OPTIONS] [DISK PATH | -t TYPE PATH | --bind SOURCE PATH]",
  declare: parser =>
    parser
      .options({
        type: {
          alias: "t",
          type: "string",
          nargs: 1,
          coerce: lastValue<string>,
          describe: "ram, proc, sys, dev or bin; for a disk, ext2 or fat",
        },
        bind: { type: "boolean", conflicts: "type", describe: "Show SOURCE at PATH too" },
        options: { alias: "o", type: "string", nargs: 1, coerce: parseFlags, describe: "ro, noexec" },
      })
      .check(options => {
        const needsSource = options.bind || (options.type === undefined && options._.length > 0);
        return operandCount(needsSource ? 2 : options.type === undefined ? 0 : 1, 2)(options);
      }),
});

function findDevice(system: System, disk: string): string {
  const uuid = /^PARTUUID=(.*)/.exec(disk)?.[1].toLowerCase();
  if (uuid === undefined) return disk;
  return listDevices(system).find(({ partuuid }) => partuuid === uuid)?.path ?? fail("ENOENT", "no such partition");
}

/** A file gets a loop device, which goes again when it is unmounted. */
function mountDisk(system: System, disk: string, path: string, type: string, flags: MountFlags): void {
  const found = findDevice(system, disk);
  const loop =
    system.call("stat", found).type === "file" ? attachLoop(system, found, flags.readOnly ?? false) : undefined;
  try {
    const partitions =
      loop === undefined ? [] : listDevices(system).filter(device => device.path.startsWith(`${loop}p`));
    if (partitions.length > 1) fail("EINVAL", "it has several partitions; attach it with losetup, and mount one");
    const source = partitions[0]?.path ?? loop ?? found;
    for (const warning of system.call("mount", type, path, { ...flags, source }))
      system.complain(`${disk}: ${warning}`);
  } finally {
    if (loop !== undefined) detachLoop(system, loop);
  }
}

export default defineProgram(command, (system, { _: operands, type = "auto", bind, options = [] }) => {
  const flags = { readOnly: options.includes("ro"), noExec: options.includes("noexec") };
  if (operands.length === 1) return forEachOperand(system, operands, path => system.call("mount", type, path, flags));
  if (operands.length === 2) {
    const [source, path] = operands;
    return forEachOperand(system, [`${source} at ${path}`], () =>
      bind ? system.call("bind", source, path, flags) : mountDisk(system, source, path, type, flags),
    );
  }
  const rows = readKernelStatus(system, "mounts").map(mount => [
    mount.path,
    mount.type,
    (mount.readOnly ? "ro" : "rw") + (mount.noExec ? ",noexec" : ""),
  ]);
  system.print(formatTable(rows, "lll"));
  return ExitCode.Success;
});
