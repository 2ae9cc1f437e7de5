import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../interpreter/run.ts";
import { agreesWithNode, endsAt, failsWith, gives } from "../oracle.ts";

agreesWithNode(
  "const m = new Map([[NaN, 1], [-0, 2], ['0', 3]]); [m.get(NaN), m.get(0), m.size, Object.is([...m.keys()][1], 0)]",
);
agreesWithNode(
  "const s = new Set([1, 2]), seen = []; for (const n of s) { seen.push(n); s.delete(2); if (n < 5) s.add(n + 2) } seen",
);
agreesWithNode(
  "const m = new Map([[1, 1]]), i = m.entries(); m.clear(); m.set(2, 2); [i.next(), i.next(), m.set(3, 3).size, i.next()]",
);
agreesWithNode("class M extends Map { set(k, v) { return super.set(v, k) } } [...new M([[1, 2]])]");
agreesWithNode(
  "const k = Symbol(), w = new WeakMap([[k, 1]]); [w.get(k), w.has(1), w.delete(k), new WeakRef(k).deref() === k]",
);
agreesWithNode(
  "const r = new FinalizationRegistry(() => {}), t = {}; r.register(r, 1, t); [r.unregister(t), r.unregister(t)]",
);

const sets = "const a = new Set([3, 1, 2]), b = new Set([2, 4, 3, 5]);";
gives(
  `${sets} [a.union(b), a.intersection(b), b.intersection(a), a.difference(b), a.symmetricDifference(b)].map(s => [...s].join(""))`,
  ["31245", "32", "32", "1", "145"],
);
gives(`${sets} [a.isSubsetOf(b), a.union(b).isSupersetOf(b), a.isDisjointFrom(new Map([[9, 1]]))]`, [
  false,
  true,
  true,
]);
gives("const m = new Map([[1, undefined]]); [m.getOrInsert(1, 2), m.getOrInsertComputed(3, k => k * 2), m.get(3)]", [
  "undefined",
  6,
  6,
]);
gives("[...Map.groupBy([1, 2, 3], n => n % 2)]", [
  [1, [1, 3]],
  [0, [2]],
]);

failsWith(
  "Map.prototype.get.call(new Set())",
  "TypeError: Method Map.prototype.get called on incompatible receiver #<Set>",
);
failsWith("new WeakSet().add(Symbol.for('a'))", "TypeError: Invalid value used as a weak set member: Symbol(a)");
failsWith("new Set().union([])", "TypeError: The 'size' of #<Array> is not a number");

endsAt("memory", "new Uint8Array(6e7); new Set(new Uint8Array(2e5).keys())");
endsAt("fuel", "const s = new Set(Array(1000).keys()); for (let i = 0; i < 2000; i++) s.isSubsetOf(s)");
endsAt("fuel", "const s = new Set(), key = 'x'.repeat(1e6); for (let i = 0; i < 100; i++) s.has(key)");

test("keys that the host hashes badly bring the next look at the clock forward", () => {
  function countSlices(key: string) {
    let slices = 0;
    run([`const m = new Map(); for (let i = 0; i < 2000; i++) m.set(${key}, 0)`], {
      onSliceEnd: () => ++slices && 20_000,
      isPunctual: true,
    });
    return slices;
  }
  assert.ok(countSlices("BigInt(i) << 64n") > 10 * countSlices("Number(BigInt(i) << 64n)"));
});

test.run();
