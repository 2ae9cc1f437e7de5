import { deepStrictEqual } from "node:assert/strict";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createSandbox } from "../../sandbox/index.ts";

const PROGRAM = `
  const seen = [Date.now(), Math.random(), crypto.randomUUID(), crypto.getRandomValues(new Uint8Array(4)).join()];
  for (const delay of [3, 1, 2, 1]) setTimeout(() => seen.push(delay, performance.now(), +new Date()), delay);
  let text = "";
  for (let i = 0; i < 5000; i++) text += Math.random() < 0.5 ? i.toString(36) : [i].map(n => n * 2);
  for (let i = 0; i < 5000; i++) try { text[i].x.y } catch {}
  seen.push(text.replace(/[a-f]+\\d/g, "").length, [...text].sort().join("") < text);
  await new Promise(resolve => setTimeout(resolve, 4));
  seen`;

async function run(deterministic, tier = "jit") {
  const box = createSandbox({ deterministic, tier, everydayGlobals: true });
  return { result: await box.evaluateAsync(PROGRAM), fuel: box.usage.fuel };
}

test("the same seed gives the same result and fuel, in vm as in jit", async () => {
  const first = await run({ seed: 1, now: 1000 });
  deepStrictEqual(await run({ seed: 1, now: new Date(1000) }), first);
  deepStrictEqual(await run({ seed: 1, now: 1000 }, "vm"), first);
  deepStrictEqual((await run({ seed: 1, now: 1000 }, "ast")).result, first.result);
  deepStrictEqual([first.result[0], ...first.result.slice(6)], [1000, 1, 1, 1001, 1, 1, 1001, 2, 2, 1002, 3, 3, 1003]);
  assert.is.not((await run({ seed: 2, now: 1000 })).result[1], first.result[1]);
});

test("a seed's numbers are uniform, and stay the same from release to release", () => {
  const numbers = createSandbox({ deterministic: { seed: 42 } }).evaluate("Array.from({ length: 1e4 }, Math.random)");
  const tenths = Array.from({ length: 10 }, (_, tenth) => numbers.filter(n => Math.floor(n * 10) === tenth).length);
  assert.ok(
    tenths.every(count => count > 900 && count < 1100),
    `${tenths}`,
  );
  assert.is(numbers[0], 0.061496593685680945);
});

test("without the option, the clock and the numbers are the host's", () => {
  const read = () => createSandbox().evaluate("[Date.now(), Math.random()]");
  const [before, [now, number]] = [Date.now(), read()];
  assert.ok(now >= before && now <= Date.now());
  assert.is.not(read()[1], number);
});

test.run();
