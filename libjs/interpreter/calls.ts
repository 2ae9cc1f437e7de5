/** Calls of every kind, and `new`. */
import { rangeError } from "../runtime/errors.ts";
import { requireSuperConstructor, requireUnboundThis } from "../runtime/language/classes.ts";
import { getTemplateObject, notAConstructorError, notAFunctionError } from "../runtime/language/expressions.ts";
import { performEval } from "../runtime/language/programs.ts";
import type { ScriptFunction } from "../runtime/language/script-function.ts";
import type { Constructor } from "../runtime/objects/function.ts";
import { MAX_ARGUMENTS } from "../runtime/operations.ts";
import { isCallable, isConstructor, type Value } from "../runtime/value.ts";
import type {
  Argument,
  CallExpression,
  Expression,
  NewExpression,
  SuperCall,
  TaggedTemplateExpression,
} from "../syntax/ast.ts";
import { positionOf } from "../syntax/positions.ts";
import type { Binding } from "../syntax/scope.ts";
import { loadName, readBinding, writeBinding } from "./bindings.ts";
import type { Execution } from "./execution.ts";
import { endChain, evaluate } from "./expressions.ts";
import { evaluateSpread } from "./literals.ts";
import { evaluatePlace, getValue, isSkipped, type Place, SKIPPED } from "./places.ts";

/** The place that gives a call its `this`, if it has one. Parentheses around an optional chain keep it. */
function evaluateCalleePlace(run: Execution, node: Expression): Place | null {
  if (node.type === "Identifier" && node.dynamicObjects === null) return null;
  return evaluatePlace(run, node.type === "ChainExpression" ? node.expression : node);
}

function evaluateCallee(run: Execution, node: Expression, place: Place | null): Value {
  if (place === null) return evaluate(run, node);
  const callee = run.step(getValue, place);
  return node.type === "ChainExpression" ? endChain(callee) : callee;
}

function evaluateArguments(run: Execution, nodes: readonly Argument[]): Value[] {
  const list: Value[] = [];
  for (const node of nodes) {
    if (node.type !== "SpreadElement") list.push(evaluate(run, node));
    else for (const value of run.step(evaluateSpread, node)) list.push(value);
  }
  if (list.length > MAX_ARGUMENTS)
    throw rangeError(`Too many arguments in function call (only ${MAX_ARGUMENTS} allowed)`);
  return list;
}

/** https://tc39.es/ecma262/#sec-function-calls-runtime-semantics-evaluation */
export function evaluateCall(run: Execution, node: CallExpression): Value {
  const place = evaluateCalleePlace(run, node.callee);
  const callee = evaluateCallee(run, node.callee, place);
  if (isSkipped(callee, node.optional)) return SKIPPED;
  const args = evaluateArguments(run, node.arguments);
  run.frame.position = positionOf(node);
  if (node.evalScope !== null && callee === run.realm.intrinsic("eval")) {
    return performEval(
      args[0],
      { scope: node.evalScope, isStrict: run.isStrict, origin: run.unit.origin },
      run.environment,
    );
  }
  if (!isCallable(callee)) throw notAFunctionError(node.callee);
  return callee.invoke(place?.thisValue, ...args);
}

export function evaluateTaggedTemplate(run: Execution, node: TaggedTemplateExpression): Value {
  const place = evaluateCalleePlace(run, node.tag);
  const tag = evaluateCallee(run, node.tag, place);
  const args = evaluateArguments(run, node.expressions);
  run.frame.position = positionOf(node.tag);
  if (!isCallable(tag)) throw notAFunctionError(node.tag);
  return tag.invoke(place?.thisValue, getTemplateObject(node), ...args);
}

export function evaluateNew(run: Execution, node: NewExpression): Value {
  const callee = evaluate(run, node.callee);
  const args = evaluateArguments(run, node.arguments);
  run.frame.position = node.start;
  if (!isConstructor(callee)) throw notAConstructorError(node.callee);
  return callee.construct(callee, ...args);
}

/** https://tc39.es/ecma262/#sec-super-keyword-runtime-semantics-evaluation */
export function evaluateSuperCall(run: Execution, node: SuperCall): Value {
  const callee = loadName(run, node.callee, node.start) as ScriptFunction;
  const newTarget = loadName(run, node.newTarget, node.start) as Constructor;
  const parent = run.once(() => callee.getPrototypeOf());
  const args = evaluateArguments(run, node.arguments);
  run.frame.position = node.start;
  const instance = requireSuperConstructor(parent).construct(newTarget, ...args);
  const thisBinding = node.thisValue.binding as Binding;
  requireUnboundThis(readBinding(run, thisBinding));
  writeBinding(run, thisBinding, instance);
  callee.initializeInstance(instance);
  return instance;
}
