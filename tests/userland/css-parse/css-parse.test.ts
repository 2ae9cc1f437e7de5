import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";

const BIN = fileURLToPath(new URL("../../../bin/css-parse.js", import.meta.url));
let folder = "";

function run(args, input = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd: folder,
    input,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

test.before(() => {
  folder = mkdtempSync(join(tmpdir(), "css-parse-"));
  writeFileSync(join(folder, "good.css"), Buffer.from("\uFEFFé { color: RED; -moz-x: 1 }", "utf16le"));
  writeFileSync(join(folder, "bad.css"), "a {\r\n  box-sizing: boder-box;\r\n  top: 0\r\n}");
});
test.after(() => rmSync(folder, { recursive: true }));

test("prints what is kept, and reports what is dropped", () => {
  assert.equal(run(["good.css", "bad.css"]), {
    status: 0,
    stdout: "é { color: red; }\na { top: 0px; }\n",
    stderr: `good.css:1:17: note: unknown property "-moz-x" (another browser's prefix); declaration dropped
bad.css:2:15: error: invalid value for "box-sizing"; declaration dropped (did you mean "border-box"?)
  2 |   box-sizing: boder-box;
    |               ^
  expected content-box or border-box
`,
  });
});

test("--check fails on an error, but not on a note", () => {
  const [good, bad] = [run(["--check", "good.css"]), run(["--check", "good.css", "bad.css"])];
  assert.equal([good.status, good.stdout, bad.status, bad.stdout], [0, "", 1, ""]);
  assert.match(bad.stderr, /\n1 error, 1 note\n$/);
});

test("--json gives rules and diagnostics with positions", () => {
  const at = offset => ({ line: 1, column: offset + 1, offset });
  const [{ file, rules, diagnostics }] = JSON.parse(
    run(["--json"], "@media print{a{margin:0 0!important;z:y}}").stdout,
  );
  assert.equal([file, rules[0].type, rules[0].prelude, diagnostics[0].start], ["<stdin>", "@media", "print", at(36)]);
  const declarations = [{ name: "margin", value: "0px", important: true, start: at(15), end: at(35) }];
  assert.equal(rules[0].rules, [{ type: "style", prelude: "a", start: at(13), end: at(40), declarations, rules: [] }]);
});

test("--tokens", () => {
  assert.is(
    run(["--tokens"], "f(1px)\n#a").stdout,
    '1:1\tfunction\t"f("\n1:3\tdimension\t"1px"\n1:6\t)\t")"\n1:7\twhitespace\t"\\n"\n2:1\thash\t"#a"\n',
  );
});

test("an unreadable file exits 2, and the others are still read", () => {
  const { status, stdout, stderr } = run(["missing.css", "-"], "a{}");
  assert.equal([status, stdout], [2, "a { }\n"]);
  assert.match(stderr, /^css-parse: cannot read missing\.css: /);
});

test("nesting past the limit is refused", () => {
  const { status, stdout, stderr } = run([], "a{".repeat(100_000));
  assert.equal([status, stdout], [3, ""]);
  assert.match(stderr, /^<stdin>:1:514: error: blocks and functions may nest at most 256 deep/);
});

test("a sheet with too many rules is refused", () => {
  const { status, stderr } = run([], "a{}".repeat(1_000_001));
  assert.equal(
    [status, stderr],
    [3, "css-parse: <stdin>: a style sheet may have at most 1000000 blocks, semicolons and commas\n"],
  );
});

test("a diagnostic cannot drive the terminal", () => {
  const { stderr } = run(["--check"], "a{\\1b x\x1b:1;\\1b x:1}");
  assert.match(stderr, 'unknown property "\\x1bx"');
  assert.not.match(stderr, "\x1b");
});

test.run();
