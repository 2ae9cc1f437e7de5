import { deepStrictEqual, rejects, throws } from "node:assert/strict";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createSandbox } from "../../sandbox/index.ts";

const modules = {
  "./lib/a.js":
    "import { b } from './b.js'; import c from '../c.json' with { type: 'json' }; export const sum = await b + c.n",
  "lib/b.js": "\uFEFFexport const b = 1",
  "c.json": '{ "n": 2 }',
  host: { twice: n => 2 * n },
  mixed: "export const key = Symbol(), fine = 1",
  broken: "export {",
};
const find = name => modules[name] ?? modules[`./${name}`];

for (const [kind, given] of Object.entries({
  table: modules,
  loader: find,
  "async loader": async name => find(name),
})) {
  test(`${kind}: relative names, JSON, host exports and failures`, async () => {
    const box = createSandbox({ modules: given });
    deepStrictEqual(await box.import("lib/a.js"), { sum: 3 });
    assert.is(
      await box.evaluateAsync("(await import('host')).twice((await import('./b.js')).b)", { filename: "lib/main.js" }),
      2,
    );
    await rejects(box.import("missing"), { name: "TypeError", message: 'Cannot find module "missing"' });
    await rejects(box.import("broken"), { name: "SyntaxError", guestStack: /broken:1:9/ });
    await rejects(box.import("lib/../../secret"), /above the root/);
  });
}

test("a table does not serve what it inherits", () =>
  rejects(createSandbox({ modules }).import("constructor"), /Cannot find/));

test("an export that cannot cross throws when it is read", async () => {
  const exports = await createSandbox({ modules }).import("mixed");
  assert.is(exports.fine, 1);
  throws(() => exports.key, /symbol cannot cross/);
});

test("a loader is asked once, and again after it fails", async () => {
  let asked = 0;
  const box = createSandbox({
    modules: async () => (++asked === 1 ? Promise.reject(new Error("offline")) : "export default 1"),
  });
  await rejects(box.import("a"), { message: "offline" });
  await Promise.all([box.import("a"), box.import("./a")]);
  assert.is(asked, 2);
});

test("an import that was aborted can be tried again", async () => {
  let asked = 0;
  const box = createSandbox({ modules: () => (++asked === 1 ? new Promise(() => {}) : "export default 1") });
  const controller = new AbortController();
  const first = box.import("a", { signal: controller.signal });
  controller.abort();
  await rejects(first, { name: "AbortError" });
  assert.is((await box.import("a")).default, 1);
});

test.run();
