import { toObject } from "../../libjs/runtime/conversions.ts";
import { SHORT_STRING } from "../../libjs/runtime/long-values.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import type {
  FunctionDeclaration,
  IfStatement,
  ReturnStatement,
  Statement,
  SwitchStatement,
  TryStatement,
  VariableDeclaration,
  VariableDeclarator,
} from "../../libjs/syntax/ast.ts";
import type { Binding } from "../../libjs/syntax/scope.ts";
import { NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { assign } from "./assignments.ts";
import { initializeBinding, initializeName, loadName, namePlace } from "./bindings.ts";
import type { Label } from "./builder.ts";
import { generateClass, generateField, generateStaticBlock } from "./classes.ts";
import { branch } from "./conditions.ts";
import { generateJump, generateReturn, withFinalizer, withHandler, withJumpTarget } from "./control.ts";
import { generateAwait, generateExpression, generateForEffect, generateInto } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import { generateLoop } from "./loops.ts";
import { bindElement, destructure } from "./patterns.ts";
import { inBlock } from "./scopes.ts";
import * as support from "./support.ts";

/** With fewer cases than this, comparing them in turn is as quick as a table. */
const MIN_TABLE_CASES = 5;

export function generateStatements(generator: Generator, statements: readonly Statement[]): void {
  for (const statement of statements) generateStatement(generator, statement);
}

/** `labels` are those that stand directly before it. */
export function generateStatement(generator: Generator, node: Statement, labels: readonly string[] = []): void {
  const { top } = generator;
  generator.position = node.start;
  switch (node.type) {
    case "EmptyStatement":
    case "DebuggerStatement":
      break;
    case "ExpressionStatement":
      if (generator.completion === null) generateForEffect(generator, node.expression);
      else generateInto(generator, node.expression, generator.completion);
      break;
    case "BlockStatement":
      inBlock(generator, node.scope, () => generateStatements(generator, node.body));
      break;
    case "VariableDeclaration":
      for (const each of node.declarations) generator.freeing(() => generateDeclarator(generator, node, each));
      break;
    case "FunctionDeclaration":
      copyBlockFunction(generator, node);
      break;
    case "ClassDeclaration":
      initializeName(generator, node.id, generateClass(generator, node, undefined));
      break;
    case "FieldDefinition":
      generateField(generator, node);
      break;
    case "StaticBlock":
      generateStaticBlock(generator, node);
      break;
    case "IfStatement":
      generateIf(generator, node);
      break;
    case "SwitchStatement":
      generateSwitch(generator, node);
      break;
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
      clearCompletion(generator);
      generateLoop(generator, node, labels);
      break;
    case "LabeledStatement":
      withJumpTarget(generator, { kind: "break", names: [node.label], isDefault: false }, () =>
        generateStatement(generator, node.body, [...labels, node.label]),
      );
      break;
    case "BreakStatement":
    case "ContinueStatement":
      generateJump(generator, node.type === "BreakStatement" ? "break" : "continue", node.label);
      break;
    case "ReturnStatement":
      generateReturn(generator, generateReturned(generator, node));
      break;
    case "ThrowStatement": {
      const value = generateExpression(generator, node.argument);
      generator.at(node.start).fail(support.toCompletion, value);
      break;
    }
    case "TryStatement":
      generateTry(generator, node);
      break;
    case "WithStatement": {
      const object = generator.compute(undefined, toObject, generateExpression(generator, node.object));
      clearCompletion(generator);
      generator.inScope(node.scope, () => {
        initializeBinding(generator, node.scope.dynamicObject as Binding, object);
        generateStatement(generator, node.body);
      });
      break;
    }
    default:
      node satisfies never;
  }
  generator.top = top;
}

/** https://tc39.es/ecma262/#sec-updateempty: a compound statement completes with undefined unless its body says more. */
function clearCompletion(generator: Generator): void {
  if (generator.completion !== null) generator.move(generator.completion, generator.constant(undefined));
}

function generateDeclarator(
  generator: Generator,
  declaration: VariableDeclaration,
  { id, init }: VariableDeclarator,
): void {
  const isVar = declaration.kind === "var";
  if (init === null) {
    if (!isVar && id.type === "Identifier") initializeName(generator, id, generator.constant(undefined));
  } else if (id.type !== "Identifier") {
    destructure(
      generator,
      id,
      generator.snapshot(generateExpression(generator, init)),
      isVar ? "assign" : "initialize",
      init,
    );
  } else if (isVar) {
    assign(generator, id, init);
  } else {
    const value = generateExpression(generator, init, id.binding?.slot === 0 ? generator.local(id.binding) : undefined);
    registerDisposable(generator, declaration, value);
    initializeName(generator, id, value);
  }
}

export function registerDisposable(generator: Generator, { kind, start }: VariableDeclaration, value: Register): void {
  if (kind !== "using" && kind !== "await using") return;
  generator
    .at(start)
    .perform(support.addDisposable, generator.disposables, value, generator.constant(kind === "await using"));
}

function copyBlockFunction(generator: Generator, { id, annexBTarget }: FunctionDeclaration): void {
  if (annexBTarget === null) return;
  const value = loadName(generator, id);
  if (annexBTarget.binding !== null || annexBTarget.dynamicObjects !== null)
    namePlace(generator, annexBTarget).store(value);
  else generator.perform(support.storeBlockFunction, generator.constant(id.name), value);
}

/** A chain of `else if` can be any length, so it is walked with a loop. */
function generateIf(generator: Generator, node: IfStatement): void {
  const done = generator.label();
  let rest: Statement | null = node;
  clearCompletion(generator);
  for (; rest?.type === "IfStatement"; rest = rest.alternate) {
    const otherwise = generator.label();
    branch(generator, rest.test, false, otherwise);
    generateStatement(generator, rest.consequent);
    if (rest.alternate !== null) generator.jump(done);
    generator.place(otherwise);
  }
  if (rest !== null) generateStatement(generator, rest);
  generator.place(done);
}

function generateSwitch(generator: Generator, { discriminant, cases, scope }: SwitchStatement): void {
  const value = generator.snapshot(generateExpression(generator, discriminant));
  const labels = cases.map(() => generator.label());
  clearCompletion(generator);
  withJumpTarget(generator, { kind: "break", names: [], isDefault: true }, done => {
    inBlock(generator, scope, () => {
      const table = new Map<Value, Label>();
      const isTable =
        cases.length >= MIN_TABLE_CASES &&
        cases.every(({ test }) => test === null || (test.type === "Literal" && test.end - test.start <= SHORT_STRING));
      if (isTable) generator.emit(Op.Switch, NO_REGISTER, value, NO_REGISTER, table);
      for (const [index, { test }] of cases.entries()) {
        if (test === null) continue;
        if (isTable && test.type === "Literal") table.set(test.value, table.get(test.value) ?? labels[index]);
        else
          generator.freeing(() =>
            generator.jumpIf(Op.StrictEqual, true, labels[index], value, generateExpression(generator, test)),
          );
      }
      generator.jump(labels[cases.findIndex(({ test }) => test === null)] ?? done);
      for (const [index, { consequent }] of cases.entries()) {
        generator.place(labels[index]);
        generateStatements(generator, consequent);
      }
    });
  });
}

function generateReturned(generator: Generator, { argument }: ReturnStatement): Register {
  if (argument === null) return generator.constant(undefined);
  const value = generateExpression(generator, argument);
  const { node } = generator.activation;
  return node?.isAsync && node.isGenerator ? generateAwait(generator, value) : value;
}

function generateTry(generator: Generator, { block, handler, finalizer }: TryStatement): void {
  const tryBlock = (): void => generateStatement(generator, block);
  const tryAndCatch = (): void => {
    if (handler === null) {
      tryBlock();
      return;
    }
    withHandler(generator, tryBlock, completion => {
      clearCompletion(generator);
      generator.inScope(handler.scope, () => {
        const { param } = handler;
        if (param)
          bindElement(generator, param, "initialize", () =>
            generator.compute(undefined, support.thrownValue, completion),
          );
        generateStatement(generator, handler.body);
      });
    });
  };
  clearCompletion(generator);
  if (finalizer === null) {
    tryAndCatch();
    return;
  }
  withFinalizer(generator, tryAndCatch, () => {
    // A finalizer's value counts only if it jumps away.
    const { completion } = generator;
    const saved = completion === null ? NO_REGISTER : generator.move(generator.temporary(), completion);
    clearCompletion(generator);
    generateStatement(generator, finalizer);
    if (completion !== null) generator.move(completion, saved);
  });
}
