import type { Coroutine, Origin, Tier, TierName } from "../../libjs/runtime/language/code.ts";
import type { Environment } from "../../libjs/runtime/language/environment.ts";
import { popFrame, pushFrame } from "../../libjs/runtime/machine.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import type { Program } from "../../libjs/syntax/ast.ts";
import type { Source } from "../../libjs/syntax/source.ts";
import { Entry, type Executable, type Registers } from "../executable.ts";
import { generateProgram } from "../generator/index.ts";
import { SuspendedFrame } from "./coroutine.ts";
import { generatorHost } from "./function.ts";
import { interpret } from "./interpret.ts";
import type { Compiler, Routine } from "./routine.ts";

/** A script, a module or eval code. It runs once, so only its loops are ever compiled. */
export class BytecodeProgram implements Routine {
  readonly executable: Executable;
  readonly registers: Registers;
  heat = 0;
  readonly entries = 0;

  constructor(
    program: Program,
    origin: Origin,
    readonly onlyEnvironment: Environment | null,
    readonly compiler: Compiler | null,
  ) {
    const owner = { realm: origin.realm, source: program.source, name: program.type === "EvalCode" ? "eval" : "" };
    this.executable = generateProgram(program, owner, generatorHost(origin, compiler));
    this.registers = this.executable.initialRegisters.slice();
    (this.registers as unknown[])[Entry.Environment] = onlyEnvironment;
  }
}

export class BytecodeTier implements Tier {
  readonly name: TierName;

  constructor(
    private readonly compiler: Compiler | null,
    private readonly beforeProgram: (source: Source) => void,
  ) {
    this.name = compiler === null ? "vm" : "jit";
  }

  runProgram(program: Program, origin: Origin, outer: Environment | null): Value {
    this.beforeProgram(program.source);
    const routine = new BytecodeProgram(program, origin, outer, this.compiler);
    const frame = pushFrame(routine.executable.owner);
    const result = interpret(routine, routine.registers, routine.executable.instructions[0], null);
    popFrame(frame);
    return result;
  }

  startProgram(program: Program, origin: Origin, environment: Environment | null): Coroutine {
    this.beforeProgram(program.source);
    const routine = new BytecodeProgram(program, origin, environment, this.compiler);
    return new SuspendedFrame(routine, routine.registers);
  }
}
