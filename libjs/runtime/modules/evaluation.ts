/** https://tc39.es/ecma262/#sec-moduleevaluation */
import { attempt, ThrowCompletion } from "../completion.ts";
import { createPromise, type PromiseObject, whenSettled } from "../coroutines/promise.ts";
import { typeError } from "../errors.ts";
import { chargeFuel } from "../machine.ts";
import type { ModuleRecord } from "./record.ts";

const enum Status {
  Unevaluated,
  Evaluating,
  EvaluatingAsync,
  Evaluated,
}

const NOT_ASYNC = 0;
let lastAsyncOrder = NOT_ASYNC;

/** The fields of a Cyclic Module Record that only evaluation uses. */
export class EvaluationState {
  status = Status.Unevaluated;
  error: ThrowCompletion | null = null;
  /** The search that is evaluating it. */
  search: Search | null = null;
  ancestorIndex = 0;
  cycleRoot: EvaluationState = this;
  /** Orders the modules that wait for an await, their own or a dependency's. */
  asyncOrder = NOT_ASYNC;
  pendingDependencies = 0;
  readonly asyncParents: ModuleRecord[] = [];
  /** On a cycle root that `evaluateModule` was asked for. */
  promise: PromiseObject | null = null;
}

/** For a module that is linked. The promise is fulfilled with undefined, or rejected with the module's error. */
export function evaluateModule(module: ModuleRecord): PromiseObject {
  const root = module.evaluation.cycleRoot;
  if (root.promise !== null) return root.promise;
  const promise = createPromise();
  const search = new Search();
  const failure = attempt(() => search.run(module));
  if (failure instanceof ThrowCompletion) {
    search.fail(failure);
    promise.reject(failure.value);
  } else if (root.status === Status.Evaluated) {
    promise.resolve(undefined);
  }
  if (root.status !== Status.Evaluating) root.promise = promise;
  return promise;
}

interface Visit {
  readonly module: ModuleRecord;
  readonly index: number;
  nextDependency: number;
}

/** https://tc39.es/ecma262/#sec-innermoduleevaluation: Tarjan's search for cycles, with its own stack. */
class Search {
  private readonly path: Visit[] = [];
  /** The modules whose cycle has not been closed yet. */
  private readonly open: EvaluationState[] = [];
  private count = 0;

  run(root: ModuleRecord): void {
    const { path } = this;
    this.enter(root);
    while (path.length > 0) {
      chargeFuel(1);
      const visit = path[path.length - 1];
      const dependency = visit.module.dependencies.at(visit.nextDependency);
      if (dependency === undefined) {
        path.pop();
        this.leave(visit);
      } else if (!this.enter(dependency)) {
        addDependency(visit.module, dependency.evaluation);
        visit.nextDependency++;
      }
    }
  }

  fail(error: ThrowCompletion): void {
    for (const state of this.open) {
      state.status = Status.Evaluated;
      state.search = null;
      state.error = error;
    }
  }

  /** Returns false if the module has been met before. */
  private enter(module: ModuleRecord): boolean {
    const state = module.evaluation;
    const error = state.cycleRoot.error ?? state.error;
    if (error !== null) throw error;
    if (state.status === Status.Evaluating && state.search !== this) {
      // A host asked for it from inside its own evaluation, or a limit cut that evaluation short.
      throw typeError(`Module '${module.name}' has not finished evaluating`);
    }
    if (state.status !== Status.Unevaluated) return false;
    state.status = Status.Evaluating;
    state.search = this;
    state.ancestorIndex = this.count;
    this.open.push(state);
    this.path.push({ module, index: this.count++, nextDependency: 0 });
    return true;
  }

  private leave({ module, index }: Visit): void {
    const state = module.evaluation;
    if (state.pendingDependencies > 0 || module.hasTopLevelAwait) state.asyncOrder = ++lastAsyncOrder;
    if (state.pendingDependencies === 0) execute(module);
    if (state.ancestorIndex !== index) return;
    for (const member of this.open.splice(this.open.lastIndexOf(state))) {
      member.status = member.asyncOrder === NOT_ASYNC ? Status.Evaluated : Status.EvaluatingAsync;
      member.search = null;
      member.cycleRoot = state;
    }
  }
}

function addDependency(module: ModuleRecord, dependency: EvaluationState): void {
  const state = module.evaluation;
  if (dependency.status === Status.Evaluating) {
    state.ancestorIndex = Math.min(state.ancestorIndex, dependency.ancestorIndex);
  }
  const awaited = dependency.cycleRoot;
  if (awaited.asyncOrder === NOT_ASYNC) return;
  state.pendingDependencies++;
  awaited.asyncParents.push(module);
}

function execute(module: ModuleRecord): void {
  const promise = module.execute();
  if (promise === undefined) return;
  whenSettled(
    promise,
    () => onFulfilled(module),
    reason => onRejected(module, new ThrowCompletion(reason)),
  );
}

function markEvaluated(state: EvaluationState): void {
  state.status = Status.Evaluated;
  state.asyncOrder = NOT_ASYNC;
  if (state.error === null) state.promise?.resolve(undefined);
  else state.promise?.reject(state.error.value);
}

/** https://tc39.es/ecma262/#sec-async-module-execution-fulfilled */
function onFulfilled(module: ModuleRecord): void {
  if (module.evaluation.status === Status.Evaluated) return;
  markEvaluated(module.evaluation);
  for (const ancestor of gatherAvailableAncestors(module)) {
    if (ancestor.evaluation.status === Status.Evaluated) continue;
    const failure = attempt(() => execute(ancestor));
    if (failure instanceof ThrowCompletion) onRejected(ancestor, failure);
    else if (!ancestor.hasTopLevelAwait) markEvaluated(ancestor.evaluation);
  }
}

/** https://tc39.es/ecma262/#sec-gather-available-ancestors, in the order in which they are to run. */
function gatherAvailableAncestors(module: ModuleRecord): ModuleRecord[] {
  const available: ModuleRecord[] = [];
  const finishing = [module];
  for (const { evaluation } of finishing) {
    for (const parent of evaluation.asyncParents) {
      chargeFuel(1);
      if (parent.evaluation.cycleRoot.error !== null || --parent.evaluation.pendingDependencies > 0) continue;
      available.push(parent);
      if (!parent.hasTopLevelAwait) finishing.push(parent);
    }
  }
  return available.sort((left, right) => left.evaluation.asyncOrder - right.evaluation.asyncOrder);
}

/** https://tc39.es/ecma262/#sec-async-module-execution-rejected */
function onRejected(module: ModuleRecord, error: ThrowCompletion): void {
  const failing = [module];
  for (let next = failing.pop(); next !== undefined; next = failing.pop()) {
    chargeFuel(1);
    const state = next.evaluation;
    if (state.status === Status.Evaluated) continue;
    state.error = error;
    markEvaluated(state);
    for (const parent of state.asyncParents.toReversed()) failing.push(parent);
  }
}
