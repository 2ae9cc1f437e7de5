/** An executable is a file that starts with `#!`. Its interpreter is another executable, or a built-in program. */
import { fail } from "../abi/errno.ts";
import { Access, OpenFlag } from "../abi/files.ts";
import type { Caller } from "../vfs/path-walk.ts";
import type { VirtualFileSystem } from "../vfs/vfs.ts";

const BUILT_IN_PREFIX = "bellglass:";
const LONGEST_FIRST_LINE = 256;
const MOST_INTERPRETERS = 4;

/** The contents of the file in /bin that stands for a built-in program. */
export function executableFor(program: string): string {
  return `#!${BUILT_IN_PREFIX}${program}\n`;
}

function readFirstLine(vfs: VirtualFileSystem, caller: Caller, path: string): string {
  const { inode } = vfs.access(caller, path, Access.Execute);
  if (inode.type !== "file") fail("EACCES");
  const contents = inode.open(OpenFlag.ReadOnly, caller);
  if (!("sync" in contents)) fail("EACCES");
  try {
    const start = Buffer.alloc(LONGEST_FIRST_LINE);
    return new TextDecoder().decode(start.subarray(0, contents.read(start, 0))).split("\n")[0];
  } finally {
    contents.close();
  }
}

/** The built-in program that runs `path`, and its arguments. Fails as `access` does, or with ENOEXEC or ELOOP. */
export function resolveExecutable(
  vfs: VirtualFileSystem,
  caller: Caller,
  path: string,
  args: readonly string[],
): { program: string; args: readonly string[] } {
  let command = [path, ...args];
  for (let depth = 0; depth <= MOST_INTERPRETERS; depth++) {
    const line = readFirstLine(vfs, caller, command[0]);
    if (!line.startsWith("#!")) fail("ENOEXEC");
    const [interpreter, ...words] = line.slice(2).trim().split(/\s+/);
    if (interpreter.startsWith(BUILT_IN_PREFIX)) {
      return { program: interpreter.slice(BUILT_IN_PREFIX.length), args: command.slice(1) };
    }
    const usesEnv = interpreter === "/usr/bin/env" && words.length > 0;
    command = [usesEnv ? `/bin/${words.shift()}` : interpreter, ...words, ...command];
  }
  fail("ELOOP");
}
