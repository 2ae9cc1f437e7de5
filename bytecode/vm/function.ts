import { startCoroutine } from "../../libjs/runtime/coroutines/start.ts";
import { FunctionCode, type Origin } from "../../libjs/runtime/language/code.ts";
import type { Environment } from "../../libjs/runtime/language/environment.ts";
import { ScriptFunction } from "../../libjs/runtime/language/script-function.ts";
import { machine, popFrame, pushFrame, refuel } from "../../libjs/runtime/machine.ts";
import type { Invoke } from "../../libjs/runtime/objects/function.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { FunctionKind, type FunctionNode, type Statement } from "../../libjs/syntax/ast.ts";
import { completeFunction } from "../../libjs/syntax/index.ts";
import { Entry, type Executable, type Instruction, Loop, type Registers } from "../executable.ts";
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

/** A call in the VM takes several times the host stack of a compiled one, so deep recursion is compiled early. */
const DEEP_CALL = 200;
/** The `hotHeat` where there is no compiler. */
const NEVER_HOT = 2 ** 30 - 1;
const NO_REGISTERS: Registers = [];
/** What is left of a body once it runs as bytecode. */
const RELEASED: Statement[] = [];

export class BytecodeFunction extends FunctionCode implements Routine, ClosureMaker {
  // All that a call reads is here, side by side, though some of it repeats the executable: in a large program, each
  // further object that a call has to look into is a miss in the processor's cache.
  heat = 0;
  private readonly hotHeat: number;
  entries = 0;
  parameterCount = 0;
  private initialRegisters: Registers = NO_REGISTERS;
  private start: Instruction | null = null;

  invoke: Invoke = invokeFirst;
  onlyEnvironment: Environment | null | undefined = undefined;
  /** Most functions have one closure, which should switch to new code at once. The others switch as they run. */
  private firstClosure: ScriptFunction | null = null;
  /** Null until it is first needed. */
  private generated: Executable | null = null;

  constructor(
    node: FunctionNode,
    private readonly host: GeneratorHost,
    readonly compiler: Compiler | null,
  ) {
    super(node, host.origin);
    this.hotHeat = compiler?.hotFunction ?? NEVER_HOT;
  }

  get executable(): Executable {
    return this.generated ?? this.generate();
  }

  generate(): Executable {
    if (this.generated === null) {
      if (this.node.body === RELEASED) throw new Error("A tree was run twice");
      completeFunction(this.node);
      this.generated = generateFunction(this, this.host);
      this.parameterCount = this.generated.parameterCount;
      this.initialRegisters = this.generated.initialRegisters;
      this.start = this.generated.instructions[0];
      this.invoke = this.vmEntry;
    }
    return this.generated;
  }

  get isCoroutine(): boolean {
    return this.node.isAsync || this.node.isGenerator;
  }

  private get vmEntry(): Invoke {
    return this.isCoroutine || this.executable.needsArgumentList ? invokeWithList : invokeInVm;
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
    this.invoke = this.vmEntry;
    for (const range of this.generated.ranges) if (range instanceof Loop) range.compiled = null;
  }

  countEntry(): void {
    this.entries = (this.entries + 1) & 0xffffff;
  }

  /** Returns whether there is compiled code. */
  compile(): boolean {
    this.generate();
    if (this.invoke !== this.vmEntry) return true;
    const compiled = this.heat < 0 ? null : (this.compiler?.compileFunction(this) ?? null);
    if (compiled === null) this.heat = FROZEN;
    else this.install(compiled);
    return compiled !== null;
  }

  install(invoke: Invoke): void {
    this.invoke = invoke;
    if (this.firstClosure !== null) this.firstClosure.invoke = invoke;
  }

  /** Counts a call. Returns false if there is now compiled code for it. */
  staysInVm(): boolean {
    this.heat += machine.frame.depth > DEEP_CALL ? 40 : 1;
    return this.heat <= this.hotHeat || !this.heatUp();
  }

  private heatUp(): boolean {
    if (!this.compile()) return false;
    this.heat = this.hotHeat; // So that the next call through another closure comes here too.
    return true;
  }

  /** The caller adds the arguments. */
  createRegisters(callee: ScriptFunction, thisValue: Value): Registers {
    if (--machine.fuel < 0) refuel();
    const registers: unknown[] = this.initialRegisters.slice();
    registers[Entry.Callee] = callee;
    registers[Entry.This] = thisValue;
    registers[Entry.Environment] = callee.environment;
    this.countEntry();
    return registers as Registers;
  }

  run(registers: Registers): Value {
    const frame = pushFrame(this);
    const result = interpret(this, registers, this.start as Instruction, null); // It has been generated.
    popFrame(frame);
    return result;
  }
}

/** Generating bytecode is a step of its own, or the host would build the generator into its code for every call. */
function invokeFirst(this: ScriptFunction, thisValue: Value, ...args: Value[]): Value {
  const code = this.code as BytecodeFunction;
  code.generate();
  // Instances are sized by the fields in an initializer's body. No other is looked at again.
  if (code.node.kind !== FunctionKind.ClassInitializer) code.node.body = RELEASED;
  return invokeLatest(this, thisValue, ...args);
}

function invokeLatest(closure: ScriptFunction, thisValue: Value, ...args: Value[]): Value {
  closure.invoke = closure.code.invoke;
  return closure.invoke(thisValue, ...args);
}

/** For most functions. It lets `args` go nowhere, so the host need not make the array. */
export function invokeInVm(this: ScriptFunction, thisValue: Value, ...args: Value[]): Value {
  const code = this.code as BytecodeFunction;
  if (!code.staysInVm()) return invokeLatest(this, thisValue, ...args);
  const registers = code.createRegisters(this, thisValue);
  const given = Math.min(args.length, code.parameterCount);
  for (let index = 0; index < given; index++) registers[Entry.FirstParameter + index] = args[index];
  return code.run(registers);
}

/** For coroutines, and for functions that need the list of their arguments. */
function invokeWithList(this: ScriptFunction, thisValue: Value, ...args: Value[]): Value {
  const code = this.code as BytecodeFunction;
  if (!code.staysInVm()) return invokeLatest(this, thisValue, ...args);
  const registers = code.createRegisters(this, thisValue);
  const given = Math.min(args.length, code.parameterCount);
  for (let index = 0; index < given; index++) registers[Entry.FirstParameter + index] = args[index];
  (registers as unknown[])[Entry.Arguments] = args;
  return code.isCoroutine ? startCoroutine(this, new SuspendedFrame(code, registers)) : code.run(registers);
}
