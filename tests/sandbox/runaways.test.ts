import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { RUNAWAYS } from "./runaways.ts";

const RUNNER = fileURLToPath(new URL("run-runaways.ts", import.meta.url));

test("every runaway ends at its limit in every tier, and the host lives", () => {
  const args = ["--max-old-space-size=512", "--import", "tsx", RUNNER];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    timeout: 300_000,
    killSignal: "SIGKILL",
  });
  const endings = stdout.split("\n").flatMap(line => (line === "" ? [] : [JSON.parse(line)]));
  const expected = ["ast", "vm", "jit"].flatMap(tier =>
    Object.entries(RUNAWAYS).map(([name, { limit }]) => [`${tier}: ${name}`, limit]),
  );
  assert.equal(Object.fromEntries(endings), Object.fromEntries(expected), stderr.slice(0, 2000));
  assert.is(status, 0);
});

test.run();
