/** https://tc39.es/ecma262/#sec-symbol-objects */
import { CHARACTERS_PER_FUEL, toJSString } from "../runtime/conversions.ts";
import { defineClass } from "../runtime/define.ts";
import { describe, incompatibleReceiver, typeError } from "../runtime/errors.ts";
import type { Library } from "../runtime/intrinsics.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../runtime/machine.ts";
import { Attributes } from "../runtime/objects/descriptor.ts";
import { PrimitiveObject } from "../runtime/objects/wrappers.ts";
import { Symbols, type Value } from "../runtime/value.ts";

const SYMBOL_BYTES = 32;
const REGISTRY_ENTRY_BYTES = 96;

function thisSymbolValue(thisValue: Value, method: string): symbol {
  const value = thisValue instanceof PrimitiveObject ? thisValue.primitive : thisValue;
  if (typeof value !== "symbol") throw incompatibleReceiver(method, thisValue);
  return value;
}

/** The registry is the agent's: the host's would be shared with the host and with every other sandbox. */
function symbolFor(_: Value, keyValue: Value): symbol {
  const key = toJSString(keyValue);
  const registry = currentRealm().agent.symbolRegistry;
  chargeFuel(key.length / CHARACTERS_PER_FUEL);
  let symbol = registry.get(key);
  if (symbol === undefined) {
    chargeMemory(REGISTRY_ENTRY_BYTES + 2 * key.length);
    symbol = Symbol(key);
    registry.set(key, symbol);
  }
  return symbol;
}

function keyFor(_: Value, symbol: Value): Value {
  if (typeof symbol !== "symbol") throw typeError(`${describe(symbol)} is not a symbol`);
  const key = symbol.description;
  return key !== undefined && currentRealm().agent.symbolRegistry.get(key) === symbol ? key : undefined;
}

export const SYMBOL_LIBRARY: Library = {
  globals: ["Symbol"],
  intrinsics: defineClass({
    name: "Symbol",
    length: 0,
    call(_, description) {
      chargeMemory(SYMBOL_BYTES);
      return Symbol(description === undefined ? undefined : toJSString(description));
    },
    construct() {
      throw typeError("Symbol is not a constructor");
    },
    statics(define) {
      define.method("for", 1, symbolFor);
      define.method("keyFor", 1, keyFor);
      for (const [name, symbol] of Object.entries(Symbols)) define.constant(name, symbol);
    },
    prototype(define) {
      define.method("toString", 0, thisValue => thisSymbolValue(thisValue, "Symbol.prototype.toString").toString());
      define.method("valueOf", 0, thisValue => thisSymbolValue(thisValue, "Symbol.prototype.valueOf"));
      define.accessor(
        "description",
        thisValue => thisSymbolValue(thisValue, "Symbol.prototype.description").description,
      );
      define.toStringTag("Symbol");
      define.method(
        Symbols.toPrimitive,
        1,
        thisValue => thisSymbolValue(thisValue, "Symbol.prototype[Symbol.toPrimitive]"),
        Attributes.Configurable,
      );
    },
  }),
};
