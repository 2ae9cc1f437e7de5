/** Names that `with` and sloppy direct `eval` can add: see `Reference.dynamicObjects`. */
import { BuiltinObject, type JSObject } from "../objects/object.ts";
import { putProperty } from "../operations.ts";
import { isObject, Symbols, type Value } from "../value.ts";
import { notDefinedError } from "./environment.ts";

/** The variables that direct evals have declared in one scope. */
export class EvalVariables extends BuiltinObject {
  constructor() {
    super(null);
  }
}

/** `holder` is the value of a `dynamicObject` binding, which is undefined until an eval declares something. */
export function holdsName(holder: Value, name: string): holder is JSObject {
  if (!isObject(holder) || !holder.hasProperty(name)) return false;
  const unscopables = holder.get(Symbols.unscopables);
  return !(isObject(unscopables) && unscopables.get(name));
}

/** https://tc39.es/ecma262/#sec-object-environment-records-getbindingvalue-n-s */
export function loadDynamic(holder: JSObject, name: string, isStrict: boolean): Value {
  if (holder.hasProperty(name)) return holder.get(name);
  if (isStrict) throw notDefinedError(name);
  return undefined;
}

/** https://tc39.es/ecma262/#sec-object-environment-records-setmutablebinding-n-v-s */
export function storeDynamic(holder: JSObject, name: string, value: Value, isStrict: boolean): void {
  if (!holder.hasProperty(name) && isStrict) throw notDefinedError(name);
  putProperty(holder, name, value, isStrict);
}

/** The `this` of a call whose callee was found in `holder`. */
export function implicitThis(holder: Value): Value {
  return holder instanceof EvalVariables ? undefined : holder;
}
