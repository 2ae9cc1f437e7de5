import { requireSuperConstructor, requireUnboundThis } from "../../libjs/runtime/language/classes.ts";
import { implicitThis } from "../../libjs/runtime/language/dynamic-scope.ts";
import { getTemplateObject, iterableLabel } from "../../libjs/runtime/language/expressions.ts";
import type { EvalSite } from "../../libjs/runtime/language/programs.ts";
import type {
  Argument,
  CallExpression,
  Expression,
  NewExpression,
  SuperCall,
  TaggedTemplateExpression,
} from "../../libjs/syntax/ast.ts";
import { positionOf } from "../../libjs/syntax/positions.ts";
import type { Binding, Scope } from "../../libjs/syntax/scope.ts";
import { Entry, NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { CallSite } from "../sites.ts";
import { dynamicPlace, findHolder, initializeBinding, loadName, readBinding } from "./bindings.ts";
import type { Held } from "./builder.ts";
import { generateExpression, generateOperands } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import { inChain, isDeferredArguments, isMemberAccess, memberPlace, skipChainIfNullish } from "./members.ts";
import * as support from "./support.ts";

interface Callee {
  readonly node: Expression;
  readonly value: Held;
  readonly receiver: Held;
}

function generateCallee(generator: Generator, node: Expression): Callee {
  if (isMemberAccess(node)) {
    const place = memberPlace(generator, node, false);
    return { node, value: generator.hold(place.load()), receiver: place.receiver };
  }
  let value: Register;
  let receiver = generator.constant(undefined);
  if (node.type === "ChainExpression") {
    // `(a?.b)()` still calls with `a`.
    [value, receiver] = [generator.temporary(), generator.temporary()];
    inChain(generator, value, undefined, () => {
      const inner = generateCallee(generator, node.expression);
      generator.move(value, inner.value.register());
      generator.move(receiver, inner.receiver.register());
    });
  } else if (node.type === "Identifier" && node.dynamicObjects !== null) {
    const holder = findHolder(generator, node);
    value = dynamicPlace(generator, node, holder).load();
    receiver = generator.compute(undefined, implicitThis, holder);
  } else {
    value = generateExpression(generator, node);
  }
  return { node, value: generator.hold(value), receiver: generator.hold(receiver) };
}

/** Beyond this many, operands go into a list instead of a register each. */
export const MAX_REGISTER_OPERANDS = 128;

export function fitsInRegisters(operands: readonly (Argument | null)[]): operands is Expression[] {
  return (
    operands.length <= MAX_REGISTER_OPERANDS && operands.every(each => each !== null && each.type !== "SpreadElement")
  );
}

/** Evaluates operands into a host array. */
export function generateList(generator: Generator, operands: readonly (Argument | null)[]): Register {
  const list = generator.compute(undefined, support.newList);
  for (const operand of operands) {
    generator.freeing(() => {
      if (operand === null) {
        generator.perform(support.appendHole, list);
      } else if (operand.type === "SpreadElement") {
        const iterable = generateExpression(generator, operand.argument);
        generator
          .at(operand.start)
          .perform(support.appendAll, list, iterable, generator.constant(iterableLabel(operand.argument)));
      } else {
        generator.perform(support.append, list, generateExpression(generator, operand));
      }
    });
  }
  return list;
}

function emitCall(
  generator: Generator,
  { node, value, receiver }: Callee,
  args: Register[],
  result: Register,
): Register {
  const site = new CallSite(node);
  generator.at(positionOf(node)).emit(Op.Call, result, value.register(), receiver.register(), site).list = args;
  return result;
}

function emitCallWithList(
  generator: Generator,
  { node, value, receiver }: Callee,
  list: Register,
  target: Register | undefined,
): Register {
  return generator
    .at(positionOf(node))
    .compute(target, support.callWithList, value.register(), receiver.register(), list, generator.constant(node));
}

export function generateCall(generator: Generator, node: CallExpression, target: Register | undefined): Register {
  const { top } = generator;
  const callee = generateCallee(generator, node.callee);
  const operands = node.arguments;
  if (node.optional) skipChainIfNullish(generator, callee.value.register());
  if (node.evalScope !== null)
    return generateEval(generator, callee, operands, node.evalScope, generator.scratch(target));
  if (!fitsInRegisters(operands)) return emitCallWithList(generator, callee, generateList(generator, operands), target);
  if (operands.length === 2 && isDeferredArguments(generator, operands[1])) {
    return forwardArguments(generator, callee, operands, generator.scratch(target));
  }
  const args = generateOperands(generator, operands);
  generator.top = top;
  return emitCall(generator, callee, args, target ?? generator.temporary());
}

/** `f.apply(x, arguments)` needs no `arguments` object, as long as `apply` is the original. */
function forwardArguments(generator: Generator, callee: Callee, operands: Expression[], result: Register): Register {
  const thisValue = generateExpression(generator, operands[0]);
  const [otherwise, done] = [generator.label(), generator.label()];
  const apply = generator.constant(generator.host.origin.realm.intrinsic("Function.prototype.apply"));
  generator.jumpIf(Op.StrictEqual, false, otherwise, callee.value.register(), apply);
  generator.jumpIf(Op.IsNullish, false, otherwise, generator.local(generator.deferredArguments as Binding));
  emitCallWithList(
    generator,
    { node: callee.node, value: callee.receiver, receiver: generator.hold(thisValue) },
    Entry.Arguments,
    result,
  );
  generator.jump(done);
  generator.place(otherwise);
  emitCall(generator, callee, [thisValue, generateExpression(generator, operands[1])], result);
  generator.place(done);
  return result;
}

function generateEval(
  generator: Generator,
  callee: Callee,
  operands: Argument[],
  scope: Scope,
  result: Register,
): Register {
  const { origin } = generator.host;
  const site: EvalSite = { scope, isStrict: generator.isStrict, origin };
  const list = generateList(generator, operands);
  const [otherwise, done] = [generator.label(), generator.label()];
  generator.jumpIf(
    Op.StrictEqual,
    false,
    otherwise,
    callee.value.register(),
    generator.constant(origin.realm.intrinsic("eval")),
  );
  generator
    .at(callee.node.start)
    .compute(result, support.evalList, list, generator.constant(site), generator.environment);
  generator.jump(done);
  generator.place(otherwise);
  emitCallWithList(generator, callee, list, result);
  generator.place(done);
  return result;
}

export function generateTaggedTemplate(
  generator: Generator,
  node: TaggedTemplateExpression,
  target: Register | undefined,
): Register {
  const callee = generateCallee(generator, node.tag);
  const template = generator.compute(undefined, getTemplateObject, generator.constant(node));
  return emitCall(
    generator,
    callee,
    [template, ...generateOperands(generator, node.expressions)],
    target ?? generator.temporary(),
  );
}

/** `newTarget` is null where it is the callee. */
function generateConstruct(
  generator: Generator,
  node: NewExpression | SuperCall,
  callee: Held,
  newTarget: Register | null,
  result: Register,
): Register {
  const named = node.type === "NewExpression" ? node.callee : node;
  if (!fitsInRegisters(node.arguments)) {
    const list = generateList(generator, node.arguments);
    const value = callee.register();
    return generator
      .at(node.start)
      .compute(result, support.constructWithList, value, newTarget ?? value, list, generator.constant(named));
  }
  const args = generateOperands(generator, node.arguments);
  const value = callee.register();
  generator.at(node.start).emit(Op.Construct, result, value, newTarget ?? value, new CallSite(named)).list = args;
  return result;
}

export function generateNew(generator: Generator, node: NewExpression, target: Register | undefined): Register {
  const result = target ?? generator.temporary();
  return generateConstruct(generator, node, generator.hold(generateExpression(generator, node.callee)), null, result);
}

export function generateSuperCall(generator: Generator, node: SuperCall): Register {
  const instance = generator.temporary();
  const callee = loadName(generator, node.callee);
  const parent = generator.compute(undefined, support.parentConstructor, callee);
  generateConstruct(generator, node, generator.hold(parent), loadName(generator, node.newTarget), instance);
  const thisBinding = node.thisValue.binding as Binding; // A derived constructor always has one.
  generator.perform(requireUnboundThis, readBinding(generator, thisBinding));
  initializeBinding(generator, thisBinding, instance);
  generator.perform(support.initializeInstance, callee, instance);
  return instance;
}

/** The whole body of a derived class's default constructor, which must not use the array iterator. */
export function generateDefaultSuperCall(generator: Generator, newTarget: Register): void {
  const parent = generator.compute(undefined, support.parentConstructor, Entry.Callee);
  generator.perform(requireSuperConstructor, parent);
  const instance = generator.compute(
    undefined,
    support.constructWithList,
    parent,
    newTarget,
    Entry.Arguments,
    generator.constant(null),
  );
  generator.perform(support.initializeInstance, Entry.Callee, instance);
  generator.emit(Op.Return, NO_REGISTER, instance);
}
