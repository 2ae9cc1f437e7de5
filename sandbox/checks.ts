/** A misspelt limit must not run a guest without it, so options are checked in full, by these. */

/** Says what a value should have been, or returns undefined if it is right. */
export type Check = (value: unknown, name: string) => string | undefined;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function is(expected: string, test: (value: unknown) => boolean): Check {
  return value => (test(value) ? undefined : expected);
}

export function integerFrom(least: number): Check {
  return is(`an integer of at least ${least}`, value => Number.isInteger(value) && Number(value) >= least);
}

export const string = is("a string", value => typeof value === "string");
export const boolean = is("true or false", value => typeof value === "boolean");
export const amount = is("a number above 0", value => typeof value === "number" && value > 0);

/** Throws a `TypeError` that names the option. */
export function enforce(check: Check, value: unknown, name: string): undefined {
  const expected = check(value, name);
  if (expected !== undefined) throw new TypeError(`${name} must be ${expected}`);
}

export function recordOf(check: Check): Check {
  return (value, name) => {
    if (!isObject(value)) return "an object";
    for (const [key, item] of Object.entries(value)) enforce(check, item, `${name}[${JSON.stringify(key)}]`);
    return undefined;
  };
}

export function fields(checks: Record<string, Check>): Check {
  return (value, name) => {
    if (!isObject(value)) return "an object";
    for (const [key, item] of Object.entries(value)) {
      if (!Object.hasOwn(checks, key)) {
        throw new TypeError(`${name}.${key} is not an option; the options are ${Object.keys(checks).join(", ")}`);
      }
      if (item !== undefined) enforce(checks[key], item, `${name}.${key}`);
    }
    return undefined;
  };
}

export function listOf(check: Check): Check {
  return (value, name) => {
    if (!Array.isArray(value)) return "an array";
    for (const [index, item] of value.entries()) enforce(check, item, `${name}[${index}]`);
    return undefined;
  };
}
