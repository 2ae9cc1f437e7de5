import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { placeAutomatically } from "../../../../libweb/layout/grid/placement/auto-placement.ts";
import { Track, totalBaseSize } from "../../../../libweb/layout/grid/tracks/track.ts";
import { sizeTracks } from "../../../../libweb/layout/grid/tracks/track-sizing.ts";

const OPTIONS = { seed: 1, numRuns: 300 };
const COLUMN_COUNT = 6;

const count = fc.integer({ min: 1, max: 3 });
const span = fc.tuple(fc.nat(3), count).map(([start, length]) => ({ start, end: start + length }));

/** The spec's algorithm, cell by cell, for items whose row is automatic. */
function placeCellByCell(requests, isDense) {
  const areas = [];
  const overlap = (first, second) => first.start < second.end && second.start < first.end;
  let cell = 0;
  for (const { rows, columns } of requests) {
    for (cell = isDense ? 0 : cell; ; cell++) {
      const [row, column] = [Math.floor(cell / COLUMN_COUNT), cell % COLUMN_COUNT];
      const area = {
        rows: { start: row, end: row + rows },
        columns: typeof columns === "number" ? { start: column, end: column + columns } : columns,
      };
      if (area.columns.start !== column || area.columns.end > COLUMN_COUNT) continue;
      if (areas.some(other => overlap(other.rows, area.rows) && overlap(other.columns, area.columns))) continue;
      areas.push(area);
      break;
    }
  }
  return areas;
}

test("auto-placement skips ahead to the same cells that a plain search finds", () => {
  const requests = fc.array(fc.record({ rows: count, columns: fc.oneof(count, span) }), { maxLength: 30, size: "max" });
  const property = fc.property(requests, fc.boolean(), (items, isDense) => {
    assert.is(
      JSON.stringify(placeAutomatically(items, COLUMN_COUNT, isDense)),
      JSON.stringify(placeCellByCell(items, isDense)),
    );
  });
  fc.assert(property, OPTIONS);
});

test("content-sized tracks hold every item, in whatever order the items come", () => {
  const keyword = fc.constantFrom("auto", "min-content", "max-content");
  const functions = fc.array(fc.tuple(keyword, keyword), { minLength: COLUMN_COUNT, maxLength: COLUMN_COUNT });
  const item = fc.tuple(span, fc.nat(200), fc.nat(200)).map(([span, least, range]) => {
    return { span, contribution: kind => (kind === "max-content" ? least + range : least) };
  });
  const property = fc.property(functions, fc.array(item), fc.nat(900), fc.nat(9), (sizes, items, available, gap) => {
    const [tracks, reversed] = [items, items.toReversed()].map(ordered => {
      const sized = sizes.map(([min, max]) => new Track(min, max));
      sizeTracks(sized, ordered, { available, minimum: 0, gap, stretches: true });
      return sized;
    });
    assert.equal(
      tracks.map(track => track.baseSize),
      reversed.map(track => track.baseSize),
    );
    for (const { span, contribution } of items) {
      assert.ok(totalBaseSize(tracks.slice(span.start, span.end), gap) >= contribution("minimum"));
    }
  });
  fc.assert(property, OPTIONS);
});

test.run();
