/**
 * The host optimizes only the paths that it has seen, and starts again whenever a program takes another. In a large
 * program that happens to the VM's loop again and again, and it runs slowly in between. So before the first large
 * program, the VM runs a small one that takes all the common paths.
 */
import { createRealm } from "../libjs/index.ts";
import { Agent } from "../libjs/runtime/agent.ts";
import { ThrowCompletion } from "../libjs/runtime/completion.ts";
import { evaluateScript } from "../libjs/runtime/language/programs.ts";
import { currentRealm } from "../libjs/runtime/machine.ts";
import type { Value } from "../libjs/runtime/value.ts";
import { Source } from "../libjs/syntax/source.ts";
import { createCompiler } from "./jit/compiler.ts";
import { BytecodeTier } from "./vm/tier.ts";

/** Small enough that slices end, and that a function and a loop are compiled. */
const SLICE = 3;
const THRESHOLD = 12;

/** Objects of 2, 4, 8 and 17 properties, each of which is read and written. */
function slotAccesses(): string {
  const accesses = [2, 4, 8, 17].map(size => {
    const names = Array.from({ length: size }, (_, index) => `p${index}`);
    const copies = names.map(name => `o.${name} = o.${name};`);
    return `o = { ${names.map(name => `${name}: x`).join()} }; ${copies.join("")}`;
  });
  return accesses.join("\n");
}

function script(): string {
  return `
function slots(x) { var o; ${slotAccesses()} }
function numbers(x, y) {
  x = x + y - x * y / (y % 7);
  x = x & y | x ^ y << 1 >> 1 >>> y;
  x = -y, x++, --x, x = +x;
  return [x < y, x > y, x <= y, x >= y, x == y, x === y, !x];
}
function Thing(x) { this.x = x; this.list = [x]; }
Thing.prototype.get = function () { return this.x; };
function* steps(x) { yield x; }
function others(x) {
  var captured = x, thing = new Thing(x);
  function outer() { let inner; return () => (inner = captured = late); }
  const read = outer();
  let late = x;
  read(), thing.get(), thing.list[0] = thing.list[0], thing["x" + ""] = thing[x];
  outer(x), outer(x, x), outer(x, x, x), outer(x, x, x, x), outer(x, x, x, x, x);
  thing.list.length, "text".length, outer.absent, thing.absent, thing.list.push(x), thing.list.push(), outer.bind()();
  switch (x) { case 0: case 1: case 2: case 3: case "text": x++; }
  try { for (var each of steps(x)) throw each; } catch {}
  for (let turn = 0; turn < 2; turn++) nothing();
  return x == null || typeof x === "string" || thing instanceof Thing ? x : "" + x;
}
function nothing() {}
var turn = 0;
for (const x of [1, 0.5, 3e9, "text", null, {}]) slots(x), numbers(x, x), numbers(++turn, turn), others(x);
while (turn < 30) nothing(), turn++;
turn`;
}

/** The run has an agent of its own, so no guest pays fuel or memory for it. Returns how many turns it took. */
export function rehearse(compiles: boolean): Value {
  const tier = new BytecodeTier(compiles ? createCompiler(THRESHOLD) : null, () => {});
  const realm = createRealm(new Agent(tier, { onSliceEnd: () => SLICE }));
  return realm.agent.run(realm, () => evaluateScript(new Source("<rehearsal>", script())));
}

/** For a shorter source, a rehearsal would take longer than it saves. */
const LARGE_SOURCE = 100_000;
let hasRehearsed = false;

/** Rehearses once in a thread's life, if `source` is large. It cannot be interrupted, so not for a punctual host. */
export function rehearseFor(source: Source, compiles: boolean): void {
  if (hasRehearsed || source.text.length < LARGE_SOURCE || currentRealm().agent.host.isPunctual) return;
  hasRehearsed = true;
  try {
    rehearse(compiles);
  } catch (error) {
    // The stack ran out. The error is an object of a realm that has no limits, so no guest may get hold of it.
    if (!(error instanceof ThrowCompletion)) throw error;
  }
}
