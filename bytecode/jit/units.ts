/** The three things that are compiled: a function, a coroutine, and a loop that got hot in the VM. */
import { startCoroutine } from "../../libjs/runtime/coroutines/start.ts";
import { type Coroutine, ResumeMode, Suspension } from "../../libjs/runtime/language/code.ts";
import type { ScriptFunction } from "../../libjs/runtime/language/script-function.ts";
import { type FrameOwner, machine, popFrame, pushFrame } from "../../libjs/runtime/machine.ts";
import type { Invoke } from "../../libjs/runtime/objects/function.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import {
  Entry,
  type Executable,
  findHandler,
  type Instruction,
  type Loop,
  type Range,
  type Register,
  type Registers,
} from "../executable.ts";
import type { BytecodeFunction } from "../vm/function.ts";
import { interpret } from "../vm/interpret.ts";
import type { Routine } from "../vm/routine.ts";
import { chargeCall, enterFrame } from "./entry.ts";
import type { Exit } from "./speculation.ts";
import { type Boundary, StatementWriter } from "./statements.ts";
import { Writer } from "./writer.ts";

/** The source of one host function expression. */
export interface Unit {
  readonly source: string;
  readonly writer: Writer;
  /** What the source calls after an exit: `values` are those of `exit.carried`, and `rest` is its own to choose. */
  readonly resume?: (exit: Exit, values: Value[], ...rest: never[]) => unknown;
}

/** The instructions that earlier versions of the code exited for; null if it may not exit at all. */
export type Disproved = ReadonlySet<Instruction> | null;

/** Stands where a function returns, until it is known whether there is a frame to pop. */
const POP_FRAME = "@";

function wholeOf({ instructions }: Executable): Range {
  return { start: 0, end: instructions.length };
}

function functionBoundary(writer: Writer, beforeReturn: string, afterExit: () => string = () => ""): Boundary {
  return {
    jumpOut() {
      throw new Error("A jump left its function");
    },
    return: ({ b }) => `${beforeReturn}return ${writer.register(b)};`,
    afterRefuel: () => "",
    afterExit,
  };
}

/** `initial` gives the first value of a register, or null for one that is a host parameter. */
function declareRegisters(writer: Writer, initial: (register: Register) => string | null | undefined): string {
  const declarations = [...writer.registers].flatMap(register => {
    const value = initial(register);
    return value === null ? [] : [value === undefined ? `r${register}` : `r${register}=${value}`];
  });
  return `var ${["t", "instance", ...declarations].join()};`;
}

function entryValue(
  { parameterCount }: Executable,
  register: Register,
  callee: string,
  areParametersListed: boolean,
): string | null | undefined {
  if (register === Entry.Callee) return callee;
  if (register === Entry.Environment) return `${callee}.environment`;
  if (register === Entry.This || register === Entry.Arguments) return null;
  const index = register - Entry.FirstParameter;
  if (index >= parameterCount) return undefined;
  return areParametersListed ? `r${Entry.Arguments}[${index}]` : null;
}

function fill(registers: Registers, which: readonly Register[], values: Value[]): void {
  for (let index = 0; index < which.length; index++) registers[which[index]] = values[index];
}

/** The registers that some exit needs, and that keep the values that they have on entry. They are passed once for all. */
function steadyRegisters({ exits, speculation, executable }: Writer): Register[] {
  const steady = new Set<Register>();
  for (const { suspects, carried } of exits) {
    for (const register of speculation.liveness.liveAt(suspects[0]))
      if (!carried.includes(register) && !executable.constantRegisters.includes(register)) steady.add(register);
  }
  return [...steady];
}

export function writeFunction(code: BytecodeFunction, disproved: Disproved): Unit {
  const { executable } = code;
  const extent = wholeOf(executable);
  const writer = new Writer(code, extent, disproved);
  let steady: Register[] = [];
  const afterExit = (): string => {
    steady = steadyRegisters(writer);
    return `return resume(t,this,[${writer.list(steady).join()}]);`;
  };
  const body = new StatementWriter(writer, extent, functionBoundary(writer, POP_FRAME, afterExit)).write();
  const { needsArgumentList, parameterCount } = executable;
  const parameters = needsArgumentList
    ? [`...r${Entry.Arguments}`]
    : Array.from({ length: parameterCount }, (_, index) => `r${Entry.FirstParameter + index}`);
  const { usesFrame } = writer;
  const entry = usesFrame
    ? `var frame=${writer.constant(enterFrame)}(this,${writer.constant(code)});`
    : `${writer.constant(chargeCall)}(this);`;
  const source = `function(${[`r${Entry.This}`, ...parameters].join()}){${entry}
${declareRegisters(writer, register => entryValue(executable, register, "this", needsArgumentList))}
${body.replaceAll(POP_FRAME, usesFrame ? `${writer.constant(popFrame)}(frame);` : "")}}`;
  return { source, writer, resume: finishInVm(code, steady, usesFrame) };
}

function finishInVm(code: BytecodeFunction, steady: readonly Register[], hasFrame: boolean): Unit["resume"] {
  return ({ suspects, carried }, values, callee: ScriptFunction, steadyValues: Value[]) => {
    callee.invoke = code.invoke; // There may be newer code.
    const registers = code.executable.initialRegisters.slice();
    fill(registers, steady, steadyValues);
    fill(registers, carried, values);
    code.countEntry();
    const frame = hasFrame ? machine.frame : pushFrame(code);
    const result = interpret(code, registers, suspects[0], null);
    popFrame(frame);
    return result;
  };
}

export function writeCoroutine(code: BytecodeFunction): Unit {
  const { executable } = code;
  const extent = wholeOf(executable);
  const writer = new Writer(code, extent, null);
  writer.usesFrame = true;
  const body = new StatementWriter(
    writer,
    extent,
    functionBoundary(writer, `coroutine.suspension=${Suspension.Done};`),
  ).write();
  const source = `function*(coroutine,callee,r${Entry.This},r${Entry.Arguments}){var frame=${writer.machine}.frame;
${declareRegisters(writer, register => entryValue(executable, register, "callee", true))}
${body}}`;
  return { source, writer };
}

export type CoroutineBody = (
  coroutine: CompiledCoroutine,
  callee: ScriptFunction,
  thisValue: Value,
  args: Value[],
) => Iterator<Value, Value, Value>;

class CompiledCoroutine implements Coroutine {
  suspension: Suspension = Suspension.Start;
  mode: ResumeMode = ResumeMode.Next;
  private readonly owner: FrameOwner;
  private readonly steps: Iterator<Value, Value, Value>;

  constructor(body: CoroutineBody, callee: ScriptFunction, thisValue: Value, args: Value[]) {
    this.owner = callee.code;
    this.steps = body(this, callee, thisValue, args);
  }

  resume(mode: ResumeMode, value: Value): Value {
    const frame = pushFrame(this.owner);
    this.mode = mode;
    const result = this.steps.next(value).value;
    popFrame(frame);
    return result;
  }
}

export function coroutineEntry(body: CoroutineBody): Invoke {
  return function (this: ScriptFunction, thisValue, ...args) {
    chargeCall(this);
    return startCoroutine(this, new CompiledCoroutine(body, this, thisValue, args));
  };
}

/** It takes the VM's registers into variables, and puts back those that changed when it leaves the loop. */
export function writeLoop(routine: Routine, loop: Loop, disproved: Disproved): Unit {
  const { executable } = routine;
  const writer = new Writer(routine, loop, disproved);
  const { speculation } = writer;
  writer.usesFrame = true;
  const header = executable.instructions[loop.start];
  const save = (registers: Register[]): string =>
    registers.map(register => `registers[${register}]=${writer.register(register)};`).join("");
  const saveFor = (target: Instruction): string => save(speculation.carriedAt(target));
  const jumpOut = (target: Instruction): string => `${saveFor(target)}return ${writer.constant(target)};`;

  let body = new StatementWriter(writer, loop, {
    jumpOut,
    return: instruction =>
      `${writer.isFixed(instruction.b) ? "" : save([instruction.b])}return ${writer.constant(instruction)};`,
    // A loop can run for ever, so it leaves by itself when there is newer code for it.
    afterRefuel: each => (each === loop ? `if(${writer.constant(loop)}.compiled!==self){${jumpOut(header)}}` : ""),
    afterExit: () => "return resume(t,registers);",
  }).write();
  const around = findHandler(executable, loop.end - 1);
  if (around !== undefined) body = `try{${body}}catch(error){${saveFor(around.handler)}throw error}`;
  const source = `function self(registers){var frame=${writer.machine}.frame;
${declareRegisters(writer, register => (speculation.liveness.isLive(header, register) ? `registers[${register}]` : undefined))}
${body}}`;
  return { source, writer, resume: leaveLoop };
}

function leaveLoop({ suspects, carried }: Exit, values: Value[], registers: Registers): Instruction {
  fill(registers, carried, values);
  return suspects[0];
}
