import { test } from "uvu";
import * as assert from "uvu/assert";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { Pledge } from "../../../kernel-host/security/pledge.ts";
import { actAs, codeOf, superuserOn } from "../vfs/harness.ts";

function veiled(rules) {
  const root = superuserOn();
  for (const path of ["/in", "/out", "/out/box", "/out/box/kept", "/hidden", "/hidden/sub"]) root.mkdir(path);
  for (const path of ["/in/a", "/hidden/secret", "/out/box/kept/a"]) root.write(path, "text");
  root.symlink("/in", "/alias");
  const guest = actAs(root.vfs);
  for (const [path, permissions] of Object.entries(rules)) guest.unveil(path, permissions);
  return guest;
}

const refusalOf = action => {
  try {
    action();
  } catch ({ refusal }) {
    return `${refusal.path}:${refusal.permissions}`;
  }
};

test("each letter allows its own kind of access", () => {
  const outcomes = permissions => {
    const guest = veiled({ "/in": permissions });
    const attempts = [
      () => guest.names("/in"),
      () => guest.read("/in/a"),
      () => guest.write("/in/a"),
      () => guest.write("/in/b"),
      () => guest.unlink("/in/a"),
    ];
    return attempts.map(attempt => (codeOf(attempt) === "ok" ? "y" : "n")).join("");
  };
  assert.equal(["", "b", "r", "w", "c", "wc", "rwc"].map(outcomes), [
    "nnnnn",
    "ynnnn",
    "yynnn",
    "nnynn",
    "nnnny",
    "nnyyy",
    "yyyyy",
  ]);
});

test("a hidden path gives the same answer whether or not it exists, and says what would allow it", () => {
  const guest = veiled({ "/in": "r" });
  for (const path of ["/hidden/secret", "/hidden/none", "/hidden/secret/x", "/none/x", "/hidden/sub/../../in/a"]) {
    assert.is(
      refusalOf(() => guest.read(path)),
      `${path}:r`,
    );
    assert.is(
      codeOf(() => guest.stat(path)),
      "EACCES",
    );
    assert.is(
      codeOf(() => guest.mkdir(path)),
      "EACCES",
    );
  }
  assert.is(
    refusalOf(() => guest.write("/in/new")),
    "/in/new:wc",
  );
  assert.is(
    codeOf(() => guest.read("/in/none")),
    "ENOENT",
  );
  assert.is(
    codeOf(() => guest.names("/")),
    "EACCES",
  );
});

test("the nearest rule decides, and a listing leaves out what is hidden", () => {
  const guest = veiled({ "/": "r", "/hidden": "", "/hidden/sub": "r", "/out": "" });
  assert.equal(guest.names("/"), ["alias", "hidden", "in"]);
  assert.equal([() => guest.read("/hidden/secret"), () => guest.names("/hidden/sub")].map(codeOf), ["EACCES", "ok"]);
});

test("a path that was unveiled through a link can be reached both ways", () => {
  const guest = veiled({ "/alias": "r" });
  assert.equal([guest.read("/alias/a"), guest.read("/in/a")], ["text", "text"]);
});

test("no link or rename gains anything", () => {
  const guest = veiled({ "/in": "rc", "/out": "rwc", "/out/box/kept": "" });
  guest.symlink("/hidden/secret", "/out/to-secret");
  guest.symlink("/in/a", "/out/to-a");
  guest.symlink("/hidden/new", "/out/to-new");
  const attempts = [
    () => guest.read("/out/to-secret"),
    () => guest.write("/out/to-a"),
    () => guest.open("/out/to-new", OpenFlag.Create),
    () => guest.link("/hidden/secret", "/out/b"),
    () => guest.link("/in/a", "/out/b"),
    () => guest.rename("/in/a", "/out/b"),
    () => guest.rename("/out/box", "/out/opened"),
    () => guest.rename("/out/box/kept", "/out/b"),
    () => guest.rename("/out/to-a", "/hidden/b"),
  ];
  assert.equal(
    attempts.map(codeOf),
    attempts.map(() => "EACCES"),
  );
  assert.is(
    codeOf(() => guest.rename("/out/to-a", "/in/b")),
    "ok",
  );
});

test("a rule only narrows, and a locked veil does not change", () => {
  const guest = veiled({ "/in": "rw" });
  assert.equal(
    ["r", "rw", "z"].map(letters => codeOf(() => guest.unveil("/in", letters))),
    ["ok", "EPERM", "EINVAL"],
  );
  guest.caller.veil.lock();
  assert.is(
    codeOf(() => guest.unveil("/out", "r")),
    "EPERM",
  );
});

test("a child can hide more, and never show more", () => {
  const parent = veiled({ "/in": "r", "/out": "r" });
  const child = actAs(parent.vfs);
  child.caller.veil = parent.caller.veil.inherit();
  parent.unveil("/hidden", "r");
  assert.is(
    codeOf(() => child.unveil("/hidden", "r")),
    "EACCES",
  );
  child.unveil("/in", "rwc");
  assert.equal([() => child.read("/in/a"), () => child.write("/in/a"), () => child.names("/out")].map(codeOf), [
    "ok",
    "EACCES",
    "EACCES",
  ]);
  assert.is(
    codeOf(() => parent.names("/out")),
    "ok",
  );
});

test("a pledge only narrows, and a violation names the promise", () => {
  const pledge = Pledge.UNPLEDGED.narrowedTo("stdio rpath", "--pledge");
  pledge.require("rpath");
  assert.throws(() => pledge.require("wpath"), /"wpath".*--pledge "stdio rpath wpath"/);
  assert.equal(
    ["stdio", "stdio wpath", "stdout"].map(text => codeOf(() => pledge.narrowedTo(text))),
    ["ok", "EPERM", "EINVAL"],
  );
});

test.run();
