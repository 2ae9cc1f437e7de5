/** https://console.spec.whatwg.org/ */

import { toJSString } from "../../libjs/runtime/conversions.ts";
import { type Definer, withMembers } from "../../libjs/runtime/define.ts";
import { chargeMemory } from "../../libjs/runtime/machine.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { captureStack, formatStack, peek } from "../../libjs/runtime/objects/error.ts";
import { BuiltinObject, type JSObject } from "../../libjs/runtime/objects/object.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { ensureStackRoom } from "../../libjs/runtime/stack-room.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import { formatValues } from "./format.ts";
import { type InspectOptions, inspect } from "./inspect.ts";
import { bareText, chargeText } from "./primitives.ts";
import { formatTable } from "./table.ts";

const LEVELS = ["log", "info", "debug", "warn", "error"] as const;
const GROUP_INDENT = "  ";
const LABEL_BYTES = 64;

export type ConsoleLevel = (typeof LEVELS)[number];

export interface ConsoleHost {
  /** `text` has no final line break. */
  write(level: ConsoleLevel, text: string): void;
  /** Without it, there are no colours and 80 columns. */
  style?(level: ConsoleLevel): InspectOptions;
}

/** The options of `console.dir`, by Node's names. Null stands for no limit. */
function readDirOptions(given: Value, base: InspectOptions): InspectOptions {
  if (!isObject(given)) return base;
  const limit = (name: string): number | undefined => {
    const value = peek(given, name);
    return value === null ? Number.POSITIVE_INFINITY : typeof value === "number" && value >= 0 ? value : undefined;
  };
  return {
    colors: Boolean(peek(given, "colors") ?? base.colors),
    showsHidden: Boolean(peek(given, "showHidden")),
    depth: limit("depth"),
    mostItems: limit("maxArrayLength"),
    longestString: limit("maxStringLength"),
    width: limit("breakLength") ?? base.width,
  };
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Number(milliseconds.toFixed(3))}ms` : `${(milliseconds / 1000).toFixed(3)}s`;
}

function toLabel(value: Value): string {
  const label = value === undefined ? "default" : toJSString(value);
  chargeText(label.length);
  chargeMemory(LABEL_BYTES);
  return label;
}

function defineMethods(define: Definer, host: ConsoleHost): void {
  const counts = new Map<string, number>();
  const startTimes = new Map<string, number>();
  let indent = "";

  const now = (): number => define.realm.agent.host.now?.() ?? performance.now();
  const style = (level: ConsoleLevel): InspectOptions => host.style?.(level) ?? {};
  function method(name: string, behavior: (...values: Value[]) => void): void {
    define.method(
      name,
      0,
      (_thisValue, ...values) => {
        ensureStackRoom();
        return void behavior(...values);
      },
      Attributes.Default,
    );
  }
  function write(level: ConsoleLevel, text: string): void {
    const lines = indent === "" ? [text] : text.split("\n");
    chargeText(lines.length * indent.length);
    host.write(level, indent + lines.join(`\n${indent}`));
  }
  function log(level: ConsoleLevel, values: readonly Value[]): void {
    write(level, formatValues(values, values.every(value => typeof value === "string") ? {} : style(level)));
  }
  function group(...label: Value[]): void {
    if (label.length > 0) log("log", label);
    indent += GROUP_INDENT;
  }
  function logTime(label: string, values: readonly Value[]): void {
    const start = startTimes.get(label);
    if (start === undefined) write("warn", `Warning: No timer is named '${label}'`);
    else log("log", ["%s: %s", label, formatDuration(now() - start), ...values]);
  }

  for (const level of LEVELS) method(level, (...values) => log(level, values));
  method("dirxml", (...values) => log("log", values));
  method("dir", (value, options) => write("log", inspect(value, readDirOptions(options, style("log")))));
  method("table", (data, columns) => {
    if (isObject(data)) write("log", formatTable(data, columns, style("log")));
    else log("log", [data]);
  });
  method("assert", (condition, ...values) => {
    if (condition) return;
    const [first, ...rest] = values;
    log("error", typeof first === "string" ? [`Assertion failed: ${first}`, ...rest] : ["Assertion failed", ...values]);
  });
  method("trace", (...values) => {
    const header = values.length === 0 ? "Trace" : `Trace: ${formatValues(values, style("error"))}`;
    write("error", header + bareText(formatStack("", captureStack(define.realm.stackTraceLimit)), "\n"));
  });
  method("group", group);
  method("groupCollapsed", group);
  method("groupEnd", () => {
    indent = indent.slice(GROUP_INDENT.length);
  });
  method("clear", () => {
    indent = "";
  });
  method("count", given => {
    const label = toLabel(given);
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    write("log", `${label}: ${count}`);
  });
  method("countReset", given => {
    const label = toLabel(given);
    if (counts.has(label)) counts.set(label, 0);
    else write("warn", `Warning: No count is named '${label}'`);
  });
  method("time", given => {
    const label = toLabel(given);
    if (startTimes.has(label)) write("warn", `Warning: A timer named '${label}' is already running`);
    else startTimes.set(label, now());
  });
  method("timeLog", (given, ...values) => logTime(toLabel(given), values));
  method("timeEnd", given => {
    const label = toLabel(given);
    logTime(label, []);
    startTimes.delete(label);
  });
  define.toStringTag("console");
}

/** Its methods are made when the first is needed. */
export function createConsole(realm: Realm, host: ConsoleHost): JSObject {
  return withMembers(realm, new BuiltinObject(realm.objectPrototype), define => defineMethods(define, host));
}
