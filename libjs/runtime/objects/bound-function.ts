import { chargeMemory, machine, noteWork, pushFrame } from "../machine.ts";
import type { Realm } from "../realm.ts";
import type { Value } from "../value.ts";
import type { Callable, Constructor, Invoke } from "./function.ts";
import { BuiltinObject, type JSObject } from "./object.ts";

function invokeBound(this: BoundFunction, _thisValue: Value, ...args: Value[]): Value {
  const frame = pushFrame(machine.frame.owner.realm.builtinOwner); // A chain of bound functions counts as depth.
  noteWork(1 + this.boundArguments.length);
  const result =
    this.boundArguments.length === 0
      ? this.target.invoke(this.boundThis, ...args)
      : this.target.invoke(this.boundThis, ...this.boundArguments, ...args);
  machine.frame = frame.caller;
  return result;
}

/** https://tc39.es/ecma262/#sec-bound-function-exotic-objects */
export class BoundFunction extends BuiltinObject implements Constructor {
  override invoke: Invoke = invokeBound;
  readonly isConstructor: boolean;

  constructor(
    readonly target: Callable,
    readonly boundThis: Value,
    readonly boundArguments: readonly Value[],
  ) {
    super(target.getPrototypeOf());
    this.isConstructor = target.isConstructor;
    chargeMemory(8 * boundArguments.length);
  }

  get realm(): Realm {
    return this.target.realm;
  }

  construct(newTarget: Constructor, ...args: Value[]): JSObject {
    const target = this.target as Constructor; // Callers check `isConstructor`.
    noteWork(1 + this.boundArguments.length);
    return target.construct(newTarget === this ? target : newTarget, ...this.boundArguments, ...args);
  }
}
