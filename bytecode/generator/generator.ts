/** The state of generating one function or program: where its bindings are, and what a jump has to pass through. */
import type { Origin } from "../../libjs/runtime/language/code.ts";
import { environmentDistance, environmentTemplate, UNINITIALIZED } from "../../libjs/runtime/language/environment.ts";
import type { FunctionNode } from "../../libjs/syntax/ast.ts";
import type { Activation, Binding, Scope } from "../../libjs/syntax/scope.ts";
import { Entry, NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import type { ClosureMaker } from "../sites.ts";
import { Builder, type Label } from "./builder.ts";
import type { Control } from "./control.ts";

export interface GeneratorHost {
  readonly origin: Origin;
  /** Inner functions are only handed over: their own code is generated when they are first called. */
  createCode(node: FunctionNode): ClosureMaker;
}

export class Generator extends Builder {
  readonly controls: Control[] = [];
  /** Where an optional link that finds nothing goes. */
  chainExit: Label | null = null;
  /** The completion value of a script or of eval code. */
  completion: Register | null = null;
  /** The `DisposeCapability` of the innermost scope that has one. */
  disposables: Register = NO_REGISTER;
  /** The binding of an `arguments` object that is made only if reading the argument list will not do. */
  deferredArguments: Binding | null = null;

  /** The innermost environment. */
  environment: Register = Entry.Environment;
  /** By `Binding.local`. */
  private readonly locals: Register[];
  private ownEnvironments: Map<Scope, Register> | null = null;
  /** By distance from the one that the code was created in. */
  private readonly outerEnvironments: Register[] = [Entry.Environment];

  constructor(
    readonly host: GeneratorHost,
    readonly activation: Activation,
    /** The scope that `Entry.Environment` belongs to, or one inside it that has no environment. */
    private readonly outerScope: Scope | null,
    public isStrict: boolean,
    parameterCount: number,
  ) {
    super(parameterCount);
    this.locals = new Array<Register>(activation.localCount).fill(NO_REGISTER);
  }

  at(position: number): this {
    this.position = position;
    return this;
  }

  /** The register of a binding that has no slot. `register` is the one that it should have, if it has none yet. */
  local(binding: Binding, register?: Register): Register {
    let known = this.locals[binding.local];
    if (known === NO_REGISTER) {
      known = register ?? this.permanent();
      this.locals[binding.local] = known;
      if (binding.isReassigned) this.markReassignable(known);
    }
    return known;
  }

  /** Returns `target`. */
  accessSlot(op: Op.GetSlot | Op.SetSlot, binding: Binding, target: Register, value: Register): Register {
    this.emit(op, target, this.environmentOf(binding.scope), value, binding).slot = binding.slot;
    return target;
  }

  private environmentOf(scope: Scope): Register {
    const own = this.ownEnvironments?.get(scope);
    if (own !== undefined) return own;
    const distance = environmentDistance(this.outerScope as Scope, scope); // What is not ours is outside us.
    const outer = this.outerEnvironments;
    while (outer.length <= distance) outer.push(this.emitInPrologue(Op.Parent, outer[outer.length - 1]));
    return outer[distance];
  }

  /** Each environment has a register of its own, so leaving a scope takes no code, however it is left. */
  inScope<T>(scope: Scope | null, body: () => T): T {
    if (scope === null) return body();
    const outer = this.environment;
    if (scope.slotCount > 0 && scope !== this.outerScope) {
      this.environment = this.emit(
        Op.NewEnvironment,
        this.permanent(),
        outer,
        NO_REGISTER,
        environmentTemplate(scope),
      ).a;
      this.ownEnvironments ??= new Map();
      this.ownEnvironments.set(scope, this.environment);
    }
    for (const binding of scope.bindings.values()) {
      if (binding.hasDeadZone && binding.slot === 0) this.move(this.local(binding), this.constant(UNINITIALIZED));
    }
    const result = body();
    this.environment = outer;
    return result;
  }

  /** Frees the temporaries that `body` takes. */
  freeing(body: () => void): void {
    const { top } = this;
    body();
    this.top = top;
  }

  closure(node: FunctionNode, target?: Register): Register {
    return this.emit(
      Op.NewFunction,
      target ?? this.temporary(),
      this.environment,
      NO_REGISTER,
      this.host.createCode(node),
    ).a;
  }
}
