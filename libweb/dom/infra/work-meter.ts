/** Lets the engine charge for, and stop, a single call that makes a great many nodes or mutation records. */

export const ALLOCATIONS_PER_REPORT = 256;

/** `report` is set while a page's script is running. It throws if a limit has been passed. */
export const workMeter: { allocations: number; report: (() => void) | null } = { allocations: 0, report: null };

/** Call between changes to a tree, never in the middle of one. */
export function countAllocation(): void {
  if (++workMeter.allocations < ALLOCATIONS_PER_REPORT) return;
  workMeter.allocations = 0;
  workMeter.report?.();
}
