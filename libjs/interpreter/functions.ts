/** Making closures, and calling them. */
import { startCoroutine } from "../runtime/coroutines/start.ts";
import { createArguments } from "../runtime/language/arguments.ts";
import { requireSuperConstructor } from "../runtime/language/classes.ts";
import { FunctionCode, type Origin, Suspension } from "../runtime/language/code.ts";
import {
  classCallError,
  coerceThis,
  derivedConstructorResult,
  ScriptFunction,
  takeNewTarget,
} from "../runtime/language/script-function.ts";
import { popFrame, pushFrame } from "../runtime/machine.ts";
import { createArrayFromList } from "../runtime/objects/array.ts";
import type { Constructor, Invoke } from "../runtime/objects/function.ts";
import type { JSObject } from "../runtime/objects/object.ts";
import type { Value } from "../runtime/value.ts";
import { FunctionKind, type FunctionNode, type PatternElement } from "../syntax/ast.ts";
import { BindingKind, type Scope } from "../syntax/scope.ts";
import { Write, writeElement } from "./assignments.ts";
import { enterScope, instantiateFunctions, readBinding, writeBinding } from "./bindings.ts";
import { CompletionType } from "./completions.ts";
import { ReplayingCoroutine } from "./coroutine.ts";
import { Execution } from "./execution.ts";
import { executeBody } from "./statements.ts";

/** One evaluation of a program. The tree itself is never changed, so realms can share it. */
export class Unit {
  readonly codes = new Map<FunctionNode, InterpretedCode>();

  constructor(readonly origin: Origin) {}
}

class InterpretedCode extends FunctionCode {
  invoke: Invoke;

  constructor(
    node: FunctionNode,
    readonly unit: Unit,
  ) {
    super(node, unit.origin);
    this.invoke = node.isAsync || node.isGenerator ? invokeCoroutine : invokeFunction;
  }
}

export function createClosure(run: Execution, node: FunctionNode): ScriptFunction {
  let code = run.unit.codes.get(node);
  if (code === undefined) {
    code = new InterpretedCode(node, run.unit);
    run.unit.codes.set(node, code);
  }
  return new ScriptFunction(code, run.environment);
}

interface Call {
  readonly callee: ScriptFunction;
  readonly thisValue: Value;
  readonly newTarget: JSObject | undefined;
  readonly args: Value[];
}

function prepareCall({ code, environment }: ScriptFunction): Execution {
  const { node, unit } = code as InterpretedCode;
  return new Execution(unit, node.activation, node.scope.parent, environment, node.isStrict);
}

function invokeFunction(this: ScriptFunction, thisValue: Value, ...args: Value[]): Value {
  const { code } = this;
  const newTarget = code.takesNewTarget ? takeNewTarget() : undefined;
  const frame = pushFrame(code);
  if (code.isClassConstructor && newTarget === undefined) {
    frame.position = code.node.start;
    throw classCallError(code);
  }
  const result = runFunction(prepareCall(this), { callee: this, thisValue, newTarget, args });
  popFrame(frame);
  return result;
}

function invokeCoroutine(this: ScriptFunction, thisValue: Value, ...args: Value[]): Value {
  const run = prepareCall(this);
  const call: Call = { callee: this, thisValue, newTarget: undefined, args };
  return startCoroutine(this, new ReplayingCoroutine(run, this.code, () => runFunction(run, call)));
}

/** https://tc39.es/ecma262/#sec-functiondeclarationinstantiation, and then the body. */
function runFunction(run: Execution, call: Call): Value {
  const { node } = call.callee.code;
  const { scope, bodyScope } = node;
  run.frame.position = node.start;
  enterScope(run, scope);
  run.step(bindCall, call);
  const isDerived = node.kind === FunctionKind.DerivedConstructor;
  if (isDerived && node.isDefaultConstructor) return constructParent(call);
  if (bodyScope !== null) {
    enterScope(run, bodyScope);
    run.step(copyParameters, bodyScope);
  }
  instantiateFunctions(run, bodyScope ?? scope);
  if (node.isGenerator) run.suspend(Suspension.Start, undefined);
  const completion = executeBody(run, bodyScope ?? scope, node.body);
  const result = completion?.type === CompletionType.Return ? completion.value : undefined;
  const { thisBinding } = node.activation;
  return isDerived && thisBinding !== null ? derivedConstructorResult(result, readBinding(run, thisBinding)) : result;
}

function bindCall(run: Execution, { callee, thisValue, newTarget, args }: Call): void {
  run.chargeFuel();
  const { activation, kind, params } = callee.code.node;
  if (activation.thisBinding !== null && kind !== FunctionKind.DerivedConstructor) {
    writeBinding(run, activation.thisBinding, run.isStrict ? thisValue : coerceThis(thisValue, run.realm));
  }
  writeBinding(run, activation.newTargetBinding, newTarget);
  writeBinding(run, activation.calleeBinding, callee);
  writeBinding(run, activation.nameBinding, callee);
  if (activation.argumentsBinding !== null) {
    writeBinding(run, activation.argumentsBinding, createArguments(callee, args.slice(), run.environment));
  }
  for (let index = 0; index < params.length; index++) {
    const parameter = params[index];
    if (parameter.type === "Identifier") writeBinding(run, parameter.binding, args[index]);
    else bindPattern(run, parameter, args, index);
  }
}

function bindPattern(run: Execution, parameter: PatternElement, args: Value[], index: number): void {
  const value = parameter.type === "RestElement" ? createArrayFromList(args.slice(index)) : args[index];
  writeElement(run, parameter, () => value, Write.Initialize);
}

/** A `var` of the body starts with the value of the parameter of the same name. */
function copyParameters(run: Execution, bodyScope: Scope): void {
  for (const binding of bodyScope.bindings.values()) {
    const parameter = binding.kind === BindingKind.Var ? bodyScope.parent?.bindings.get(binding.name) : undefined;
    if (parameter !== undefined) writeBinding(run, binding, readBinding(run, parameter));
  }
}

/** The default constructor of a derived class. Unlike `super(...args)`, it does not iterate. */
function constructParent({ callee, newTarget, args }: Call): JSObject {
  const instance = requireSuperConstructor(callee.getPrototypeOf()).construct(newTarget as Constructor, ...args);
  callee.initializeInstance(instance);
  return instance;
}
