/** What the sandbox's API accepts. */

import { amount, type Check, enforce, fields, is, isObject, listOf, recordOf, string } from "./checks.ts";
import { EVERYDAY_GLOBALS } from "./everyday-globals.ts";
import type { Limits } from "./types.ts";

const DEFAULT_LIMITS: Required<Limits> = { fuel: Number.POSITIVE_INFINITY, timeMs: 5000, allocationBytes: 256e6 };

const callable = is("a function", value => typeof value === "function");
const signal = is("an AbortSignal", value => isObject(value) && typeof value.addEventListener === "function");
const moduleSource = is("source text or an object of exports", value => typeof value === "string" || isObject(value));
const everydayGlobal = is(`one of ${EVERYDAY_GLOBALS.join(", ")}`, value =>
  EVERYDAY_GLOBALS.some(name => name === value),
);
const members = listOf(string);

const exposedClass: Check = (value, name) => {
  if (!isObject(value)) return "an object with a class and its members";
  if (typeof value.class !== "function" || !isObject(value.class.prototype)) {
    throw new TypeError(`${name}.class must be a class`);
  }
  enforce(members, value.members, `${name}.members`);
  return fields({ class: callable, members, writable: members })(value, name);
};

const CHECKS = {
  sandbox: fields({
    globals: is("an object", isObject),
    modules: (value, name) => {
      if (typeof value === "function") return undefined;
      return isObject(value) ? recordOf(moduleSource)(value, name) : "an object or a function";
    },
    everydayGlobals: (value, name) => {
      if (typeof value === "boolean") return undefined;
      return Array.isArray(value) ? listOf(everydayGlobal)(value, name) : "true, false or an array of names";
    },
    onConsole: callable,
    classes: listOf(exposedClass),
    limits: fields({ fuel: amount, timeMs: amount, allocationBytes: amount }),
    deterministic: fields({
      seed: is("a finite number", Number.isFinite),
      now: is("a Date or a finite number", value => Number.isFinite(value instanceof Date ? value.getTime() : value)),
    }),
    signal,
    tier: is('"ast", "vm" or "jit"', value => value === "ast" || value === "vm" || value === "jit"),
    onUncaughtError: callable,
  }),
  evaluate: fields({ filename: string, signal }),
  import: fields({ signal }),
  text: string,
};

/** Throws a `TypeError` that names what is wrong. */
export function check(kind: keyof typeof CHECKS, value: unknown, name = "options"): void {
  enforce(CHECKS[kind], value, name);
}

export function withDefaults(limits: Limits = {}): Required<Limits> {
  return {
    fuel: limits.fuel ?? DEFAULT_LIMITS.fuel,
    timeMs: limits.timeMs ?? DEFAULT_LIMITS.timeMs,
    allocationBytes: limits.allocationBytes ?? DEFAULT_LIMITS.allocationBytes,
  };
}
