/** Modern code and real packages from a cold start, through the real `js` command, beside quickjs-emscripten. */
import { meanAndMinimum, mediansInTurns, speedFigure } from "../harness/figures.ts";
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

const TURNS = 3;
/** A run this long is not repeated: it has already outlasted most of a machine's bad moments. */
const LONG_RUN_MILLISECONDS = 10_000;

function measure(name: string): Figure[] {
  const script = timedScriptOf(name);
  const results = new Set<string>();
  const sides = [runInBellglass, runInQuickJs].map(run => {
    let time = 0;
    return (): number => {
      if (time > LONG_RUN_MILLISECONDS) return time;
      const [result, elapsed] = run(script).split("#elapsed ");
      results.add(result);
      time = Number(elapsed);
      return time;
    };
  });
  const [ours, peer] = mediansInTurns(TURNS, sides);
  if (results.size > 1) throw new Error("the two engines printed different results");
  return [speedFigure(name, ours, peer, { atLeast: 1 })];
}

export const MODERN: Section = {
  name: "modern",
  title: "Modern code and packages, cold, beside QuickJS",
  columns: ["Time", "QuickJS", "Times as fast"],
  programs: [...Object.keys(WORKLOADS), ...Object.keys(PACKAGES)],
  measure,
  summarize: figures => meanAndMinimum(figures, { mean: { atLeast: 2.5 }, minimum: { atLeast: 1 } }),
};
