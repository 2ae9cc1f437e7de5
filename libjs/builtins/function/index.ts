/** https://tc39.es/ecma262/#sec-function-objects */

import { toIntegerOrInfinity } from "../../runtime/conversions.ts";
import { type Definer, defineClass, defineFunction } from "../../runtime/define.ts";
import { incompatibleReceiver, typeError } from "../../runtime/errors.ts";
import type { Library } from "../../runtime/intrinsics.ts";
import { ArgumentsObject } from "../../runtime/language/arguments.ts";
import { ScriptFunction } from "../../runtime/language/script-function.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { JSArray } from "../../runtime/objects/array.ts";
import { BoundFunction } from "../../runtime/objects/bound-function.ts";
import { Accessor, Attributes } from "../../runtime/objects/descriptor.ts";
import { type Callable, NativeFunction } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import type { Shape } from "../../runtime/objects/shape.ts";
import { createListFromArrayLike, requireCallable } from "../../runtime/operations.ts";
import { ordinaryHasInstance } from "../../runtime/operators/relational.ts";
import type { Realm } from "../../runtime/realm.ts";
import { ensureStackRoom } from "../../runtime/stack-room.ts";
import { isCallable, isNullish, Symbols, type Value } from "../../runtime/value.ts";
import { createDynamicFunction } from "./dynamic-function.ts";

const SHORT_ARGUMENT_LIST = 64;

/** The call copies its arguments before any guest code runs, so it can take a list's own storage. */
function argumentsFrom(list: Value): readonly Value[] {
  if (list instanceof JSArray) {
    if (list.isSimple && list.length <= SHORT_ARGUMENT_LIST) return list.items;
  } else if (list instanceof ArgumentsObject) {
    // `length` is the first slot, and an element that is deleted or mapped is a hole in `items`.
    const { items, slots } = list;
    if (slots[0] === items.length && items.length <= SHORT_ARGUMENT_LIST && !items.includes(undefined)) return items;
  }
  return createListFromArrayLike(list);
}

function apply(thisValue: Value, thisArgument: Value, list: Value): Value {
  const callee = requireCallable(thisValue);
  return isNullish(list) ? callee.invoke(thisArgument) : callee.invoke(thisArgument, ...argumentsFrom(list));
}

function call(thisValue: Value, thisArgument: Value, ...args: Value[]): Value {
  return requireCallable(thisValue).invoke(thisArgument, ...args);
}

function bind(thisValue: Value, thisArgument: Value, ...args: Value[]): JSObject {
  if (!isCallable(thisValue)) throw incompatibleReceiver("Function.prototype.bind", thisValue);
  chargeFuel(args.length);
  const bound = new BoundFunction(thisValue, thisArgument, args);
  const targetLength = thisValue.hasOwnProperty("length") ? thisValue.get("length") : 0;
  const length = typeof targetLength === "number" ? Math.max(toIntegerOrInfinity(targetLength) - args.length, 0) : 0;
  const name = thisValue.get("name");
  const shape = bound.shape.withProperty("length", Attributes.Configurable, true) as Shape; // A root has room for two.
  bound.shape = shape.withProperty("name", Attributes.Configurable, true) as Shape;
  bound.slots = [length, typeof name === "string" ? `bound ${name}` : "bound "];
  return bound;
}

/** The names that https://tc39.es/ecma262/#prod-NativeFunction can spell, of those that built-ins have. */
const NATIVE_NAME = /^(?:[gs]et )?(?:[A-Za-z_$][\w$]*|\[Symbol\.\w+\])$/;

function functionToString(thisValue: Value): string {
  if (thisValue instanceof ScriptFunction) {
    const { source, start, end } = thisValue.code.node;
    return source.text.slice(start, end);
  }
  if (!isCallable(thisValue)) throw incompatibleReceiver("Function.prototype.toString", thisValue);
  ensureStackRoom();
  const name = thisValue instanceof NativeFunction && NATIVE_NAME.test(thisValue.name) ? thisValue.name : "";
  return `function ${name}() { [native code] }`;
}

/**
 * https://tc39.es/ecma262/#sec-%throwtypeerror%. Other engines give each sloppy function a `caller` and an `arguments`
 * of its own, and old code expects to read them without an error. Here they read as undefined.
 */
function throwTypeError(thisValue: Value): undefined {
  if (thisValue instanceof ScriptFunction && thisValue.isConstructor && !thisValue.code.node.isStrict) return;
  throw typeError(
    "'caller', 'callee', and 'arguments' properties may not be accessed on strict mode functions or the arguments objects for calls to them",
  );
}

function createThrowTypeError(realm: Realm): JSObject {
  const thrower = new NativeFunction(realm, "", 0, throwTypeError);
  thrower.putOwn("length", 0, Attributes.None);
  thrower.putOwn("name", "", Attributes.None);
  thrower.preventExtensions();
  return thrower;
}

function defineFunctionPrototype(define: Definer): void {
  const { realm, object } = define;
  const thrower = realm.intrinsic("ThrowTypeError") as Callable;
  for (const key of ["arguments", "caller"]) {
    object.putOwn(key, new Accessor(thrower, thrower), Attributes.Configurable | Attributes.Accessor);
  }
  define.value("apply", realm.intrinsic("Function.prototype.apply"));
  define.method("bind", 1, bind);
  define.value("call", realm.intrinsic("Function.prototype.call"));
  define.method("toString", 0, functionToString);
  define.constant(Symbols.hasInstance, realm.intrinsic("Function.prototype[Symbol.hasInstance]"));
}

export const FUNCTION_LIBRARY: Library = {
  globals: ["Function"],
  intrinsics: {
    ...defineClass({
      name: "Function",
      length: 1,
      call: (_, ...args) => createDynamicFunction(undefined, "Function", args),
      construct: (newTarget, ...args) => createDynamicFunction(newTarget, "Function", args),
      prototype: defineFunctionPrototype,
      createPrototype({ functionPrototype }) {
        functionPrototype.putOwn("length", 0, Attributes.Configurable);
        functionPrototype.putOwn("name", "", Attributes.Configurable);
        return functionPrototype;
      },
    }),
    ...defineFunction("Function.prototype.apply", 2, apply),
    ...defineFunction("Function.prototype.call", 1, call),
    ...defineFunction("Function.prototype[Symbol.hasInstance]", 1, ordinaryHasInstance, "[Symbol.hasInstance]"),
    ThrowTypeError: createThrowTypeError,
  },
};
