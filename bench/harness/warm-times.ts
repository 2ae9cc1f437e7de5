import { mediansInTurns } from "./figures.ts";
import { runProbe } from "./processes.ts";

const TURNS = 3;

/** The median time of each side, from a probe that takes a side's name and prints its `warmMilliseconds`. */
export function warmTimes(probe: URL, sides: readonly string[], ...args: string[]): number[] {
  return mediansInTurns(
    TURNS,
    sides.map(side => () => runProbe<number>(probe, side, ...args)),
  );
}
