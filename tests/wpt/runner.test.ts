import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { serve } from "../../wpt/files.ts";
import { compareWithKnown, readKnownFailures, updateKnownFailures } from "../../wpt/known-failures.ts";
import { findTests } from "../../wpt/suite.ts";

const root = mkdtempSync(join(tmpdir(), "wpt-test-"));
const directory = join(root, "wpt");
const HARNESS =
  '<script src="/resources/testharness.js"></script><script src="/resources/testharnessreport.js"></script>';
const FILES = {
  "a/mixed.html": `${HARNESS}<script>test(() => {}, "passes"); test(() => assert_true(false), "fails")</script>`,
  "a/waits.html": `${HARNESS}<script>async_test("never ends")</script>`,
  "a/throws.html": `${HARNESS}<script>test(() => {}, "passes"); null.x</script>`,
  "b/wrapped.any.js": '// META: variant=?v\ntest(() => assert_equals(location.search, "?v"), "variant")',
  "c/spins.html": `${HARNESS}<script>test(() => {}, "first"); for (;;);</script>`,
  "b/support/not-a-test.html": HARNESS,
  "b/reftest.html": "<link rel=match href=x>",
  "../secret.txt": "outside",
};
for (const [path, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(directory, path)), { recursive: true });
  writeFileSync(join(directory, path), text);
}
test.after(() => rmSync(root, { recursive: true }));

function runWpt(...options) {
  const shared = ["--dir", directory, "--known-failures", join(root, "known.txt"), "--jobs", "1"];
  return spawnSync(process.execPath, ["--import", "tsx", "wpt/main.ts", ...shared, ...options], { encoding: "utf8" });
}

test("runs pages, and writes a wptreport", () => {
  const report = join(root, "report.json");
  const run = runWpt("--report", report, "a", "b");
  assert.is(run.status, 1);
  assert.match(run.stdout, /WORSE \/a\/mixed.html 1\/2\n +FAIL fails: assert_true/);
  const { results } = JSON.parse(readFileSync(report, "utf8"));
  assert.equal(
    results.map(({ test, status, subtests }) => [test, status, ...subtests.map(subtest => subtest.status)].join(" ")),
    [
      "/a/mixed.html OK PASS FAIL",
      "/a/throws.html ERROR PASS",
      "/a/waits.html TIMEOUT NOTRUN",
      "/b/wrapped.any.html?v OK PASS",
    ],
  );
});

test("survives a page that hangs", () => {
  const run = runWpt("--timeout", "0.2", "c");
  assert.match(run.stdout, /WORSE \/c\/spins.html .*\n +TIMEOUT: The page/);
  assert.match(run.stdout, /pages that pass in full +0 \/ +1/);
});

test("names a path that has no tests", () => {
  assert.throws(() => findTests(directory, ["nowhere"]), /nowhere is not a file or a folder/);
  assert.throws(() => findTests(directory, ["b/reftest.html"]), /has no testharness.js tests/);
});

test("serves only files of the checkout", () => {
  const checkout = { directory, harnessDirectory: directory };
  assert.ok(serve(checkout, "http://web-platform.test:8000/a/mixed.html"));
  assert.is(serve(checkout, "http://web-platform.test:8000/..%2Fsecret.txt"), null);
});

test("the list of known failures only shrinks", () => {
  const file = join(root, "list.txt");
  const result = (name, ...statuses) => ({ test: name, status: "OK", subtests: statuses.map(status => ({ status })) });
  const known = new Map([
    ["/a/fixed", 0],
    ["/a/better", 0],
    ["/a/worse", 1],
    ["/b/not run?x/y", 5],
  ]);
  const results = [
    result("/a/fixed", "PASS"),
    result("/a/better", "PASS", "FAIL"),
    result("/a/worse", "FAIL"),
    result("/a/new", "FAIL"),
  ];
  assert.equal(
    results.map(each => compareWithKnown(each, known)),
    ["better", "better", "worse", "worse"],
  );
  updateKnownFailures(file, known, results, false);
  assert.equal(
    [...readKnownFailures(file)],
    [
      ["/a/better", 1],
      ["/a/worse", 1],
      ["/b/not run?x/y", 5],
    ],
  );
});

test.run();
