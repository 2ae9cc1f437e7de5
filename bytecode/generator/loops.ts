import { getAsyncIterator } from "../../libjs/runtime/coroutines/async-iteration.ts";
import { DONE, getIterator, requireIteratorResult } from "../../libjs/runtime/iteration.ts";
import { iterableLabel } from "../../libjs/runtime/language/expressions.ts";
import type {
  DoWhileStatement,
  ForInStatement,
  ForOfStatement,
  ForStatement,
  Statement,
  WhileStatement,
} from "../../libjs/syntax/ast.ts";
import type { Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import type { Label } from "./builder.ts";
import { branch } from "./conditions.ts";
import { withJumpTarget } from "./control.ts";
import { generateAwait, generateExpression, generateForEffect } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import { bindElement, closingIterator } from "./patterns.ts";
import { inBlock } from "./scopes.ts";
import { generateStatement, registerDisposable } from "./statements.ts";
import * as support from "./support.ts";

type LoopStatement = WhileStatement | DoWhileStatement | ForStatement | ForInStatement | ForOfStatement;

export function generateLoop(generator: Generator, node: LoopStatement, names: readonly string[]): void {
  withJumpTarget(generator, { kind: "break", names: [], isDefault: true }, exit => {
    if (node.type === "ForStatement") inBlock(generator, node.scope, () => generateFor(generator, node, names));
    else if (node.type === "ForInStatement") generateForIn(generator, node, names, exit);
    else if (node.type === "ForOfStatement") generateForOf(generator, node, names, exit);
    else {
      generator.loop(() => {
        if (node.type === "WhileStatement") branch(generator, node.test, false, exit);
        generateBody(generator, node.body, names);
        if (node.type === "DoWhileStatement") branch(generator, node.test, false, exit);
      });
    }
  });
}

function generateBody(generator: Generator, body: Statement, names: readonly string[]): void {
  withJumpTarget(generator, { kind: "continue", names, isDefault: true }, () => generateStatement(generator, body));
}

function generateFor(
  generator: Generator,
  { init, test, update, body, scope, start }: ForStatement,
  names: readonly string[],
): void {
  if (init?.type === "VariableDeclaration") generateStatement(generator, init);
  else if (init !== null) generateForEffect(generator, init);

  // https://tc39.es/ecma262/#sec-createperiterationenvironment
  const isCopied = init?.type === "VariableDeclaration" && init.kind === "let" && scope !== null && scope.slotCount > 0;
  const copyEnvironment = (): void => {
    if (isCopied) generator.emit(Op.CopyEnvironment, generator.environment, generator.environment);
  };
  const finished = generator.label(); // Inside the loop's scope, whose resources are still to be disposed of.
  copyEnvironment();
  generator.at(start).loop(() => {
    if (test !== null) branch(generator, test, false, finished);
    generateBody(generator, body, names);
    copyEnvironment();
    if (update !== null) generateForEffect(generator, update);
  });
  generator.place(finished);
}

function generateSubject(generator: Generator, { right, rightScope }: ForInStatement | ForOfStatement): Register {
  const subject = generator.inScope(rightScope, () => generateExpression(generator, right));
  generator.position = right.start;
  return subject;
}

/** One turn of a `for…in` or a `for…of`, once its value is known. */
function generateTurn(
  generator: Generator,
  { left, body, scope }: ForInStatement | ForOfStatement,
  names: readonly string[],
  value: Register,
): void {
  inBlock(generator, scope, () => {
    if (left.type === "VariableDeclaration") {
      registerDisposable(generator, left, value);
      bindElement(generator, left.declarations[0].id, left.kind === "var" ? "assign" : "initialize", () => value);
    } else {
      bindElement(generator, left, "assign", () => value);
    }
    generateBody(generator, body, names);
  });
}

function generateForIn(generator: Generator, node: ForInStatement, names: readonly string[], exit: Label): void {
  const { left } = node;
  if (left.type === "VariableDeclaration" && left.declarations[0].init !== null) generateStatement(generator, left);
  const keys = generator.compute(undefined, support.enumerateKeys, generateSubject(generator, node));
  generator.loop(() => {
    const key = generator.compute(undefined, support.nextKey, keys);
    generator.jumpIf(Op.IsNullish, true, exit, key);
    generateTurn(generator, node, names, key);
  });
}

function generateForOf(generator: Generator, node: ForOfStatement, names: readonly string[], exit: Label): void {
  const { isAwait, right } = node;
  const subject = generateSubject(generator, node);
  const iterator = generator.compute(
    undefined,
    isAwait ? getAsyncIterator : getIterator,
    subject,
    generator.constant(iterableLabel(right)),
  );
  const step = (): Register => {
    if (!isAwait) return generator.compute(undefined, support.step, iterator);
    const result = generateAwait(generator, generator.compute(undefined, support.startAsyncStep, iterator));
    return generator.compute(undefined, support.finishAsyncStep, iterator, result);
  };
  const closeAsync = (): void => {
    const done = generator.label();
    const pending = generator.compute(undefined, support.startAsyncClose, iterator);
    generator.jumpIf(Op.StrictEqual, true, done, pending, generator.constant(DONE));
    generator.perform(requireIteratorResult, generateAwait(generator, pending));
    generator.place(done);
  };
  const loop = (): void =>
    generator.loop(() => {
      const value = step();
      generator.jumpIf(Op.StrictEqual, true, exit, value, generator.constant(DONE)); // An ended iterator is not closed.
      generateTurn(generator, node, names, value);
    });
  closingIterator(generator, iterator, loop, isAwait ? closeAsync : undefined);
}
