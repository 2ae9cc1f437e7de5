import * as fs from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { HostFileSystem } from "../../../kernel-host/filesystems/host.ts";
import { OverlayFileSystem } from "../../../kernel-host/filesystems/overlay.ts";
import { RamFileSystem } from "../../../kernel-host/filesystems/ram.ts";
import { codeOf, inTemporaryFolder, superuserOn, WRITE } from "../vfs/harness.ts";

const hostFolder = path => new HostFileSystem(path, { owner: { uid: 0, gid: 0 } });

test("RAMFS: a hole reads as zeros and costs nothing", () => {
  const file = superuserOn(new RamFileSystem(16384)).open("/a", OpenFlag.ReadWrite | OpenFlag.Create);
  file.write(Buffer.from("x"), 2 ** 40);
  const bytes = Buffer.alloc(4, 1);
  assert.equal([file.read(bytes, 2 ** 40 - 2), bytes.toString("latin1", 0, 3), file.stat().blocks], [3, "\0\0x", 8]);
  assert.is(
    codeOf(() => file.truncate(2 ** 50)),
    "EFBIG",
  );
});

test("RAMFS: a full one writes what fits, then gives ENOSPC, and frees a file at its last close", () => {
  const fileSystem = new RamFileSystem(10000);
  const root = superuserOn(fileSystem);
  const file = root.open("/a", WRITE);
  assert.equal([file.write(Buffer.alloc(20000)), codeOf(() => file.write(Buffer.alloc(1)))], [8192, "ENOSPC"]);
  root.unlink("/a");
  assert.is(fileSystem.usage().usedBytes, 8192);
  file.release();
  assert.is(fileSystem.usage().usedBytes, 0);
});

test("RAMFS: empty files and links count against the quota", () => {
  const root = superuserOn(new RamFileSystem(2048));
  root.write("/a");
  root.link("/a", "/b");
  assert.equal([() => root.link("/a", "/c"), () => root.mkdir("/c"), () => root.rename("/b", "/c")].map(codeOf), [
    "ENOSPC",
    "ENOSPC",
    "ok",
  ]);
});

function withSecretOutside(use) {
  inTemporaryFolder(folder => {
    fs.mkdirSync(`${folder}/shared`);
    fs.mkdirSync(`${folder}/private/inner`, { recursive: true });
    fs.writeFileSync(`${folder}/private/inner/secret`, "secret");
    const root = superuserOn();
    for (const point of ["/one", "/two"]) {
      root.mkdir(point);
      root.mount(hostFolder(`${folder}/shared`).root, point);
    }
    use(root, folder);
  });
}

test("host: no .. or link leads out", () =>
  withSecretOutside((root, folder) => {
    fs.symlinkSync(`${folder}/private`, `${folder}/shared/absolute`);
    fs.symlinkSync("../private", `${folder}/shared/relative`);
    for (const way of ["../private", "absolute", "relative"]) {
      assert.is(
        codeOf(() => root.read(`/one/${way}/inner/secret`)),
        "ENOENT",
        way,
      );
      assert.is(
        codeOf(() => root.write(`/one/${way}/inner/new`)),
        "ENOENT",
        way,
      );
    }
  }));

test("host: a working directory that is swapped for a link behind its back leads nowhere", () =>
  withSecretOutside((root, folder) => {
    for (const path of ["/one/a", "/one/a/inner"]) root.mkdir(path);
    root.chdir("/one/a/inner");
    root.rename("/two/a", "/two/away");
    root.symlink(`${folder}/private`, "/two/a");
    const attempts = [
      () => root.read("secret"),
      () => root.names("."),
      () => root.write("new"),
      () => root.setAttributes(".", { mode: 0 }),
    ];
    assert.equal(
      attempts.map(codeOf),
      attempts.map(() => "ENOENT"),
    );
  }));

test("host: a guest cannot make a file set-user-id, and errors hold no host path", () =>
  withSecretOutside((root, folder) => {
    root.write("/one/a");
    root.setAttributes("/one/a", { mode: 0o6755 });
    assert.is(fs.statSync(`${folder}/shared/a`).mode & 0o7777, 0o755);
    root.mkdir("/one/full");
    root.write("/one/full/a");
    assert.throws(
      () => root.rmdir("/one/full"),
      error => error.message === "directory not empty",
    );
  }));

test("host: devices are not shared unless asked for", () => {
  if (fs.existsSync("/dev/null"))
    assert.is(
      codeOf(() => superuserOn(hostFolder("/dev")).read("/null")),
      "EACCES",
    );
});

test("overlay: edits are listed, and the host's folder is untouched", () =>
  inTemporaryFolder(folder => {
    fs.mkdirSync(`${folder}/old`);
    for (const name of ["edited", "removed", "rewritten", "read", "mode", "old/a"])
      fs.writeFileSync(`${folder}/${name}`, "text");
    const overlay = new OverlayFileSystem(hostFolder(folder).root);
    const root = superuserOn(overlay);
    assert.equal(overlay.changes(), []);
    root.read("/read");
    root.write("/edited", "TEXT");
    root.write("/rewritten", "text");
    root.unlink("/removed");
    root.setAttributes("/mode", { mode: 0o700 });
    root.rename("/old", "/new");
    fs.writeFileSync(`${folder}/later`, "");
    assert.equal(
      overlay.changes().map(({ kind, path }) => `${kind} ${path}`),
      [
        "modified edited",
        "modified mode",
        "added new",
        "added new/a",
        "deleted old",
        "deleted old/a",
        "deleted removed",
      ],
    );
    assert.equal([root.read("/new/a"), fs.readFileSync(`${folder}/edited`, "utf8")], ["text", "text"]);
    assert.equal(fs.readdirSync(folder), ["edited", "later", "mode", "old", "read", "removed", "rewritten"]);
  }));

test("overlay: a file too large to copy stays as it was", () =>
  inTemporaryFolder(folder => {
    fs.writeFileSync(`${folder}/a`, "x".repeat(20000));
    const overlay = new OverlayFileSystem(hostFolder(folder).root, 10000);
    const root = superuserOn(overlay);
    assert.is(
      codeOf(() => root.open("/a", OpenFlag.ReadWrite)),
      "ENOSPC",
    );
    assert.equal([root.read("/a").length, overlay.usage().usedBytes, overlay.changes()], [20000, 0, []]);
  }));

test.run();
