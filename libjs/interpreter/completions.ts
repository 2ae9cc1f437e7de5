/** https://tc39.es/ecma262/#sec-completion-record-specification-type */
import type { ThrowCompletion } from "../runtime/completion.ts";
import type { Value } from "../runtime/value.ts";

export const enum CompletionType {
  Break,
  Continue,
  Return,
  Throw,
}

interface Jump {
  readonly type: CompletionType.Break | CompletionType.Continue;
  readonly label: string | null;
}

/** It is thrown, rather than returned, when a generator is told to return from inside an expression. */
export class Return {
  readonly type = CompletionType.Return;

  constructor(readonly value: Value) {}
}

/** Exceptions travel as host exceptions. They become records only between `Execution.guard` and `propagate`. */
interface Throw {
  readonly type: CompletionType.Throw;
  readonly thrown: ThrowCompletion;
}

/** Null is a normal completion. The value of one that has a value is in `Execution.completionValue`. */
export type Completion = Jump | Return | null;
export type Outcome = Completion | Throw;

export function propagate(outcome: Outcome): Completion {
  if (outcome?.type === CompletionType.Throw) throw outcome.thrown;
  return outcome;
}
