/** Regexps, strings and JSON through the real `js` command, beside quickjs-emscripten. */
import { speedFigure } from "../harness/figures.ts";
import { runInBellglass, runInQuickJs } from "../harness/processes.ts";
import type { Figure, Section } from "../harness/section.ts";
import { WORKLOADS } from "./workloads.ts";

/** Prints the time of the first run, the mean of those that fit in the next three seconds, and a result. */
const DRIVER = `{
  let start = Date.now();
  let result = run();
  const first = Date.now() - start;
  let count = 0;
  for (start = Date.now(); Date.now() - start < 3000; count++) result = run();
  print(JSON.stringify({ first, later: (Date.now() - start) / count, result }));
}`;

interface Measurement {
  readonly first: number;
  readonly later: number;
  readonly result: string | number;
}

function measure(name: string): Figure[] {
  const script = `${WORKLOADS[name]}\n${DRIVER}`;
  const ours: Measurement = JSON.parse(runInBellglass(script));
  const peer: Measurement = JSON.parse(runInQuickJs(script));
  if (ours.result !== peer.result) throw new Error("the two engines gave different results");
  return [
    speedFigure(`${name}, first run`, ours.first, peer.first),
    speedFigure(`${name}, later runs`, ours.later, peer.later),
  ];
}

export const TEXT: Section = {
  name: "text",
  title: "Regexps, strings and JSON, beside QuickJS",
  columns: ["Time", "QuickJS", "Times as fast"],
  isOptional: true,
  programs: Object.keys(WORKLOADS),
  measure,
};
