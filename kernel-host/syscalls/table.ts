/** Every system call. Programs take their types from here, so a new entry is all that a new call needs. */
import { fail } from "../abi/errno.ts";
import type { Process } from "../process/process.ts";
import type { Blocker } from "../scheduler/blocker.ts";
import type { SystemCall } from "./definition.ts";
import { DESCRIPTOR_CALLS } from "./descriptor-calls.ts";
import { MEMORY_CALLS } from "./memory-calls.ts";
import { MOUNT_CALLS } from "./mount-calls.ts";
import { PATH_CALLS } from "./path-calls.ts";
import { PROCESS_CALLS } from "./process-calls.ts";

const SYSTEM_CALLS = { ...DESCRIPTOR_CALLS, ...MEMORY_CALLS, ...MOUNT_CALLS, ...PATH_CALLS, ...PROCESS_CALLS };

type Table = typeof SYSTEM_CALLS;
type Unblocked<Result> = Result extends Blocker<infer Value> ? Value : Result;
/** Arguments at the end that may be undefined may also be left out. */
type Trimmed<Args> = Args extends [...infer Rest, infer Last]
  ? undefined extends Last
    ? Args | Trimmed<Rest>
    : Args
  : [];

export type CallName = keyof Table;
export type CallArguments<Name extends CallName> =
  Parameters<Table[Name]["run"]> extends [Process, ...infer Args] ? Trimmed<Args> : never;
export type CallResult<Name extends CallName> = Unblocked<ReturnType<Table[Name]["run"]>>;

/** Returns the result, or a `Blocker`. Throws a `SystemError` or a `PledgeViolation`. */
export function invoke(process: Process, name: string, args: readonly unknown[]): unknown {
  if (!Object.hasOwn(SYSTEM_CALLS, name)) fail("ENOSYS");
  const { promise, parameters, run }: SystemCall<unknown[], unknown> = SYSTEM_CALLS[name as CallName];
  if (promise !== undefined) process.pledge.require(promise);
  return run(process, ...parameters.map((check, index) => check(args[index])));
}
