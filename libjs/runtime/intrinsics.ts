/** https://tc39.es/ecma262/#sec-well-known-intrinsic-objects. `libjs/builtins` says how each is made. */
import type { ErrorKind } from "./errors.ts";
import type { JSObject } from "./objects/object.ts";
import type { Realm } from "./realm.ts";

export type TypedArrayName =
  | `${"Int" | "Uint"}${8 | 16 | 32}Array`
  | "Uint8ClampedArray"
  | `Float${16 | 32 | 64}Array`
  | `Big${"Int" | "Uint"}64Array`;

/** Each has a constructor under this name, and a prototype under `NAME.prototype`. */
export type ClassName =
  | ErrorKind
  | TypedArrayName
  | "AggregateError"
  | "Array"
  | "ArrayBuffer"
  | "AsyncDisposableStack"
  | "AsyncFunction"
  | "AsyncGeneratorFunction"
  | "BigInt"
  | "Boolean"
  | "DataView"
  | "Date"
  | "DisposableStack"
  | "FinalizationRegistry"
  | "Function"
  | "GeneratorFunction"
  | "Iterator"
  | "Map"
  | "Number"
  | "Object"
  | "Promise"
  | "RegExp"
  | "Set"
  | "SharedArrayBuffer"
  | "String"
  | "SuppressedError"
  | "Symbol"
  | "TypedArray"
  | "WeakMap"
  | "WeakRef"
  | "WeakSet"
  | `Intl.${string}`;

export type IntrinsicName =
  | ClassName
  | `${ClassName}.prototype`
  | `${"Array" | "Async" | "Map" | "RegExpString" | "Set" | "String"}IteratorPrototype`
  | `${"" | "Async"}GeneratorPrototype`
  | "IteratorHelperPrototype"
  | "WrapForValidIteratorPrototype"
  | "Array.prototype.toString"
  | "Array.prototype.values"
  | "Function.prototype.apply"
  | "Function.prototype.call"
  | "Function.prototype[Symbol.hasInstance]"
  | "Object.prototype.toString"
  | "ThrowTypeError"
  | "Atomics"
  | "Intl"
  | "JSON"
  | "Math"
  | "Proxy"
  | "Reflect"
  | `${"de" | "en"}codeURI${"" | "Component"}`
  | "escape"
  | "eval"
  | "isFinite"
  | "isNaN"
  | "parseFloat"
  | "parseInt"
  | "unescape";

/** How to make some intrinsics. Each maker runs at most once in a realm, on first use. */
export type Intrinsics = { readonly [Name in IntrinsicName]?: (realm: Realm) => JSObject };

/** The standard library, as a realm needs it. */
export interface Library {
  readonly intrinsics: Intrinsics;
  /** The intrinsics that are properties of the global object. */
  readonly globals: readonly IntrinsicName[];
}
