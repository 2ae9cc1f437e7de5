/** https://tc39.es/ecma262/#sec-function-properties-of-the-global-object, other than those for URIs. */
import { CHARACTERS_PER_FUEL, toInt32, toJSString, toNumber } from "../runtime/conversions.ts";
import { defineFunction } from "../runtime/define.ts";
import type { Library } from "../runtime/intrinsics.ts";
import { performEval } from "../runtime/language/programs.ts";
import { chargeFuel } from "../runtime/machine.ts";
import type { Value } from "../runtime/value.ts";

function toNumeral(value: Value): string {
  const text = toJSString(value);
  chargeFuel(text.length / CHARACTERS_PER_FUEL);
  return text;
}

export const GLOBAL_FUNCTIONS_LIBRARY: Library = {
  globals: ["eval", "isFinite", "isNaN", "parseFloat", "parseInt"],
  intrinsics: {
    ...defineFunction("eval", 1, (_, text) => performEval(text, null, null)),
    ...defineFunction("isFinite", 1, (_, value) => Number.isFinite(toNumber(value))),
    ...defineFunction("isNaN", 1, (_, value) => Number.isNaN(toNumber(value))),
    ...defineFunction("parseFloat", 1, (_, text) => Number.parseFloat(toNumeral(text))),
    ...defineFunction("parseInt", 2, (_, text, radix) => Number.parseInt(toNumeral(text), toInt32(radix))),
  },
};
