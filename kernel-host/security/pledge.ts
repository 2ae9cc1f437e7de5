import { fail } from "../abi/errno.ts";

/** docs/kernel.md says which calls each one allows. */
export const PROMISES = [
  "stdio",
  "rpath",
  "wpath",
  "cpath",
  "fattr",
  "chown",
  "tty",
  "proc",
  "exec",
  "sigaction",
  "unveil",
  "mount",
] as const;

export type PledgePromise = (typeof PROMISES)[number];

/** Not an error that a process can see: the kernel ends the process. */
export class PledgeViolation extends Error {}

/** Fails with EINVAL on a word that is not a promise. */
export function parsePromises(text: string): PledgePromise[] {
  return (text.match(/[^\s,]+/g) ?? []).map(
    word =>
      PROMISES.find(promise => promise === word) ??
      fail("EINVAL", `"${word}" is not a promise; the promises are ${PROMISES.join(", ")}`),
  );
}

/** The kinds of call that a process has promised to keep to. */
export class Pledge {
  static readonly UNPLEDGED: Pledge = new Pledge(PROMISES, undefined);
  readonly promises: readonly PledgePromise[];
  /** The command-line flag that set these promises, for the message about a violation. */
  readonly #flag: string | undefined;

  private constructor(promises: readonly PledgePromise[], flag: string | undefined) {
    this.promises = promises;
    this.#flag = flag;
  }

  /** Fails with EPERM if `text` holds a promise that was given up. */
  narrowedTo(text: string, flag?: string): Pledge {
    const promises = parsePromises(text);
    const regained = promises.find(promise => !this.promises.includes(promise));
    if (regained !== undefined) fail("EPERM", `a pledge can only narrow, and "${regained}" was given up`);
    return new Pledge([...new Set(promises)], flag);
  }

  get isPledged(): boolean {
    return this !== Pledge.UNPLEDGED;
  }

  require(promise: PledgePromise): void {
    if (this.promises.includes(promise)) return;
    const remedy = this.#flag && `; ${this.#flag} "${[...this.promises, promise].join(" ")}" would allow it`;
    throw new PledgeViolation(`needs the promise "${promise}", which was not pledged${remedy ?? ""}`);
  }
}
