/** https://webidl.spec.whatwg.org/#js-overloads */
import { typeError } from "../../libjs/runtime/errors.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import type { Parameter, Signature } from "./description.ts";
import { selectType, toParameter } from "./from-guest.ts";
import type { WindowRealm } from "./window-realm.ts";

function requiredCount(signature: Signature): number {
  return signature.findLastIndex(parameter => !parameter.optional && !parameter.variadic) + 1;
}

function maximumCount(signature: Signature): number {
  return signature.at(-1)?.variadic ? Number.POSITIVE_INFINITY : signature.length;
}

function parameterAt(signature: Signature, index: number): Parameter {
  return signature[Math.min(index, signature.length - 1)];
}

/** A function's `length`. */
export function shortestCount(overloads: readonly Signature[]): number {
  return overloads.length === 0 ? 0 : Math.min(...overloads.map(requiredCount));
}

function resolve(overloads: readonly Signature[], values: Value[], label: string): Signature {
  if (overloads.length === 1 && values.length >= requiredCount(overloads[0])) return overloads[0];
  const count = Math.min(values.length, Math.max(...overloads.map(maximumCount)));
  const candidates = overloads.filter(
    signature => requiredCount(signature) <= count && count <= maximumCount(signature),
  );
  if (candidates.length === 0) throw typeError(`${label} cannot be called with ${values.length} arguments.`);
  for (let index = 0; index < count && candidates.length > 1; index++) {
    const parameters = candidates.map(signature => parameterAt(signature, index));
    const types = parameters.map(({ type }) => type);
    if (new Set(types.map(type => JSON.stringify(type))).size === 1) continue;
    const omitted = values[index] === undefined ? parameters.findIndex(({ optional }) => optional) : -1;
    const chosen = candidates[omitted >= 0 ? omitted : selectType(values[index], types)];
    if (!chosen) throw typeError(`${label}: no overload takes argument ${index + 1}.`);
    return chosen;
  }
  return candidates[0];
}

export function convertArguments(
  overloads: readonly Signature[],
  values: Value[],
  home: WindowRealm,
  label: string,
): unknown[] {
  const signature = resolve(overloads, values, label);
  const count = signature.at(-1)?.variadic ? Math.max(values.length, signature.length - 1) : signature.length;
  const converted: unknown[] = [];
  for (let index = 0; index < count; index++) {
    converted.push(toParameter(values[index], parameterAt(signature, index), home, `${label}: argument ${index + 1}`));
  }
  return converted;
}
