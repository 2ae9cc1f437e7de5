/** https://tc39.es/ecma262/#sec-error-objects, with V8's `captureStackTrace` and `stackTraceLimit`. */

import { toJSString } from "../runtime/conversions.ts";
import { type Definer, defineClass } from "../runtime/define.ts";
import { type ErrorKind, incompatibleReceiver } from "../runtime/errors.ts";
import type { Intrinsics, Library } from "../runtime/intrinsics.ts";
import { getIterator } from "../runtime/iteration.ts";
import { ScriptFunction } from "../runtime/language/script-function.ts";
import { chargeFuel, currentRealm, type FrameOwner } from "../runtime/machine.ts";
import { createArrayFromList } from "../runtime/objects/array.ts";
import { Attributes } from "../runtime/objects/descriptor.ts";
import { captureStack, ErrorObject, errorHeader, formatStack } from "../runtime/objects/error.ts";
import type { Constructor } from "../runtime/objects/function.ts";
import { definePropertyOrThrow, getPrototypeFromConstructor, requireObject } from "../runtime/operations.ts";
import { concatenate } from "../runtime/operators/arithmetic.ts";
import { DEFAULT_STACK_TRACE_LIMIT } from "../runtime/realm.ts";
import { isObject, type Value } from "../runtime/value.ts";

type ErrorName = ErrorKind | "AggregateError" | "SuppressedError";

const FUEL_PER_STACK = 32;
const NATIVE_ERRORS = ["EvalError", "RangeError", "ReferenceError", "SyntaxError", "TypeError", "URIError"] as const;

function frameOwnerOf(value: Value): FrameOwner | undefined {
  return value instanceof ScriptFunction ? value.code : undefined;
}

/** As in V8, the stack of a subclass's instance starts at the `new`, not inside the constructors. */
function createError(name: ErrorName, newTarget: Constructor | undefined, message: Value, options: Value): ErrorObject {
  chargeFuel(FUEL_PER_STACK);
  const error = new ErrorObject(
    newTarget === undefined
      ? currentRealm().intrinsic(`${name}.prototype`)
      : getPrototypeFromConstructor(newTarget, `${name}.prototype`),
  );
  if (message !== undefined) error.putOwn("message", toJSString(message), Attributes.Method);
  if (isObject(options) && options.hasProperty("cause")) error.putOwn("cause", options.get("cause"), Attributes.Method);
  error.recordStack(frameOwnerOf(newTarget));
  return error;
}

function withErrors(error: ErrorObject, errors: Value[]): ErrorObject {
  error.putOwn("errors", createArrayFromList(errors), Attributes.Method);
  return error;
}

/** Takes `errors` as its own. */
export function createAggregateError(errors: Value[], message?: string): ErrorObject {
  return withErrors(createError("AggregateError", undefined, message, undefined), errors);
}

export function createSuppressedError(
  error: Value,
  suppressed: Value,
  message?: Value,
  newTarget?: Constructor,
): ErrorObject {
  const created = createError("SuppressedError", newTarget, message, undefined);
  created.putOwn("error", error, Attributes.Method);
  created.putOwn("suppressed", suppressed, Attributes.Method);
  return created;
}

/** https://v8.dev/docs/stack-trace-api#stack-trace-collection-for-custom-exceptions */
function captureStackTrace(_: Value, target: Value, above: Value): undefined {
  const object = requireObject(target, "The target of Error.captureStackTrace");
  chargeFuel(FUEL_PER_STACK);
  if (object instanceof ErrorObject && object.findOwn("stack")?.attributes === Attributes.Method) {
    object.recordStack(frameOwnerOf(above));
  } else {
    const value = formatStack(errorHeader(object), captureStack(currentRealm().stackTraceLimit, frameOwnerOf(above)));
    definePropertyOrThrow(object, "stack", { value, writable: true, enumerable: false, configurable: true });
  }
}

function errorToString(thisValue: Value): string {
  if (!isObject(thisValue)) throw incompatibleReceiver("Error.prototype.toString", thisValue);
  const read = (key: string, fallback: string): string => {
    const value = thisValue.get(key);
    return value === undefined ? fallback : toJSString(value);
  };
  const [name, message] = [read("name", "Error"), read("message", "")];
  return name === "" || message === "" ? name + message : concatenate(`${name}: `, message);
}

function defineErrorStatics(define: Definer): void {
  define.method("captureStackTrace", 2, captureStackTrace);
  define.method("isError", 1, (_, value) => value instanceof ErrorObject);
  define.value("stackTraceLimit", DEFAULT_STACK_TRACE_LIMIT, Attributes.Default);
}

function defineErrorClass(
  name: ErrorName,
  length: number,
  construct: (newTarget: Constructor | undefined, first: Value, second: Value, third: Value) => ErrorObject,
): Intrinsics {
  const isBase = name === "Error";
  return defineClass({
    name,
    length,
    parent: isBase ? undefined : "Error",
    call: (_, first, second, third) => construct(undefined, first, second, third),
    construct,
    statics: isBase ? defineErrorStatics : undefined,
    prototype(define) {
      define.value("name", name);
      define.value("message", "");
      if (isBase) define.method("toString", 0, errorToString);
    },
  });
}

export const ERRORS_LIBRARY: Library = {
  globals: ["Error", "AggregateError", ...NATIVE_ERRORS, "SuppressedError"],
  intrinsics: Object.assign(
    {},
    ...(["Error", ...NATIVE_ERRORS] as const).map(name =>
      defineErrorClass(name, 1, (newTarget, message, options) => createError(name, newTarget, message, options)),
    ),
    defineErrorClass("AggregateError", 2, (newTarget, errors, message, options) =>
      withErrors(createError("AggregateError", newTarget, message, options), getIterator(errors).toList()),
    ),
    defineErrorClass("SuppressedError", 3, (newTarget, error, suppressed, message) =>
      createSuppressedError(error, suppressed, message, newTarget),
    ),
  ),
};
