/** https://tc39.es/ecma262/#sec-iteration-statements */
import { getAsyncIterator } from "../runtime/coroutines/async-iteration.ts";
import { DONE, getIterator, type IteratorRecord, requireIteratorResult, type Step } from "../runtime/iteration.ts";
import { createEnvironment, type Environment } from "../runtime/language/environment.ts";
import { describeExpression } from "../runtime/language/expressions.ts";
import { KeyEnumerator } from "../runtime/language/for-in.ts";
import { call, getMethod } from "../runtime/operations.ts";
import type { Value } from "../runtime/value.ts";
import type {
  DoWhileStatement,
  ForInStatement,
  ForOfStatement,
  ForStatement,
  Statement,
  WhileStatement,
} from "../syntax/ast.ts";
import { Disposal } from "../syntax/scope.ts";
import { Write, writeElement } from "./assignments.ts";
import { enterScope, leaveScope } from "./bindings.ts";
import { type Completion, CompletionType, type Outcome, propagate } from "./completions.ts";
import { withDisposal } from "./disposal.ts";
import type { Execution } from "./execution.ts";
import { evaluate } from "./expressions.ts";
import { declare, execute } from "./statements.ts";

type Loop = WhileStatement | DoWhileStatement | ForStatement | ForInStatement | ForOfStatement;

export function isLoop(node: Statement): node is Loop {
  return node.type.startsWith("For") || node.type.endsWith("WhileStatement");
}

/** `labels` are those that a `continue` may name to mean this loop. */
export function executeLoop(run: Execution, node: Loop, labels: readonly string[]): Completion {
  run.clearCompletionValue();
  if (node.type === "ForStatement") return endBreakable(executeFor(run, node, labels));
  if (node.type === "ForInStatement") return endBreakable(executeForIn(run, node, labels));
  if (node.type === "ForOfStatement") return endBreakable(executeForOf(run, node, labels));
  return endBreakable(executeWhile(run, node, labels));
}

/** A loop or a `switch` ends a `break` that has no label. */
export function endBreakable(completion: Completion): Completion {
  return completion?.type === CompletionType.Break && completion.label === null ? null : completion;
}

/** https://tc39.es/ecma262/#sec-loopcontinues */
function loopContinues(outcome: Outcome, labels: readonly string[]): boolean {
  if (outcome === null) return true;
  return outcome.type === CompletionType.Continue && (outcome.label === null || labels.includes(outcome.label));
}

function executeWhile(run: Execution, node: WhileStatement | DoWhileStatement, labels: readonly string[]): Completion {
  const testsFirst = node.type === "WhileStatement";
  for (const mark = run.startLoop(); ; run.endTurn(mark)) {
    if (testsFirst && !evaluate(run, node.test)) return null;
    const completion = execute(run, node.body);
    if (!loopContinues(completion, labels)) return completion;
    if (!testsFirst && !evaluate(run, node.test)) return null;
  }
}

function executeFor(run: Execution, node: ForStatement, labels: readonly string[]): Completion {
  const { scope } = node;
  enterScope(run, scope);
  const hasResources = scope !== null && scope.disposal !== Disposal.None;
  const completion = hasResources
    ? withDisposal(run, () => repeatFor(run, node, labels))
    : repeatFor(run, node, labels);
  leaveScope(run, scope);
  return completion;
}

/** https://tc39.es/ecma262/#sec-forbodyevaluation */
function repeatFor(
  run: Execution,
  { init, test, update, body, scope }: ForStatement,
  labels: readonly string[],
): Completion {
  if (init?.type === "VariableDeclaration") execute(run, init);
  else if (init !== null) evaluate(run, init);
  const copiesBindings =
    init?.type === "VariableDeclaration" && init.kind === "let" && scope !== null && scope.slotCount > 0;
  // The environment that the turn in progress started with, which outlives the journal's entries for earlier turns.
  const turn = copiesBindings ? run.step(startTurns, null) : null;
  if (turn !== null) run.environment = turn.environment;
  for (const mark = run.startLoop(); ; run.endTurn(mark)) {
    if (test !== null && !evaluate(run, test)) return null;
    const completion = execute(run, body);
    if (!loopContinues(completion, labels)) return completion;
    if (turn !== null) run.environment = run.step(copyEnvironment, null);
    if (update !== null) evaluate(run, update);
    if (turn !== null) turn.environment = run.environment;
  }
}

function startTurns(run: Execution): { environment: Environment | null } {
  return { environment: copyEnvironment(run) };
}

/** https://tc39.es/ecma262/#sec-createperiterationenvironment */
function copyEnvironment(run: Execution): Environment {
  const environment = run.environment as Environment;
  return createEnvironment(environment, environment[0] as Environment | null);
}

function evaluateSubject(run: Execution, { left, right, rightScope }: ForInStatement | ForOfStatement): Value {
  if (left.type === "VariableDeclaration" && left.declarations[0].init !== null) execute(run, left);
  enterScope(run, rightScope);
  const subject = evaluate(run, right);
  leaveScope(run, rightScope);
  run.frame.position = right.start;
  return subject;
}

function executeTurn(run: Execution, { left, body, scope }: ForInStatement | ForOfStatement, value: Value): Completion {
  const bindAndRun = (): Completion => {
    if (left.type === "VariableDeclaration") declare(run, left.kind, left.declarations[0].id, () => value);
    else writeElement(run, left, () => value, Write.Assign);
    return execute(run, body);
  };
  enterScope(run, scope);
  const completion = scope !== null && scope.disposal !== Disposal.None ? withDisposal(run, bindAndRun) : bindAndRun();
  leaveScope(run, scope);
  return completion;
}

function executeForIn(run: Execution, node: ForInStatement, labels: readonly string[]): Completion {
  const keys = run.once(() => new KeyEnumerator(evaluateSubject(run, node)));
  for (const mark = run.startLoop(); ; run.endTurn(mark)) {
    const key = run.once(() => keys.next());
    if (key === undefined) return null;
    const completion = executeTurn(run, node, key);
    if (!loopContinues(completion, labels)) return completion;
  }
}

/** https://tc39.es/ecma262/#sec-runtime-semantics-forin-div-ofbodyevaluation-lhs-stmt-iterator-lhskind-labelset */
function executeForOf(run: Execution, node: ForOfStatement, labels: readonly string[]): Completion {
  const open = node.isAwait ? getAsyncIterator : getIterator;
  const iterator = run.once(() => open(evaluateSubject(run, node), describeExpression(node.right)));
  for (const mark = run.startLoop(); ; run.endTurn(mark)) {
    run.frame.position = node.right.start;
    const value = run.step(node.isAwait ? stepAsync : stepSync, iterator);
    if (value === DONE) return null;
    const outcome = run.guard(() => executeTurn(run, node, value));
    if (loopContinues(outcome, labels)) continue;
    run.frame.position = node.right.start;
    const closing = run.guard(() => (node.isAwait ? closeAsync : closeSync)(run, iterator));
    if (outcome?.type !== CompletionType.Throw) propagate(closing);
    return propagate(outcome);
  }
}

function stepSync(_run: Execution, iterator: IteratorRecord): Step {
  return iterator.step();
}

function closeSync(_run: Execution, iterator: IteratorRecord): null {
  iterator.close();
  return null;
}

function stepAsync(run: Execution, { iterator, nextMethod }: IteratorRecord): Step {
  const result = requireIteratorResult(run.await(run.once(() => call(nextMethod, iterator))));
  return result.get("done") ? DONE : result.get("value");
}

/** https://tc39.es/ecma262/#sec-asynciteratorclose */
function closeAsync(run: Execution, { iterator }: IteratorRecord): null {
  const method = run.once(() => getMethod(iterator, "return"));
  if (method !== undefined) requireIteratorResult(run.await(run.once(() => method.invoke(iterator))));
  return null;
}
