/** Small steps that bytecode takes through `Runtime` instructions, where the runtime has no function of that form. */
import { plainElements } from "../../libjs/builtins/array/plain-iteration.ts";
import { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { DisposeCapability } from "../../libjs/runtime/coroutines/disposal.ts";
import { rangeError } from "../../libjs/runtime/errors.ts";
import {
  DONE,
  getIterator,
  type IteratorRecord,
  requireIteratorResult,
  type Step,
} from "../../libjs/runtime/iteration.ts";
import { createArguments } from "../../libjs/runtime/language/arguments.ts";
import { type Environment, notDefinedError, UNINITIALIZED } from "../../libjs/runtime/language/environment.ts";
import { notAConstructorError, notAFunctionError } from "../../libjs/runtime/language/expressions.ts";
import { KeyEnumerator } from "../../libjs/runtime/language/for-in.ts";
import { PrivateName } from "../../libjs/runtime/language/private-names.ts";
import { type EvalSite, performEval } from "../../libjs/runtime/language/programs.ts";
import type { ScriptFunction } from "../../libjs/runtime/language/script-function.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../libjs/runtime/machine.ts";
import { createArrayFromList, type JSArray } from "../../libjs/runtime/objects/array.ts";
import type { Constructor } from "../../libjs/runtime/objects/function.ts";
import { type JSObject, MAX_ITEMS } from "../../libjs/runtime/objects/object.ts";
import { createObject } from "../../libjs/runtime/objects/plain-object.ts";
import { call, copyDataProperties, getMethod } from "../../libjs/runtime/operations.ts";
import { isCallable, isConstructor, type PropertyKey, type Value } from "../../libjs/runtime/value.ts";
import type { Expression } from "../../libjs/syntax/ast.ts";

// Exceptions

export function toCompletion(value: Value): ThrowCompletion {
  return new ThrowCompletion(value);
}

export function thrownValue(completion: ThrowCompletion): Value {
  return completion.value;
}

// Globals

export function initializeGlobal(name: string, value: Value): void {
  currentRealm().globals.initialize(name, value);
}

export function storeBlockFunction(name: string, value: Value): void {
  currentRealm().globals.storeBlockFunction(name, value);
}

export function hasGlobal(name: string): boolean {
  return currentRealm().globals.has(name);
}

export function requireResolved(wasFound: boolean, name: string): void {
  if (!wasFound) throw notDefinedError(name);
}

export function deleteGlobal(name: string): boolean {
  return currentRealm().globals.delete(name);
}

// Lists: host arrays, for the operands of a spread

export function newList(): Value[] {
  return [];
}

export function append(list: Value[], value: Value): void {
  if (list.length >= MAX_ITEMS) throw rangeError("Invalid array length");
  chargeMemory(8);
  list.push(value);
}

export function appendHole(list: Value[]): void {
  list.length++;
}

/** A longer array is stepped through, so that a limit can stop it on the way. */
const MAX_SPREAD_AT_ONCE = 10_000;

export function appendAll(list: Value[], iterable: Value, label: string | undefined): void {
  const elements = plainElements(iterable);
  if (elements !== undefined && elements.length <= MAX_SPREAD_AT_ONCE) {
    chargeFuel(elements.length);
    for (let index = 0; index < elements.length; index++) append(list, elements[index]);
    return;
  }
  const iterator = getIterator(iterable, label);
  for (let value = iterator.step(); value !== DONE; value = iterator.step()) append(list, value);
}

export function arrayFromSlice(list: Value[], start: number): JSArray {
  chargeFuel(list.length / 16);
  return createArrayFromList(list.slice(start));
}

// Calls

export function callWithList(callee: Value, thisValue: Value, args: Value[], node: Expression): Value {
  if (!isCallable(callee)) throw notAFunctionError(node);
  return callee.invoke(thisValue, ...args);
}

export function constructWithList(callee: Value, newTarget: Constructor, args: Value[], node: Expression): JSObject {
  if (!isConstructor(callee)) throw notAConstructorError(node);
  return callee.construct(newTarget, ...args);
}

export function evalList(args: Value[], site: EvalSite, environment: Environment | null): Value {
  return performEval(args[0], site, environment);
}

// An `arguments` object that is put off: `object` is undefined until something needs more than the list

export function materializeArguments(object: Value, callee: ScriptFunction, list: Value[]): Value {
  return object ?? createArguments(callee, list, null);
}

/** UNINITIALIZED if the answer needs the object. */
export function peekArguments(object: Value, list: Value[], key: Value): Value {
  if (object !== undefined) return UNINITIALIZED;
  if (key === "length") return list.length;
  return typeof key === "number" && key >>> 0 === key && key < list.length ? list[key] : UNINITIALIZED;
}

// Objects and classes

export function setFunctionName(closure: ScriptFunction, key: PropertyKey): void {
  closure.setName(key);
}

export function setHomeObject(method: ScriptFunction, home: JSObject): void {
  method.homeObject = home;
}

export function restOfObject(source: Value, excluded: PropertyKey[]): JSObject {
  const rest = createObject();
  copyDataProperties(rest, source, excluded);
  return rest;
}

export function newPrivateName(description: string): PrivateName {
  return new PrivateName(description);
}

export function parentConstructor(callee: ScriptFunction): JSObject | null {
  return callee.shape.prototype;
}

export function initializeInstance(callee: ScriptFunction, instance: JSObject): void {
  callee.initializeInstance(instance);
}

// Iteration

export function enumerateKeys(subject: Value): KeyEnumerator {
  return new KeyEnumerator(subject);
}

export function nextKey(enumerator: KeyEnumerator): string | undefined {
  return enumerator.next();
}

export function step(iterator: IteratorRecord): Step {
  return iterator.step();
}

/** For a pattern, to which an iterator that has ended gives undefined. */
export function nextElement(iterator: IteratorRecord, isElided: boolean): Value {
  const value = iterator.isDone ? DONE : iterator.step(isElided);
  return value === DONE ? undefined : value;
}

export function elementAt(elements: readonly Value[], index: number): Value {
  return index < elements.length ? elements[index] : undefined;
}

export function remainingElements(iterator: IteratorRecord): JSArray {
  return createArrayFromList(iterator.isDone ? [] : iterator.toList());
}

export function closeIterator(iterator: IteratorRecord): void {
  if (!iterator.isDone) iterator.close();
}

/** Until `finishAsyncStep` has a value, a failure is the iterator's own, and does not close it. */
export function startAsyncStep(iterator: IteratorRecord): Value {
  iterator.isDone = true;
  return call(iterator.nextMethod, iterator.iterator);
}

export function finishAsyncStep(iterator: IteratorRecord, awaited: Value): Step {
  const result = requireIteratorResult(awaited);
  const { caches } = currentRealm();
  if (caches.done.load(result)) return DONE;
  const value = caches.value.load(result);
  iterator.isDone = false;
  return value;
}

/** What to await, or DONE if there is nothing to close. */
export function startAsyncClose(iterator: IteratorRecord): Step {
  const method = iterator.isDone ? undefined : getMethod(iterator.iterator, "return");
  return method === undefined ? DONE : method.invoke(iterator.iterator);
}

// `using`

export function newDisposables(): DisposeCapability {
  return new DisposeCapability();
}

export function addDisposable(disposables: DisposeCapability, value: Value, isAsync: boolean): void {
  disposables.add(value, isAsync);
}

export function failDisposal(disposables: DisposeCapability, completion: ThrowCompletion): void {
  disposables.fail(completion.value);
}

export function disposeNext(disposables: DisposeCapability): Step {
  return disposables.next();
}
