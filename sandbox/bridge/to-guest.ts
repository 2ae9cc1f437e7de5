/** Copies the host's values into the guest. */
import { MAX_BIGINT_BITS } from "../../libjs/bigint-limit.ts";
import { DataViewObject } from "../../libjs/builtins/binary/data-view.ts";
import { MapObject } from "../../libjs/builtins/collections/map.ts";
import { SetObject } from "../../libjs/builtins/collections/set-object.ts";
import { DateObject } from "../../libjs/builtins/date/date-object.ts";
import { regExpCreate } from "../../libjs/builtins/regexp/regexp-object.ts";
import { toObject } from "../../libjs/runtime/conversions.ts";
import type { TypedArrayName } from "../../libjs/runtime/intrinsics.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../libjs/runtime/machine.ts";
import { arrayCreate } from "../../libjs/runtime/objects/array.ts";
import { type ArrayBufferObject, wrapDataBlock } from "../../libjs/runtime/objects/array-buffer.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { ELEMENT_TYPES } from "../../libjs/runtime/objects/element-types.ts";
import { ErrorObject } from "../../libjs/runtime/objects/error.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { createObject } from "../../libjs/runtime/objects/plain-object.ts";
import { TypedArrayObject } from "../../libjs/runtime/objects/typed-array.ts";
import { keyFromString, type Primitive, type Value } from "../../libjs/runtime/value.ts";
import type { Bridge, HostFunction } from "./bridge.ts";
import { copyBuffer, copyBytes } from "./bytes.ts";
import { Copier, errorKindOf, refusal } from "./copier.ts";

const PROPERTY_FUEL = 4;

export function isThenable(value: unknown): boolean {
  return typeof value === "object" && value !== null && "then" in value && typeof value.then === "function";
}

/** Unlike `instanceof`, this knows the objects of other host realms, as test runners make them. */
function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** The name of its class, unless it is a plain object. */
function classOf(value: object): string | undefined {
  const prototype = Object.getPrototypeOf(value);
  const isPlain =
    prototype === null || Object.getPrototypeOf(prototype) === null || !Object.hasOwn(prototype, "constructor");
  return isPlain ? undefined : String(prototype.constructor?.name);
}

export class CopyToGuest extends Copier<unknown, Value> {
  /** The class whose instance is being copied, at any depth. The functions in one were not meant for a guest. */
  private enclosingClass: string | undefined;

  constructor(private readonly bridge: Bridge) {
    super();
  }

  protected copyPrimitive(value: unknown): Value {
    if (typeof value === "string") chargeMemory(2 * value.length);
    if (typeof value === "bigint" && BigInt.asIntN(MAX_BIGINT_BITS + 1, value) !== value) {
      throw refusal(`A BigInt of more than ${MAX_BIGINT_BITS} bits`);
    }
    return value as Primitive;
  }

  protected createCopy(value: object): Value {
    const { bridge } = this;
    const twin = bridge.guestTwins.get(value);
    if (twin !== undefined) return twin;
    if (typeof value === "function") return this.copyFunction(value as HostFunction);
    if (value === globalThis) throw refusal("The host's global object");
    const instance = bridge.classes.wrapInstance(value);
    if (instance !== undefined) return instance;
    if (Array.isArray(value)) return this.later(arrayCreate(value.length), copy => this.copyProperties(value, copy));
    if (ArrayBuffer.isView(value)) return this.copyView(value);
    if (value instanceof Error) return this.copyError(value);
    return isThenable(value) ? bridge.promiseToGuest(value) : this.copyByTag(value, tagOf(value));
  }

  /** The host's own methods check each tag, and throw if an object only claims it. */
  private copyByTag(value: object, tag: string): JSObject {
    switch (tag) {
      case "Error":
        return this.copyError(value as Error);
      case "Date":
        return new DateObject(Date.prototype.getTime.call(value));
      case "RegExp":
        return regExpCreate(String((value as RegExp).source), String((value as RegExp).flags));
      case "Map":
        return this.later(new MapObject(), copy => {
          for (const [key, item] of Map.prototype.entries.call(value)) {
            chargeFuel(PROPERTY_FUEL);
            copy.put(this.copy(key), this.copy(item));
          }
        });
      case "Set":
        return this.later(new SetObject(), copy => {
          for (const item of Set.prototype.values.call(value)) {
            chargeFuel(PROPERTY_FUEL);
            copy.add(this.copy(item));
          }
        });
      case "ArrayBuffer":
      case "SharedArrayBuffer":
        return wrapDataBlock(copyBuffer(value as ArrayBufferLike));
      case "Boolean":
      case "Number":
      case "String":
      case "BigInt":
        return toObject(this.copy(value.valueOf()));
      default:
        return this.copyObject(value, tag);
    }
  }

  private copyFunction(value: HostFunction): Value {
    if (this.enclosingClass === undefined) {
      return this.bridge.classes.wrapConstructor(value) ?? this.bridge.functionToGuest(value);
    }
    throw refusal(`Unless ${this.enclosingClass} is listed in options.classes, a function inside one`);
  }

  private copyObject(value: object, tag: string): JSObject {
    const className = classOf(value);
    // Such an object, a WeakMap or a URL say, has its state where a copy would lose it.
    if (className !== undefined && tag !== "Object") throw refusal(`Unless it is listed in options.classes, a ${tag}`);
    const keys = Object.keys(value);
    const copy = createObject(currentRealm().objectPrototype, keys.length);
    return this.later(copy, () => this.copyProperties(value, copy, keys), className);
  }

  private later<Copy>(copy: Copy, fill: (copy: Copy) => void, className?: string): Copy {
    const enclosingClass = this.enclosingClass ?? className;
    return this.fillLater(copy, () => {
      this.enclosingClass = enclosingClass;
      fill(copy);
    });
  }

  private copyProperties(original: object, copy: JSObject, keys: string[] = Object.keys(original)): void {
    let methods: Set<unknown> | undefined;
    for (const key of keys) {
      chargeFuel(PROPERTY_FUEL);
      const value: unknown = Reflect.get(original, key);
      copy.putOwn(keyFromString(key), this.copy(value));
      if (typeof value === "function") methods = (methods ?? new Set()).add(value);
    }
    if (methods !== undefined) this.bridge.hostHolders.set(copy, { original, methods });
  }

  /** Its stack is the guest's. Of its other properties, which often hold requests and keys, only `code` crosses. */
  private copyError(error: Error): JSObject {
    const kind = errorKindOf(error.name);
    const copy = new ErrorObject(currentRealm().intrinsic(`${kind}.prototype`));
    const { name, message, code } = error as Error & { code?: unknown };
    if (typeof name === "string" && name !== kind) copy.putOwn("name", this.copy(name), Attributes.Method);
    copy.putOwn("message", typeof message === "string" ? this.copy(message) : "", Attributes.Method);
    if (typeof code === "string" || typeof code === "number") copy.putOwn("code", this.copy(code));
    copy.recordStack();
    return this.later(copy, () => {
      const { cause } = error;
      const isPlainCause = cause instanceof Error || typeof cause === "string" || typeof cause === "number";
      if (isPlainCause) copy.putOwn("cause", this.copy(cause), Attributes.Method);
    });
  }

  /** Node's Buffers are views of a pool that all the process shares, so a view brings only the bytes that it shows. */
  private copyView(view: ArrayBufferView): JSObject {
    const { buffer, byteOffset, byteLength } = view;
    const sharesBuffer = byteLength === buffer.byteLength || this.copies.has(buffer);
    const viewed = sharesBuffer
      ? (this.copy(buffer) as ArrayBufferObject)
      : wrapDataBlock(copyBytes(buffer, byteOffset, byteLength));
    const offset = sharesBuffer ? byteOffset : 0;
    const realm = currentRealm();
    const tag = tagOf(view);
    if (!Object.hasOwn(ELEMENT_TYPES, tag)) {
      return new DataViewObject(realm.intrinsic("DataView.prototype"), viewed, offset, byteLength);
    }
    const type = ELEMENT_TYPES[tag as TypedArrayName];
    const elements = new type.HostArray(viewed.data, offset, byteLength / type.size);
    return new TypedArrayObject(realm.intrinsic(type.prototypeName), type, elements, viewed);
  }
}
