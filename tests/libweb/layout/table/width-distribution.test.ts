import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { sum } from "../../../../libweb/layout/sum.ts";
import { distributeFixedWidth, distributeWidth } from "../../../../libweb/layout/table/width-distribution.ts";

const OPTIONS = { seed: 1, numRuns: 300 };
const column = fc
  .tuple(fc.nat(50), fc.nat(100), fc.option(fc.nat(60), { nil: undefined, freq: 2 }), fc.boolean())
  .map(([min, range, percent, isConstrained]) => ({ min, max: min + range, percent, percentEdges: 0, isConstrained }));
const columns = fc.array(column, { minLength: 1 });

test("in auto mode the columns fill the width, and none is below its minimum", () => {
  const property = fc.property(columns, fc.nat(1500), (measures, width) => {
    const widths = distributeWidth(measures, width, true);
    const least = sum(measures, each => each.min);
    assert.ok(widths.every((each, index) => each >= measures[index].min));
    assert.ok(Math.abs(sum(widths) - Math.max(width, least)) < 1e-6);
  });
  fc.assert(property, OPTIONS);
});

test("in fixed mode the columns fill the width exactly", () => {
  const property = fc.property(columns, fc.nat(1500), (measures, width) => {
    const widths = distributeFixedWidth(measures, width);
    assert.ok(widths.every(each => each >= 0));
    assert.ok(Math.abs(sum(widths) - width) < 1e-6);
  });
  fc.assert(property, OPTIONS);
});

test.run();
