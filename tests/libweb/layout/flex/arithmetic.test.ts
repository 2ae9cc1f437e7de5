import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { resolveFlexibleLengths } from "../../../../libweb/layout/flex/flexible-lengths.ts";
import { balanceLines, breakLines, sliceAt } from "../../../../libweb/layout/flex/line-breaks.ts";
import { sum } from "../../../../libweb/layout/sum.ts";

const OPTIONS = { seed: 1, numRuns: 300 };

test("flexed items keep their limits, and fill the line whenever those allow", () => {
  const length = fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 200 }), fc.nat(60), fc.nat(200))
    .map(([factor, baseSize, minSize, range]) => {
      return { grow: factor, shrink: factor, baseSize, minSize, maxSize: minSize + range, borderAndPadding: 0 };
    });
  const property = fc.property(fc.array(length, { minLength: 1 }), fc.nat(900), (lengths, space) => {
    const sizes = resolveFlexibleLengths(lengths, space);
    assert.ok(sizes.every((size, index) => size >= lengths[index].minSize && size <= lengths[index].maxSize));
    const [least, most] = [sum(lengths, each => each.minSize), sum(lengths, each => each.maxSize)];
    assert.is(sum(sizes), Math.max(least, Math.min(space, most)));
  });
  fc.assert(property, OPTIONS);
});

/** Every way to end `lines` lines among the items from `start` to `count`. */
function* partitions(start, count, lines) {
  if (lines === 1) yield [count];
  else
    for (let end = start + 1; end < count; end++)
      for (const rest of partitions(end, count, lines - 1)) yield [end, ...rest];
}

test("balanced lines are as even as the best of all partitions", () => {
  const items = fc.array(fc.nat(120), { minLength: 1, maxLength: 9 });
  const property = fc.property(items, fc.nat(5), fc.integer({ min: 1, max: 4 }), (sizes, gap, minLines) => {
    const costOf = ends =>
      sum(sliceAt(sizes, ends), line => {
        const length = sum(line) + gap * (line.length - 1);
        return line.length > 1 && length > 100 ? Infinity : length ** 2;
      });
    const lines = Math.min(sizes.length, Math.max(minLines, breakLines(sizes, 100, gap).length));
    const ends = balanceLines(sizes, 100, gap, minLines);
    assert.is(ends.length, lines);
    assert.is(costOf(ends), Math.min(...[...partitions(0, sizes.length, lines)].map(costOf)));
  });
  fc.assert(property, OPTIONS);
});

test.run();
