/** Model-written cases for faults that users have reported in other engines. `expected` is what Node 20 prints. */
import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { kernel } from "../userland/harness.ts";

const cases = JSON.parse(readFileSync(new URL("fixtures/reported-faults.json", import.meta.url), "utf8"));

for (const { kind, code, expected } of cases) {
  test(kind, async () => {
    for (const tier of ["ast", "vm", "jit"]) {
      assert.is((await kernel.run("js", ["--tier", tier, "-c", code])).stdout, expected, tier);
    }
  });
}

test.run();
