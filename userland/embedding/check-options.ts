/** What the kernel's API accepts. */
import { PRIORITIES, SIGNAL_NAMES } from "../../kernel-host/abi/processes.ts";
import {
  amount,
  boolean,
  type Check,
  enforce,
  fields,
  integerFrom,
  is,
  isObject,
  recordOf,
  string,
} from "../../sandbox/checks.ts";

const MOUNT_FIELDS: Record<string, Record<string, Check>> = {
  ram: { quotaBytes: amount },
  host: { path: string },
  overlay: { path: string, quotaBytes: amount },
  image: {
    path: string,
    partition: is(
      "an index from 1, or a PARTUUID",
      value => typeof value === "string" || (Number.isInteger(value) && Number(value) >= 1),
    ),
  },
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
    mappedBytes: amount,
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
