import { toJSString } from "../../runtime/conversions.ts";
import { parseAsGuest, runScript } from "../../runtime/language/programs.ts";
import { chargeMemory } from "../../runtime/machine.ts";
import type { Constructor } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { getPrototypeFromConstructor } from "../../runtime/operations.ts";
import type { Value } from "../../runtime/value.ts";
import { parseDynamicFunction } from "../../syntax/index.ts";

const KINDS = {
  Function: "normal",
  GeneratorFunction: "generator",
  AsyncFunction: "async",
  AsyncGeneratorFunction: "asyncGenerator",
} as const;

/** https://tc39.es/ecma262/#sec-createdynamicfunction. `newTarget` is undefined in a call. */
export function createDynamicFunction(
  newTarget: Constructor | undefined,
  kind: keyof typeof KINDS,
  args: readonly Value[],
): JSObject {
  const texts = args.map(toJSString);
  for (const text of texts) chargeMemory(2 * text.length);
  const body = texts.pop() ?? "";
  const script = parseAsGuest(options => parseDynamicFunction(KINDS[kind], texts.join(","), body, options));
  const created = runScript(script) as JSObject; // The script is one function expression.
  if (newTarget !== undefined) created.setPrototypeOf(getPrototypeFromConstructor(newTarget, `${kind}.prototype`));
  return created;
}
