/** How time and memory grow with the input. */
import { formatBytes, formatMilliseconds } from "../harness/figures.ts";
import { runProbe } from "../harness/processes.ts";
import type { Figure, Section } from "../harness/section.ts";
import type { Cost } from "./growth.probe.ts";
import { JOBS } from "./jobs.ts";

function measureGrowth(job: string): Figure[] {
  const [large, small] = runProbe<Cost[]>(new URL("growth.probe.ts", import.meta.url), job);
  const figure = (name: string, measure: keyof Cost, format: (value: number) => string): Figure => ({
    name: `${job}, ${name}`,
    ours: format(large[measure]),
    peer: format(small[measure]),
    ratio: large[measure] / small[measure],
    target: { atMost: 12 },
  });
  return [figure("time", "milliseconds", formatMilliseconds), figure("memory", "bytes", formatBytes)];
}

async function measureLayout(): Promise<Figure[]> {
  const { measureLayoutGrowth } = await import("../layout/growth.ts");
  return measureLayoutGrowth().flatMap(({ page, size, limit, time, memory }) => [
    { name: `${page} ×${size}, time`, ratio: time, target: { atMost: limit } },
    { name: `${page} ×${size}, memory`, ratio: memory, target: { atMost: limit } },
  ]);
}

export const GROWTH: Section = {
  name: "growth",
  title: "Growth with ten times the input",
  columns: ["Large", "Small", "Times as much"],
  programs: Object.keys(JOBS),
  measure: measureGrowth,
};

export const LAYOUT_GROWTH: Section = {
  ...GROWTH,
  name: "layout",
  title: "Growth of a first layout",
  isOptional: true,
  programs: ["pages"],
  measure: measureLayout,
};
