/** The errors that the engine raises. Each function returns the carrier, for the caller to throw. */

import { ThrowCompletion } from "./completion.ts";
import { noteRead } from "./long-values.ts";
import { currentRealm } from "./machine.ts";
import { ErrorObject, errorHeader, peek } from "./objects/error.ts";
import { isCallable, isObject, type PropertyKey, type Value } from "./value.ts";

export type ErrorKind =
  "Error" | "EvalError" | "RangeError" | "ReferenceError" | "SyntaxError" | "TypeError" | "URIError";

export function guestError(kind: ErrorKind, message: string): ThrowCompletion {
  return new ThrowCompletion(currentRealm().createError(kind, message));
}

export function typeError(message: string): ThrowCompletion {
  return guestError("TypeError", message);
}

export function rangeError(message: string): ThrowCompletion {
  return guestError("RangeError", message);
}

export function referenceError(message: string): ThrowCompletion {
  return guestError("ReferenceError", message);
}

export function syntaxError(message: string): ThrowCompletion {
  return guestError("SyntaxError", message);
}

const MAX_QUOTED_LENGTH = 100;

function shorten(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${noteRead(text).slice(0, MAX_QUOTED_LENGTH)}...` : text;
}

export function describeKey(key: PropertyKey): string {
  return shorten(String(key));
}

/** Names a value in a message, briefly and without running guest code. */
export function describe(value: Value): string {
  if (typeof value === "string") return `"${shorten(value)}"`;
  if (typeof value === "bigint") return BigInt.asIntN(256, value) === value ? `${value}n` : "a BigInt";
  if (!isObject(value)) return shorten(String(value));
  if (value instanceof ErrorObject) return shorten(errorHeader(value));
  const named = isCallable(value) ? value : peek(value, "constructor");
  const name = isObject(named) ? peek(named, "name") : undefined;
  const label = typeof name === "string" && name !== "" ? shorten(name) : undefined;
  return isCallable(value) ? `function ${label ?? "(anonymous)"}` : `#<${label ?? "Object"}>`;
}

/** For a built-in method whose `this` is not of its kind. */
export function incompatibleReceiver(method: string, receiver: Value): ThrowCompletion {
  return typeError(`Method ${method} called on incompatible receiver ${describe(receiver)}`);
}
