/** https://tc39.es/ecma262/#sec-ecmascript-language-statements-and-declarations */

import { ThrowCompletion } from "../runtime/completion.ts";
import { toObject } from "../runtime/conversions.ts";
import { isStrictlyEqual } from "../runtime/long-values.ts";
import { noteWork } from "../runtime/machine.ts";
import type { Value } from "../runtime/value.ts";
import type {
  BindingTarget,
  BlockStatement,
  CatchClause,
  DeclarationKind,
  Expression,
  IfStatement,
  LabeledStatement,
  ReturnStatement,
  Statement,
  SwitchStatement,
  TryStatement,
  VariableDeclaration,
  WithStatement,
} from "../syntax/ast.ts";
import { Disposal, type Scope } from "../syntax/scope.ts";
import { isStaticName, Write, writeElement } from "./assignments.ts";
import {
  enterScope,
  initializeName,
  instantiateFunctions,
  leaveScope,
  loadName,
  storeDeclaredFunction,
  writeBinding,
} from "./bindings.ts";
import { defineField, evaluateClass, runStaticBlock } from "./classes.ts";
import { type Completion, CompletionType, propagate, Return } from "./completions.ts";
import { withDisposal } from "./disposal.ts";
import type { Execution } from "./execution.ts";
import { evaluate } from "./expressions.ts";
import { endBreakable, executeLoop, isLoop } from "./loops.ts";

const NO_LABELS: readonly string[] = [];

export function execute(run: Execution, node: Statement): Completion {
  noteWork(1);
  return run.journal === null ? executeNode(run, node) : run.journal.step(executeNode, run, node);
}

function executeNode(run: Execution, node: Statement): Completion {
  switch (node.type) {
    case "ExpressionStatement":
      run.completionValue = evaluate(run, node.expression);
      return null;
    case "IfStatement":
      return executeIf(run, node);
    case "BlockStatement":
      return executeBlock(run, node);
    case "VariableDeclaration":
      executeDeclaration(run, node);
      return null;
    case "ReturnStatement":
      return executeReturn(run, node);
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForInStatement":
    case "ForOfStatement":
      return executeLoop(run, node, NO_LABELS);
    case "BreakStatement":
      return { type: CompletionType.Break, label: node.label };
    case "ContinueStatement":
      return { type: CompletionType.Continue, label: node.label };
    case "SwitchStatement":
      return executeSwitch(run, node);
    case "FunctionDeclaration":
      if (node.annexBTarget !== null) storeDeclaredFunction(run, node.annexBTarget, loadName(run, node.id, node.start));
      return null;
    case "FieldDefinition":
      defineField(run, node);
      return null;
    case "TryStatement":
      return executeTry(run, node);
    case "ThrowStatement": {
      const value = evaluate(run, node.argument);
      run.frame.position = node.start;
      throw new ThrowCompletion(value);
    }
    case "LabeledStatement":
      return executeLabeled(run, node);
    case "ClassDeclaration":
      initializeName(run, node.id, evaluateClass(run, node, null));
      return null;
    case "StaticBlock":
      runStaticBlock(run, node);
      return null;
    case "WithStatement":
      return executeWith(run, node);
    case "EmptyStatement":
    case "DebuggerStatement":
      return null;
  }
}

function executeList(run: Execution, statements: readonly Statement[]): Completion {
  for (let index = 0; index < statements.length; index++) {
    const completion = execute(run, statements[index]);
    if (completion !== null) return completion;
  }
  return null;
}

/** Runs the statements of a scope that has been entered. */
export function executeBody(run: Execution, scope: Scope, statements: readonly Statement[]): Completion {
  return scope.disposal === Disposal.None ? executeList(run, statements) : executeAndDispose(run, statements);
}

function executeAndDispose(run: Execution, statements: readonly Statement[]): Completion {
  return withDisposal(run, () => executeList(run, statements));
}

function executeBlock(run: Execution, { scope, body }: BlockStatement): Completion {
  if (scope === null) return executeList(run, body);
  enterScope(run, scope);
  instantiateFunctions(run, scope);
  const completion = executeBody(run, scope, body);
  leaveScope(run, scope);
  return completion;
}

function executeDeclaration(run: Execution, { kind, declarations }: VariableDeclaration): void {
  // A fast path for the usual case, with one name that nothing can come between.
  const isPlain = run.journal === null && (kind === "var" || kind === "let" || kind === "const");
  for (const { id, init } of declarations) {
    if (init === null && kind === "var") continue;
    if (isPlain && isStaticName(id)) writeBinding(run, id.binding, init === null ? undefined : evaluate(run, init));
    else declareWithInitializer(run, kind, id, init);
  }
}

function declareWithInitializer(
  run: Execution,
  kind: DeclarationKind,
  id: BindingTarget,
  init: Expression | null,
): void {
  declare(run, kind, id, () => (init === null ? undefined : evaluate(run, init)));
}

/** Gives the names of one declarator their values. */
export function declare(run: Execution, kind: DeclarationKind, id: BindingTarget, read: () => Value): void {
  const acquire = (): Value => {
    const resource = read();
    run.frame.position = id.start;
    run.resources?.add(resource, kind === "await using");
    return resource;
  };
  const isResource = kind === "using" || kind === "await using";
  writeElement(run, id, isResource ? acquire : read, kind === "var" ? Write.Assign : Write.Initialize);
}

/** An `else if` chain may be of any length, so it is walked with a loop. */
function executeIf(run: Execution, node: IfStatement): Completion {
  run.clearCompletionValue();
  let branch: Statement | null = node;
  for (; branch !== null && branch.type === "IfStatement"; branch = branch.alternate) {
    if (evaluate(run, branch.test)) return execute(run, branch.consequent);
  }
  return branch === null ? null : execute(run, branch);
}

function executeReturn(run: Execution, { argument }: ReturnStatement): Completion {
  if (argument === null) return new Return(undefined);
  const value = evaluate(run, argument);
  const { node } = run.activation;
  return new Return(node?.isGenerator && node.isAsync ? run.await(value) : value);
}

function executeLabeled(run: Execution, node: LabeledStatement): Completion {
  const labels: string[] = [];
  let body: Statement = node;
  for (; body.type === "LabeledStatement"; body = body.body) labels.push(body.label);
  const completion = isLoop(body) ? executeLoop(run, body, labels) : execute(run, body);
  const isTarget =
    completion?.type === CompletionType.Break && completion.label !== null && labels.includes(completion.label);
  return isTarget ? null : completion;
}

/** https://tc39.es/ecma262/#sec-runtime-semantics-caseblockevaluation */
function executeSwitch(run: Execution, { discriminant, cases, scope }: SwitchStatement): Completion {
  run.clearCompletionValue();
  const value = evaluate(run, discriminant);
  enterScope(run, scope);
  instantiateFunctions(run, scope);
  let index = cases.findIndex(({ test }) => test !== null && isStrictlyEqual(evaluate(run, test), value));
  if (index < 0) index = cases.findIndex(({ test }) => test === null);
  let completion: Completion = null;
  for (; index >= 0 && index < cases.length && completion === null; index++) {
    completion = executeList(run, cases[index].consequent);
  }
  leaveScope(run, scope);
  return endBreakable(completion);
}

function executeTry(run: Execution, { block, handler, finalizer }: TryStatement): Completion {
  const tryAndCatch = (): Completion => {
    run.clearCompletionValue();
    if (handler === null) return execute(run, block);
    const outcome = run.guard(() => execute(run, block));
    return outcome?.type === CompletionType.Throw ? executeCatch(run, handler, outcome.thrown.value) : outcome;
  };
  if (finalizer === null) return tryAndCatch();
  const outcome = run.guard(tryAndCatch);
  const value = run.once(() => run.completionValue);
  run.clearCompletionValue();
  const completion = execute(run, finalizer);
  if (completion !== null) return completion;
  run.completionValue = value;
  return propagate(outcome);
}

function executeCatch(run: Execution, { param, body, scope }: CatchClause, thrown: Value): Completion {
  run.clearCompletionValue();
  enterScope(run, scope);
  if (param !== null) writeElement(run, param, () => thrown, Write.Initialize);
  const completion = execute(run, body);
  leaveScope(run, scope);
  return completion;
}

function executeWith(run: Execution, { object, body, scope }: WithStatement): Completion {
  run.clearCompletionValue();
  const value = evaluate(run, object);
  run.frame.position = object.start;
  enterScope(run, scope);
  run.once(() => writeBinding(run, scope.dynamicObject, toObject(value)));
  const completion = execute(run, body);
  leaveScope(run, scope);
  return completion;
}
