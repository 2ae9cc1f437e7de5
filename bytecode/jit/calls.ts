/** Source for calls and allocation. */
import { addBrand } from "../../libjs/runtime/language/private-names.ts";
import {
  allocateInstance,
  isPlanCurrent,
  rejectDerivedResult,
  ScriptFunction,
} from "../../libjs/runtime/language/script-function.ts";
import { JSArray } from "../../libjs/runtime/objects/array.ts";
import { NativeFunction } from "../../libjs/runtime/objects/function.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { classOfLayout } from "../../libjs/runtime/objects/plain-object.ts";
import type { Shape } from "../../libjs/runtime/objects/shape.ts";
import { FunctionKind } from "../../libjs/syntax/ast.ts";
import type { Instruction } from "../executable.ts";
import type { Op } from "../opcodes.ts";
import { BytecodeFunction } from "../vm/function.ts";
import { all, type Case, type Translation, type Writer } from "./writer.ts";

function allocation(writer: Writer, shape: Shape, values: string[]): string {
  return `new ${writer.constant(classOfLayout(shape.layout))}(${[writer.constant(shape), ...values].join()})`;
}

export function writeNewObject(writer: Writer, { data: shape, list }: Instruction<Op.NewObject>): string {
  const values = writer.list(list);
  const overflow = values.splice(shape.layout.inlineSlots);
  const object = allocation(writer, shape, values);
  return overflow.length === 0 ? object : `(t=${object},t.slots=[${overflow.join()}],t)`;
}

export function writeNewArray(writer: Writer, { list }: Instruction<Op.NewArray>): string {
  return `new ${writer.constant(JSArray)}(${writer.constant(writer.realm.arrayShape)},[${writer.list(list).join()}])`;
}

function noteCallee(writer: Writer, callee: JSObject | null | undefined): void {
  if (callee instanceof ScriptFunction && callee.code instanceof BytecodeFunction) writer.callees.add(callee.code);
}

/** A guest function is called through its `invoke`, which leaves it to the host to notice the target and inline it. */
export function writeCall(writer: Writer, instruction: Instruction<Op.Call>): Translation {
  const { b, c, list, data: site } = instruction;
  const { target } = site;
  if (target === null) return [];
  const [callee, ...args] = writer.list([b, c, ...list]);
  let known: Case;
  if (site.isPolymorphic || !(target instanceof NativeFunction) || target.realm !== writer.realm) {
    noteCallee(writer, target);
    known = {
      guard: writer.isCallable(b),
      value: writer.located(instruction, `${callee}.invoke(${args.join()})`),
    };
  } else if (target === writer.realm.intrinsic("Function.prototype.call")) {
    const guard = all(`${callee}===${writer.constant(target)}`, writer.isCallable(c));
    known = { guard, value: writer.located(instruction, `${args[0]}.invoke(${args.slice(1).join()})`) };
  } else {
    known = {
      guard: `${callee}===${writer.constant(target)}`,
      value: writer.call(instruction, target.behavior, ...args),
    };
  }
  return [known];
}

export function writeConstruct(writer: Writer, instruction: Instruction<Op.Construct>): Translation {
  const { b, c, list, data: site } = instruction;
  if (site.target === null) return [];
  const [callee, newTarget, ...args] = writer.list([b, c, ...list]);
  const inlined = site.isPolymorphic ? null : inlineConstruct(writer, instruction, site.target);
  const general = {
    guard: `${writer.field(b, "isConstructor")}===true`,
    value: writer.located(instruction, `${callee}.construct(${[newTarget, ...args].join()})`),
  };
  return [inlined ?? general];
}

/** The steps of `ScriptFunction.construct`, for one function. */
function inlineConstruct(writer: Writer, instruction: Instruction<Op.Construct>, target: JSObject): Case | null {
  if (!(target instanceof ScriptFunction)) return null;
  const { b, c, list } = instruction;
  const [callee, newTarget, ...args] = writer.list([b, c, ...list]);
  const { code, plan, elements } = target;
  const known = writer.constant(target);
  const guards = [`${callee}===${known}`];
  const steps: string[] = [];
  const isDerived = code.node.kind === FunctionKind.DerivedConstructor;
  if (isDerived) {
    steps.push("instance=void 0");
  } else if (b !== c) {
    steps.push(`instance=${writer.constant(allocateInstance)}(${newTarget})`);
  } else {
    if (plan === null || !isPlanCurrent(plan)) return null;
    guards.push(`${writer.constant(plan.cell)}.value===${writer.constant(plan.shape.prototype)}`);
    steps.push(`instance=${allocation(writer, plan.shape, [])}`);
  }
  // A class has its elements from before it can be named, and they never change.
  if (!isDerived && elements?.brand)
    steps.push(`${writer.constant(addBrand)}(instance,${writer.constant(elements.brand)})`);
  if (!isDerived && elements?.initializer) steps.push(`${writer.constant(elements.initializer)}.invoke(instance)`);
  if (code.takesNewTarget) steps.push(`${writer.machine}.newTarget=${newTarget}`);
  steps.push(`t=${known}.invoke(${["instance", ...args].join()})`);
  steps.push(
    `typeof t==="object"&&t!==null?t:${isDerived ? `${writer.constant(rejectDerivedResult)}(t)` : "instance"}`,
  );
  noteCallee(writer, target);
  noteCallee(writer, elements?.initializer);
  return { guard: all(...guards), value: writer.located(instruction, steps.join()) };
}
