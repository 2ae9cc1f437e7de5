import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ExactSum } from "../../../../libjs/builtins/math/exact-sum.ts";
import { run } from "../../interpreter/run.ts";
import { agreesWithNode, endsAt, failsWith, gives } from "../oracle.ts";

test("an exact sum of two terms is the host's, whatever is added and taken away in between", () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  const property = fc.property(fc.double(), fc.double(), finite, (left, right, noise) => {
    const sum = new ExactSum();
    for (const term of [noise, left, right, -noise]) sum.add(term);
    return Object.is(sum.value, left + right + 0);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("Math.random is the embedder's", () => assert.is(run(["Math.random()"], { random: () => 0.25 }), 0.25));

gives("Math.sumPrecise([1e20, 0.1, -1e20])", 0.1);
agreesWithNode(
  "[Math.max(), Math.min(1, '0', 2), Math.max(NaN, 1), 1 / Math.min(0, -0), Math.hypot(3, 4)].map(String)",
);
agreesWithNode(
  "[(255).toString(16), (0.5).toFixed(), (1234.5).toExponential(), (1e21).toPrecision(3), parseInt('0x1f')]",
);
failsWith("(1).toFixed(101)", "RangeError: toFixed() argument must be between 0 and 100");
failsWith("BigInt.asUintN(2 ** 40, -1n)", "RangeError: Maximum BigInt size exceeded");
gives("[BigInt.asUintN(2 ** 40, 5n), BigInt.asIntN(2 ** 40, -5n)].join()", "5,-5");
endsAt("fuel", "const big = 1n << 1000000n; for (let i = 0; i < 100; i++) big.toString()");

test.run();
