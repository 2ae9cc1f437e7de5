import { test } from "uvu";
import * as assert from "uvu/assert";
import { createTier, disassembleProgram } from "../../bytecode/index.ts";
import { createRealm } from "../../libjs/index.ts";
import { Agent } from "../../libjs/runtime/agent.ts";
import { parseScript, Source } from "../../libjs/syntax/index.ts";
import { runInAgent } from "../libjs/interpreter/run.ts";
import { runBin } from "../userland/harness.ts";

/** The sources that running `program` hands to the host. */
function generatedBy(program, tier = createTier("jit", { threshold: 150 })) {
  const sources = [];
  const HostFunction = Function;
  globalThis.Function = new Proxy(HostFunction, {
    construct(target, args) {
      sources.push(args.join());
      return new target(...args);
    },
  });
  try {
    runInAgent([program], {}, tier);
  } finally {
    globalThis.Function = HostFunction;
  }
  return sources;
}

test("a loop is compiled while it runs, and cold code never is", () => {
  assert.is(generatedBy("let sum = 0; for (let i = 0; i < 5000; i++) sum += i").length, 1);
  assert.is(generatedBy("let sum = 0; for (let i = 0; i < 50; i++) sum += i").length, 0);
  assert.is(generatedBy("for (let i = 0; i < 5000; i++);", createTier("vm")).length, 0);
});

test("code is compiled again after the feedback changes, but not for ever", () => {
  const count = generatedBy("for (let i = 0, o; i < 200000; i++) o = i < 1000 ? i + 1 : 'a' + i").length;
  assert.ok(count >= 2 && count <= 4, `${count} compilations`);
});

test("generated source holds no guest text", () => {
  const sources = generatedBy(`
    class SECRET { #SECRET = "SECRET"; SECRET(SECRETS) { SECRET: for (;;) { this.#SECRET += \`SECRET\${SECRETS}\`; break SECRET } } }
    for (var SECRETLY = 0; SECRETLY < 1000; SECRETLY++) {
      new SECRET().SECRET({ SECRET: 1.5 }["SECRET"]);
      switch (typeof SECRETLY === "SECRET") { case "SECRET1": case "SECRET2": case "SECRET3": case 4: case 5n: }
    }`);
  assert.ok(sources.length >= 3);
  assert.not.match(sources.join(), /SECRET|1\.5/);
});

test("a host that forbids generated code gets the VM", () => {
  const env = { ...process.env, NODE_OPTIONS: "--disallow-code-generation-from-strings" };
  const { stdout } = runBin("js", ["-c", "let n = 0; for (let i = 0; i < 5000; i++) n += /a+/.test('aa'); print(n)"], {
    env,
  });
  assert.is(stdout, "5000\n");
});

test("a limit error passes every guest handler, in every tier", () => {
  for (const name of ["ast", "vm", "jit"]) {
    const limit = new Error("limit");
    const host = { onSliceEnd: agent => (agent.fuelUsed > 50_000 ? assert.unreachable(limit) : 1000) };
    const program = "for (;;) try { for (;;); } catch {} finally { continue }";
    assert.throws(
      () => runInAgent([program], host, createTier(name)),
      error => error === limit,
    );
  }
});

test("the disassembler lists blocks, constants and inner functions", () => {
  const realm = createRealm(new Agent(createTier("vm")));
  const script = parseScript(new Source("test.js", "(function count(n) { while (n > 0) n = n.rest; })"));
  const listing = realm.agent.run(realm, () => disassembleProgram(script, realm));
  assert.is(
    listing.slice(listing.indexOf("count:")),
    `count: 8 registers
block0:
     0 not Greater r4, 0 -> block1
     1 r4 = GetNamed r4 ["rest"]
     2 Loop -> block0
block1:
     3 Return undefined`,
  );
});

test.run();
