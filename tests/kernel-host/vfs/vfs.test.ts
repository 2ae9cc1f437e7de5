import { suite } from "uvu";
import * as assert from "uvu/assert";
import { Access, OpenFlag } from "../../../kernel-host/abi/files.ts";
import { EXT2 } from "../../../kernel-host/filesystems/ext2/file-system.ts";
import { RamFileSystem } from "../../../kernel-host/filesystems/ram.ts";
import { formatted, mountDisk } from "../storage/harness.ts";
import { actAs, codeOf, superuserOn } from "./harness.ts";

const ROOTS = {
  RAMFS: () => superuserOn(),
  ext2() {
    const { root } = mountDisk(EXT2, formatted(EXT2, 2 ** 23));
    root.rmdir("/lost+found");
    return root;
  },
};
const cases = suite("VFS");

/** Runs a test with each kind of file system at "/". */
function test(name, act) {
  for (const [kind, makeRoot] of Object.entries(ROOTS)) cases(`${kind}: ${name}`, () => act(makeRoot()));
}

test("permissions go by owner, group and others, and the umask trims new files", root => {
  const [owner, other] = [actAs(root.vfs, 1), actAs(root.vfs, 2)];
  assert.is(
    codeOf(() => owner.write("/a")),
    "EACCES",
  );
  root.setAttributes("/", { mode: 0o777 });
  owner.caller.umask = 0o027;
  owner.write("/a", "text");
  assert.is(root.stat("/a").mode, 0o640);
  assert.is(
    codeOf(() => other.read("/a")),
    "EACCES",
  );
  assert.is(
    codeOf(() => other.setAttributes("/a", { mode: 0o777 })),
    "EPERM",
  );
  assert.is(
    codeOf(() => owner.setAttributes("/a", { uid: 2 })),
    "EPERM",
  );
  root.setAttributes("/a", { gid: 2 });
  assert.equal([other.read("/a"), codeOf(() => other.write("/a"))], ["text", "EACCES"]);
  owner.mkdir("/closed", 0o600);
  assert.is(
    codeOf(() => owner.stat("/closed/x")),
    "EACCES",
  );
});

test("in a sticky directory only owners remove and replace", root => {
  const [owner, other] = [actAs(root.vfs, 1), actAs(root.vfs, 2)];
  root.setAttributes("/", { mode: 0o1777 });
  owner.write("/a");
  other.write("/b");
  const attempts = [() => other.unlink("/a"), () => other.rename("/a", "/c"), () => other.rename("/b", "/a")];
  assert.equal(attempts.map(codeOf), ["EPERM", "EPERM", "EPERM"]);
  assert.equal([() => owner.unlink("/a"), () => root.unlink("/b")].map(codeOf), ["ok", "ok"]);
});

test("40 links are followed, and 41 are a loop", root => {
  root.write("/0", "end");
  for (let index = 1; index <= 41; index++) root.symlink(String(index - 1), `/${index}`);
  assert.equal([root.read("/40"), codeOf(() => root.read("/41"))], ["end", "ELOOP"]);
});

test("names that would be stored as the same bytes are the same name", root => {
  root.mkdir("/\ud800");
  assert.equal([codeOf(() => root.mkdir("/\udc00")), root.names("/")], ["EEXIST", ["\ufffd"]]);
});

test("a path that is empty, too long or holds a null is refused", root => {
  const codes = ["", "a/".repeat(3000), "a\0b"].map(path => codeOf(() => root.stat(path)));
  assert.equal(codes, ["ENOENT", "ENAMETOOLONG", "EINVAL"]);
});

test("one file system at two points, each with its own flags", root => {
  const shared = new RamFileSystem();
  for (const path of ["/rw", "/ro"]) root.mkdir(path);
  root.mount(shared.root, "/rw");
  root.mount(shared.root, "/ro", { readOnly: true, noExec: true });
  root.write("/rw/a", "text");
  root.setAttributes("/rw/a", { mode: 0o755 });
  assert.equal([root.read("/ro/a"), root.resolve("/ro/../rw/a").path], ["text", "/rw/a"]);
  const changes = [
    () => root.write("/ro/a"),
    () => root.write("/ro/b"),
    () => root.mkdir("/ro/b"),
    () => root.unlink("/ro/a"),
    () => root.truncate("/ro/a", 0),
    () => root.rename("/ro/a", "/ro/b"),
    () => root.symlink("a", "/ro/b"),
    () => root.setAttributes("/ro/a", { mode: 0 }),
  ];
  assert.equal(
    changes.map(codeOf),
    changes.map(() => "EROFS"),
  );
  assert.equal(
    ["/rw/a", "/ro/a"].map(path => codeOf(() => root.access(path, Access.Execute))),
    ["ok", "EACCES"],
  );
  assert.equal([() => root.link("/ro/a", "/rw/b"), () => root.rename("/rw/a", "/a")].map(codeOf), ["EXDEV", "EXDEV"]);
});

test("a bind mount shows a subtree, and .. leaves it by the way it was entered", root => {
  for (const path of ["/deep", "/deep/inner", "/view"]) root.mkdir(path);
  root.write("/deep/inner/a", "text");
  root.mount(root.resolve("/deep/inner").inode, "/view");
  assert.equal([root.read("/view/a"), root.names("/view/..")], ["text", ["deep", "view"]]);
});

test("a mount is busy while a file, a working directory or another mount is on it", root => {
  root.mkdir("/m");
  root.write("/m/covered");
  root.mount(new RamFileSystem().root, "/m");
  const file = root.open("/m/a", OpenFlag.Create);
  assert.equal([() => root.unmount("/m"), () => root.rmdir("/m"), () => root.rename("/m", "/n")].map(codeOf), [
    "EBUSY",
    "EBUSY",
    "EBUSY",
  ]);
  file.release();
  root.mkdir("/m/inner");
  assert.is(
    codeOf(() => root.unmount("/m/inner")),
    "EINVAL",
  );
  root.mount(new RamFileSystem().root, "/m/inner");
  assert.is(
    codeOf(() => root.unmount("/m")),
    "EBUSY",
  );
  root.unmount("/m/inner");
  root.unmount("/m");
  assert.equal([root.names("/m"), root.vfs.mounts.heldCount], [["covered"], 0]);
});

test("a working directory follows a rename above it", root => {
  for (const path of ["/a", "/a/b", "/c"]) root.mkdir(path);
  root.chdir("/a/b");
  root.rename("/a", "/c/moved");
  assert.equal([root.caller.cwd.path, root.resolve("../..").path], ["/c/moved/b", "/c"]);
  root.rmdir("/c/moved/b");
  assert.is(
    codeOf(() => root.write("new")),
    "ENOENT",
  );
});

test("locks are shared or exclusive, and end with their open file", root => {
  const [first, second] = [0, 1].map(() => root.open("/a", OpenFlag.Create));
  const lock = (file, mode) => root.vfs.locks.tryLock(file.custody.inode.key, file, mode, {});
  assert.equal([lock(first, "shared"), lock(second, "shared"), lock(second, "exclusive")], [true, true, false]);
  assert.equal([lock(first, "exclusive"), lock(second, "shared")], [true, false]);
  first.release();
  assert.is(lock(second, "exclusive"), true);
});

test("a watcher hears of its directory's entries, and says when it has lost events", root => {
  const watcher = root.watch("/");
  root.write("/a", "text");
  root.setAttributes("/a", { mode: 0o600 });
  root.rename("/a", "/b");
  root.unlink("/b");
  const heard = watcher.takeEvents().map(({ kind, name }) => `${kind} ${name}`);
  assert.equal(heard, ["created a", "modified a", "attributes a", "deleted a", "created b", "deleted b"]);
  for (let index = 0; index < 2000; index++) root.mkdir(`/${index}`);
  const events = watcher.takeEvents();
  assert.equal([events.length, events.at(-1).kind], [1025, "overflow"]);
});

cases.run();
