/** Scopes, and reading and writing the names that analysis has resolved. */
import { holdsName, storeDynamic } from "../runtime/language/dynamic-scope.ts";
import {
  constantAssignmentError,
  createEnvironment,
  deadZoneError,
  type Environment,
  environmentTemplate,
  readImport,
  UNINITIALIZED,
} from "../runtime/language/environment.ts";
import type { JSObject } from "../runtime/objects/object.ts";
import type { Value } from "../runtime/value.ts";
import type { Identifier } from "../syntax/ast.ts";
import { type Binding, BindingKind, type Reference, type Scope } from "../syntax/scope.ts";
import type { Execution } from "./execution.ts";
import { createClosure } from "./functions.ts";

/** Enters a scope, without instantiating its functions. */
export function enterScope(run: Execution, scope: Scope | null): void {
  if (scope === null) return;
  if (scope.slotCount > 0 || scope.deadZoneLocals.length > 0) run.environment = run.step(createBindings, scope);
  run.scope = scope;
}

/** Enters the scope of a module, whose environment was made when the module was linked. */
export function adoptScope(run: Execution, scope: Scope): void {
  run.step(markDeadZoneLocals, scope);
  run.scope = scope;
}

function markDeadZoneLocals(run: Execution, scope: Scope): void {
  for (const local of scope.deadZoneLocals) run.locals[local] = UNINITIALIZED;
}

function createBindings(run: Execution, scope: Scope): Environment | null {
  markDeadZoneLocals(run, scope);
  return scope.slotCount > 0 ? createEnvironment(environmentTemplate(scope), run.environment) : run.environment;
}

/** An exception needs no call to this: `Execution.guard` restores the scope. */
export function leaveScope(run: Execution, scope: Scope | null): void {
  if (scope === null) return;
  if (scope.slotCount > 0) run.environment = (run.environment as Environment)[0] as Environment | null;
  run.scope = scope.parent;
}

export function instantiateFunctions(run: Execution, scope: Scope | null): void {
  if (scope !== null && scope.functions.length > 0) run.step(storeFunctions, scope);
}

function storeFunctions(run: Execution, scope: Scope): void {
  for (const node of scope.functions) storeDeclaredFunction(run, node.id, createClosure(run, node));
}

/** Stores into the binding of a function declaration, or into the `var` that Annex B copies it to. */
export function storeDeclaredFunction(run: Execution, target: Reference, value: Value): void {
  const { name, binding, dynamicObjects } = target;
  if (binding !== null) writeBinding(run, binding, value);
  else if (dynamicObjects === null) run.realm.globals.storeBlockFunction(name, value);
  else storeDynamic(readBinding(run, dynamicObjects[0]) as JSObject, name, value, false);
}

function environmentOf(run: Execution, binding: Binding): Environment {
  let environment = run.environment as Environment;
  for (let scope = run.scope as Scope; scope !== binding.scope; scope = scope.parent as Scope) {
    if (scope.slotCount > 0) environment = environment[0] as Environment;
  }
  return environment;
}

/** With no checks. */
export function readBinding(run: Execution, binding: Binding): Value {
  return binding.slot === 0 ? run.locals[binding.local] : (environmentOf(run, binding)[binding.slot] as Value);
}

/** With no checks. Does nothing for an implicit binding that was not needed. */
export function writeBinding(run: Execution, binding: Binding | null, value: Value): void {
  if (binding === null) return;
  if (binding.slot === 0) run.locals[binding.local] = value;
  else environmentOf(run, binding)[binding.slot] = value;
}

/** Runs a lexical declaration, or binds a parameter. */
export function initializeName(run: Execution, { binding, name }: Identifier, value: Value): void {
  if (binding === null) run.realm.globals.initialize(name, value);
  else writeBinding(run, binding, value);
}

/** Reads the binding or the global, once no dynamic object is found to have the name. */
export function loadName(run: Execution, reference: Reference, position: number, isForTypeof = false): Value {
  const { binding } = reference;
  if (binding === null) {
    run.frame.position = position;
    return run.realm.globals.load(reference.name, isForTypeof);
  }
  const value = readBinding(run, binding);
  if (!reference.checksDeadZone) return value;
  run.frame.position = position;
  if (binding.kind === BindingKind.Import) return readImport(value, reference.name);
  if (value === UNINITIALIZED) throw deadZoneError(reference.name);
  return value;
}

/** The counterpart of `loadName`. */
export function storeName(run: Execution, node: Identifier, value: Value): void {
  const { binding } = node;
  if (binding !== null && binding.kind <= BindingKind.Let && !node.checksDeadZone) {
    writeBinding(run, binding, value);
    return;
  }
  run.frame.position = node.start;
  if (binding === null) run.realm.globals.store(node.name, value, run.isStrict);
  else if (readBinding(run, binding) === UNINITIALIZED && binding.kind !== BindingKind.Import)
    throw deadZoneError(node.name);
  else if (binding.kind <= BindingKind.Let) writeBinding(run, binding, value);
  else if (binding.kind !== BindingKind.FunctionName || run.isStrict) throw constantAssignmentError(node.name);
}

/** The innermost `with` object or set of eval variables that has the name. */
export function findHolder(run: Execution, node: Identifier): JSObject | null {
  run.frame.position = node.start;
  for (const binding of node.dynamicObjects ?? []) {
    const holder = readBinding(run, binding);
    if (holdsName(holder, node.name)) return holder;
  }
  return null;
}
