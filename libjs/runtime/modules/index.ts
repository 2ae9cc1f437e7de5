/** What a host needs to run modules. All of it is called inside `Agent.run`. */
import { attempt, ThrowCompletion } from "../completion.ts";
import { createPromise, type PromiseObject, whenSettled } from "../coroutines/promise.ts";
import { evaluateModule } from "./evaluation.ts";
import { linkModule } from "./linking.ts";
import { loadRequestedModules, registerModule } from "./loading.ts";
import type { ModuleRecord } from "./record.ts";

export { evaluateModule } from "./evaluation.ts";
export { linkModule } from "./linking.ts";
export {
  fetchModule,
  findModule,
  loadRequestedModules,
  type ModuleAnswer,
  type ModuleLoader,
  registerModule,
} from "./loading.ts";
export { getModuleNamespace } from "./namespace.ts";
export { ModuleRecord } from "./record.ts";
export { createSourceModule } from "./source-module.ts";
export { createModuleOfValues, SyntheticModule } from "./synthetic-module.ts";

/**
 * Registers, loads, links and evaluates a module, as far as it can before it returns. The promise is fulfilled with
 * undefined, because a namespace that exports `then` would be taken for a promise.
 */
export function runModule(module: ModuleRecord): PromiseObject {
  const promise = createPromise();
  registerModule(module);
  loadRequestedModules(module, loadFailure => {
    const failure = loadFailure ?? attempt(() => linkModule(module));
    if (failure instanceof ThrowCompletion) return promise.reject(failure.value);
    whenSettled(
      evaluateModule(module),
      () => promise.resolve(undefined),
      reason => promise.reject(reason),
    );
  });
  return promise;
}
