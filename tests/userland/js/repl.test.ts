import { test } from "uvu";
import * as assert from "uvu/assert";
import { createTier } from "../../../bytecode/index.ts";
import { createRealm } from "../../../libjs/index.ts";
import { Agent } from "../../../libjs/runtime/agent.ts";
import { evaluateScript } from "../../../libjs/runtime/language/programs.ts";
import { Source } from "../../../libjs/syntax/source.ts";
import { complete } from "../../../userland/js/repl/completion.ts";
import { isUnfinished } from "../../../userland/js/repl/input.ts";

const realm = createRealm(new Agent(createTier("vm")));
const SET_UP = `
  let list = [{ first: 1 }], named = { "a b": { inside: 1 }, "not a name": 1 };
  const guarded = { get getter() { throw "ran" } };
  const proxy = new Proxy({ target: { deep: 1 } }, new Proxy({}, { get() { throw "ran" } }));
  const heir = Object.create(proxy);`;
realm.agent.run(realm, () => evaluateScript(new Source("", SET_UP)));

function completes(text, names) {
  test(text, () => assert.is(realm.agent.run(realm, () => complete(realm, text)).names.join(" "), names));
}

completes("1 + gua", "guarded");
completes("Weak", "WeakMap WeakRef WeakSet");
completes("typeo", "typeof");
completes("f(Math?.fl", "floor");
completes("list[0].", "first");
completes("list[0].hasO", "hasOwnProperty");
completes("list.len", "length");
completes("named.", "");
completes("named['a b']\n  .in", "inside");
completes("'a'.toUp", "toUpperCase");
completes("[1, [2]].fla", "flat flatMap");
completes("/a/.te", "test");
completes("`${list[0].fi", "first");
completes("guarded.", "getter");
completes("guarded.getter.", "");
completes("proxy.target.", "deep");
completes("heir.ta", "target");
completes("f().list.len", "");
completes("list[f()].pu", "");
completes("'Math.fl", "");
completes("// Math.fl", "");

for (const text of ["f(", "1 +", "`a", "/* a", "if (a)", "{ a: 1, b: 2,", "{ let a;", "await [", "class A {"]) {
  test(`unfinished: ${text}`, () => assert.ok(isUnfinished(text)));
}
for (const text of ["", "'a", "f)", "{ a: 1, b: 2 };", "{ let a }", "{ a: 1, b: 2 }.a", "await 1", "{ a b }"]) {
  test(`finished: ${text}`, () => assert.not.ok(isUnfinished(text)));
}

test.run();
