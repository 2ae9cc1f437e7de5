/**
 * The `ast` tier: it evaluates the tree by plain recursion, with no caches and no generated code, so that the other
 * tiers can be checked against it. `Journal` explains how such an evaluator suspends.
 */
import { type Origin, Suspension, type Tier } from "../runtime/language/code.ts";
import type { Environment } from "../runtime/language/environment.ts";
import { type FrameOwner, popFrame, pushFrame } from "../runtime/machine.ts";
import type { Value } from "../runtime/value.ts";
import type { Program } from "../syntax/ast.ts";
import { adoptScope, enterScope, instantiateFunctions } from "./bindings.ts";
import { ReplayingCoroutine } from "./coroutine.ts";
import { Execution } from "./execution.ts";
import { Unit } from "./functions.ts";
import { executeBody } from "./statements.ts";

export const astTier: Tier = {
  name: "ast",

  runProgram(program, origin, outer) {
    const frame = pushFrame(ownerOf(program, origin));
    const result = runTopLevel(prepareProgram(program, origin, outer), program);
    popFrame(frame);
    return result;
  },

  startProgram(program, origin, environment) {
    const run = prepareProgram(program, origin, environment);
    return new ReplayingCoroutine(run, ownerOf(program, origin), () => runTopLevel(run, program));
  },
};

function ownerOf({ source }: Program, { realm }: Origin): FrameOwner {
  return { realm, source, name: "" };
}

function prepareProgram(program: Program, origin: Origin, environment: Environment | null): Execution {
  return new Execution(new Unit(origin), program.activation, program.scope.parent, environment, program.isStrict);
}

function runTopLevel(run: Execution, { type, scope, body }: Program): Value {
  run.frame.position = 0;
  if (type === "Module") adoptScope(run, scope);
  else enterScope(run, scope);
  instantiateFunctions(run, scope);
  if (type === "Module") run.suspend(Suspension.Start, undefined);
  executeBody(run, scope, body);
  return run.completionValue;
}
