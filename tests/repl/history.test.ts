import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { History, historyPath } from "../../repl/history.ts";

const folder = mkdtempSync(`${tmpdir()}/bellglass-`);
const open = name => new History(`${folder}/${name}`, assert.unreachable);
test.after(() => rmSync(folder, { recursive: true }));

test("two REPLs at once lose no entry, and only the owner can read the file", () => {
  const [first, second] = [open("new/a"), open("new/a")];
  first.add("1");
  second.add("f(\n)");
  first.add("2");
  first.add("2");
  assert.is(readFileSync(`${folder}/new/a`, "utf8"), '"1"\n"f(\\n)"\n"2"\n');
  assert.is(statSync(`${folder}/new/a`).mode & 0o777, 0o600);
});

test("a line that is torn or of a later format is skipped, and kept", () => {
  const stored = '\uFEFF"a"\r\n{"later":1}\n"b"\n"tor';
  writeFileSync(`${folder}/b`, stored);
  open("b").add("c");
  assert.equal(open("b").entries, ["a", "b", "c"]);
  assert.ok(readFileSync(`${folder}/b`, "utf8").startsWith(stored));
});

test("a folder that cannot be written gives one notice", () => {
  writeFileSync(`${folder}/file`, "");
  const notices = [];
  const history = new History(`${folder}/file/c`, notice => notices.push(notice));
  history.add("1");
  assert.equal([history.entries, notices.length], [["1"], 1]);
  assert.match(notices[0], `History is not saved: ${folder}/file/c`);
});

test("XDG_STATE_HOME counts only if it is absolute", () => {
  assert.is(historyPath({ XDG_STATE_HOME: "/state" }), "/state/bellglass/js-history.jsonl");
  assert.match(historyPath({ XDG_STATE_HOME: "state" }), /\.local\/state\/bellglass/);
});

test.run();
