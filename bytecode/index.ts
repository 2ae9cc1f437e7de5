import { astTier } from "../libjs/interpreter/index.ts";
import type { Tier, TierName } from "../libjs/runtime/language/code.ts";
import type { Realm } from "../libjs/runtime/realm.ts";
import type { Program } from "../libjs/syntax/ast.ts";
import { disassemble } from "./disassembler.ts";
import type { Executable } from "./executable.ts";
import { createCompiler, DEFAULT_THRESHOLD } from "./jit/compiler.ts";
import { Op } from "./opcodes.ts";
import { rehearseFor } from "./rehearsal.ts";
import type { BytecodeFunction } from "./vm/function.ts";
import { BytecodeProgram, BytecodeTier } from "./vm/tier.ts";

export interface TierOptions {
  /** For testing the JIT: how many calls make a function hot. With 0, each is compiled before its first call. */
  readonly threshold?: number;
}

/** Where the host forbids `new Function`, asking for `jit` gives `vm`. */
export function createTier(name: TierName, { threshold = DEFAULT_THRESHOLD }: TierOptions = {}): Tier {
  if (name === "ast") return astTier;
  const compiler = name === "jit" ? createCompiler(threshold) : null;
  return new BytecodeTier(compiler, source => rehearseFor(source, compiler !== null));
}

/** The bytecode of a program, and of every function in it. Call it inside `Agent.run`. */
export function disassembleProgram(program: Program, realm: Realm): string {
  const executables: Executable[] = [
    new BytecodeProgram(program, { realm, name: program.source.name }, null, null).executable,
  ];
  for (const { instructions } of executables) {
    for (const { op, data } of instructions)
      if (op === Op.NewFunction) executables.push((data as BytecodeFunction).executable);
  }
  return executables.map(disassemble).join("\n\n");
}
