import type { Environment } from "../../libjs/runtime/language/environment.ts";
import type { Invoke } from "../../libjs/runtime/objects/function.ts";
import type { CompiledLoop, Executable, Loop } from "../executable.ts";
import type { BytecodeFunction } from "./function.ts";

/** A function or a program, as the VM runs it. */
export interface Routine {
  readonly executable: Executable;
  readonly compiler: Compiler | null;
  /** The environment that all its frames have started in so far; undefined once there have been two. */
  readonly onlyEnvironment: Environment | null | undefined;
  /** Calls, and a share of the turns of its loops. */
  heat: number;
  /** Changes whenever the VM starts on one of its frames. */
  readonly entries: number;
}

/** What the VM needs from the JIT. Each method returns null for code that has to stay in the VM. */
export interface Compiler {
  readonly hotFunction: number;
  readonly hotLoop: number;
  compileFunction(code: BytecodeFunction): Invoke | null;
  compileLoop(routine: Routine, loop: Loop): CompiledLoop | null;
}

/** The heat of code that will never be compiled: no run is long enough to warm it up. */
export const FROZEN = -(2 ** 30);
