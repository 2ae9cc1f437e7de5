import { recover, ThrowCompletion } from "../runtime/completion.ts";
import type { DisposeCapability } from "../runtime/coroutines/disposal.ts";
import { ResumeMode, Suspension } from "../runtime/language/code.ts";
import type { Environment } from "../runtime/language/environment.ts";
import { chargeFrame, type Frame, machine } from "../runtime/machine.ts";
import type { Realm } from "../runtime/realm.ts";
import type { Value } from "../runtime/value.ts";
import type { Activation, Scope } from "../syntax/scope.ts";
import { type Completion, CompletionType, type Outcome, Return } from "./completions.ts";
import type { Unit } from "./functions.ts";
import type { Journal } from "./journal.ts";

/** Thrown to unwind the evaluator when its code suspends. */
export class SuspendSignal {
  constructor(
    readonly suspension: Suspension,
    readonly operand: Value,
  ) {}
}

const perform = <Result>(action: () => Result): Result => action();

/** One run of a function, a script, a module or eval code. https://tc39.es/ecma262/#sec-execution-contexts */
export class Execution {
  frame: Frame = machine.frame;
  readonly realm: Realm;
  /** The bindings that nothing captures. */
  readonly locals: Value[];
  /** Null outside the outermost scope of a program. */
  scope: Scope | null;
  /** What the last statement with a value left, which is the result of a script. */
  completionValue: Value = undefined;
  /** Those of the innermost scope with a `using`. */
  resources: DisposeCapability | null = null;
  /** Only code that can suspend keeps one. */
  journal: Journal | null = null;
  /** What the code was resumed with, until it is back at the place where it stopped. */
  resumption: { readonly mode: ResumeMode; readonly value: Value } | null = null;

  constructor(
    readonly unit: Unit,
    readonly activation: Activation,
    outerScope: Scope | null,
    /** That of the innermost scope, from `scope` outwards, that has one. */
    public environment: Environment | null,
    public isStrict: boolean,
  ) {
    this.realm = unit.origin.realm;
    chargeFrame(activation.localCount, activation.node?.isAsync === true || activation.node?.isGenerator === true);
    this.locals = new Array(activation.localCount);
    this.scope = outerScope;
  }

  /** Runs `action`, unless it finished before the last suspension. See `Journal`. */
  once<Result>(action: () => Result): Result {
    return this.journal === null ? action() : this.journal.step(perform, action, null);
  }

  /** The same as `once`, with no closure to allocate. */
  step<Operand, Result>(action: (run: Execution, operand: Operand) => Result, operand: Operand): Result {
    return this.journal === null ? action(this, operand) : this.journal.step(action, this, operand);
  }

  /** Call at the top of a loop, and give the result to `endTurn`. */
  startLoop(): number {
    return this.journal === null ? 0 : this.journal.mark;
  }

  endTurn(mark: number): void {
    this.journal?.forgetSince(mark);
    this.chargeFuel();
  }

  chargeFuel(): void {
    if (--machine.fuel < 0) this.realm.agent.endSlice(0);
  }

  /** For statements whose value is undefined unless a statement inside them gives one. */
  clearCompletionValue(): void {
    if (this.resumption === null) this.completionValue = undefined;
  }

  /** Runs `action` as a step, and returns however it ends instead of throwing. */
  guard(action: () => Completion): Outcome {
    const { scope, environment, isStrict, resources } = this;
    return this.once((): Outcome => {
      try {
        return action();
      } catch (error) {
        if (error instanceof SuspendSignal) throw error;
        this.scope = scope;
        this.environment = environment;
        this.isStrict = isStrict;
        this.resources = resources;
        return error instanceof Return ? error : { type: CompletionType.Throw, thrown: recover(error, this.frame) };
      }
    });
  }

  /** Hands `operand` to whoever drives this code, and gives back what it is resumed with. */
  suspend(suspension: Suspension, operand: Value): Value {
    return this.once(() => {
      const { resumption } = this;
      if (resumption === null) throw new SuspendSignal(suspension, operand);
      this.resumption = null;
      if (resumption.mode === ResumeMode.Next) return resumption.value;
      throw resumption.mode === ResumeMode.Throw ? new ThrowCompletion(resumption.value) : new Return(resumption.value);
    });
  }

  await(value: Value): Value {
    return this.suspend(Suspension.Await, value);
  }
}
