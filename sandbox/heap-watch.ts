/** Reading the heap's size takes microseconds, and the host cannot fill much of it in this long. */
const MS_BETWEEN_LOOKS = 2;

/** Undefined on a host that does not tell. Node's `process` is used if it is there, and never imported. */
function heapBytes(): number | undefined {
  const usage = (globalThis as { process?: Partial<NodeJS.Process> }).process?.memoryUsage?.();
  return usage && usage.heapUsed + usage.external;
}

/**
 * How far the host's real heap has grown in one turn. It is the backstop for what the engine cannot count, above all
 * the copy that the host makes of a joined string when it is first read. A short turn is never measured.
 */
export class HeapWatch {
  growth = 0;
  private lastBytes: number | undefined;
  private lastTime = 0;

  start(now: number): void {
    this.growth = 0;
    this.lastBytes = undefined;
    this.lastTime = now;
  }

  /** Leaves out all that has happened since the last look. */
  skip(now: number): void {
    this.lastBytes = undefined;
    this.look(now);
  }

  isDue(now: number): boolean {
    return now - this.lastTime >= MS_BETWEEN_LOOKS;
  }

  look(now: number): void {
    const bytes = heapBytes();
    if (bytes !== undefined) this.growth = Math.max(0, this.growth + bytes - (this.lastBytes ?? bytes));
    this.lastBytes = bytes;
    this.lastTime = now;
  }
}
