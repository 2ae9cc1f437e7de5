/** A misspelt limit must not run a guest without it, so options are checked in full. */
import { PRIORITIES, SIGNAL_NAMES } from "../../kernel-host/abi/processes.ts";

/** Says what a value should have been, or returns undefined if it is right. */
type Check = (value: unknown, name: string) => string | undefined;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function is(expected: string, test: (value: unknown) => boolean): Check {
  return value => (test(value) ? undefined : expected);
}

function integerFrom(least: number): Check {
  return is(`an integer of at least ${least}`, value => Number.isInteger(value) && Number(value) >= least);
}

const string = is("a string", value => typeof value === "string");
const boolean = is("true or false", value => typeof value === "boolean");
const amount = is("a number above 0", value => typeof value === "number" && value > 0);

/** Throws a `TypeError` that names the option. */
function enforce(check: Check, value: unknown, name: string): undefined {
  const expected = check(value, name);
  if (expected !== undefined) throw new TypeError(`${name} must be ${expected}`);
}

function recordOf(check: Check): Check {
  return (value, name) => {
    if (!isObject(value)) return "an object";
    for (const [key, item] of Object.entries(value)) enforce(check, item, `${name}[${JSON.stringify(key)}]`);
    return undefined;
  };
}

function fields(checks: Record<string, Check>): Check {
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

const MOUNT_FIELDS: Record<string, Record<string, Check>> = {
  ram: { quotaBytes: amount },
  host: { path: string },
  overlay: { path: string, quotaBytes: amount },
  bind: { path: string },
};

const mount: Check = (value, name) => {
  if (!isObject(value) || !Object.hasOwn(MOUNT_FIELDS, String(value.type))) {
    return `an object whose type is one of ${Object.keys(MOUNT_FIELDS).join(", ")}`;
  }
  const own = MOUNT_FIELDS[String(value.type)];
  if ("path" in own) enforce(string, value.path, `${name}.path`);
  return fields({ type: string, ...own, readOnly: boolean, noExec: boolean })(value, name);
};

const SPAWN_FIELDS = {
  env: recordOf(string),
  cwd: string,
  priority: is('an integer from 1 to 99, "low", "normal" or "high"', value =>
    typeof value === "number"
      ? Number.isInteger(value) && value >= PRIORITIES.lowest && value <= PRIORITIES.highest
      : value === "low" || value === "normal" || value === "high",
  ),
  limits: fields({ fuel: amount, timeMs: amount, memoryBytes: amount }),
  unveil: recordOf(string),
  pledge: string,
  jail: boolean,
  uid: integerFrom(0),
  gid: integerFrom(0),
};

const CHECKS = {
  kernel: fields({
    mounts: recordOf(mount),
    quotaBytes: amount,
    cores: integerFrom(1),
    spareWorkers: integerFrom(0),
    maxProcesses: integerFrom(1),
  }),
  spawn: fields(SPAWN_FIELDS),
  run: fields({
    ...SPAWN_FIELDS,
    input: is("a string or a Uint8Array", value => typeof value === "string" || value instanceof Uint8Array),
    maxOutputBytes: amount,
  }),
  args: is("an array of strings", value => Array.isArray(value) && value.every(item => typeof item === "string")),
  signal: is(`one of ${SIGNAL_NAMES.join(", ")}`, value => SIGNAL_NAMES.some(name => name === value)),
};

export function check(kind: keyof typeof CHECKS, value: unknown, name = "options"): void {
  enforce(CHECKS[kind], value, name);
}
