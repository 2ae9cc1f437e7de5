/** Reading and writing names. */
import { holdsName, loadDynamic, storeDynamic } from "../../libjs/runtime/language/dynamic-scope.ts";
import { constantAssignmentError, readImport } from "../../libjs/runtime/language/environment.ts";
import { GlobalCache } from "../../libjs/runtime/language/globals.ts";
import { type Binding, BindingKind, type Reference } from "../../libjs/syntax/scope.ts";
import { Entry, NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import type { Generator } from "./generator.ts";
import * as support from "./support.ts";

/** Something that can be read and assigned, with its operands already evaluated. */
export interface Place {
  load(target?: Register): Register;
  store(value: Register): void;
}

/** No script can change or hide these. */
const FIXED_GLOBALS = new Map<string, unknown>([
  ["undefined", undefined],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
]);

/** With no check of the dead zone. */
export function readBinding(generator: Generator, binding: Binding, target?: Register): Register {
  if (binding.slot === 0) return generator.local(binding);
  return generator.accessSlot(Op.GetSlot, binding, target ?? generator.temporary(), NO_REGISTER);
}

export function initializeBinding(generator: Generator, binding: Binding, value: Register): void {
  if (binding.slot === 0) generator.move(generator.local(binding), value);
  else generator.accessSlot(Op.SetSlot, binding, NO_REGISTER, value);
}

/** Runs the declaration of a parameter or a lexical name. */
export function initializeName(generator: Generator, { name, binding }: Reference, value: Register): void {
  if (binding === null) generator.perform(support.initializeGlobal, generator.constant(name), value);
  else initializeBinding(generator, binding, value);
}

/** The register of the variable, if assigning to it is no more than writing that register. */
export function assignableRegister(generator: Generator, reference: Reference): Register | undefined {
  const { binding, checksDeadZone, dynamicObjects } = reference;
  if (binding === null || binding.slot > 0 || checksDeadZone || dynamicObjects !== null) return undefined;
  return isMutable(binding) ? generator.local(binding) : undefined;
}

function isMutable({ kind }: Binding): boolean {
  return kind !== BindingKind.Const && kind !== BindingKind.Import && kind !== BindingKind.FunctionName;
}

function globalCache(generator: Generator, name: string, mustExist: boolean): GlobalCache {
  return new GlobalCache(generator.host.origin.realm.globals, name, mustExist);
}

function loadStatic(
  generator: Generator,
  reference: Reference,
  target: Register | undefined,
  mustExist: boolean,
): Register {
  const { name, binding, checksDeadZone } = reference;
  if (binding === null) {
    if (FIXED_GLOBALS.has(name)) return generator.constant(FIXED_GLOBALS.get(name));
    const cache = globalCache(generator, name, mustExist);
    return generator.emit(Op.GetGlobal, target ?? generator.temporary(), NO_REGISTER, NO_REGISTER, cache).a;
  }
  if (binding === generator.deferredArguments) return materializeArguments(generator, binding);
  if (binding.kind === BindingKind.Import) {
    return generator.compute(target, readImport, readBinding(generator, binding), generator.constant(name));
  }
  if (!checksDeadZone) return readBinding(generator, binding, target);
  const value = readBinding(generator, binding, binding.slot > 0 ? generator.scratch(target) : undefined);
  generator.emit(Op.CheckInitialized, NO_REGISTER, value, NO_REGISTER, name);
  return value;
}

function materializeArguments(generator: Generator, binding: Binding): Register {
  const object = generator.local(binding);
  return generator.compute(object, support.materializeArguments, object, Entry.Callee, Entry.Arguments);
}

function storeStatic(generator: Generator, reference: Reference, value: Register): void {
  const { name, binding, checksDeadZone } = reference;
  if (binding === null) {
    generator.emit(Op.SetGlobal, NO_REGISTER, value, NO_REGISTER, globalCache(generator, name, generator.isStrict));
    return;
  }
  if (checksDeadZone && binding.kind !== BindingKind.Import) loadStatic(generator, reference, undefined, true);
  if (isMutable(binding)) initializeBinding(generator, binding, value);
  else if (generator.isStrict || binding.kind !== BindingKind.FunctionName) {
    generator.fail(constantAssignmentError, generator.constant(name));
  }
}

/** Searches the objects of `with` and `eval`. The register holds the first that has the name, or undefined. */
export function findHolder(generator: Generator, { name, dynamicObjects }: Reference): Register {
  const holder = generator.temporary();
  const found = generator.label();
  for (const binding of dynamicObjects ?? []) {
    generator.freeing(() => {
      generator.move(holder, readBinding(generator, binding, holder));
      generator.jumpIf(
        Op.IsTruthy,
        true,
        found,
        generator.compute(undefined, holdsName, holder, generator.constant(name)),
      );
    });
  }
  generator.move(holder, generator.constant(undefined));
  generator.place(found);
  return holder;
}

export function ifHeld(generator: Generator, holder: Register, whenHeld: () => void, otherwise: () => void): void {
  const [notHeld, done] = [generator.label(), generator.label()];
  generator.jumpIf(Op.IsNullish, true, notHeld, holder);
  generator.freeing(whenHeld);
  generator.jump(done);
  generator.place(notHeld);
  generator.freeing(otherwise);
  generator.place(done);
}

export function dynamicPlace(generator: Generator, reference: Reference, holder: Register, mustExist = true): Place {
  const name = generator.constant(reference.name);
  const isStrict = generator.constant(generator.isStrict);
  return {
    load(target) {
      const result = generator.scratch(target);
      ifHeld(
        generator,
        holder,
        () => generator.compute(result, loadDynamic, holder, name, isStrict),
        () => generator.move(result, loadStatic(generator, reference, result, mustExist)),
      );
      return result;
    },
    store: value =>
      ifHeld(
        generator,
        holder,
        () => generator.perform(storeDynamic, holder, name, value, isStrict),
        () => storeStatic(generator, reference, value),
      ),
  };
}

export function namePlace(generator: Generator, reference: Reference): Place {
  if (reference.dynamicObjects !== null) return dynamicPlace(generator, reference, findHolder(generator, reference));
  const { position } = generator;
  return {
    load: target => loadStatic(generator.at(position), reference, target, true),
    store: value => storeStatic(generator.at(position), reference, value),
  };
}

/** `mustExist` is false for the operand of `typeof`. */
export function loadName(generator: Generator, reference: Reference, target?: Register, mustExist = true): Register {
  if (reference.dynamicObjects === null) return loadStatic(generator, reference, target, mustExist);
  return dynamicPlace(generator, reference, findHolder(generator, reference), mustExist).load(target);
}
