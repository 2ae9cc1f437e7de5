/** Where a tier hands over a suspended frame, to be driven as a generator, an async function or both. */
import { type Coroutine, ResumeMode } from "../language/code.ts";
import type { ScriptFunction } from "../language/script-function.ts";
import { currentRealm } from "../machine.ts";
import { getPrototypeFromConstructor } from "../operations.ts";
import type { Value } from "../value.ts";
import { runAsync } from "./async-function.ts";
import { AsyncGeneratorObject } from "./async-generator.ts";
import { GeneratorObject } from "./generator.ts";
import type { PromiseObject } from "./promise.ts";

/** What a call of `callee` returns. `coroutine` has not been resumed yet. */
export function startCoroutine(callee: ScriptFunction, coroutine: Coroutine): Value {
  const { node, realm } = callee.code;
  if (!node.isGenerator) return runAsync(coroutine, realm);
  coroutine.resume(ResumeMode.Next, undefined); // Binds the parameters, which may throw or change `prototype`.
  return node.isAsync
    ? new AsyncGeneratorObject(getPrototypeFromConstructor(callee, "AsyncGeneratorPrototype"), realm, coroutine)
    : new GeneratorObject(getPrototypeFromConstructor(callee, "GeneratorPrototype"), coroutine);
}

/** Runs a script that has a top-level await. The promise is resolved with its completion value. */
export function runAsyncProgram(coroutine: Coroutine): PromiseObject {
  return runAsync(coroutine, currentRealm());
}
