/** From a function or a program to its bytecode. */
import { createArguments } from "../../libjs/runtime/language/arguments.ts";
import { type FunctionCode, Suspension } from "../../libjs/runtime/language/code.ts";
import { classCallError, takeNewTarget } from "../../libjs/runtime/language/script-function.ts";
import type { FrameOwner } from "../../libjs/runtime/machine.ts";
import { FunctionKind, type FunctionNode, type Program } from "../../libjs/syntax/ast.ts";
import { type Binding, BindingKind, type Scope } from "../../libjs/syntax/scope.ts";
import { Entry, type Executable, NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { initializeBinding, readBinding } from "./bindings.ts";
import { generateDefaultSuperCall } from "./calls.ts";
import { generateReturn } from "./control.ts";
import { Generator, type GeneratorHost } from "./generator.ts";
import { bindElement } from "./patterns.ts";
import { instantiateFunctions, withDisposal } from "./scopes.ts";
import { generateStatements } from "./statements.ts";
import * as support from "./support.ts";

export function generateProgram(program: Program, owner: FrameOwner, host: GeneratorHost): Executable {
  const { scope, activation, isStrict, body } = program;
  const isModule = program.type === "Module";
  const generator = new Generator(host, activation, isModule ? scope : scope.parent, isStrict, 0);
  if (!isModule) generator.completion = generator.permanent();
  generator.inScope(scope, () => {
    instantiateFunctions(generator, scope);
    if (isModule) suspendAtStart(generator);
    withDisposal(generator, scope, () => generateStatements(generator, body));
  });
  generateReturn(generator, generator.completion ?? generator.constant(undefined));
  return generator.finish(owner, false);
}

/** https://tc39.es/ecma262/#sec-functiondeclarationinstantiation, and then the body. */
export function generateFunction(code: FunctionCode, host: GeneratorHost): Executable {
  const { node } = code;
  const { scope, bodyScope, activation, params } = node;
  const hasRest = params.at(-1)?.type === "RestElement";
  const generator = new Generator(host, activation, scope.parent, node.isStrict, params.length - (hasRest ? 1 : 0));
  const newTarget = generateNewTarget(generator.at(node.start), code);
  if (node.isDefaultConstructor && node.kind === FunctionKind.DerivedConstructor) {
    generateDefaultSuperCall(generator, newTarget);
    return generator.finish(code, true);
  }
  generator.inScope(scope, () => {
    bindImplicitNames(generator, node, newTarget);
    bindParameters(generator, node);
    generator.inScope(bodyScope, () => {
      if (bodyScope !== null) copyParametersToVariables(generator, scope, bodyScope);
      instantiateFunctions(generator, bodyScope ?? scope);
      if (node.isGenerator) suspendAtStart(generator);
      withDisposal(generator, bodyScope ?? scope, () => generateStatements(generator, node.body));
      generateReturn(generator, generator.constant(undefined));
    });
  });
  return generator.finish(code, hasRest || activation.argumentsBinding !== null);
}

function suspendAtStart(generator: Generator): void {
  generator.emit(Op.Suspend, generator.temporary(), generator.constant(undefined), NO_REGISTER, Suspension.Start);
}

function generateNewTarget(generator: Generator, code: FunctionCode): Register {
  if (!code.takesNewTarget) return generator.activation.newTargetBinding ? generator.constant(undefined) : NO_REGISTER;
  const newTarget = generator.compute(generator.permanent(), takeNewTarget);
  if (code.isClassConstructor) {
    const isConstructing = generator.label();
    generator.jumpIf(Op.IsNullish, false, isConstructing, newTarget);
    generator.fail(classCallError, generator.constant(code));
    generator.place(isConstructing);
  }
  return newTarget;
}

/** A binding that has no slot simply is the register that its value arrived in. */
function adopt(generator: Generator, binding: Binding | null, register: Register): void {
  if (binding === null) return;
  if (binding.slot === 0) generator.local(binding, register);
  initializeBinding(generator, binding, register);
}

function bindImplicitNames(generator: Generator, node: FunctionNode, newTarget: Register): void {
  const {
    thisBinding,
    newTargetBinding,
    calleeBinding,
    nameBinding,
    argumentsBinding,
    onlyReadsArguments,
    hasMappedArguments,
  } = node.activation;
  if (thisBinding !== null && node.kind !== FunctionKind.DerivedConstructor) {
    if (!node.isStrict) generator.emit(Op.CoerceThis, Entry.This, Entry.This);
    adopt(generator, thisBinding, Entry.This);
  }
  adopt(generator, newTargetBinding, newTarget);
  adopt(generator, calleeBinding, Entry.Callee);
  adopt(generator, nameBinding, Entry.Callee);
  if (argumentsBinding === null) return;
  if (onlyReadsArguments && !hasMappedArguments && argumentsBinding.slot === 0 && node.bodyScope === null) {
    generator.deferredArguments = argumentsBinding;
  } else {
    initializeBinding(
      generator,
      argumentsBinding,
      generator.compute(undefined, createArguments, Entry.Callee, Entry.Arguments, generator.environment),
    );
  }
}

function bindParameters(generator: Generator, { params }: FunctionNode): void {
  // Taken first: once a default value has run, guest code may have changed the list, through `arguments`.
  const rest =
    params.at(-1)?.type === "RestElement"
      ? generator.compute(undefined, support.arrayFromSlice, Entry.Arguments, generator.constant(params.length - 1))
      : NO_REGISTER;
  for (let index = 0; index < params.length; index++) {
    const parameter = params[index];
    const register = Entry.FirstParameter + index;
    if (parameter.type === "Identifier") adopt(generator, parameter.binding, register);
    else if (parameter.type === "RestElement") bindElement(generator, parameter.argument, "initialize", () => rest);
    else bindElement(generator, parameter, "initialize", () => register);
  }
}

function copyParametersToVariables(generator: Generator, parameters: Scope, body: Scope): void {
  for (const binding of body.bindings.values()) {
    const namesake = binding.kind === BindingKind.Var ? parameters.bindings.get(binding.name) : undefined;
    if (namesake !== undefined)
      generator.freeing(() => initializeBinding(generator, binding, readBinding(generator, namesake)));
  }
}
