/** Where a wrapping flex container's lines end. Sizes are the items' outer hypothetical main sizes. */

export function sliceAt<Item>(items: readonly Item[], ends: readonly number[]): Item[][] {
  return ends.map((end, index) => items.slice(ends[index - 1] ?? 0, end));
}

/** https://drafts.csswg.org/css-flexbox-1/#algo-line-break. Gives the index after each line's last item. */
export function breakLines(sizes: readonly number[], space: number, gap: number): number[] {
  const ends: number[] = [];
  let used = 0;
  for (const [index, size] of sizes.entries()) {
    if (index > 0 && used + size > space) {
      ends.push(index);
      used = 0;
    }
    used += size + gap;
  }
  return sizes.length > 0 ? [...ends, sizes.length] : ends;
}

/**
 * `flex-wrap: balance`, of https://drafts.csswg.org/css-flexbox-2/: as few lines as fit, but `minLines` if there are
 * items enough, broken so that the squares of their lengths have the least sum. Of equal choices, earlier lines get more.
 */
export function balanceLines(outerSizes: readonly number[], space: number, gap: number, minLines: number): number[] {
  const sizes = outerSizes.map(size => Math.max(0, size));
  const count = sizes.length;
  const latest = breakLines(sizes, space, gap);
  const earliestFromEnd = breakLines(sizes.toReversed(), space, gap);
  const lineCount = Math.min(count, Math.max(minLines, latest.length));
  const offsets = [0];
  for (const size of sizes) offsets.push(offsets[offsets.length - 1] + size + gap);
  const costOf = (start: number, end: number): number => {
    const length = offsets[end] - offsets[start] - gap;
    return end - start > 1 && length > space ? Number.POSITIVE_INFINITY : length * length;
  };

  // Each line can end only between where the greedy breaks from either side put it.
  const stages: Stage[] = [{ firstEnd: 0, costs: [0], starts: [0] }];
  for (let line = 0; line < lineCount; line++) {
    const after = lineCount - 1 - line;
    const firstEnd = after === 0 ? count : Math.max(line + 1, count - (earliestFromEnd[after - 1] ?? count));
    const lastEnd = Math.min(count - after, latest[line] ?? count);
    stages.push(nextStage(stages[line], firstEnd, lastEnd, costOf));
  }
  const ends: number[] = [];
  for (let line = lineCount, end = count; line > 0; line--) {
    ends.push(end);
    end = stages[line].starts[end - stages[line].firstEnd];
  }
  return ends.reverse();
}

/** For each place where a line may end: the least cost up to there, and where the line then starts. */
interface Stage {
  readonly firstEnd: number;
  readonly costs: number[];
  readonly starts: number[];
}

/** The best start never moves back as the end moves on, so halving the ends also halves the starts to try. */
function nextStage(
  previous: Stage,
  firstEnd: number,
  lastEnd: number,
  costOf: (start: number, end: number) => number,
): Stage {
  const stage: Stage = { firstEnd, costs: [], starts: [] };
  const solve = (fromEnd: number, toEnd: number, fromStart: number, toStart: number): void => {
    if (fromEnd > toEnd) return;
    const end = (fromEnd + toEnd) >> 1;
    let [least, best] = [Number.POSITIVE_INFINITY, fromStart];
    for (let start = fromStart; start <= Math.min(toStart, end - 1); start++) {
      const cost = previous.costs[start - previous.firstEnd] + costOf(start, end);
      if (cost <= least) [least, best] = [cost, start];
    }
    stage.costs[end - firstEnd] = least;
    stage.starts[end - firstEnd] = best;
    solve(fromEnd, end - 1, fromStart, best);
    solve(end + 1, toEnd, best, toStart);
  };
  solve(firstEnd, lastEnd, previous.firstEnd, previous.firstEnd + previous.costs.length - 1);
  return stage;
}
