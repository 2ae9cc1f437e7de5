import { reserveString } from "../../libjs/builtins/string/building.ts";
import { attempt, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { describe } from "../../libjs/runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../libjs/runtime/machine.ts";
import { ErrorObject, formatStack } from "../../libjs/runtime/objects/error.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import { GuestError } from "../errors.ts";
import type { Bridge } from "./bridge.ts";

/** The host records a stack of its own. */
const ERROR_FUEL = 500;
const ERROR_BYTES = 2000;
const LONGEST_TEXT = 100_000;

function shorten(text: string): string {
  reserveString(text.length);
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

/** What `action` gives, or undefined if the guest throws again. */
function orNothing<Result>(action: () => Result): Result | undefined {
  const result = attempt(action);
  return result instanceof ThrowCompletion ? undefined : result;
}

/** The host's view of a guest exception. The stack comes from the engine's record, which a guest cannot forge. */
export function describeThrown(completion: ThrowCompletion, bridge: Bridge): GuestError {
  chargeFuel(ERROR_FUEL);
  chargeMemory(ERROR_BYTES);
  const { value } = completion;
  const read = (key: string): Value => (isObject(value) ? orNothing(() => value.get(key)) : undefined);
  const textOr = (text: Value, fallback: string): string => (typeof text === "string" ? shorten(text) : fallback);

  const name = textOr(read("name"), "Error");
  const message = textOr(isObject(value) ? read("message") : value, describe(value));
  const trace = value instanceof ErrorObject && value.trace.length > 0 ? value.trace : [completion];
  const guestStack = shorten(formatStack(message === "" ? name : `${name}: ${message}`, trace));
  const thrown = orNothing(() => bridge.toHost(value));
  const cause = thrown instanceof Error ? thrown.cause : orNothing(() => bridge.toHost(read("cause")));
  return new GuestError(message, { name, guestStack, thrown, ...(cause !== undefined && { cause }) });
}
