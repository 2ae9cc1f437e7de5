/** Timing, for use inside a probe. */

const WARM_UP = { milliseconds: 2000, rounds: 2 };
const MEASURED = { milliseconds: 1000, rounds: 2 };

/** Of all the process's threads, so the collector's and the optimizer's work counts wherever it runs. */
export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** As if just read from a file: in one piece, and with no hash or other note of the host's on it. */
export function freshCopy(text: string): string {
  return Buffer.from(text).toString();
}

/**
 * The mean processor time of `act` once the host has optimized it. A median or a minimum of rounds would leave out those
 * that collect garbage. Each round has a text of its own, so no result can be remembered from an earlier one.
 */
export function warmMilliseconds(textOf: (round: number) => string, act: (text: string) => unknown): number {
  let round = 0;
  // A caller would keep the result, so it must outlive the young generation's next collection.
  const kept: unknown[] = [];
  const meanOver = ({ milliseconds, rounds }: typeof WARM_UP): number => {
    let [total, count] = [0, 0];
    for (; count < rounds || total < milliseconds; count++) {
      const text = freshCopy(textOf(round++));
      const start = cpuMilliseconds();
      kept[0] = act(text);
      total += cpuMilliseconds() - start;
    }
    return total / count;
  };
  meanOver(WARM_UP);
  return meanOver(MEASURED);
}
