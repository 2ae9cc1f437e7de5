/** https://tc39.es/ecma262/#sec-atomics-object. The host's Atomics does the work, on arguments that are checked here. */
import { toIntegerOrInfinity } from "../../runtime/conversions.ts";
import { type Definer, defineObject } from "../../runtime/define.ts";
import { describe, typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import type { HostArray, Numeric } from "../../runtime/objects/element-types.ts";
import { requireIntegerArray, requireWithin, toAtomicIndex, toAtomicOperand } from "./atomic-access.ts";
import { notify, wait, waitAsync } from "./waiting.ts";

/** How many operands each takes after the index. */
const OPERATIONS = {
  load: 0,
  store: 1,
  add: 1,
  sub: 1,
  and: 1,
  or: 1,
  xor: 1,
  exchange: 1,
  compareExchange: 2,
} as const;

type HostOperation = (elements: HostArray, index: number, first?: Numeric, second?: Numeric) => Numeric;

function defineOperation(define: Definer, name: keyof typeof OPERATIONS): void {
  const operandCount = OPERATIONS[name];
  const label = `Atomics.${name}`;
  const operate = Atomics[name] as unknown as HostOperation; // Its overloads, for numbers and for BigInts, as one.
  define.method(name, 2 + operandCount, (_, target, position, firstValue, secondValue) => {
    const array = requireIntegerArray(target, label);
    const index = toAtomicIndex(array, position);
    const first = operandCount > 0 ? toAtomicOperand(array, firstValue) : undefined;
    const second = operandCount > 1 ? toAtomicOperand(array, secondValue) : undefined;
    return operate(array.elements, requireWithin(array.validLength(label), index), first, second);
  });
}

export const ATOMICS_INTRINSICS: Intrinsics = defineObject("Atomics", "Object.prototype", define => {
  for (const name of Object.keys(OPERATIONS)) defineOperation(define, name as keyof typeof OPERATIONS);
  define.method("isLockFree", 1, (_, size) => Atomics.isLockFree(toIntegerOrInfinity(size)));
  define.method("wait", 4, (_, array, index, value, timeout) => wait(array, index, value, timeout));
  define.method("waitAsync", 4, (_, array, index, value, timeout) => waitAsync(array, index, value, timeout));
  define.method("notify", 3, (_, array, index, count) => notify(array, index, count));
  define.method("pause", 0, (_, count) => {
    if (count !== undefined && !Number.isInteger(count)) throw typeError(`${describe(count)} is not an integer`);
    return undefined; // It is only a hint to the processor, and the host has no way to pass it on.
  });
  define.toStringTag("Atomics");
});
