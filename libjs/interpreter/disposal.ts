/** `using` and `await using`. https://tc39.es/ecma262/#sec-disposeresources */
import { DisposeCapability } from "../runtime/coroutines/disposal.ts";
import { DONE } from "../runtime/iteration.ts";
import { type Completion, CompletionType, type Outcome, propagate } from "./completions.ts";
import type { Execution } from "./execution.ts";

/** Runs the code of a scope that has `using` declarations, and then disposes of what they added. */
export function withDisposal(run: Execution, body: () => Completion): Completion {
  const outer = run.resources;
  const resources = run.once(() => new DisposeCapability());
  run.resources = resources;
  const outcome = run.guard(body);
  run.resources = outer;
  const noteFailure = (failure: Outcome): void => {
    if (failure?.type === CompletionType.Throw) run.once(() => resources.fail(failure.thrown.value));
  };
  noteFailure(outcome);
  for (const mark = run.startLoop(); ; run.endTurn(mark)) {
    const pending = run.once(() => resources.next());
    if (pending === DONE) return propagate(outcome);
    noteFailure(
      run.guard(() => {
        run.await(pending);
        return null;
      }),
    );
  }
}
