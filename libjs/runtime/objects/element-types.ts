/** https://tc39.es/ecma262/#table-the-typedarray-constructors */
import { toBigInt, toNumber } from "../conversions.ts";
import type { TypedArrayName } from "../intrinsics.ts";
import type { Value } from "../value.ts";
import { Layout } from "./shape.ts";

export type Numeric = number | bigint;

/** What we use of a host typed array. It takes only numbers or only BigInts, as `ElementType.convert` gives them. */
export interface HostArray {
  [index: number]: Numeric;
  readonly length: number;
  readonly buffer: ArrayBufferLike;
  readonly BYTES_PER_ELEMENT: number;
  readonly byteOffset: number;
  copyWithin(target: number, start: number, end?: number): HostArray;
  fill(value: Numeric, start?: number, end?: number): HostArray;
  indexOf(value: Numeric, start?: number): number;
  reverse(): HostArray;
  set(source: ArrayLike<Numeric>, offset?: number): void;
  slice(start?: number, end?: number): HostArray;
  sort(): HostArray;
  subarray(start?: number, end?: number): HostArray;
}

interface HostArrayConstructor {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): HostArray;
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): HostArray;
}

export class ElementType {
  readonly size: number;
  readonly isBigInt: boolean;
  /** The host array then holds each element's bits. */
  readonly isFloat16: boolean;
  readonly layout: Layout = new Layout(0, true);
  readonly prototypeName: `${TypedArrayName}.prototype`;

  constructor(
    readonly name: TypedArrayName,
    readonly HostArray: HostArrayConstructor,
  ) {
    this.size = HostArray.BYTES_PER_ELEMENT;
    this.isBigInt = name.startsWith("Big");
    this.isFloat16 = name === "Float16Array";
    this.prototypeName = `${name}.prototype`;
  }

  /** May run guest code. */
  convert(value: Value): Numeric {
    return this.isBigInt ? toBigInt(value) : toNumber(value);
  }
}

export const ELEMENT_TYPES: Readonly<Record<TypedArrayName, ElementType>> = {
  Int8Array: new ElementType("Int8Array", Int8Array),
  Uint8Array: new ElementType("Uint8Array", Uint8Array),
  Uint8ClampedArray: new ElementType("Uint8ClampedArray", Uint8ClampedArray),
  Int16Array: new ElementType("Int16Array", Int16Array),
  Uint16Array: new ElementType("Uint16Array", Uint16Array),
  Int32Array: new ElementType("Int32Array", Int32Array),
  Uint32Array: new ElementType("Uint32Array", Uint32Array),
  Float16Array: new ElementType("Float16Array", Uint16Array),
  Float32Array: new ElementType("Float32Array", Float32Array),
  Float64Array: new ElementType("Float64Array", Float64Array),
  BigInt64Array: new ElementType("BigInt64Array", BigInt64Array),
  BigUint64Array: new ElementType("BigUint64Array", BigUint64Array),
};
