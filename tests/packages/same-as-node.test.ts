import { spawnSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PACKAGES } from "../../bench/packages/programs.ts";

for (const [name, scriptOf] of Object.entries(PACKAGES)) {
  test(`${name} prints in js what it prints in Node`, () => {
    const script = scriptOf(2);
    let expected = "";
    runInNewContext(script, { print: text => (expected += `${text}\n`) });
    const { stdout, stderr } = spawnSync(process.execPath, ["bin/js.js"], { input: script, encoding: "utf8" });
    assert.is(stderr, "");
    assert.ok(expected.length > 300);
    assert.is(stdout, expected);
  });
}

test.run();
