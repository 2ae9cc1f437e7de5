/** The same random operations on each of our file systems and on a folder of Linux give the same results and errors. */
import * as fs from "node:fs";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { EXT2 } from "../../../kernel-host/filesystems/ext2/file-system.ts";
import { HostFileSystem } from "../../../kernel-host/filesystems/host.ts";
import { OverlayFileSystem } from "../../../kernel-host/filesystems/overlay.ts";
import { RamFileSystem } from "../../../kernel-host/filesystems/ram.ts";
import { formatted, mountDisk } from "../storage/harness.ts";
import { actAs, inTemporaryFolder, superuserOn } from "./harness.ts";

const RUNS = Number(process.env.BELLGLASS_RUNS ?? 60);
/** Who the oracle runs as. Permissions are tested against it too, unless it is the superuser. */
const USER = { uid: process.getuid?.() ?? 0, gid: process.getuid?.() ?? 0 };

// No path or link has a ".." that could leave the folder: each follows a name, and links lead only down or to ".".
const name = fc.constantFrom("a", "b", "c");
const plainPath = fc.array(name, { minLength: 1, maxLength: 2 }).map(names => names.join("/"));
const path = fc.oneof(
  { weight: 6, arbitrary: name },
  { weight: 5, arbitrary: plainPath },
  {
    weight: 2,
    arbitrary: fc
      .tuple(plainPath, fc.constantFrom("/", "/.", "//a", "/./b", `/${"x".repeat(256)}`))
      .map(parts => parts.join("")),
  },
  { weight: 1, arbitrary: fc.tuple(name, fc.constantFrom("/..", "/../a", "/../b/")).map(parts => parts.join("")) },
);
const target = fc.oneof(
  plainPath,
  name.map(text => `${text}/`),
);
const { Create, Exclusive, Truncate, Append, Directory, NoFollow } = OpenFlag;
const flags = fc
  .tuple(
    fc.nat(2),
    fc.constantFrom(0, 0, Create, Create, Create | Exclusive, Create | NoFollow, Directory, NoFollow),
    fc.constantFrom(0, 0, Truncate, Append),
  )
  .map(([access, creation, rest]) => access | creation | rest);
const slot = fc.nat(1);
const size = fc.oneof(fc.nat(20), fc.integer({ min: 4090, max: 4100 }), fc.nat(13000));
const position = fc.option(size, { nil: undefined });

const ARGUMENTS = {
  mkdir: [path],
  rmdir: [path],
  unlink: [path],
  rename: [path, path],
  link: [path, path],
  symlink: [target, path],
  readlink: [path],
  stat: [path],
  lstat: [path],
  list: [path],
  chmod: [path, fc.constantFrom(0o777, 0o755, 0o555, 0o644, 0o300, 0o000, 0o1777)],
  truncate: [path, size],
  open: [slot, path, flags],
  write: [slot, size, position, fc.integer({ min: 1, max: 255 })],
  read: [slot, size, position],
  ftruncate: [slot, size],
  fstat: [slot],
};
const FREQUENT = ["mkdir", "open", "write", "rename"];
const operation = fc.oneof(
  ...Object.entries(ARGUMENTS).map(([key, args]) => ({
    weight: FREQUENT.includes(key) ? 3 : 1,
    arbitrary: fc.tuple(fc.constant(key), ...args),
  })),
);

/** The size and link count of a directory differ among Linux's own file systems. */
const summary = (type, { mode, size, nlink }) =>
  type === "directory" ? [type, mode & 0o7777] : [type, mode & 0o7777, size, nlink];

function onLinux(folder) {
  const at = path => `${folder}/${path}`;
  const describe = stats => summary(stats.isDirectory() ? "directory" : stats.isFile() ? "file" : "symlink", stats);
  const { O_DIRECTORY, O_NOFOLLOW } = fs.constants; // These two differ among architectures.
  const hostFlags = flags =>
    (flags & ~(Directory | NoFollow)) | (flags & Directory && O_DIRECTORY) | (flags & NoFollow && O_NOFOLLOW);
  const withDescriptor = (descriptor, use) => {
    try {
      return use(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  };
  return {
    mkdir: path => void fs.mkdirSync(at(path)),
    rmdir: path => fs.rmdirSync(at(path)),
    unlink: path => fs.unlinkSync(at(path)),
    rename: (from, to) => fs.renameSync(at(from), at(to)),
    link: (from, to) => fs.linkSync(at(from), at(to)),
    symlink: (text, path) => fs.symlinkSync(text, at(path)),
    readlink: path => fs.readlinkSync(at(path)),
    stat: path => describe(fs.statSync(at(path))),
    lstat: path => describe(fs.lstatSync(at(path))),
    list: path => fs.readdirSync(at(path)).sort(),
    chmod: (path, mode) => fs.chmodSync(at(path), mode),
    truncate: (path, size) =>
      withDescriptor(fs.openSync(at(path), fs.constants.O_WRONLY), fd => fs.ftruncateSync(fd, size)),
    open: (path, flags) => fs.openSync(at(path), hostFlags(flags)),
    close: fd => fs.closeSync(fd),
    write: (fd, bytes, position) => fs.writeSync(fd, bytes, 0, bytes.length, position),
    read: (fd, into, position) => fs.readSync(fd, into, 0, into.length, position),
    ftruncate: (fd, size) => fs.ftruncateSync(fd, size),
    fstat: fd => describe(fs.fstatSync(fd)),
  };
}

function onOurs(fileSystem) {
  const user = actAs(superuserOn(fileSystem).vfs, USER.uid);
  user.caller.umask = process.umask();
  user.chdir("top");
  const describe = metadata => summary(metadata.type, metadata);
  const allowed = isAllowed => isAllowed || assert.unreachable(Object.assign(new Error(), { code: "EBADF" }));
  return {
    ...Object.fromEntries(
      ["mkdir", "rmdir", "unlink", "rename", "link", "symlink", "truncate", "open"].map(key => [key, user[key]]),
    ),
    readlink: user.readLink,
    stat: path => describe(user.stat(path)),
    lstat: path => describe(user.stat(path, false)),
    list: user.names,
    chmod: (path, mode) => user.setAttributes(path, { mode }),
    close: file => file.release(),
    write: (file, bytes, position) => allowed(file.isWritable) && file.write(bytes, position),
    read: (file, into, position) => allowed(file.isReadable) && file.read(into, position),
    ftruncate: (file, size) => file.truncate(size),
    fstat: file => describe(file.stat()),
  };
}

function perform(system, operations) {
  const files = [];
  function step([key, ...args]) {
    if (!["open", "write", "read", "ftruncate", "fstat"].includes(key)) return system[key](...args);
    const [slot, ...rest] = args;
    if (key === "open") {
      const opened = system.open(...rest);
      if (files[slot] !== undefined) system.close(files[slot]);
      files[slot] = opened;
      return undefined;
    }
    if (files[slot] === undefined) return undefined;
    if (key === "write") return system.write(files[slot], Buffer.alloc(rest[0] + 1, rest[2]), rest[1]);
    if (key !== "read") return system[key](files[slot], ...rest);
    const into = Buffer.alloc(rest[0] + 1, 0xaa);
    return into.toString("hex", 0, system.read(files[slot], into, rest[1]));
  }
  const results = operations.map(each => {
    try {
      return [String(each), step(each)];
    } catch (error) {
      if (!/^E[A-Z]+$/.test(error.code)) throw error;
      return [String(each), error.code];
    }
  });
  for (const file of files) if (file !== undefined) system.close(file);
  return results;
}

/** A last look at everything, so that a wrong state shows even if no operation happened to see it. */
const SURVEY = ["a", "b", "c"]
  .flatMap(first => [first, ...["a", "b", "c"].map(second => `${first}/${second}`)])
  .flatMap(each => [
    ["lstat", each],
    ["open", 0, each, 0],
    ["read", 0, 20000, 0],
  ]);

function makeTop(folder, isFurnished) {
  fs.mkdirSync(`${folder}/top`, { recursive: true });
  if (isFurnished) {
    fs.mkdirSync(`${folder}/top/a/a`, { recursive: true });
    fs.writeFileSync(`${folder}/top/a/b`, "below".repeat(1000));
    fs.symlinkSync("a/b", `${folder}/top/b`);
  }
  return folder;
}

function openUp(path) {
  if (!fs.lstatSync(path).isDirectory()) return;
  fs.chmodSync(path, 0o700);
  for (const entry of fs.readdirSync(path)) openUp(`${path}/${entry}`);
}

const STARTS_EMPTY = ["RAMFS", "ext2"];

function withTop(fileSystem) {
  fileSystem.root.create("top", { type: "directory", mode: 0o777 & ~process.umask(), ...USER });
  return fileSystem;
}

const SUBJECTS = {
  RAMFS: () => withTop(new RamFileSystem()),
  ext2: () => withTop(mountDisk(EXT2, formatted(EXT2, 2 ** 19)).fileSystem),
  "the host file system": folder => new HostFileSystem(makeTop(folder, true), { owner: USER }),
  "an overlay": folder => new OverlayFileSystem(new HostFileSystem(makeTop(folder, true), { owner: USER }).root),
};

for (const [subject, create] of Object.entries(SUBJECTS)) {
  if (process.platform !== "linux") {
    console.log(`Skipped: comparing ${subject} with Linux needs Linux.`);
    continue;
  }
  test(`${subject} agrees with Linux`, () => {
    const property = fc.property(fc.array(operation, { minLength: 1, maxLength: 60, size: "max" }), operations =>
      inTemporaryFolder(folder => {
        const all = [...operations, ...SURVEY];
        const expected = perform(onLinux(`${makeTop(`${folder}/linux`, !STARTS_EMPTY.includes(subject))}/top`), all);
        const actual = perform(onOurs(create(`${folder}/ours`)), all);
        openUp(folder);
        for (const [index, result] of actual.entries())
          assert.is(
            JSON.stringify(result),
            JSON.stringify(expected[index]),
            `${result} is ${expected[index][1]} on Linux`,
          );
      }),
    );
    fc.assert(property, { seed: 8, numRuns: subject === "RAMFS" ? 2 * RUNS : RUNS / 2, includeErrorInReport: true });
  });
}

test.run();
