/** Octane through the real `js` command, beside quickjs-emscripten. */
import { formatNumber, meanAndMinimum } from "../harness/figures.ts";
import { runInBellglass, runInQuickJs } from "../harness/processes.ts";
import type { Figure, Section, Target } from "../harness/section.ts";
import { PROGRAMS, scriptOf } from "./programs.ts";

/** Both tiers are compared with one run of the peer. */
const peerScores = new Map<string, number>();

function scoreIn(output: string): number {
  const score = /^score (\S+)$/m.exec(output)?.[1];
  if (score === undefined) throw new Error("it printed no score");
  return Number(score);
}

function compare(name: string, output: string, target?: Target): Figure {
  const ours = scoreIn(output);
  const peer = peerScores.get(name) ?? scoreIn(runInQuickJs(scriptOf(name)));
  peerScores.set(name, peer);
  return { name, ours: formatNumber(ours), peer: formatNumber(peer), ratio: ours / peer, target };
}

export const OCTANE: Section = {
  name: "octane",
  title: "Octane, beside QuickJS",
  columns: ["Score", "QuickJS", "Times as fast"],
  programs: Object.keys(PROGRAMS),
  measure: name => [compare(name, runInBellglass(scriptOf(name)), { atLeast: 1 })],
  summarize: figures => meanAndMinimum(figures, { mean: { atLeast: 4 }, minimum: { atLeast: 1 } }),
};

export const OCTANE_IN_VM: Section = {
  ...OCTANE,
  name: "vm",
  title: "Octane with --tier vm, beside QuickJS",
  measure: name => [compare(name, runInBellglass(scriptOf(name, { isBrief: true }), "vm"))],
  summarize: figures => meanAndMinimum(figures, { mean: { atLeast: 0.3 } }),
};
