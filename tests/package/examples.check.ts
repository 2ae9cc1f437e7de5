import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CHECKOUT, fromTarball, jestExample, run, vitestExample } from "./projects.ts";

/** Both runners write Jest's report. */
async function resultsOf(folder, flags) {
  const { output } = await run(folder, `rm -f report.json; npm test -- ${flags} --outputFile=report.json`);
  const { testResults } = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
  const results = testResults.flatMap(({ assertionResults }) => assertionResults);
  return {
    statuses: results.map(({ status }) => status),
    failures: results.flatMap(each => each.failureMessages),
    output,
  };
}

async function passes(folder, flags, count) {
  const { statuses, failures, output } = await resultsOf(folder, flags);
  assert.equal(statuses, Array(count).fill("passed"), [...failures, output].join("\n"));
}

async function failsWithoutTheLine(folder, flags) {
  const path = join(folder, "setup.js");
  const setup = readFileSync(path, "utf8");
  writeFileSync(path, setup.replace(/^.*install\(window\).*$/m, ""));
  try {
    const { statuses, failures } = await resultsOf(folder, `site-header ${flags}`);
    assert.equal(statuses, ["failed", "failed", "failed"]);
    for (const message of failures) assert.match(message, /toBeVisible|toHaveStyle|to match object|toMatchObject/);
  } finally {
    writeFileSync(path, setup);
  }
}

test("Vitest passes on jsdom", async () => passes(await vitestExample, "--reporter=json", 4));
test("Vitest passes on happy-dom, in a vm pool", async () =>
  passes(await vitestExample, "--reporter=json --environment=happy-dom --pool=vmThreads", 4));
test("Vitest fails without the line", async () => failsWithoutTheLine(await vitestExample, "--reporter=json"));
test("Jest passes", async () => passes(await jestExample, "--json", 3));
test("Jest fails without the line", async () => failsWithoutTheLine(await jestExample, "--json"));

test("the script service runs a script", async () => {
  const folder = await fromTarball;
  copyFileSync(join(CHECKOUT, "examples/script-service.js"), join(folder, "script-service.mjs"));
  const service = spawn(process.execPath, ["script-service.mjs", "0"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const [greeting] = await Promise.race([once(service.stdout, "data"), once(service, "exit")]);
    const port = /:(\d+)/.exec(greeting)[1];
    const answer = await fetch(`http://127.0.0.1:${port}`, { method: "POST", body: "print(6 * 7)" });
    assert.is((await answer.json()).stdout, "42\n");
  } finally {
    service.kill();
  }
});

test.run();
