/** Leaving code early: `break`, `continue` and `return`, through whatever must run on the way out. */
import { derivedConstructorResult } from "../../libjs/runtime/language/script-function.ts";
import { FunctionKind } from "../../libjs/syntax/ast.ts";
import { NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { readBinding } from "./bindings.ts";
import type { Label } from "./builder.ts";
import type { Generator } from "./generator.ts";

export interface JumpTarget {
  readonly kind: "break" | "continue";
  readonly names: readonly string[];
  /** Whether a statement that gives no name means this one. */
  readonly isDefault: boolean;
  readonly label: Label;
}

/** Why a finalizer is running. Higher numbers stand for the jumps that pass through it. */
const enum Reason {
  Normal,
  Throw,
  FirstJump,
}

interface Finalizer {
  readonly kind: "finally";
  readonly label: Label;
  readonly reason: Register;
  /** The `ThrowCompletion`, or the value being returned. */
  readonly value: Register;
  readonly onward: (JumpTarget | "return")[];
}

export type Control = JumpTarget | Finalizer;

/** Places the target's label after `body`. */
export function withJumpTarget(
  generator: Generator,
  target: Omit<JumpTarget, "label">,
  body: (label: Label) => void,
): void {
  const label = generator.label();
  generator.controls.push({ kind: target.kind, names: target.names, isDefault: target.isDefault, label });
  body(label);
  generator.controls.pop();
  generator.place(label);
}

export function generateJump(generator: Generator, kind: JumpTarget["kind"], name: string | null): void {
  const target = generator.controls.findLast(
    control => control.kind === kind && (name === null ? control.isDefault : control.names.includes(name)),
  );
  leave(generator, target as JumpTarget, NO_REGISTER); // The parser has checked that there is one.
}

export function generateReturn(generator: Generator, value: Register): void {
  leave(generator, "return", value);
}

function leave(generator: Generator, destination: JumpTarget | "return", value: Register): void {
  const control = generator.controls.findLast(each => each === destination || each.kind === "finally");
  if (control?.kind === "finally") {
    if (!control.onward.includes(destination)) control.onward.push(destination);
    if (destination === "return") generator.move(control.value, value);
    generator.move(control.reason, generator.constant(Reason.FirstJump + control.onward.indexOf(destination)));
  }
  if (control === undefined) returnNow(generator, value);
  else generator.jump(control.label);
}

function returnNow(generator: Generator, value: Register): void {
  const { node, thisBinding } = generator.activation;
  const isDerived = node?.kind === FunctionKind.DerivedConstructor && thisBinding !== null;
  const result = isDerived
    ? generator.compute(undefined, derivedConstructorResult, value, readBinding(generator, thisBinding))
    : value;
  generator.emit(Op.Return, NO_REGISTER, result);
}

export interface Outcome {
  /** Holds the `ThrowCompletion`, if `body` threw. */
  readonly completion: Register;
  jumpUnlessThrown(label: Label): void;
}

/** Runs `finalize` however `body` ends, and then goes on as `body` would have. The finalizer's code exists once. */
export function withFinalizer(generator: Generator, body: () => void, finalize: (outcome: Outcome) => void): void {
  const [reason, value] = [generator.temporary(), generator.temporary()];
  const finalizer: Finalizer = { kind: "finally", label: generator.label(), reason, value, onward: [] };
  const handler = generator.label();
  const jumpUnless = (expected: number, label: Label): void =>
    generator.jumpIf(Op.StrictEqual, false, label, reason, generator.constant(expected));

  generator.controls.push(finalizer);
  generator.guard(value, handler, body);
  generator.controls.pop();
  generator.move(reason, generator.constant(Reason.Normal));
  generator.jump(finalizer.label);
  generator.place(handler);
  generator.move(reason, generator.constant(Reason.Throw));

  generator.place(finalizer.label);
  finalize({ completion: value, jumpUnlessThrown: label => jumpUnless(Reason.Throw, label) });
  for (const [index, destination] of ["throw" as const, ...finalizer.onward].entries()) {
    const otherwise = generator.label();
    jumpUnless(Reason.Throw + index, otherwise);
    if (destination === "throw") generator.emit(Op.Throw, NO_REGISTER, value);
    else leave(generator, destination, value);
    generator.place(otherwise);
  }
}

/** Runs `handle`, with the register of the `ThrowCompletion`, if `body` throws. */
export function withHandler(generator: Generator, body: () => void, handle: (completion: Register) => void): void {
  const completion = generator.temporary();
  const [handler, done] = [generator.label(), generator.label()];
  generator.guard(completion, handler, body);
  generator.jump(done);
  generator.place(handler);
  handle(completion);
  generator.place(done);
}
