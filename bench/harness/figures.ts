/** From samples to figures. */
import type { Figure, Target } from "./section.ts";

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

/** The median of each measure. They take turns, so that all meet the same machine. */
export function mediansInTurns(turns: number, measures: readonly (() => number)[]): number[] {
  const samples = Array.from({ length: turns }, () => measures.map(measure => measure()));
  return measures.map((_, index) => median(samples.map(sample => sample[index])));
}

/** Three digits, or all those before the point. */
export function formatNumber(value: number): string {
  return value >= 99.95 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(3);
}

export function formatMilliseconds(time: number): string {
  return `${formatNumber(time)} ms`;
}

export function formatBytes(bytes: number): string {
  return `${formatNumber(bytes / 1e6)} MB`;
}

/** How many times as fast as the peer we were, from two times in milliseconds. */
export function speedFigure(name: string, ours: number, peer: number, target?: Target): Figure {
  return { name, ours: formatMilliseconds(ours), peer: formatMilliseconds(peer), ratio: peer / ours, target };
}

export function meanAndMinimum(figures: readonly Figure[], targets: { mean?: Target; minimum?: Target }): Figure[] {
  const meanLogarithm = figures.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / figures.length;
  const slowest = figures.reduce((least, figure) => (figure.ratio < least.ratio ? figure : least));
  return [
    { name: "Geometric mean", ratio: Math.exp(meanLogarithm), target: targets.mean, isSummary: true },
    { name: `Minimum (${slowest.name})`, ratio: slowest.ratio, target: targets.minimum, isSummary: true },
  ];
}
