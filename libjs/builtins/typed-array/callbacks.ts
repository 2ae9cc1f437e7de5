/** The methods that call a function for each element. One that the array has lost meanwhile reads as undefined. */
import type { Definer } from "../../runtime/define.ts";
import { typeError } from "../../runtime/errors.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { arrayCreate } from "../../runtime/objects/array.ts";
import type { TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import { requireCallable } from "../../runtime/operations.ts";
import type { Value } from "../../runtime/value.ts";
import { typedArraySpeciesCreate } from "./construction.ts";
import { storeEach } from "./elements.ts";
import { defineValidated } from "./receiver.ts";

type Method = (array: TypedArrayObject, length: number, args: Value[]) => Value;
type Direction = "forwards" | "backwards";

/** A method that stops at the first element for which the callback's answer is `stopsAt`. Without one, index is -1. */
function searching(
  direction: Direction,
  stopsAt: boolean | null,
  report: (index: number, element: Value) => Value,
): Method {
  return (array, length, [callback, thisArgument]) => {
    const test = requireCallable(callback);
    for (let step = 0; step < length; step++) {
      chargeFuel(1);
      const index = direction === "forwards" ? step : length - 1 - step;
      const element = array.getElement(index);
      if (Boolean(test.invoke(thisArgument, element, index, array)) === stopsAt) return report(index, element);
    }
    return report(-1, undefined);
  };
}

function reducing(direction: Direction): Method {
  return (array, length, args) => {
    const reducer = requireCallable(args[0]);
    const hasInitial = args.length > 1;
    if (length === 0 && !hasInitial) throw typeError("Reduce of empty array with no initial value");
    let accumulator = hasInitial ? args[1] : array.getElement(direction === "forwards" ? 0 : length - 1);
    for (let step = hasInitial ? 0 : 1; step < length; step++) {
      chargeFuel(1);
      const index = direction === "forwards" ? step : length - 1 - step;
      accumulator = reducer.invoke(undefined, accumulator, array.getElement(index), index, array);
    }
    return accumulator;
  };
}

const filter: Method = (array, length, [callback, thisArgument]) => {
  const test = requireCallable(callback);
  const kept = arrayCreate(0); // Unlike a host array, it charges for its growth and can be as long as a typed array.
  for (let index = 0; index < length; index++) {
    chargeFuel(1);
    const element = array.getElement(index);
    if (test.invoke(thisArgument, element, index, array)) kept.push(element);
  }
  const result = typedArraySpeciesCreate(array, kept.length);
  storeEach(result, 0, kept.length, index => kept.get(index));
  return result;
};

const map: Method = (array, length, [callback, thisArgument]) => {
  const mapper = requireCallable(callback);
  const result = typedArraySpeciesCreate(array, length);
  storeEach(result, 0, length, index => mapper.invoke(thisArgument, array.getElement(index), index, array));
  return result;
};

const METHODS: Readonly<Record<string, Method>> = {
  every: searching("forwards", false, index => index < 0),
  some: searching("forwards", true, index => index >= 0),
  find: searching("forwards", true, (_, element) => element),
  findIndex: searching("forwards", true, index => index),
  findLast: searching("backwards", true, (_, element) => element),
  findLastIndex: searching("backwards", true, index => index),
  forEach: searching("forwards", null, () => undefined),
  reduce: reducing("forwards"),
  reduceRight: reducing("backwards"),
  filter,
  map,
};

export function defineCallbackMethods(define: Definer): void {
  for (const [name, method] of Object.entries(METHODS)) defineValidated(define, name, 1, method);
}
