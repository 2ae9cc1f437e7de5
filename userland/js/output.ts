/** Joins printing to the standard streams of the process. */
import type { Definer } from "../../libjs/runtime/define.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { type ConsoleLevel, createConsole } from "../../sandbox/console/console.ts";
import { formatValues } from "../../sandbox/console/format.ts";
import { type InspectOptions, inspect } from "../../sandbox/console/inspect.ts";
import { Descriptor, type System } from "../system/system.ts";
import { type JsOptions, wantsColors } from "./command.ts";

function descriptorOf(level: ConsoleLevel): Descriptor {
  return level === "warn" || level === "error" ? Descriptor.Error : Descriptor.Output;
}

/** Prints guest values in the style that suits where they go. */
export class Output {
  readonly #system: System;
  readonly #options: JsOptions;
  /** Remembered, because asking is a system call, which would end the batching of output. */
  readonly #notTerminals = new Set<Descriptor>();

  constructor(system: System, options: JsOptions) {
    this.#system = system;
    this.#options = options;
  }

  styleOf(descriptor: Descriptor): InspectOptions {
    const size = this.#notTerminals.has(descriptor) ? undefined : this.#system.call("terminalSize", descriptor);
    if (size === undefined) this.#notTerminals.add(descriptor);
    return { colors: size !== undefined && wantsColors(this.#options, this.#system.startup.env), width: size?.columns };
  }

  /** The value of a script, or of an input to the REPL. */
  printResult(value: Value): void {
    const isRaw = typeof value === "string" && this.#options["raw-strings"];
    this.#system.print(`${isRaw ? value : inspect(value, this.styleOf(Descriptor.Output))}\n`);
  }

  /** Defines `console` and `print`. */
  defineGlobals(define: Definer): void {
    const console = createConsole(define.realm, {
      write: (level, text) => this.#system.print(`${text}\n`, descriptorOf(level)),
      style: level => this.styleOf(descriptorOf(level)),
    });
    define.value("console", console);
    define.method("print", 0, (_thisValue, ...values) => {
      const style = this.styleOf(Descriptor.Output);
      return void this.#system.print(`${values.map(value => formatValues([value], style)).join(" ")}\n`);
    });
  }
}
