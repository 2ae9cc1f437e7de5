/** What the kernel and programs agree on about processes. */

export const SIGNALS = {
  SIGINT: 2,
  SIGABRT: 6,
  SIGKILL: 9,
  SIGPIPE: 13,
  SIGTERM: 15,
  SIGCHLD: 17,
  SIGCONT: 18,
  SIGSTOP: 19,
} as const;

/** The name of a signal that the kernel has. */
export type Signal = keyof typeof SIGNALS;
export const SIGNAL_NAMES = Object.keys(SIGNALS) as Signal[];

export const PRIORITIES = { lowest: 1, low: 10, normal: 30, high: 50, highest: 99 } as const;

/** The exit codes that every program shares. */
export const ExitCode = { Success: 0, Failure: 1, Usage: 2, Limit: 3 } as const;

/** How a process ended. */
export interface ExitStatus {
  /** What a shell would report: the program's own code, or 128 plus the number of the signal that ended it. */
  readonly code: number;
  readonly signal: Signal | null;
}

/** Children inherit these, and each child has the whole of each. */
export interface ProcessLimits {
  /** Fuel that a `js` process may burn. */
  readonly fuel?: number;
  /** Time from its start to its exit, spent running or waiting. Time in the queue of new processes is not counted. */
  readonly timeMs?: number;
  /** Live heap of a `js` process. */
  readonly memoryBytes?: number;
}
