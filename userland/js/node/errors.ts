/** Failures, as Node would show them to a guest. */
import type { SystemError } from "../../../kernel-host/abi/errno.ts";
import type { ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { type ErrorKind, guestError } from "../../../libjs/runtime/errors.ts";
import type { JSObject } from "../../../libjs/runtime/objects/object.ts";
import type { Primitive } from "../../../libjs/runtime/value.ts";

export function codedError(
  kind: ErrorKind,
  code: string,
  message: string,
  details: Record<string, Primitive> = {},
): ThrowCompletion {
  const thrown = guestError(kind, message);
  for (const [key, value] of Object.entries({ code, ...details })) {
    if (value !== undefined) (thrown.value as JSObject).putOwn(key, value);
  }
  return thrown;
}

export function invalidArgument(name: string, expected: string): ThrowCompletion {
  return codedError("TypeError", "ERR_INVALID_ARG_TYPE", `The "${name}" argument must be ${expected}`);
}

export function invalidValue(name: string, value: unknown): ThrowCompletion {
  return codedError(
    "TypeError",
    "ERR_INVALID_ARG_VALUE",
    `The argument '${name}' is invalid. Received ${String(value)}`,
  );
}

function remedyFor({ refusal }: SystemError): string {
  if (refusal === undefined) return "";
  const rule = `${refusal.path}:${refusal.permissions.replace("x", "r")}`;
  return `; --unveil ${/^[\w./:@+-]+$/.test(rule) ? rule : `'${rule.replaceAll("'", "'\\''")}'`} would allow it`;
}

/** The cause, and for a refusal the flag that would allow the call. */
export function explain(error: SystemError): string {
  return error.message + remedyFor(error);
}

/** https://nodejs.org/api/errors.html#class-systemerror */
export function systemError(error: SystemError, syscall: string, path?: string, dest?: string): ThrowCompletion {
  const { code, message, refusal } = error;
  const subject = (path === undefined ? "" : ` '${path}'`) + (dest === undefined ? "" : ` -> '${dest}'`);
  const text = `${code}: ${refusal ? "permission denied" : message}, ${syscall}${subject}${remedyFor(error)}`;
  const { constants } = process.getBuiltinModule("node:os");
  return codedError("Error", code, text, { errno: -constants.errno[code], syscall, path, dest });
}
