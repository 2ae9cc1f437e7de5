/** JSON.parse with a reviver, which is told the source text of each primitive that it has not changed. */
import { sameValue } from "../../runtime/long-values.ts";
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import { enumerableOwnKeys } from "../../runtime/objects/enumeration.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { isArray } from "../../runtime/objects/proxy.ts";
import { lengthOfArrayLike } from "../../runtime/operations.ts";
import {
  isObject,
  keyFromNumber,
  keyFromString,
  keyToValue,
  type PropertyKey,
  type Value,
} from "../../runtime/value.ts";
import { checkNesting } from "./nesting.ts";
import { JsonParser } from "./parser.ts";

const RECORD_BYTES = 128;

/** https://tc39.es/ecma262/#sec-json-parse-record */
interface ParseRecord {
  value: Value;
  source: string;
  /** By index for an array, and by key for an object. */
  children: ParseRecord[] | Map<PropertyKey, ParseRecord> | null;
}

class RecordingParser extends JsonParser {
  /** The record of the value being parsed. It starts as that of the holder of the whole text, and ends so too. */
  current: ParseRecord = { value: undefined, source: "", children: null };

  protected override parseValue(key: string | number, depth: number): Value {
    const { scanner, current: holder } = this;
    const record: ParseRecord = { value: undefined, source: "", children: null };
    chargeMemory(RECORD_BYTES);
    holder.children ??= typeof key === "number" ? [] : new Map();
    if (Array.isArray(holder.children)) holder.children.push(record);
    else holder.children.set(keyFromString(key as string), record);

    scanner.nextToken();
    const start = scanner.position;
    this.current = record;
    record.value = super.parseValue(key, depth);
    this.current = holder;
    if (!isObject(record.value)) record.source = scanner.text.slice(start, scanner.position);
    return record.value;
  }
}

function childRecord(record: ParseRecord | undefined, key: PropertyKey): ParseRecord | undefined {
  const children = record?.children;
  return Array.isArray(children) ? children[key as number] : children?.get(key);
}

export function parseAndRevive(text: string, reviver: Callable): Value {
  /** https://tc39.es/ecma262/#sec-internalizejsonproperty */
  function internalize(
    holder: JSObject,
    key: PropertyKey,
    holderRecord: ParseRecord | undefined,
    depth: number,
  ): Value {
    chargeFuel(4);
    const value = holder.get(key);
    const candidate = childRecord(holderRecord, key);
    const record = candidate !== undefined && sameValue(candidate.value, value) ? candidate : undefined;
    const context = createObject(undefined, 1);
    if (!isObject(value)) {
      if (record !== undefined) context.putOwn("source", record.source);
    } else {
      checkNesting(depth + 1);
      const keys = isArray(value) ? null : enumerableOwnKeys(value);
      const count = keys?.length ?? lengthOfArrayLike(value);
      for (let index = 0; index < count; index++) {
        const childKey = keys === null ? keyFromNumber(index) : keyFromString(keys[index]);
        const revived = internalize(value, childKey, record, depth + 1);
        if (revived === undefined) value.delete(childKey);
        else value.createDataProperty(childKey, revived);
      }
    }
    return reviver.invoke(holder, keyToValue(key), value, context);
  }

  const parser = new RecordingParser(text);
  const root = createObject(undefined, 1);
  root.putOwn("", parser.parse());
  return internalize(root, "", parser.current, 0);
}
