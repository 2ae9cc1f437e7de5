import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readMetadata } from "../../test262/metadata.ts";

const withMetadata = (metadata, body) => `/*---\n${metadata}\n---*/\n${body}`;
const negative = (phase, type, body, more = "") =>
  withMetadata(`negative:\n  phase: ${phase}\n  type: ${type}\n${more}`, body);

/** A suite in miniature. Each name says what the runner must make of the test. */
const TESTS = {
  "pass-includes": withMetadata("includes: [extra.js]", "if (!extra) throw 1"),
  "pass-sloppy-only": withMetadata("flags: [noStrict]", "with ({}) ;"),
  "fail-in-strict-mode": "undeclared = 1",
  "pass-negative": negative("parse", "SyntaxError", "a b"),
  "fail-wrong-phase": negative("parse", "SyntaxError", "eval('a b')"),
  "fail-wrong-type": negative("runtime", "TypeError", "missing"),
  "fail-no-error": negative("runtime", "TypeError", ""),
  "pass-resolution": negative("resolution", "SyntaxError", "import { b } from './a_FIXTURE.js'", "flags: [module]"),
  "fail-module-rejects": withMetadata("flags: [module]", "await 0; throw 1"),
  "pass-async": withMetadata("flags: [async]", "Promise.resolve().then($DONE)"),
  "fail-async-silent": withMetadata("flags: [async]", ""),
  "fail-async-late": withMetadata("flags: [async]", "$DONE(); $DONE('late')"),
  "fail-hangs": withMetadata("flags: [raw]", "for (;;);"),
  "pass-realms": "if ($262.createRealm().evalScript('Array') === Array) throw 1",
  "ignored-proposal": withMetadata("features: [shiny]", "throw 1"),
};
const FILES = {
  "features.txt": "## Proposed language features\nshiny\n## Standard language features\n",
  "harness/assert.js": "",
  "harness/sta.js": "",
  "harness/extra.js": "var extra = true",
  "harness/doneprintHandle.js":
    "var $DONE = e => print(e ? 'Test262:AsyncTestFailure:' + e : 'Test262:AsyncTestComplete')",
  "test/language/a_FIXTURE.js": "export let a",
  ...Object.fromEntries(Object.entries(TESTS).map(([name, text]) => [`test/language/${name}.js`, text])),
};

const directory = mkdtempSync(join(tmpdir(), "test262-runner-"));
const list = join(directory, "known.txt");
const runner = (...args) =>
  spawnSync(
    process.execPath,
    ["--import", "tsx", "test262/main.ts", "--dir", directory, "--jobs", "1", "--known-failures", list, ...args],
    { encoding: "utf8" },
  );

test.before(() => {
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), text);
  }
});
test.after(() => rmSync(directory, { recursive: true }));

test("judges each kind of test, and lists those that fail", () => {
  const report = join(directory, "report.json");
  assert.is(runner("--update", "--timeout", "2", "--report", report).status, 0);
  const failing = Object.keys(TESTS).filter(name => name.startsWith("fail"));
  assert.equal(
    readFileSync(list, "utf8").trim().split("\n").slice(1),
    failing.map(name => `language/${name}.js`).sort(),
  );
  const { totals } = JSON.parse(readFileSync(report, "utf8"));
  assert.equal(
    [totals["in scope"], totals["all that were run"]],
    [
      { passed: 6, total: 14 },
      { passed: 6, total: 15 },
    ],
  );
});

test("fails on a new failure and on a listed test that passes", () => {
  writeFileSync(list, "language/pass-async.js\nlanguage/fail-no-error.js\n");
  const { status, stdout } = runner(
    "language/pass-async.js",
    "language/fail-no-error.js",
    "language/fail-in-strict-mode.js",
  );
  assert.is(status, 1);
  assert.match(
    stdout,
    "FAIL language/fail-in-strict-mode.js: in strict mode: ReferenceError: undeclared is not defined",
  );
  assert.match(stdout, "PASS language/pass-async.js");
  assert.match(stdout, "2 unexpected");
});

test("leaves out what --skip names, and takes a threshold", () => {
  writeFileSync(list, "");
  const failing = ["language/fail-no-error.js", "language/fail-wrong-type.js"];
  const skips = failing.flatMap(path => ["--skip", path]);
  const { status, stdout } = runner("--threshold", "2", ...skips, "language/pass-async.js", ...failing);
  assert.is(status, 0);
  assert.match(stdout, "2 skipped, 0 unexpected");
});

test("refuses a path that does not exist", () => {
  const { status, stderr } = runner("nowhere");
  assert.is(status, 2);
  assert.match(stderr, "there is no nowhere in");
});

test("reads block lists and indented metadata, whatever the line ends", () => {
  const text = "/*---\r\n info: |\r\n   flags: [raw]\r\n includes:\r\n - a.js\r\n flags: [async]\r\n---*/";
  assert.equal(readMetadata(text), { flags: ["async"], features: [], includes: ["a.js"], negative: undefined });
});

test.run();
