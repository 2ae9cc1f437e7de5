/** https://drafts.csswg.org/web-animations-1/#core-animation-effect-calculations. Times are in milliseconds. */
import type { Value } from "../../values/value.ts";
import { ease } from "./easing.ts";

export interface Timing {
  readonly delay: number;
  readonly endDelay: number;
  readonly duration: number;
  readonly iterations: number;
  readonly iterationStart: number;
  readonly fill: string;
  readonly direction: string;
  readonly easing: Value;
}

export type Phase = "idle" | "before" | "active" | "after";

export interface Progress {
  readonly progress: number;
  readonly iteration: number;
}

export function activeDuration({ duration, iterations }: Timing): number {
  return duration === 0 || iterations === 0 ? 0 : duration * iterations;
}

export function endTime(timing: Timing): number {
  return Math.max(timing.delay + activeDuration(timing) + timing.endDelay, 0);
}

export function phaseAt(timing: Timing, time: number | null, isBackwards: boolean): Phase {
  if (time === null) return "idle";
  const [start, end] = [timing.delay, timing.delay + activeDuration(timing)].map(edge =>
    Math.max(Math.min(edge, endTime(timing)), 0),
  );
  if (time < start || (isBackwards && time === start)) return "before";
  return time > end || (!isBackwards && time === end) ? "after" : "active";
}

/** Undefined while the effect has no effect. */
export function progressAt(timing: Timing, time: number | null, isBackwards: boolean): Progress | undefined {
  const { fill, direction, duration, iterations } = timing;
  const phase = phaseAt(timing, time, isBackwards);
  const isFilled = fill === "both" || fill === (phase === "before" ? "backwards" : "forwards");
  if (time === null || (phase !== "active" && !isFilled)) return undefined;
  const activeTime = Math.max(0, Math.min(time - timing.delay, activeDuration(timing)));
  const overall = timing.iterationStart + (duration > 0 ? activeTime / duration : phase === "before" ? 0 : iterations);
  let simple = (Number.isFinite(overall) ? overall : timing.iterationStart) % 1;
  if (simple === 0 && phase !== "before" && activeTime === activeDuration(timing) && iterations !== 0) simple = 1;
  const iteration = Math.floor(overall) - Number(simple === 1);
  const isOdd = direction.startsWith("alternate") && iteration % 2 === 1;
  const isReversed = direction.endsWith("reverse") !== isOdd;
  return {
    progress: ease(timing.easing, isReversed ? 1 - simple : simple, phase === (isReversed ? "after" : "before")),
    iteration,
  };
}
