/** `node:path`, which is always the POSIX one. Only strings reach the host's functions. */
import { posix } from "node:path";
import type { Members } from "../../../libjs/runtime/define.ts";
import { Attributes } from "../../../libjs/runtime/objects/descriptor.ts";
import { isObject } from "../../../libjs/runtime/value.ts";
import type { Runtime } from "../runtime.ts";
import { defineExport, requireString, toGuest } from "./data.ts";
import { invalidArgument } from "./errors.ts";

const PARTS = ["root", "dir", "base", "name", "ext"];

export function pathMembers({ system }: Runtime): Members {
  const resolve = (...paths: string[]): string => posix.resolve(system.call("getcwd"), ...paths);
  return define => {
    for (const name of ["dirname", "extname", "isAbsolute", "normalize", "parse"] as const) {
      defineExport(define, name, (_thisValue, path) => toGuest(posix[name](requireString(path, "path"))));
    }
    for (const [name, combine] of Object.entries({ join: posix.join, resolve })) {
      defineExport(define, name, (_thisValue, ...paths) =>
        toGuest(combine(...paths.map(path => requireString(path, "path")))),
      );
    }
    defineExport(define, "basename", (_thisValue, path, suffix = "") =>
      posix.basename(requireString(path, "path"), requireString(suffix, "suffix")),
    );
    defineExport(define, "relative", (_thisValue, from, to) =>
      toGuest(posix.relative(resolve(requireString(from, "from")), resolve(requireString(to, "to")))),
    );
    defineExport(define, "format", (_thisValue, parts) => {
      if (!isObject(parts)) throw invalidArgument("pathObject", "of type object");
      return toGuest(
        posix.format(Object.fromEntries(PARTS.map(part => [part, requireString(parts.get(part) ?? "", part)]))),
      );
    });
    const values = { sep: posix.sep, delimiter: posix.delimiter, posix: define.object };
    for (const [name, value] of Object.entries(values)) define.value(name, value, Attributes.Default);
  };
}
