/** The global functions of LibJS's `js`, besides `print`, `gc` and the REPL's `save`. */
import { SystemError } from "../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../kernel-host/abi/files.ts";
import { JsonParser } from "../../libjs/builtins/json/parser.ts";
import { toInt32, toJSString } from "../../libjs/runtime/conversions.ts";
import type { Definer } from "../../libjs/runtime/define.ts";
import { syntaxError } from "../../libjs/runtime/errors.ts";
import { chargeMemory } from "../../libjs/runtime/machine.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { Exit } from "../system/program.ts";
import type { System } from "../system/system.ts";
import { DecodingError, decodeSource } from "../text/decode-source.ts";
import { systemError } from "./node/errors.ts";
import type { Runtime } from "./runtime.ts";

const HELP = `exit(code)      End the program
gc()            Collect garbage
help()          Show this list
loadJSON(file)  Read a JSON file
print(...)      Print values
save(file)      Save the REPL's inputs
`;

function loadJson(system: System, path: string): Value {
  try {
    const bytes = system.withFile(path, OpenFlag.ReadOnly, descriptor => system.readAll(descriptor, chargeMemory));
    return new JsonParser(decodeSource(bytes)).parse();
  } catch (error) {
    if (error instanceof DecodingError) throw syntaxError(`${path}:${error.line}: ${error.message}`);
    throw error instanceof SystemError ? systemError(error, "open", path) : error;
  }
}

export function defineShellGlobals(define: Definer, runtime: Runtime): void {
  const { system } = runtime;
  define.method("help", 0, () => void system.print(HELP));
  define.method("loadJSON", 1, (_thisValue, path) => loadJson(system, toJSString(path)));
  define.method("exit", 0, (_thisValue, code) => {
    throw new Exit(toInt32(code ?? runtime.exitCode));
  });
}
