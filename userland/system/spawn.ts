import { fail, SystemError } from "../../kernel-host/abi/errno.ts";
import type { CallArguments } from "../../kernel-host/syscalls/table.ts";
import type { System } from "./system.ts";

/** Spawns `argv[0]`, which is looked for on the search path unless it has a slash. Returns the pid. */
export function spawnCommand(
  system: System,
  [name, ...args]: readonly string[],
  options: CallArguments<"spawn">[2],
  searchPath: string = system.startup.env.PATH ?? "/bin",
): number {
  if (name.includes("/")) return system.call("spawn", name, args, options);
  for (const directory of name === "" ? [] : searchPath.split(":")) {
    try {
      return system.call("spawn", `${directory || "."}/${name}`, args, options);
    } catch (error) {
      if (!(error instanceof SystemError) || (error.code !== "ENOENT" && error.code !== "ENOTDIR")) throw error;
    }
  }
  fail("ENOENT", "command not found");
}

/** The codes that POSIX gives to a command that was not found, and to one that could not be run. */
export function exitCodeForSpawnFailure({ code }: SystemError): number {
  return code === "ENOENT" ? 127 : 126;
}
