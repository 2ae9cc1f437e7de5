/** The methods that make a new array out of an old one's elements. */
import { toIntegerOrInfinity, toRelativeIndex } from "../../runtime/conversions.ts";
import { rangeError } from "../../runtime/errors.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../runtime/machine.ts";
import { createArrayFromList, JSArray } from "../../runtime/objects/array.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { LoadCache } from "../../runtime/objects/property-cache.ts";
import { isArray } from "../../runtime/objects/proxy.ts";
import { lengthOfArrayLike, requireCallable } from "../../runtime/operations.ts";
import { isObject, Symbols, type Value } from "../../runtime/value.ts";
import {
  ABSENT,
  BULK_STEP,
  checkArrayLength,
  checkArrayLikeLength,
  copyElements,
  createElement,
  ELEMENTS_PER_FUEL,
  getElement,
  getElementIfPresent,
  isSimpleArray,
  setLength,
  thisObject,
} from "./elements.ts";
import { toSpliceRange } from "./mutators.ts";
import { arraySpeciesCreate, hasDefaultSpecies } from "./species.ts";

export function slice(thisValue: Value, startValue: Value, endValue: Value): JSObject {
  const object = thisObject(thisValue, "slice");
  const length = lengthOfArrayLike(object);
  const start = toRelativeIndex(startValue, length);
  const end = Math.max(toRelativeIndex(endValue, length, length), start);
  const count = end - start;
  // The host's slice keeps holes, and converting the arguments has not shortened the array.
  if (isSimpleArray(object) && end <= object.length && count <= BULK_STEP && hasDefaultSpecies(object)) {
    chargeFuel(count / ELEMENTS_PER_FUEL);
    return createArrayFromList(object.items.slice(start, end));
  }
  const result = arraySpeciesCreate(object, count);
  copyElements(object, start, result, 0, count);
  setLength(result, count);
  return result;
}

const createSpreadableCache = (): LoadCache => new LoadCache(Symbols.isConcatSpreadable);

/** https://tc39.es/ecma262/#sec-isconcatspreadable */
function isConcatSpreadable(object: JSObject, cache: LoadCache): boolean {
  const flag = cache.load(object);
  return flag === undefined ? isArray(object) : Boolean(flag);
}

/** Appends `source` in one host operation, if both are simple and copying `target` again costs little in comparison. */
function tryAppend(target: JSObject, targetLength: number, source: JSObject): boolean {
  if (!isSimpleArray(target) || target.length !== targetLength || !isSimpleArray(source)) return false;
  const total = targetLength + source.length;
  if (total > BULK_STEP || targetLength > ELEMENTS_PER_FUEL * source.length) return false;
  chargeFuel(total / ELEMENTS_PER_FUEL);
  chargeMemory(8 * source.length);
  target.items = targetLength === 0 ? source.items.slice() : target.items.concat(source.items);
  target.length = target.items.length;
  return true;
}

export function concat(thisValue: Value, ...values: Value[]): JSObject {
  const object = thisObject(thisValue, "concat");
  const cache = currentRealm().once(createSpreadableCache);
  const result = arraySpeciesCreate(object, 0);
  let length = 0;
  for (let index = -1; index < values.length; index++) {
    const value = index < 0 ? object : values[index];
    if (isObject(value) && isConcatSpreadable(value, cache)) {
      const count = lengthOfArrayLike(value);
      checkArrayLikeLength(length + count);
      if (!tryAppend(result, length, value)) copyElements(value, 0, result, length, count);
      length += count;
    } else {
      checkArrayLikeLength(length + 1);
      createElement(result, length++, value);
    }
  }
  if (!(result instanceof JSArray && result.isSimple && result.length === length)) setLength(result, length);
  return result;
}

type Mapper = (value: Value, index: number) => Value;

/** https://tc39.es/ecma262/#sec-flattenintoarray. Nesting too deep for the host's stack is a guest RangeError. */
function flatten(
  target: JSObject,
  start: number,
  source: JSObject,
  length: number,
  depth: number,
  map?: Mapper,
): number {
  let next = start;
  for (let index = 0; index < length; index++) {
    const element = getElementIfPresent(source, index);
    if (element === ABSENT) continue;
    const value = map === undefined ? element : map(element, index);
    if (depth > 0 && isObject(value) && isArray(value)) {
      next = flatten(target, next, value, lengthOfArrayLike(value), depth - 1);
    } else {
      createElement(target, next++, value);
    }
  }
  return next;
}

export function flat(thisValue: Value, depthValue: Value): JSObject {
  const object = thisObject(thisValue, "flat");
  const length = lengthOfArrayLike(object);
  const depth = depthValue === undefined ? 1 : toIntegerOrInfinity(depthValue);
  const result = arraySpeciesCreate(object, 0);
  flatten(result, 0, object, length, depth);
  return result;
}

export function flatMap(thisValue: Value, callback: Value, thisArgument: Value): JSObject {
  const object = thisObject(thisValue, "flatMap");
  const length = lengthOfArrayLike(object);
  const mapper = requireCallable(callback);
  const result = arraySpeciesCreate(object, 0);
  flatten(result, 0, object, length, 1, (value, index) => mapper.invoke(thisArgument, value, index, object));
  return result;
}

function tabulate(length: number, elementAt: (index: number) => Value): JSArray {
  checkArrayLength(length);
  const result = createArrayFromList([]);
  for (let index = 0; index < length; index++) result.push(elementAt(index));
  return result;
}

export function toReversed(thisValue: Value): JSArray {
  const object = thisObject(thisValue, "toReversed");
  const length = lengthOfArrayLike(object);
  return tabulate(length, index => getElement(object, length - 1 - index));
}

export function toSpliced(thisValue: Value, ...args: Value[]): JSArray {
  const object = thisObject(thisValue, "toSpliced");
  const length = lengthOfArrayLike(object);
  const [start, count] = toSpliceRange(args, length);
  const values = args.slice(2);
  const growth = values.length - count;
  checkArrayLikeLength(length + growth);
  return tabulate(length + growth, index => {
    if (index < start) return getElement(object, index);
    return index < start + values.length ? values[index - start] : getElement(object, index - growth);
  });
}

export function withElement(thisValue: Value, indexValue: Value, value: Value): JSArray {
  const object = thisObject(thisValue, "with");
  const length = lengthOfArrayLike(object);
  const relative = toIntegerOrInfinity(indexValue);
  const changed = relative < 0 ? length + relative : relative;
  if (changed < 0 || changed >= length) throw rangeError(`Invalid index: ${relative}`);
  return tabulate(length, index => (index === changed ? value : getElement(object, index)));
}
