/** What stands for an object before its properties, if it has a form of its own: a function, an error, a date. */
import { DateObject } from "../../libjs/builtins/date/date-object.ts";
import { formatISO } from "../../libjs/builtins/date/format.ts";
import { escapeRegExpPattern } from "../../libjs/builtins/regexp/escaping.ts";
import { RegExpObject } from "../../libjs/builtins/regexp/regexp-object.ts";
import { flagsToString } from "../../libjs/regexp/flags.ts";
import { ScriptFunction } from "../../libjs/runtime/language/script-function.ts";
import { ErrorObject, errorHeader } from "../../libjs/runtime/objects/error.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { PrimitiveObject } from "../../libjs/runtime/objects/wrappers.ts";
import { isCallable } from "../../libjs/runtime/value.ts";
import { bareText, formatPrimitive } from "./primitives.ts";
import { ownProperty, peekText } from "./reflection.ts";
import { type Paint, painter } from "./terminal-text.ts";

const WRAPPER_NAMES: Readonly<Record<string, string>> = {
  bigint: "BigInt",
  boolean: "Boolean",
  number: "Number",
  string: "String",
  symbol: "Symbol",
};

const FRAME_START = "\n    at ";

function functionHeading(object: JSObject): string {
  const name = bareText(peekText(object, "name") ?? "");
  const code = object instanceof ScriptFunction ? object.code : undefined;
  if (code?.isClassConstructor) {
    const parent = object.shape.prototype && peekText(object.shape.prototype, "name");
    return `[class ${name || "(anonymous)"}${parent ? ` extends ${bareText(parent)}` : ""}]`;
  }
  const kind = `${code?.node.isAsync ? "Async" : ""}${code?.node.isGenerator ? "Generator" : ""}Function`;
  return name === "" ? `[${kind} (anonymous)]` : `[${kind}: ${name}]`;
}

/** Its stack. A subclass that sets no name of its own is still better known by its class. */
function errorHeading(error: ErrorObject, className: string, paint: Paint): string {
  const stack = ownProperty(error, "stack")?.value;
  const text = typeof stack === "string" && stack !== "" ? stack : errorHeader(error);
  const framesStart = text.includes(FRAME_START) ? text.indexOf(FRAME_START) : text.length;
  const name = bareText(peekText(error, "name") ?? "Error");
  const header = bareText(text.slice(0, framesStart), "\n\t").replace(/^\w*Error(?=:|$)/, written => {
    if (written !== name) return written === "Error" ? name : written;
    if (className === "Error") return name;
    return className.includes(name) ? className : `${className} [${name}]`;
  });
  if (framesStart === text.length) return `[${header}]`;
  const frames = bareText(text.slice(framesStart + 1), "\n").split("\n");
  return [header, ...frames.map(frame => paint("gray", frame))].join("\n");
}

export function headingOf(object: JSObject, className: string, paint: Paint): string | undefined {
  const unless = (usual: string): string => (className === usual ? "" : `${className} `);
  if (isCallable(object)) return paint("cyan", functionHeading(object));
  if (object instanceof ErrorObject) return errorHeading(object, className, paint);
  if (object instanceof DateObject) {
    return paint("magenta", unless("Date") + (Number.isNaN(object.time) ? "Invalid Date" : formatISO(object.time)));
  }
  if (object instanceof RegExpObject) {
    const source = bareText(escapeRegExpPattern(object.pattern.source));
    return paint("red", `${unless("RegExp")}/${source}/${flagsToString(object.flags)}`);
  }
  if (!(object instanceof PrimitiveObject)) return undefined;
  const type = WRAPPER_NAMES[typeof object.primitive];
  const text = `[${type}${className === type ? "" : ` (${className})`}: ${formatPrimitive(object.primitive, painter(false))}]`;
  return paint(type === "String" || type === "Symbol" ? "green" : "yellow", text);
}
