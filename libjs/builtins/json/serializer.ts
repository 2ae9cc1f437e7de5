/** https://tc39.es/ecma262/#sec-json.stringify */
import { toIntegerOrInfinity, toJSString, toNumber } from "../../runtime/conversions.ts";
import { describeKey, typeError } from "../../runtime/errors.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../runtime/machine.ts";
import { JSArray } from "../../runtime/objects/array.ts";
import { Attributes } from "../../runtime/objects/descriptor.ts";
import { enumerableOwnKeys } from "../../runtime/objects/enumeration.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { LoadCache } from "../../runtime/objects/property-cache.ts";
import { isArray } from "../../runtime/objects/proxy.ts";
import type { Property, Shape } from "../../runtime/objects/shape.ts";
import { PrimitiveObject } from "../../runtime/objects/wrappers.ts";
import { lengthOfArrayLike } from "../../runtime/operations.ts";
import { isCallable, isObject, keyFromNumber, keyFromString, keyToValue, type Value } from "../../runtime/value.ts";
import { mapInChunks, StringBuilder } from "../string/building.ts";
import { checkNesting } from "./nesting.ts";
import { RawJson } from "./raw-json.ts";
import { standsForItself } from "./scanner.ts";

const MAX_GAP_LENGTH = 10;
/** Up to this length, looking for characters to escape is quicker than calling the host. */
const SHORT_STRING = 48;
const MEMBER_BYTES = 96;

type Key = string | number;

interface Member {
  readonly key: Key;
  /** The quoted key and its colon. */
  readonly label: string;
  /** Where the value is in an object of the shape that the member was listed from, if it is a data property. */
  readonly property: Property | null;
}

function createCaches(): { toJSON: LoadCache; members: WeakMap<Shape, Member[]> } {
  return { toJSON: new LoadCache("toJSON"), members: new WeakMap() };
}

function escapeChunk(chunk: string): string {
  return JSON.stringify(chunk).slice(1, -1);
}

/** https://tc39.es/ecma262/#sec-quotejsonstring */
function quote(text: string): string {
  let isPlain = text.length <= SHORT_STRING;
  for (let index = 0; isPlain && index < text.length; index++) {
    const character = text.charCodeAt(index);
    isPlain = standsForItself(character) && character < 0xd800;
  }
  return `"${isPlain ? text : mapInChunks(text, escapeChunk)}"`;
}

function createMember(key: Key, property: Property | null = null): Member {
  chargeMemory(MEMBER_BYTES);
  return { key, label: `${quote(`${key}`)}:`, property };
}

/** A Number or String object converts as its primitive does, but through its own methods. */
function unwrap(value: Value): Value {
  if (!(value instanceof PrimitiveObject)) return value;
  if (typeof value.primitive === "number") return toNumber(value);
  if (typeof value.primitive === "string") return toJSString(value);
  return typeof value.primitive === "symbol" ? value : value.primitive;
}

function readPropertyList(list: JSObject): Member[] {
  const keys = new Set<Key>();
  const members: Member[] = [];
  for (let index = 0, length = lengthOfArrayLike(list); index < length; index++) {
    chargeFuel(1);
    const item = list.get(keyFromNumber(index));
    const type = typeof (item instanceof PrimitiveObject ? item.primitive : item);
    if (type !== "string" && type !== "number") continue;
    const key = keyFromString(toJSString(item));
    if (!keys.has(key)) members.push(createMember(key));
    keys.add(key);
  }
  return members;
}

function readGap(space: Value): string {
  const value = unwrap(space);
  if (typeof value === "number") return " ".repeat(Math.max(0, Math.min(MAX_GAP_LENGTH, toIntegerOrInfinity(value))));
  return typeof value === "string" ? value.slice(0, MAX_GAP_LENGTH) : "";
}

export function stringify(value: Value, replacer: Value, space: Value): string | undefined {
  const propertyList =
    isObject(replacer) && !isCallable(replacer) && isArray(replacer) ? readPropertyList(replacer) : null;
  return new Serializer(isCallable(replacer) ? replacer : null, propertyList, readGap(space)).serialize(value);
}

class Serializer {
  private readonly caches = currentRealm().once(createCaches);
  private readonly output = new StringBuilder();
  /** The objects that are open. */
  private readonly stack: JSObject[] = [];

  constructor(
    private readonly replacer: Callable | null,
    private readonly propertyList: Member[] | null,
    private readonly gap: string,
  ) {}

  serialize(root: Value): string | undefined {
    // Only a replacer can see the holder.
    const holder = this.replacer === null ? undefined : createObject(undefined, 1);
    holder?.putOwn("", root);
    const value = this.resolve(holder, "", root);
    if (value === undefined) return undefined;
    this.write("", "", value, this.gap === "" ? "" : "\n");
    return this.output.text;
  }

  /** The first half of https://tc39.es/ecma262/#sec-serializejsonproperty. Undefined for what is left out. */
  private resolve(holder: Value, key: Key, stored: Value): Value {
    let value = stored;
    if (isObject(value) || typeof value === "bigint") {
      const toJSON = this.caches.toJSON.load(value);
      if (isCallable(toJSON)) value = toJSON.invoke(value, keyToValue(key));
    }
    if (this.replacer !== null) value = this.replacer.invoke(holder, keyToValue(key), value);
    if (!isObject(value)) return typeof value === "symbol" ? undefined : value;
    return isCallable(value) ? undefined : unwrap(value);
  }

  /** Writes `lead`, then the value. `newline` starts a line at the value's own depth, and is empty without a gap. */
  private write(lead: string, key: Key, value: Value, newline: string): void {
    const { output, stack } = this;
    if (typeof value === "string") output.append(lead + quote(value));
    else if (typeof value === "number") output.append(lead + (Number.isFinite(value) ? value : "null"));
    else if (typeof value === "boolean") output.append(lead + value);
    else if (typeof value === "bigint") throw typeError("Do not know how to serialize a BigInt");
    else if (!isObject(value)) output.append(`${lead}null`);
    else if (value instanceof RawJson) output.append(lead + value.text);
    else {
      chargeFuel(stack.length / 16);
      if (stack.includes(value)) {
        throw typeError(`Converting circular structure to JSON: property '${describeKey(key)}' closes the circle`);
      }
      checkNesting(stack.push(value));
      if (isArray(value)) this.writeArray(lead, value, newline);
      else this.writeObject(lead, value, newline);
      stack.pop();
    }
  }

  /** https://tc39.es/ecma262/#sec-serializejsonarray */
  private writeArray(lead: string, array: JSObject, newline: string): void {
    const length = lengthOfArrayLike(array);
    const inner = newline + this.gap;
    const separator = `,${inner}`;
    for (let index = 0; index < length; index++) {
      const key = keyFromNumber(index);
      const stored = array instanceof JSArray && array.isSimple ? array.items[index] : array.get(key);
      this.write(index === 0 ? `${lead}[${inner}` : separator, key, this.resolve(array, key, stored), inner);
    }
    this.output.append(length === 0 ? `${lead}[]` : `${newline}]`);
  }

  /** https://tc39.es/ecma262/#sec-serializejsonobject */
  private writeObject(lead: string, object: JSObject, newline: string): void {
    const members = this.propertyList ?? this.listMembers(object);
    const { shape } = object;
    const inner = newline + this.gap;
    const separator = `,${inner}`;
    const padding = this.gap === "" ? "" : " ";
    let isEmpty = true;
    chargeFuel(members.length);
    for (const { key, label, property } of members) {
      // While the shape is the same, no toJSON or replacer has moved or removed a property.
      const stored = property !== null && object.shape === shape ? (object.read(property) as Value) : object.get(key);
      const value = this.resolve(object, key, stored);
      if (value === undefined) continue;
      this.write((isEmpty ? `${lead}{${inner}` : separator) + label + padding, key, value, inner);
      isEmpty = false;
    }
    this.output.append(isEmpty ? `${lead}{}` : `${newline}}`);
  }

  private listMembers(object: JSObject): Member[] {
    const shape = object.populatedShape();
    if (shape.isDictionary || shape.layout.isExotic || object.items.length > 0) {
      return enumerableOwnKeys(object).map(key => createMember(keyFromString(key)));
    }
    // A shared shape says all that there is to know about the keys of an ordinary object with no elements.
    let members = this.caches.members.get(shape);
    if (members === undefined) {
      members = [];
      for (const [key, property] of shape.properties()) {
        if (typeof key === "symbol" || !(property.attributes & Attributes.Enumerable)) continue;
        members.push(createMember(key, property.attributes & Attributes.Accessor ? null : property));
      }
      this.caches.members.set(shape, members);
    }
    return members;
  }
}
