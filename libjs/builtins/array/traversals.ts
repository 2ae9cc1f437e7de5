/** The methods that call back for each element that is present. A callback may change the array in any way. */
import { typeError } from "../../runtime/errors.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { lengthOfArrayLike, requireCallable } from "../../runtime/operations.ts";
import type { Value } from "../../runtime/value.ts";
import { ABSENT, createElement, getElementIfPresent, thisObject } from "./elements.ts";
import { arraySpeciesCreate } from "./species.ts";

export function forEach(thisValue: Value, callback: Value, thisArgument: Value): undefined {
  const object = thisObject(thisValue, "forEach");
  const length = lengthOfArrayLike(object);
  const visit = requireCallable(callback);
  for (let index = 0; index < length; index++) {
    const value = getElementIfPresent(object, index);
    if (value !== ABSENT) visit.invoke(thisArgument, value, index, object);
  }
}

export function map(thisValue: Value, callback: Value, thisArgument: Value): JSObject {
  const object = thisObject(thisValue, "map");
  const length = lengthOfArrayLike(object);
  const mapper = requireCallable(callback);
  const result = arraySpeciesCreate(object, length);
  for (let index = 0; index < length; index++) {
    const value = getElementIfPresent(object, index);
    if (value !== ABSENT) createElement(result, index, mapper.invoke(thisArgument, value, index, object));
  }
  return result;
}

export function filter(thisValue: Value, callback: Value, thisArgument: Value): JSObject {
  const object = thisObject(thisValue, "filter");
  const length = lengthOfArrayLike(object);
  const predicate = requireCallable(callback);
  const result = arraySpeciesCreate(object, 0);
  for (let index = 0, kept = 0; index < length; index++) {
    const value = getElementIfPresent(object, index);
    if (value !== ABSENT && predicate.invoke(thisArgument, value, index, object)) createElement(result, kept++, value);
  }
  return result;
}

function anyAnswers(object: JSObject, callback: Value, thisArgument: Value, answer: boolean): boolean {
  const length = lengthOfArrayLike(object);
  const predicate = requireCallable(callback);
  for (let index = 0; index < length; index++) {
    const value = getElementIfPresent(object, index);
    if (value !== ABSENT && Boolean(predicate.invoke(thisArgument, value, index, object)) === answer) return true;
  }
  return false;
}

export function some(thisValue: Value, callback: Value, thisArgument: Value): boolean {
  return anyAnswers(thisObject(thisValue, "some"), callback, thisArgument, true);
}

export function every(thisValue: Value, callback: Value, thisArgument: Value): boolean {
  return !anyAnswers(thisObject(thisValue, "every"), callback, thisArgument, false);
}

function fold(object: JSObject, callback: Value, initial: Value | typeof ABSENT, isFromEnd: boolean): Value {
  const length = lengthOfArrayLike(object);
  const reducer = requireCallable(callback);
  let accumulator = initial;
  for (let step = 0; step < length; step++) {
    const index = isFromEnd ? length - 1 - step : step;
    const value = getElementIfPresent(object, index);
    if (value === ABSENT) continue;
    accumulator = accumulator === ABSENT ? value : reducer.invoke(undefined, accumulator, value, index, object);
  }
  if (accumulator === ABSENT) throw typeError("Reduce of empty array with no initial value");
  return accumulator;
}

export function reduce(thisValue: Value, callback: Value, ...initial: Value[]): Value {
  return fold(thisObject(thisValue, "reduce"), callback, initial.length === 0 ? ABSENT : initial[0], false);
}

export function reduceRight(thisValue: Value, callback: Value, ...initial: Value[]): Value {
  return fold(thisObject(thisValue, "reduceRight"), callback, initial.length === 0 ? ABSENT : initial[0], true);
}
