import { OpenFlag, opensForReading, opensForWriting } from "../abi/files.ts";
import { call, integerIn, milliseconds, mode, natural, optional, string } from "./definition.ts";

export const PATH_CALLS = {
  open: call(undefined, [string, natural, optional(mode)], (process, path, flags, newMode) => {
    if (opensForReading(flags)) process.pledge.require("rpath");
    if (opensForWriting(flags) || flags & OpenFlag.Truncate) process.pledge.require("wpath");
    if (flags & OpenFlag.Create) process.pledge.require("cpath");
    return process.descriptors.add(() => process.kernel.vfs.open(process, path, flags, newMode));
  }),

  stat: call("rpath", [string], (process, path) => process.kernel.vfs.stat(process, path)),
  lstat: call("rpath", [string], (process, path) => process.kernel.vfs.stat(process, path, false)),
  readdir: call("rpath", [string], (process, path) => process.kernel.vfs.list(process, path)),
  readlink: call("rpath", [string], (process, path) => process.kernel.vfs.readLink(process, path)),
  realpath: call("rpath", [string], (process, path) => process.kernel.vfs.resolve(process, path).path),
  access: call("rpath", [string, integerIn(0, 7)], (process, path, access) => {
    process.kernel.vfs.access(process, path, access);
  }),
  watch: call("rpath", [string], (process, path) =>
    process.descriptors.add(() => process.kernel.vfs.watch(process, path)),
  ),

  getcwd: call("stdio", [], process => process.cwd.path),
  chdir: call("rpath", [string], (process, path) => {
    process.cwd = process.kernel.vfs.enterDirectory(process, path);
  }),
  /** Returns the mask as it was. */
  umask: call("stdio", [optional(mode)], (process, mask) => {
    const previous = process.umask;
    process.umask = (mask ?? previous) & 0o777;
    return previous;
  }),

  truncate: call("wpath", [string, natural], (process, path, size) => process.kernel.vfs.truncate(process, path, size)),
  mkdir: call("cpath", [string, optional(mode)], (process, path, newMode) =>
    process.kernel.vfs.mkdir(process, path, newMode),
  ),
  rmdir: call("cpath", [string], (process, path) => process.kernel.vfs.rmdir(process, path)),
  unlink: call("cpath", [string], (process, path) => process.kernel.vfs.unlink(process, path)),
  rename: call("cpath", [string, string], (process, from, to) => process.kernel.vfs.rename(process, from, to)),
  link: call("cpath", [string, string], (process, from, to) => process.kernel.vfs.link(process, from, to)),
  symlink: call("cpath", [string, string], (process, target, path) =>
    process.kernel.vfs.symlink(process, target, path),
  ),

  chmod: call("fattr", [string, mode], (process, path, newMode) =>
    process.kernel.vfs.setAttributes(process, path, { mode: newMode }),
  ),
  utimes: call("fattr", [string, milliseconds, milliseconds], (process, path, atimeMs, mtimeMs) =>
    process.kernel.vfs.setAttributes(process, path, { atimeMs, mtimeMs }),
  ),
  chown: call("chown", [string, natural, natural], (process, path, uid, gid) =>
    process.kernel.vfs.setAttributes(process, path, { uid, gid }),
  ),
};
