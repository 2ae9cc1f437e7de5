/** https://tc39.es/ecma262/#sec-ecmascript-language-expressions */

import { createRegExpLiteral } from "../builtins/regexp/literal.ts";
import { Suspension } from "../runtime/language/code.ts";
import { hasPrivate, type PrivateName } from "../runtime/language/private-names.ts";
import { noteWork } from "../runtime/machine.ts";
import { getImportMeta, importDynamically } from "../runtime/modules/hooks.ts";
import { getV } from "../runtime/operations.ts";
import type { Value } from "../runtime/value.ts";
import type {
  AwaitExpression,
  Expression,
  ImportExpression,
  MemberExpression,
  PrivateInExpression,
  ThisExpression,
  YieldExpression,
} from "../syntax/ast.ts";
import { evaluateAssignment, evaluateUpdate } from "./assignments.ts";
import { loadName } from "./bindings.ts";
import { evaluateCall, evaluateNew, evaluateSuperCall, evaluateTaggedTemplate } from "./calls.ts";
import { evaluateClass } from "./classes.ts";
import type { Execution } from "./execution.ts";
import { createClosure } from "./functions.ts";
import { evaluateArray, evaluateObject, evaluateTemplate } from "./literals.ts";
import { evaluateOperators, evaluateUnary } from "./operators.ts";
import { evaluateMember, evaluateSuperMember, isSkipped, resolveName, SKIPPED } from "./places.ts";

export function evaluate(run: Execution, node: Expression): Value {
  noteWork(1);
  return run.journal === null ? evaluateNode(run, node) : run.journal.step(evaluateNode, run, node);
}

/** The most frequent kinds come first, since the host compares the cases one by one. */
function evaluateNode(run: Execution, node: Expression): Value {
  switch (node.type) {
    case "Identifier":
      return node.dynamicObjects === null ? loadName(run, node, node.start) : resolveName(run, node).get(run);
    case "Literal":
      return node.value;
    case "BinaryExpression":
    case "LogicalExpression":
      return evaluateOperators(run, node);
    case "AssignmentExpression":
      return evaluateAssignment(run, node);
    case "UpdateExpression":
      return evaluateUpdate(run, node);
    case "MemberExpression":
      return evaluateNamedMember(run, node);
    case "CallExpression":
      return evaluateCall(run, node);
    case "ThisExpression":
      return evaluateThis(run, node);
    case "ComputedMemberExpression":
    case "PrivateMemberExpression":
      return evaluateMember(run, node).get(run);
    case "UnaryExpression":
      return evaluateUnary(run, node);
    case "ConditionalExpression":
      return evaluate(run, evaluate(run, node.test) ? node.consequent : node.alternate);
    case "NewExpression":
      return evaluateNew(run, node);
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return createClosure(run, node);
    case "ObjectExpression":
      return evaluateObject(run, node);
    case "ArrayExpression":
      return evaluateArray(run, node);
    case "SequenceExpression":
      return evaluateSequence(run, node.expressions);
    case "TemplateLiteral":
      return evaluateTemplate(run, node);
    case "ChainExpression":
      return endChain(evaluate(run, node.expression));
    case "AwaitExpression":
      return suspendAt(run, node, Suspension.Await);
    case "YieldExpression":
      return suspendAt(run, node, node.delegate ? Suspension.Delegate : Suspension.Yield);
    case "RegExpLiteral":
      return createRegExpLiteral(node);
    case "ClassExpression":
      return evaluateClass(run, node, null);
    case "SuperMemberExpression":
      return evaluateSuperMember(run, node).get(run);
    case "SuperCall":
      return evaluateSuperCall(run, node);
    case "NewTarget":
      return loadName(run, node, node.start);
    case "TaggedTemplateExpression":
      return evaluateTaggedTemplate(run, node);
    case "PrivateInExpression":
      return evaluatePrivateIn(run, node);
    case "ImportExpression":
      return evaluateImport(run, node);
    case "ImportMeta":
      return getImportMeta(run.unit.origin);
  }
}

export function endChain(value: Value): Value {
  return value === SKIPPED ? undefined : value;
}

function evaluateThis(run: Execution, node: ThisExpression): Value {
  if (node.binding !== null) return loadName(run, node, node.start);
  return node.isUndefined ? undefined : run.realm.globalObject;
}

function evaluateNamedMember(run: Execution, node: MemberExpression): Value {
  const base = evaluate(run, node.object);
  if (isSkipped(base, node.optional)) return SKIPPED;
  run.frame.position = node.end - node.property.length;
  return getV(base, node.property);
}

function evaluateSequence(run: Execution, expressions: readonly Expression[]): Value {
  let value: Value;
  for (const expression of expressions) value = evaluate(run, expression);
  return value;
}

function suspendAt(run: Execution, node: AwaitExpression | YieldExpression, suspension: Suspension): Value {
  const operand = node.argument === null ? undefined : evaluate(run, node.argument);
  run.frame.position = node.start;
  return run.suspend(suspension, operand);
}

function evaluatePrivateIn(run: Execution, node: PrivateInExpression): Value {
  const base = evaluate(run, node.right);
  run.frame.position = node.start;
  return hasPrivate(base, loadName(run, node.left, node.start) as PrivateName);
}

function evaluateImport(run: Execution, node: ImportExpression): Value {
  const specifier = evaluate(run, node.source);
  const options = node.options === null ? undefined : evaluate(run, node.options);
  run.frame.position = node.start;
  return importDynamically(run.unit.origin, specifier, options);
}
