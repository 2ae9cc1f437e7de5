import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { RamFileSystem } from "../../../kernel-host/filesystems/ram.ts";
import { Veil } from "../../../kernel-host/security/veil.ts";
import { VirtualFileSystem } from "../../../kernel-host/vfs/vfs.ts";

export const WRITE = OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Truncate;

/** The VFS's methods with a caller filled in, and a few conveniences. */
export function actAs(vfs, uid = 0) {
  const caller = {
    pid: 1,
    credentials: { uid, gid: uid },
    jail: 0,
    cwd: vfs.mounts.root,
    umask: 0o022,
    veil: new Veil(),
  };
  const using = (path, flags, use) => {
    const file = vfs.open(caller, path, flags);
    try {
      return use(file);
    } finally {
      file.release();
    }
  };
  const own = {
    vfs,
    caller,
    write: (path, text = "") => using(path, WRITE, file => file.write(Buffer.from(text))),
    read: path =>
      using(path, OpenFlag.ReadOnly, file => {
        const buffer = Buffer.alloc(file.stat().size + 1);
        return buffer.toString("latin1", 0, file.read(buffer));
      }),
    names: path =>
      vfs
        .list(caller, path)
        .map(({ name }) => name)
        .sort(),
    chdir: path => Object.assign(caller, { cwd: vfs.mounts.hold(vfs.enterDirectory(caller, path)) }),
    mount: (root, path, flags = {}) => vfs.mounts.mount(root, vfs.resolve(caller, path), flags),
    unmount: path => vfs.mounts.unmount(vfs.resolve(caller, path)),
  };
  return new Proxy(own, { get: (_, name) => own[name] ?? vfs[name].bind(vfs, caller) });
}

export function superuserOn(fileSystem = new RamFileSystem()) {
  return actAs(new VirtualFileSystem(fileSystem));
}

/** The error's code, or "ok". */
export function codeOf(action) {
  try {
    action();
    return "ok";
  } catch (error) {
    if (error instanceof SystemError) return error.code;
    throw error;
  }
}

export function inTemporaryFolder(use) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "bellglass-")));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
