import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";

const GROUPS = {
  passes: 'test("a", () => {}); test("b", () => {}); test.skip("c")',
  fails: 'test("a", () => {}); test("b", () => { throw new Error("on purpose") })',
  crashes: 'test("a", () => process.kill(process.pid, "SIGKILL"))',
  quits: "process.exit(0)",
  late: 'test("a", () => { process.once("beforeExit", () => process.exit(7)) })',
  empty: "",
};

const cwd = mkdtempSync(join(tmpdir(), "bellglass-"));
const MAIN = fileURLToPath(new URL("../../scripts/tests/main.ts", import.meta.url));
const run = (...paths) =>
  spawnSync(process.execPath, ["--import", import.meta.resolve("tsx"), MAIN, ...paths], { cwd, encoding: "utf8" });

test.before(() => {
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  for (const [name, body] of Object.entries(GROUPS)) {
    mkdirSync(join(cwd, "tests", name), { recursive: true });
    const source = `import { test } from "${import.meta.resolve("uvu")}"; ${body}; test.run()`;
    writeFileSync(join(cwd, "tests", name, "a.test.ts"), source);
  }
});
test.after(() => rmSync(cwd, { recursive: true }));

test("a failure, a crash, an early exit, a late error and an empty group each fail the run", () => {
  const { status, stdout } = run();
  assert.is(status, 1);
  assert.equal(stdout.match(/(Total|Passed|Skipped): +\d+/g), ["Total:     9", "Passed:    4", "Skipped:   1"]);
  assert.match(stdout, "Failed in: tests/crashes, tests/empty, tests/fails, tests/late, tests/quits\n");
  for (const cause of ["on purpose", "with SIGKILL before", "with 0 before", "with 7 although", "ran no test"]) {
    assert.match(stdout, cause);
  }
});

test("a path chooses what runs", () => {
  const { status, stdout } = run("tests/passes/a.test.ts");
  assert.is(status, 0);
  assert.match(stdout, /Total: +2\n +Passed: +2\n/);
});

test("a path without tests is wrong usage", () => {
  const { status, stderr } = run("package.json");
  assert.equal([status, stderr], [2, "npm test: there is no *.test.ts in package.json\n"]);
});

test.run();
