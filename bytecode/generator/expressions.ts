import { createRegExpLiteral } from "../../libjs/builtins/regexp/literal.ts";
import { Suspension } from "../../libjs/runtime/language/code.ts";
import { hasPrivate } from "../../libjs/runtime/language/private-names.ts";
import { getImportMeta, importDynamically } from "../../libjs/runtime/modules/hooks.ts";
import type {
  ConditionalExpression,
  Expression,
  TemplateLiteral,
  ThisExpression,
  YieldExpression,
} from "../../libjs/syntax/ast.ts";
import { NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { generateAssignment, generateUpdate } from "./assignments.ts";
import { loadName } from "./bindings.ts";
import type { Held } from "./builder.ts";
import { generateCall, generateNew, generateSuperCall, generateTaggedTemplate } from "./calls.ts";
import { generateClass } from "./classes.ts";
import { branch, generateLogical } from "./conditions.ts";
import { generateReturn } from "./control.ts";
import type { Generator } from "./generator.ts";
import { generateArray, generateObject } from "./literals.ts";
import { generateMember, inChain } from "./members.ts";
import { generateBinary, generateUnary } from "./operators.ts";
import * as support from "./support.ts";

/**
 * Returns the register that holds the value, which may be a variable's own: see `Builder.hold`. `target` is where the
 * caller would like it. Only the last instruction may write there, unless it is a temporary.
 */
export function generateExpression(generator: Generator, node: Expression, target?: Register): Register {
  const { top } = generator;
  const result = generateValue(generator, node, target);
  generator.top = result >= top ? result + 1 : top;
  return result;
}

export function generateInto(generator: Generator, node: Expression, target: Register): Register {
  const { top } = generator;
  generator.move(target, generateValue(generator, node, target));
  generator.top = top;
  return target;
}

export function generateForEffect(generator: Generator, node: Expression): void {
  const { top } = generator;
  if (node.type === "SequenceExpression") for (const each of node.expressions) generateForEffect(generator, each);
  else if (node.type === "UpdateExpression") generateUpdate(generator, node, undefined, false);
  else generateValue(generator, node, undefined);
  generator.top = top;
}

/** Evaluates operands from left to right. */
export function generateOperands(generator: Generator, nodes: readonly Expression[]): Register[] {
  const held: Held[] = [];
  const last = nodes.length - 1;
  for (let index = 0; index < last; index++) held.push(generator.hold(generateExpression(generator, nodes[index])));
  const registers: Register[] = [];
  if (last < 0) return registers;
  const lastRegister = generateExpression(generator, nodes[last]); // Nothing comes after it that could assign to it.
  for (let index = 0; index < last; index++) registers.push(held[index].register());
  registers.push(lastRegister);
  return registers;
}

/** The value of a property or a field, which takes its name from the computed `key` if it has none. */
export function generateNamed(generator: Generator, node: Expression, key: Register): Register {
  if (node.type === "ClassExpression" && node.isNamedAtRunTime) return generateClass(generator, node, undefined, key);
  const value = generateExpression(generator, node);
  const isFunction = node.type === "FunctionExpression" || node.type === "ArrowFunctionExpression";
  if (isFunction && node.isNamedAtRunTime) generator.perform(support.setFunctionName, value, key);
  return value;
}

function generateValue(generator: Generator, node: Expression, target: Register | undefined): Register {
  generator.position = node.start;
  switch (node.type) {
    case "Literal":
      return generator.constant(node.value);
    case "Identifier":
    case "NewTarget":
      return loadName(generator, node, target);
    case "ThisExpression":
      return generateThis(generator, node, target);
    case "MemberExpression":
    case "ComputedMemberExpression":
    case "PrivateMemberExpression":
    case "SuperMemberExpression":
      return generateMember(generator, node, target);
    case "ChainExpression": {
      const result = generator.scratch(target);
      return inChain(generator, result, undefined, () => generateInto(generator, node.expression, result));
    }
    case "CallExpression":
      return generateCall(generator, node, target);
    case "NewExpression":
      return generateNew(generator, node, target);
    case "SuperCall":
      return generateSuperCall(generator, node);
    case "TaggedTemplateExpression":
      return generateTaggedTemplate(generator, node, target);
    case "AssignmentExpression":
      return generateAssignment(generator, node);
    case "UpdateExpression":
      return generateUpdate(generator, node, target, !node.prefix);
    case "UnaryExpression":
      return generateUnary(generator, node, target);
    case "BinaryExpression":
      return generateBinary(generator, node, target);
    case "LogicalExpression":
      return generateLogical(generator, node, target);
    case "ConditionalExpression":
      return generateConditional(generator, node, target ?? generator.temporary());
    case "SequenceExpression":
      for (const each of node.expressions.slice(0, -1)) generateForEffect(generator, each);
      return generateValue(generator, node.expressions[node.expressions.length - 1], target);
    case "PrivateInExpression": {
      const base = generateExpression(generator, node.right);
      return generator.at(node.start).compute(target, hasPrivate, base, loadName(generator, node.left));
    }
    case "ArrayExpression":
      return generateArray(generator, node, target);
    case "ObjectExpression":
      return generateObject(generator, node, target);
    case "RegExpLiteral":
      return generator.compute(target, createRegExpLiteral, generator.constant(node));
    case "TemplateLiteral":
      return generateTemplate(generator, node, generator.scratch(target));
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return generator.closure(node, target);
    case "ClassExpression":
      return generateClass(generator, node, target);
    case "YieldExpression":
      return generateYield(generator, node);
    case "AwaitExpression": {
      const operand = generateExpression(generator, node.argument);
      return generateAwait(generator.at(node.start), operand);
    }
    case "ImportMeta":
      return generator.compute(target, getImportMeta, generator.constant(generator.host.origin));
    case "ImportExpression": {
      const operands = generateOperands(generator, node.options ? [node.source, node.options] : [node.source]);
      const [specifier, options = generator.constant(undefined)] = operands;
      return generator
        .at(node.start)
        .compute(target, importDynamically, generator.constant(generator.host.origin), specifier, options);
    }
  }
}

function generateThis(generator: Generator, node: ThisExpression, target: Register | undefined): Register {
  if (node.binding !== null) return loadName(generator, node, target);
  return generator.constant(node.isUndefined ? undefined : generator.host.origin.realm.globalObject);
}

function generateConditional(generator: Generator, node: ConditionalExpression, result: Register): Register {
  const otherwise = generator.label();
  const done = generator.label();
  branch(generator, node.test, false, otherwise);
  generateInto(generator, node.consequent, result);
  generator.jump(done);
  generator.place(otherwise);
  generateInto(generator, node.alternate, result);
  generator.place(done);
  return result;
}

function generateTemplate(generator: Generator, { strings, expressions }: TemplateLiteral, result: Register): Register {
  generator.move(result, generator.constant(strings[0]));
  for (const [index, expression] of expressions.entries()) {
    generator.freeing(() => {
      const value = generateExpression(generator, expression);
      const text = generator.at(expression.start).emit(Op.ToString, generator.temporary(), value).a;
      generator.emit(Op.Add, result, result, text);
      if (strings[index + 1] !== "") generator.emit(Op.Add, result, result, generator.constant(strings[index + 1]));
    });
  }
  return result;
}

export function generateAwait(generator: Generator, operand: Register): Register {
  return generator.emit(Op.Suspend, generator.temporary(), operand, NO_REGISTER, Suspension.Await).a;
}

function generateYield(generator: Generator, node: YieldExpression): Register {
  const operand = node.argument === null ? generator.constant(undefined) : generateExpression(generator, node.argument);
  const suspension = node.delegate ? Suspension.Delegate : Suspension.Yield;
  const [returning, resumed] = [generator.label(), generator.label()];
  const instruction = generator
    .at(node.start)
    .emit(Op.Suspend, generator.temporary(), operand, NO_REGISTER, suspension);
  instruction.target = returning;
  generator.jump(resumed);
  generator.place(returning);
  generateReturn(generator, instruction.a);
  generator.place(resumed);
  return instruction.a;
}
