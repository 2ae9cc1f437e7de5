/** What an object holds besides its named properties: elements, entries, bytes, or the result of a promise. */
import { DataViewObject } from "../../libjs/builtins/binary/data-view.ts";
import { MapIterator, MapObject } from "../../libjs/builtins/collections/map.ts";
import { SetIterator } from "../../libjs/builtins/collections/set.ts";
import { SetObject } from "../../libjs/builtins/collections/set-object.ts";
import { WeakMapObject, WeakSetObject } from "../../libjs/builtins/collections/weak-collections.ts";
import { WeakRefObject } from "../../libjs/builtins/collections/weak-references.ts";
import { PromiseObject, PromiseState } from "../../libjs/runtime/coroutines/promise.ts";
import { chargeFuel } from "../../libjs/runtime/machine.ts";
import { createArrayFromList, JSArray } from "../../libjs/runtime/objects/array.ts";
import { ArrayBufferObject } from "../../libjs/runtime/objects/array-buffer.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { TypedArrayObject } from "../../libjs/runtime/objects/typed-array.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { bareText, countOf } from "./primitives.ts";
import type { Paint } from "./terminal-text.ts";

/** How the contents print what is inside them. */
export interface Printer {
  readonly paint: Paint;
  readonly mostItems: number;
  value(value: Value): string;
  /** The value of an own property, or what kind of accessor it is. */
  propertyValue(object: JSObject, index: number): string;
}

export interface Contents {
  /** In place of the class name. */
  readonly label?: string;
  /** Follows the class name, in parentheses. */
  readonly size?: number;
  /** A list has square brackets, and its contents include all its indices. */
  readonly isList?: boolean;
  readonly isNumeric?: boolean;
  /** The entries, and how many more there are. */
  list(printer: Printer): [entries: string[], omitted: number];
}

/** A host class whose state is not in properties implements this. It must run no guest code. */
export interface Inspectable {
  inspectAs(): string | readonly (readonly [name: string, value: Value])[];
}

function isInspectable(object: JSObject): object is JSObject & Inspectable {
  return "inspectAs" in object;
}

function fixed(list: (printer: Printer) => string[]): Contents {
  return { list: printer => [list(printer), 0] };
}

function sized<Item>(size: number, items: Iterable<Item>, show: (item: Item, printer: Printer) => string): Contents {
  return {
    size,
    list(printer) {
      const entries: string[] = [];
      for (const item of items) {
        if (entries.length >= printer.mostItems) break;
        entries.push(show(item, printer));
      }
      return [entries, size - entries.length];
    },
  };
}

function* countUpTo(end: number): Generator<number> {
  for (let index = 0; index < end; index++) yield index;
}

/** In order, and at most `most` of those that are packed: an array may be too long to list, or far too sparse to walk. */
function firstIndices({ items, shape }: JSObject, most: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index < items.length && indices.length < most; index++) {
    chargeFuel(1);
    if (index in items) indices.push(index);
  }
  if (shape.hasIndexKeys) for (const key of shape.properties().keys()) if (typeof key === "number") indices.push(key);
  return indices.sort((left, right) => left - right);
}

function arrayContents(array: JSArray): Contents {
  const { length } = array;
  return {
    size: length,
    isList: true,
    isNumeric: array.items.slice(0, 100).every(item => typeof item === "number" || typeof item === "bigint"),
    list(printer) {
      const entries: string[] = [];
      let next = 0;
      for (const index of [...firstIndices(array, printer.mostItems), length]) {
        if (index > next && entries.length < printer.mostItems) {
          entries.push(printer.paint("gray", `<${countOf(index - next, "empty item")}>`));
          next = index;
        }
        if (index >= length || entries.length >= printer.mostItems) break;
        entries.push(printer.propertyValue(array, next++));
      }
      return [entries, length - next];
    },
  };
}

function bufferEntries(buffer: ArrayBufferObject, { paint, mostItems, value }: Printer): string[] {
  const length = `byteLength: ${value(buffer.byteLength)}`;
  if (buffer.isDetached) return [paint("cyan", "(detached)"), length];
  const count = Math.min(buffer.byteLength, mostItems);
  chargeFuel(count);
  const bytes = Array.from(buffer.bytes(0, count), byte => byte.toString(16).padStart(2, "0"));
  if (count < buffer.byteLength) bytes.push(`... ${countOf(buffer.byteLength - count, "more byte")}`);
  return [`${paint("cyan", "[Uint8Contents]")}: <${bytes.join(" ")}>`, length];
}

function promiseEntry({ state, result }: PromiseObject, { paint, value }: Printer): string {
  if (state === PromiseState.Pending) return paint("cyan", "<pending>");
  return state === PromiseState.Rejected ? `${paint("cyan", "<rejected>")} ${value(result)}` : value(result);
}

const UNKNOWN_ITEMS = fixed(({ paint }) => [paint("cyan", "<items unknown>")]);

function iteratorContents(iterator: MapIterator | SetIterator): Contents {
  const { unstartedOver: collection, yieldsEntries } = iterator;
  const label = `[${iterator instanceof MapIterator ? "Map" : "Set"} ${yieldsEntries ? "Entries" : "Iterator"}]`;
  if (collection === null) return { ...UNKNOWN_ITEMS, label };
  const table = collection instanceof MapObject ? collection.entries : collection.members;
  const side = iterator instanceof MapIterator && iterator.kind === "values" ? 1 : 0;
  const show = (entry: [Value, Value], { value }: Printer): string =>
    value(yieldsEntries ? createArrayFromList(entry) : entry[side]);
  return { ...sized(table.size, table.entries(), show), label };
}

function fields(pairs: ReturnType<Inspectable["inspectAs"]>): Contents {
  if (typeof pairs === "string") return fixed(() => [bareText(pairs)]);
  return fixed(({ value }) => pairs.map(([name, field]) => `${bareText(name)}: ${value(field)}`));
}

export function contentsOf(object: JSObject): Contents | undefined {
  if (object instanceof JSArray) return arrayContents(object);
  if (object instanceof TypedArrayObject) {
    const indices = countUpTo(object.length);
    const contents = sized(object.length, indices, (index, { value }) => value(object.getElement(index)));
    return { ...contents, isList: true, isNumeric: true };
  }
  if (object instanceof MapObject) {
    return sized(object.entries.size, object.entries, ([key, item], { value }) => `${value(key)} => ${value(item)}`);
  }
  if (object instanceof SetObject) return sized(object.members.size, object.members, (item, { value }) => value(item));
  if (object instanceof PromiseObject) return fixed(printer => [promiseEntry(object, printer)]);
  if (object instanceof ArrayBufferObject) return fixed(printer => bufferEntries(object, printer));
  if (object instanceof WeakRefObject) return fixed(({ value }) => [value(object.reference.deref())]);
  if (object instanceof WeakMapObject || object instanceof WeakSetObject) return UNKNOWN_ITEMS;
  if (object instanceof MapIterator || object instanceof SetIterator) return iteratorContents(object);
  if (object instanceof DataViewObject) {
    const { buffer, byteOffset, fixedByteLength = Math.max(buffer.byteLength - byteOffset, 0) } = object;
    return fields(Object.entries({ byteLength: fixedByteLength, byteOffset, buffer }));
  }
  return isInspectable(object) ? fields(object.inspectAs()) : undefined;
}
