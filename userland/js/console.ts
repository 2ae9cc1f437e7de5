import { CHARACTERS_PER_FUEL } from "../../libjs/runtime/conversions.ts";
import { type Definer, withMembers } from "../../libjs/runtime/define.ts";
import { describe } from "../../libjs/runtime/errors.ts";
import { chargeFuel } from "../../libjs/runtime/machine.ts";
import { BuiltinObject } from "../../libjs/runtime/objects/object.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import { Descriptor, type System } from "../system/system.ts";

function format(value: Value): string {
  if (typeof value === "bigint") return `${value}n`;
  if (isObject(value)) return describe(value);
  return Object.is(value, -0) ? "-0" : String(value);
}

/** Defines `console` and `print`. */
export function defineConsole(defineGlobal: Definer, system: System): void {
  const printer =
    (descriptor: Descriptor) =>
    (_thisValue: Value, ...values: Value[]): undefined => {
      const line = `${values.map(format).join(" ")}\n`;
      chargeFuel(line.length / CHARACTERS_PER_FUEL);
      system.print(line, descriptor);
    };
  const { realm } = defineGlobal;
  const console = withMembers(realm, new BuiltinObject(realm.objectPrototype), define => {
    for (const name of ["log", "info", "debug"]) define.method(name, 0, printer(Descriptor.Output));
    for (const name of ["error", "warn"]) define.method(name, 0, printer(Descriptor.Error));
  });
  defineGlobal.value("console", console);
  defineGlobal.method("print", 0, printer(Descriptor.Output));
}
