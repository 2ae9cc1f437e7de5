import { type Coroutine, type ResumeMode, Suspension } from "../runtime/language/code.ts";
import type { Environment } from "../runtime/language/environment.ts";
import { type FrameOwner, popFrame, pushFrame } from "../runtime/machine.ts";
import type { Value } from "../runtime/value.ts";
import type { Scope } from "../syntax/scope.ts";
import { Return } from "./completions.ts";
import { type Execution, SuspendSignal } from "./execution.ts";
import { Journal } from "./journal.ts";

/** Resumes code by running it again from the top, through its journal. */
export class ReplayingCoroutine implements Coroutine {
  suspension = Suspension.Start;
  private hasStarted = false;
  private readonly journal = new Journal();
  private readonly outerScope: Scope | null;
  private readonly outerEnvironment: Environment | null;
  private readonly isStrict: boolean;

  constructor(
    private readonly run: Execution,
    private readonly owner: FrameOwner,
    private readonly body: () => Value,
  ) {
    run.journal = this.journal;
    this.outerScope = run.scope;
    this.outerEnvironment = run.environment;
    this.isStrict = run.isStrict;
  }

  resume(mode: ResumeMode, value: Value): Value {
    const { run } = this;
    run.frame = pushFrame(this.owner);
    run.scope = this.outerScope;
    run.environment = this.outerEnvironment;
    run.isStrict = this.isStrict;
    run.resumption = this.hasStarted ? { mode, value } : null;
    this.hasStarted = true;
    this.journal.rewind();
    const result = this.runUntilSuspended();
    popFrame(run.frame);
    return result;
  }

  private runUntilSuspended(): Value {
    this.suspension = Suspension.Done;
    try {
      return this.body();
    } catch (signal) {
      if (signal instanceof Return) return signal.value;
      if (!(signal instanceof SuspendSignal)) throw signal;
      this.suspension = signal.suspension;
      return signal.operand;
    }
  }
}
