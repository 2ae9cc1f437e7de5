/** Time as the scheduler sees it. Tests supply a simulated one. */
export interface Clock {
  /** Milliseconds since some fixed moment. */
  now(): number;
  /** Returns a function that cancels the timer. */
  after(delayMs: number, callback: () => void): () => void;
}

/** Node fires a longer timer at once. */
const LONGEST_HOST_DELAY_MS = 2 ** 31 - 1;

export const hostClock: Clock = {
  now: () => Number(process.hrtime.bigint()) / 1e6,
  after(delayMs, callback) {
    const deadline = this.now() + delayMs;
    const check = (): void => {
      const remaining = deadline - this.now();
      if (remaining <= 0) callback();
      else timer = setTimeout(check, Math.min(remaining, LONGEST_HOST_DELAY_MS));
    };
    let timer = setTimeout(check, Math.min(delayMs, LONGEST_HOST_DELAY_MS));
    return () => clearTimeout(timer);
  },
};
