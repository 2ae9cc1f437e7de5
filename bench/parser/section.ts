import { speedFigure } from "../harness/figures.ts";
import type { Figure, Section } from "../harness/section.ts";
import { warmTimes } from "../harness/warm-times.ts";

function measure(): Figure[] {
  const probe = new URL("parse-script.probe.ts", import.meta.url);
  const [fullTree, skippingBodies, acorn] = warmTimes(probe, ["full-tree", "skipping-bodies", "acorn"]);
  return [
    speedFigure("The full tree", fullTree, acorn, { atLeast: 1 }),
    speedFigure("Bodies only checked, as in js", skippingBodies, acorn),
  ];
}

export const PARSER: Section = {
  name: "parser",
  title: "Parsing TypeScript's compiler, beside acorn",
  columns: ["Time", "acorn", "Times as fast"],
  programs: ["typescript"],
  measure,
};
