/** https://tc39.es/proposal-joint-iteration/ */
import { describe, typeError } from "../../runtime/errors.ts";
import { DONE, getIterator, type IteratorRecord } from "../../runtime/iteration.ts";
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import { createArrayFromList } from "../../runtime/objects/array.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { requireObject } from "../../runtime/operations.ts";
import type { PropertyKey, Value } from "../../runtime/value.ts";
import { closeAll, closingAllOnThrow, getIteratorFlattenable, IteratorHelper } from "./helper.ts";

type Mode = "shortest" | "longest" | "strict";

const SOURCE_BYTES = 80;

function readOptions(given: Value): { mode: Mode; padding: JSObject | undefined } {
  const options = given === undefined ? undefined : requireObject(given, "The options");
  const written = options?.get("mode");
  const mode = written === undefined ? "shortest" : written;
  if (mode !== "shortest" && mode !== "longest" && mode !== "strict") {
    throw typeError(`The mode must be "shortest", "longest" or "strict", not ${describe(mode)}`);
  }
  const padding = mode === "longest" ? options?.get("padding") : undefined;
  return { mode, padding: padding === undefined ? undefined : requireObject(padding, "The padding") };
}

export function zip(iterables: Value, options: Value): Value {
  requireObject(iterables, "The first argument of Iterator.zip");
  const { mode, padding } = readOptions(options);
  const input = getIterator(iterables);
  const opened = [input];
  closingAllOnThrow(opened, () => {
    for (let next = input.step(); next !== DONE; next = input.step()) {
      chargeMemory(SOURCE_BYTES);
      opened.push(getIteratorFlattenable(next));
    }
  });
  const sources = opened.slice(1);
  const fillers = closingAllOnThrow(sources, () => {
    if (padding === undefined) return [];
    const iterator = getIterator(padding);
    const values = iterator.toList(sources.length);
    if (!iterator.isDone) iterator.close();
    return values;
  });
  return createZipper(sources, mode, fillers, createArrayFromList);
}

export function zipKeyed(iterables: Value, options: Value): Value {
  const object = requireObject(iterables, "The first argument of Iterator.zipKeyed");
  const { mode, padding } = readOptions(options);
  const keys: PropertyKey[] = [];
  const sources: IteratorRecord[] = [];
  const fillers = closingAllOnThrow(sources, () => {
    for (const key of object.ownPropertyKeys()) {
      const iterable = object.getOwnProperty(key)?.enumerable ? object.get(key) : undefined;
      if (iterable === undefined) continue;
      chargeMemory(SOURCE_BYTES);
      keys.push(key);
      sources.push(getIteratorFlattenable(iterable));
    }
    return keys.map(key => padding?.get(key));
  });
  return createZipper(sources, mode, fillers, row => {
    const result = createObject(null, keys.length);
    for (const [index, key] of keys.entries()) result.putOwn(key, row[index]);
    return result;
  });
}

function createZipper(
  sources: readonly IteratorRecord[],
  mode: Mode,
  fillers: readonly Value[],
  finish: (row: Value[]) => Value,
): Value {
  let openCount = sources.length;

  /** Null at the end. */
  function readRow(): Value[] | null {
    const row: Value[] = [];
    chargeFuel(sources.length);
    for (const source of sources) {
      const wasDone = source.isDone;
      const value = wasDone ? DONE : source.step();
      if (value === DONE && mode === "strict") requireSameLength(sources, row.length);
      if (value === DONE && !wasDone && (mode !== "longest" || --openCount === 0)) return null;
      row.push(value === DONE ? fillers[row.length] : value);
    }
    return row.length === 0 ? null : row;
  }

  return new IteratorHelper(sources, () => {
    const row = closingAllOnThrow(sources, readRow);
    if (row !== null) return finish(row);
    closeAll(sources);
    return DONE;
  });
}

function requireSameLength(sources: readonly IteratorRecord[], firstDone: number): void {
  if (firstDone > 0 || sources.some(source => !source.isDone && source.step(true) !== DONE)) {
    throw typeError("The iterators do not all have the same length");
  }
}
