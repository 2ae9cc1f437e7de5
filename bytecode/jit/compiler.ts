/** Decides when code is compiled, and compiled again, and hands the source to the host. */
import { canGenerateCode } from "../../libjs/host-code.ts";
import { machine, pushFrame } from "../../libjs/runtime/machine.ts";
import type { Invoke } from "../../libjs/runtime/objects/function.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import type { CompiledLoop, Instruction, Loop } from "../executable.ts";
import { Op } from "../opcodes.ts";
import type { BytecodeFunction } from "../vm/function.ts";
import type { Compiler, Routine } from "../vm/routine.ts";
import { runGenerally } from "./misses.ts";
import {
  type CoroutineBody,
  coroutineEntry,
  type Disproved,
  type Unit,
  writeCoroutine,
  writeFunction,
  writeLoop,
} from "./units.ts";

/**
 * How many calls make a function hot. New code is no faster than the VM until the host has optimized it, and each
 * compilation costs about as much as this many calls.
 */
export const DEFAULT_THRESHOLD = 4000;
/** Compiling cannot be interrupted, so code with more instructions or registers than this stays in the VM. */
const MAX_INSTRUCTIONS = 20_000;
const MAX_REGISTERS = 2_000;

/** An exit costs about as much as this many misses. */
const MISSES_PER_EXIT = 16;

/** The host shares type feedback between equal sources, so each is numbered. */
let sourceCount = 0;

/** One function or loop, through all the versions of its code. */
class Compilation<Compiled> {
  private latest: Unit | null = null;
  private missesLeft = 0;
  /** The instructions whose guards have led to an exit. They get a `miss` instead from then on. */
  private readonly disproved = new Set<Instruction>();

  constructor(
    /** How many misses it takes before the source is written again. It doubles each time. */
    private allowance: number,
    private readonly write: (disproved: Disproved) => Unit,
    private readonly replace: (compiled: Compiled) => void,
  ) {}

  /** Null if nothing would change, or if the host has no room to compile it. */
  compile(): Compiled | null {
    this.missesLeft = this.allowance;
    this.allowance = Math.min(2 * this.allowance + 1, 2 ** 29);
    try {
      const unit = this.write(this.disproved);
      if (this.latest !== null && isSameUnit(this.latest, unit)) return null;
      const compiled = this.link(unit);
      this.latest = unit;
      return compiled;
    } catch (error) {
      if (error instanceof RangeError) return null; // Out of stack.
      throw error;
    }
  }

  get callees(): Iterable<BytecodeFunction> {
    return this.latest?.writer.callees ?? [];
  }

  /** Constants are parameters of an outer function, because the host then treats them as constants too. */
  private link({ source, writer, resume: finish }: Unit): Compiled {
    const { constants, usesFrame, executable, exits } = writer;
    const { instructions, owner } = executable;
    const miss = (index: number, b: Value, c: Value, d: Value): unknown => {
      if (--this.missesLeft < 0) this.recompile();
      const caller = machine.frame;
      const frame = usesFrame ? caller : pushFrame(owner);
      frame.position = instructions[index].position;
      const result = runGenerally(instructions[index], b, c, d);
      machine.frame = caller;
      return result;
    };
    const resume = ([number, ...values]: [number, ...Value[]], ...rest: never[]): unknown => {
      const exit = exits[number];
      for (const suspect of exit.suspects) this.disproved.add(suspect);
      this.missesLeft -= MISSES_PER_EXIT;
      if (this.missesLeft < 0) this.recompile();
      return finish?.(exit, values, ...rest);
    };
    const names = constants.map((_, index) => `k${index}`);
    return new Function("miss", "resume", ...names, `"use strict";return(${source})//${sourceCount++}`)(
      miss,
      resume,
      ...constants,
    );
  }

  private recompile(): void {
    const compiled = this.compile();
    if (compiled !== null) this.replace(compiled);
  }
}

function isSameUnit(left: Unit, right: Unit): boolean {
  return (
    left.source === right.source &&
    left.writer.constants.every((value, index) => Object.is(value, right.writer.constants[index]))
  );
}

class Jit implements Compiler {
  readonly hotFunction: number;
  readonly hotLoop: number;
  /** Callees that wait to be compiled; null unless a compilation is under way. */
  private queue: Set<BytecodeFunction> | null = null;

  constructor(threshold: number) {
    this.hotFunction = threshold;
    this.hotLoop = threshold;
  }

  compileFunction(code: BytecodeFunction): Invoke | null {
    const size = code.executable.instructions.length;
    if (!code.isCoroutine) {
      return this.start<Invoke>(
        code,
        size,
        disproved => writeFunction(code, disproved),
        invoke => code.install(invoke),
      );
    }
    const body = this.start<CoroutineBody>(
      code,
      size,
      () => writeCoroutine(code),
      each => code.install(coroutineEntry(each)),
    );
    return body && coroutineEntry(body);
  }

  compileLoop(routine: Routine, loop: Loop): CompiledLoop | null {
    // A loop that suspends is compiled only as part of its function.
    if (routine.executable.instructions.slice(loop.start, loop.end).some(({ op }) => op === Op.Suspend)) return null;
    return this.start<CompiledLoop>(
      routine,
      loop.end - loop.start,
      disproved => writeLoop(routine, loop, disproved),
      compiled => {
        loop.compiled = compiled;
      },
    );
  }

  private start<Compiled>(
    routine: Routine,
    size: number,
    write: (disproved: Disproved) => Unit,
    replace: (compiled: Compiled) => void,
  ): Compiled | null {
    if (size > MAX_INSTRUCTIONS || routine.executable.initialRegisters.length > MAX_REGISTERS) return null;
    // With no runs to go by, all code would look cold.
    const writeUnit = this.hotFunction === 0 ? () => write(null) : write;
    const compilation = new Compilation(this.hotFunction + (size >> 2), writeUnit, replace);
    const compiled = compilation.compile();
    this.compileCallees(routine, compilation.callees);
    return compiled;
  }

  /** A warm callee is compiled with its caller, so that the host sees one target from the start. */
  private compileCallees(caller: Routine, callees: Iterable<BytecodeFunction>): void {
    const isOutermost = this.queue === null;
    this.queue ??= new Set();
    for (const callee of callees) if (callee.heat > this.hotFunction / 4) this.queue.add(callee);
    if (!isOutermost) return;
    try {
      for (const callee of this.queue) if (callee !== caller) callee.compile();
    } finally {
      this.queue = null;
    }
  }
}

/** Null where the host forbids `new Function`, as under a Content-Security-Policy. */
export function createCompiler(threshold: number): Compiler | null {
  return canGenerateCode() ? new Jit(threshold) : null;
}
