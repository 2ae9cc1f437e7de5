import { SaxesParser } from "saxes";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { meanAndMinimum, speedFigure } from "../../bench/harness/figures.ts";
import { runSection, verdictOf } from "../../bench/harness/section.ts";
import { drawChart } from "../../bench/report/chart.ts";
import { markdownTable, tally } from "../../bench/report/tables.ts";

/** Each program is given as our time, beside a peer that takes 8. */
function run(times, chosen = Object.keys(times)) {
  const section = {
    name: "sample",
    title: "Sample",
    columns: ["Ours", "Peer", "Ratio"],
    programs: Object.keys(times),
    measure: name => [speedFigure(name, times[name](), 8, { atLeast: 1 })],
    summarize: figures => meanAndMinimum(figures, { mean: { atLeast: 4 } }),
  };
  return runSection(section, chosen, () => {});
}

const ratiosOf = ({ figures }) => figures.map(({ name, ratio }) => `${name} ${ratio.toFixed(2)}`);

test("a target is met at its bound, from its own side", () => {
  const verdicts = target => [2.9, 3, 3.1].map(ratio => verdictOf({ name: "", ratio, target }));
  assert.equal(verdicts({ atLeast: 3 }), ["short", "holds", "holds"]);
  assert.equal(verdicts({ atMost: 3 }), ["holds", "holds", "short"]);
});

test("a whole section has a geometric mean and a minimum", async () => {
  const outcome = await run({ a: () => 1, b: () => 16 });
  assert.equal(ratiosOf(outcome), ["a 8.00", "b 0.50", "Geometric mean 2.00", "Minimum (b) 0.50"]);
  assert.is(tally([outcome]), "1 of 3 targets hold. Short: sample/b; sample/Geometric mean.");
});

test("a part of a section has no mean", async () => {
  assert.equal(ratiosOf(await run({ a: () => 1, b: () => 16 }, ["a"])), ["a 8.00"]);
});

test("a failure or an impossible ratio loses only its own row, and the mean", async () => {
  const outcome = await run({ a: () => JSON.parse("{"), b: () => 2, c: () => 0, d: () => Number.NaN });
  assert.equal(ratiosOf(outcome), ["b 4.00"]);
  assert.is(tally([outcome]), "1 of 1 targets hold. Failed: sample/a; sample/c; sample/d.");
});

test("a name stays text in the table and in the chart", async () => {
  const outcome = await run({ "<a> & |": () => 2 });
  assert.match(markdownTable(outcome), String.raw`| \<a\> \& \| | 2.00 ms | 8.00 ms | 4.00 | at least 1 | holds |`);
  const texts = [];
  const parser = new SaxesParser();
  parser.on("text", text => texts.push(text));
  parser.write(drawChart([outcome])).close();
  assert.ok(texts.includes("<a> & |"));
});

test.run();
