import { rangeError, typeError } from "../errors.ts";
import { decodeFloat16, encodeFloat16 } from "../float16.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../machine.ts";
import type { Realm } from "../realm.ts";
import type { PropertyKey, Value } from "../value.ts";
import { ArrayBufferObject, chargeDataBlock } from "./array-buffer.ts";
import { Attributes, describeProperty, isAccessorDescriptor, type PropertyDescriptor } from "./descriptor.ts";
import type { ElementType, HostArray, Numeric } from "./element-types.ts";
import { BuiltinObject, type JSObject, MAX_ITEMS } from "./object.ts";

/** The longest string that a number converts to, as in "-0.0000012345678901234567". */
const MAX_NUMBER_LENGTH = 25;

/** https://tc39.es/ecma262/#sec-canonicalnumericindexstring. Every valid index is a number key, so none of these is. */
function isNumericString(key: string): boolean {
  const first = key.charCodeAt(0);
  if (first > 0x39) return key === "Infinity" || key === "NaN";
  return key === "-0" || (key.length <= MAX_NUMBER_LENGTH && String(Number(key)) === key);
}

/**
 * https://tc39.es/ecma262/#sec-typedarray-exotic-objects
 *
 * `elements` is a host view of the same kind over the host's buffer, so the host keeps its length right through
 * resizing and detaching: it is empty whenever this array is out of bounds.
 */
export class TypedArrayObject extends BuiltinObject {
  /** `elements`, if reading and writing a number needs no conversion: not for BigInts or 16-bit floats. */
  readonly numbers: HostArray | undefined;
  readonly elements: HostArray;
  readonly type: ElementType;
  readonly byteOffset: number;
  /** Undefined if it tracks the length of a resizable buffer. */
  readonly fixedLength: number | undefined;
  /** Until a guest asks for the buffer, the realm to make it in. The host keeps a small array inline until then. */
  private viewed: ArrayBufferObject | Realm;

  /** Without `buffer`, it takes `elements` as its own: they must be the whole of a fixed-length host buffer. */
  constructor(prototype: JSObject, type: ElementType, elements: HostArray, buffer?: ArrayBufferObject, tracks = false) {
    super(prototype, type.layout);
    this.numbers = type.isBigInt || type.isFloat16 ? undefined : elements;
    this.elements = elements;
    this.type = type;
    this.byteOffset = buffer === undefined ? 0 : elements.byteOffset;
    this.fixedLength = tracks ? undefined : elements.length;
    this.viewed = buffer ?? currentRealm();
  }

  get buffer(): ArrayBufferObject {
    if (!(this.viewed instanceof ArrayBufferObject)) {
      this.viewed = new ArrayBufferObject(this.viewed.intrinsic("ArrayBuffer.prototype"), this.elements.buffer);
    }
    return this.viewed;
  }

  /** Two shared buffers can be the same memory, if a host has passed it in twice. */
  mayOverlap(other: TypedArrayObject): boolean {
    const [own, others] = [this.viewed, other.viewed];
    if (!(own instanceof ArrayBufferObject && others instanceof ArrayBufferObject)) return this === other;
    return own === others || (own.isShared && others.isShared);
  }

  /** Zero if it is out of bounds. */
  get length(): number {
    return this.elements.length;
  }

  /** https://tc39.es/ecma262/#sec-istypedarrayoutofbounds */
  get isOutOfBounds(): boolean {
    const { viewed } = this;
    if (this.elements.length > 0 || !(viewed instanceof ArrayBufferObject)) return false;
    return viewed.isDetached || this.byteOffset + (this.fixedLength ?? 0) * this.type.size > viewed.byteLength;
  }

  /** Its length, or a TypeError that names `operation` if it is out of bounds. */
  validLength(operation: string): number {
    if (!this.isOutOfBounds) return this.elements.length;
    this.buffer.requireAttached(operation);
    throw typeError(`Cannot perform ${operation} on a typed array that is out of its buffer's bounds`);
  }

  /** https://tc39.es/ecma262/#sec-typedarraygetelement */
  getElement(index: number): Numeric | undefined {
    const element: Numeric | undefined = this.elements[index];
    return this.type.isFloat16 && element !== undefined ? decodeFloat16(element as number) : element;
  }

  /** `value` has been through `type.convert`. An index that is out of range does nothing. */
  setElement(index: number, value: Numeric): void {
    this.elements[index] = this.type.isFloat16 ? encodeFloat16(value as number) : value;
  }

  private isValidIndex(key: PropertyKey): key is number {
    return typeof key === "number" && key < this.elements.length;
  }

  override isExoticKey(key: PropertyKey): boolean {
    return typeof key === "number" || (typeof key === "string" && isNumericString(key));
  }

  override preventExtensions(): boolean {
    const { viewed } = this;
    const canShrink = viewed instanceof ArrayBufferObject && viewed.isResizable && !viewed.isShared;
    return !canShrink && this.fixedLength !== undefined && super.preventExtensions();
  }

  override getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    if (!this.isExoticKey(key)) return super.getOwnProperty(key);
    return this.isValidIndex(key) ? describeProperty(this.getElement(key), Attributes.Default) : undefined;
  }

  override hasProperty(key: PropertyKey): boolean {
    return this.isExoticKey(key) ? this.isValidIndex(key) : super.hasProperty(key);
  }

  override defineOwnProperty(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    if (!this.isExoticKey(key)) return super.defineOwnProperty(key, descriptor);
    if (!this.isValidIndex(key) || isAccessorDescriptor(descriptor)) return false;
    if (descriptor.configurable === false || descriptor.enumerable === false || descriptor.writable === false) {
      return false;
    }
    if ("value" in descriptor) this.setElement(key, this.type.convert(descriptor.value));
    return true;
  }

  override getWithReceiver(key: PropertyKey, receiver: Value): Value {
    if (typeof key === "number") return this.getElement(key);
    return this.isExoticKey(key) ? undefined : super.getWithReceiver(key, receiver);
  }

  override setWithReceiver(key: PropertyKey, value: Value, receiver: Value): boolean {
    if (!this.isExoticKey(key)) return super.setWithReceiver(key, value, receiver);
    if (receiver !== this) return !this.isValidIndex(key) || super.setWithReceiver(key, value, receiver);
    const numeric = this.type.convert(value);
    if (typeof key === "number") this.setElement(key, numeric);
    return true;
  }

  override delete(key: PropertyKey): boolean {
    return this.isExoticKey(key) ? !this.isValidIndex(key) : super.delete(key);
  }

  override ownPropertyKeys(): PropertyKey[] {
    const { length } = this;
    if (length > MAX_ITEMS) throw rangeError("Too many properties to enumerate");
    chargeMemory(8 * length);
    const keys: PropertyKey[] = [];
    for (let index = 0; index < length; index++) {
      chargeFuel(1);
      keys.push(index);
    }
    return keys.concat(super.ownPropertyKeys());
  }
}

/** https://tc39.es/ecma262/#sec-allocatetypedarray */
export function allocateTypedArray(
  type: ElementType,
  length: number,
  prototype: JSObject = currentRealm().intrinsic(type.prototypeName),
): TypedArrayObject {
  chargeDataBlock(length * type.size);
  return new TypedArrayObject(prototype, type, new type.HostArray(length));
}
