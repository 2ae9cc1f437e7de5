import { startCoroutine } from "../../libjs/runtime/coroutines/start.ts";
import { FunctionCode, type Origin } from "../../libjs/runtime/language/code.ts";
import type { Environment } from "../../libjs/runtime/language/environment.ts";
import { ScriptFunction } from "../../libjs/runtime/language/script-function.ts";
import { machine, pushFrame, refuel } from "../../libjs/runtime/machine.ts";
import type { Invoke } from "../../libjs/runtime/objects/function.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import type { FunctionNode } from "../../libjs/syntax/ast.ts";
import { completeFunction } from "../../libjs/syntax/index.ts";
import { Entry, type Executable, Loop, type Registers } from "../executable.ts";
import type { GeneratorHost } from "../generator/generator.ts";
import { generateFunction } from "../generator/index.ts";
import type { ClosureMaker } from "../sites.ts";
import { SuspendedFrame } from "./coroutine.ts";
import { interpret } from "./interpret.ts";
import { type Compiler, FROZEN, type Routine } from "./routine.ts";

export function generatorHost(origin: Origin, compiler: Compiler | null): GeneratorHost {
  const host: GeneratorHost = { origin, createCode: node => new BytecodeFunction(node, host, compiler) };
  return host;
}

export class BytecodeFunction extends FunctionCode implements Routine, ClosureMaker {
  invoke: Invoke = invokeFirst;
  heat = 0;
  entries = 0;
  onlyEnvironment: Environment | null | undefined = undefined;
  /** Most functions have one closure, which should switch to new code at once. The others switch as they run. */
  private firstClosure: ScriptFunction | null = null;
  /** Null until it is first needed. */
  generated: Executable | null = null;

  constructor(
    node: FunctionNode,
    private readonly host: GeneratorHost,
    readonly compiler: Compiler | null,
  ) {
    super(node, host.origin);
  }

  get executable(): Executable {
    return this.generated ?? this.generate();
  }

  generate(): Executable {
    if (this.generated === null) {
      completeFunction(this.node);
      this.generated = generateFunction(this, this.host);
      this.invoke = invokeInVm;
    }
    return this.generated;
  }

  createClosure(environment: Environment | null): ScriptFunction {
    if (this.onlyEnvironment !== undefined && this.onlyEnvironment !== environment) this.forgetEnvironment();
    const closure = new ScriptFunction(this, environment);
    if (this.firstClosure === null) {
      this.firstClosure = closure;
      this.onlyEnvironment = environment;
    }
    return closure;
  }

  /** Code compiled for the one environment stays right for the closures that have it, but no new one may get it. */
  private forgetEnvironment(): void {
    this.onlyEnvironment = undefined;
    if (this.generated === null) return;
    this.invoke = invokeInVm;
    for (const range of this.generated.ranges) if (range instanceof Loop) range.compiled = null;
  }

  countEntry(): void {
    this.entries = (this.entries + 1) & 0xffffff;
  }

  /** Returns whether there is compiled code. */
  compile(): boolean {
    this.generate();
    if (this.invoke !== invokeInVm) return true;
    const compiled = this.heat < 0 ? null : (this.compiler?.compileFunction(this) ?? null);
    if (compiled === null) this.heat = FROZEN;
    else this.install(compiled);
    return compiled !== null;
  }

  install(invoke: Invoke): void {
    this.invoke = invoke;
    if (this.firstClosure !== null) this.firstClosure.invoke = invoke;
  }
}

function enter(executable: Executable, callee: ScriptFunction, thisValue: Value, args: Value[]): Registers {
  const { initialRegisters, parameterCount, needsArgumentList } = executable;
  const registers: unknown[] = initialRegisters.slice();
  registers[Entry.Callee] = callee;
  registers[Entry.This] = thisValue;
  registers[Entry.Environment] = callee.environment;
  if (needsArgumentList) registers[Entry.Arguments] = args;
  const given = Math.min(args.length, parameterCount);
  for (let index = 0; index < given; index++) registers[Entry.FirstParameter + index] = args[index];
  return registers as Registers;
}

/** A call in the VM takes several times the host stack of a compiled one, so deep recursion is compiled early. */
const DEEP_CALL = 200;

function warm(code: BytecodeFunction): number {
  code.heat += machine.frame.depth > DEEP_CALL ? 40 : 1;
  return code.heat;
}

/** Generating bytecode is a step of its own, or the host would build the generator into its code for every call. */
function invokeFirst(this: ScriptFunction, thisValue: Value, ...args: Value[]): Value {
  const code = this.code as BytecodeFunction;
  code.generate();
  this.invoke = code.invoke;
  return this.invoke(thisValue, ...args);
}

function invokeInVm(this: ScriptFunction, thisValue: Value, ...args: Value[]): Value {
  const code = this.code as BytecodeFunction;
  const { compiler, node } = code;
  if (compiler !== null && warm(code) > compiler.hotFunction && code.compile()) {
    code.heat = compiler.hotFunction;
    this.invoke = code.invoke;
    return this.invoke(thisValue, ...args);
  }
  if (--machine.fuel < 0) refuel();
  const executable = code.generated as Executable; // `invokeFirst` has seen to that.
  const registers = enter(executable, this, thisValue, args);
  code.countEntry();
  if (node.isAsync || node.isGenerator) return startCoroutine(this, new SuspendedFrame(code, registers));
  const frame = pushFrame(code);
  const result = interpret(code, registers, executable.instructions[0], null);
  machine.frame = frame.caller;
  return result;
}
