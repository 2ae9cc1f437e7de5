/** How a system call is declared. Guests can make raw calls, so every argument is checked, and its check gives its type. */
import { fail } from "../abi/errno.ts";
import type { Process } from "../process/process.ts";
import type { PledgePromise } from "../security/pledge.ts";

export type Parameter<Type> = (value: unknown) => Type;

export interface SystemCall<Args extends unknown[], Result> {
  /** What a pledged process must have promised. Some calls ask for more, depending on their arguments. */
  readonly promise: PledgePromise | undefined;
  readonly parameters: readonly Parameter<unknown>[];
  run(process: Process, ...args: Args): Result;
}

type ArgumentsOf<Parameters extends Parameter<unknown>[]> = {
  [Index in keyof Parameters]: ReturnType<Parameters[Index]>;
};

export function call<Parameters extends Parameter<unknown>[], Result>(
  promise: PledgePromise | undefined,
  parameters: [...Parameters],
  run: (process: Process, ...args: ArgumentsOf<Parameters>) => Result,
): SystemCall<ArgumentsOf<Parameters>, Result> {
  return { promise, parameters, run };
}

function expected(what: string): never {
  fail("EINVAL", `expected ${what}`);
}

export function integerIn(least: number, most: number): Parameter<number> {
  return value =>
    typeof value === "number" && Number.isInteger(value) && value >= least && value <= most
      ? value
      : expected(`an integer from ${least} to ${most}`);
}

export const integer: Parameter<number> = integerIn(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
export const natural: Parameter<number> = integerIn(0, Number.MAX_SAFE_INTEGER);
export const mode: Parameter<number> = value => natural(value) & 0o7777;
export const boolean: Parameter<boolean> = value => (typeof value === "boolean" ? value : expected("true or false"));
export const string: Parameter<string> = value => (typeof value === "string" ? value : expected("a string"));
export const milliseconds: Parameter<number> = value =>
  typeof value === "number" && !Number.isNaN(value) ? value : expected("a number of milliseconds");

export function oneOf<const Choice extends string>(choices: readonly Choice[]): Parameter<Choice> {
  return value => choices.find(choice => choice === value) ?? expected(`one of ${choices.join(", ")}`);
}

export function optional<Type>(parameter: Parameter<Type>): Parameter<Type | undefined> {
  return value => (value === undefined || value === null ? undefined : parameter(value));
}

export function listOf<Type>(parameter: Parameter<Type>, most: number): Parameter<readonly Type[]> {
  return value =>
    Array.isArray(value) && value.length <= most
      ? Array.from(value, item => parameter(item))
      : expected(`an array of at most ${most} items`);
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null && !Array.isArray(value)
    ? Object.entries(value)
    : expected("an object");
}

export function recordOf<Type>(parameter: Parameter<Type>): Parameter<Readonly<Record<string, Type>>> {
  return value => Object.fromEntries(entriesOf(value).map(([key, item]) => [key, parameter(item)]));
}

/** An object whose fields may each be left out, as may the object itself. */
export function options<Fields extends object>(
  fields: { [Key in keyof Fields]: Parameter<Fields[Key]> },
): Parameter<Partial<Fields> | undefined> {
  return optional(value => {
    const checked: Partial<Fields> = {};
    for (const [name, item] of entriesOf(value)) {
      if (!Object.hasOwn(fields, name)) fail("EINVAL", `"${name}" is not an option of this call`);
      if (item !== undefined) checked[name as keyof Fields] = fields[name as keyof Fields](item);
    }
    return checked;
  });
}
