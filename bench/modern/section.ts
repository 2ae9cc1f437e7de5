/** Modern code and real packages from a cold start, through the real `js` command, beside quickjs-emscripten. */
import { meanAndMinimum, speedFigure } from "../harness/figures.ts";
import { runInBellglass, runInQuickJs } from "../harness/processes.ts";
import type { Figure, Section } from "../harness/section.ts";
import { PACKAGES } from "../packages/programs.ts";
import { WORKLOADS } from "./workloads.ts";

const PACKAGE_ROUNDS: Readonly<Record<string, number>> = { lodash: 40, marked: 10, react: 100, typescript: 10 };

/** The program goes through `eval`, so that the clock starts before it is parsed. */
function timedScriptOf(name: string): string {
  const program =
    name in WORKLOADS ? `${WORKLOADS[name]}\nPromise.resolve(run()).then(print)` : PACKAGES[name](PACKAGE_ROUNDS[name]);
  return `const started = Date.now();
Promise.resolve((0, eval)(${JSON.stringify(program)})).then(() => print("#elapsed " + (Date.now() - started)));`;
}

function measure(name: string): Figure[] {
  const script = timedScriptOf(name);
  const [ourResult, ours] = runInBellglass(script).split("#elapsed ");
  const [peerResult, peer] = runInQuickJs(script).split("#elapsed ");
  if (ourResult !== peerResult) throw new Error("the two engines printed different results");
  return [speedFigure(name, Number(ours), Number(peer), { atLeast: 1 })];
}

export const MODERN: Section = {
  name: "modern",
  title: "Modern code and packages, cold, beside QuickJS",
  columns: ["Time", "QuickJS", "Times as fast"],
  programs: [...Object.keys(WORKLOADS), ...Object.keys(PACKAGES)],
  measure,
  summarize: figures => meanAndMinimum(figures, { mean: { atLeast: 2.5 }, minimum: { atLeast: 1 } }),
};
