/** Lets the engine charge for, and stop, a single call that builds a great many nodes. */

export const INSERTIONS_PER_REPORT = 256;

/** `report` is set while a page's script is running. It throws if a limit has been passed. */
export const workMeter: { insertions: number; report: (() => void) | null } = { insertions: 0, report: null };

/** Call while the tree is consistent. */
export function countInsertion(): void {
  if (++workMeter.insertions < INSERTIONS_PER_REPORT) return;
  workMeter.insertions = 0;
  workMeter.report?.();
}
