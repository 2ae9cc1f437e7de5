/** Which limit a `LimitError` is about. */
export type LimitName = "fuel" | "time" | "memory";

/** A call reached one of its limits. No guest `catch` or `finally` ran, and the sandbox can be used again. */
export class LimitError extends Error {
  override readonly name = "LimitError";
  readonly limit: LimitName;

  constructor(limit: LimitName, message = `${limit} limit exceeded`) {
    super(message);
    this.limit = limit;
  }
}

/**
 * The guest threw, or its source did not parse. `name`, `message` and `cause` are those of the guest's error, so test
 * for this class with `instanceof`. `stack` has the guest's frames, and then the host's.
 */
export class GuestError extends Error {
  /** The guest's frames alone, in V8's format. */
  readonly guestStack: string;
  /** A copy of the thrown value, or undefined if it cannot cross. */
  readonly thrown: unknown;

  constructor(
    message: string,
    details: { name?: string; guestStack?: string; thrown?: unknown; cause?: unknown } = {},
  ) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    const stack = this.stack ?? "";
    const hostFrames = stack.slice(
      stack.indexOf("\n", "Error".length + (message === "" ? 0 : 2 + message.length)) >>> 0,
    );
    this.name = details.name ?? "Error";
    this.guestStack = details.guestStack ?? `${this.name}: ${message}`;
    this.thrown = details.thrown;
    this.stack = this.guestStack + hostFrames;
    // Printing the error would otherwise show its stack three times.
    for (const key of ["name", "guestStack"]) Object.defineProperty(this, key, { enumerable: false });
    Object.defineProperty(this, "thrown", { enumerable: !(this.thrown instanceof Error) });
  }
}
