/** What the service constructors, such as Intl.NumberFormat, have in common. */

import { createFunction, type Definer, defineClass } from "../../runtime/define.ts";
import { incompatibleReceiver } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { currentRealm } from "../../runtime/machine.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import { BuiltinObject, type JSObject } from "../../runtime/objects/object.ts";
import { definePropertyOrThrow, getPrototypeFromConstructor } from "../../runtime/operations.ts";
import { ordinaryHasInstance } from "../../runtime/operators/relational.ts";
import { ensureStackRoom } from "../../runtime/stack-room.ts";
import { isObject, type Value } from "../../runtime/value.ts";
import { callHost, copyToGuest } from "./host.ts";
import { canonicalizeLocaleList } from "./locale-list.ts";
import { Options } from "./options.ts";

type Operation<State> = (state: State, first: Value, second: Value) => Value;

export interface ServiceDefinition<State> {
  readonly name: string;
  readonly length?: number;
  /** Whether it can be called without `new`. With "chains", such a call can also initialize its `this`. */
  readonly call?: "creates" | "chains";
  /** The host's service that has the same locales. */
  readonly localesFrom: () => { supportedLocalesOf(locales: string[], options: object): string[] };
  readonly create: (locales: string[], options: Value) => State;
  readonly resolvedOptions: (state: State) => object;
  /** A getter of a function that is bound to its service, with that function's length. */
  readonly bound?: readonly [name: string, length: number, operation: Operation<State>];
  readonly methods?: Record<string, readonly [length: number, operation: Operation<State>]>;
}

class ServiceObject<State> extends BuiltinObject {
  boundFunction: Callable | undefined;

  constructor(
    prototype: JSObject,
    readonly definition: ServiceDefinition<State>,
    readonly state: State,
  ) {
    super(prototype);
  }
}

const createFallbackSymbol = (): symbol => Symbol("IntlLegacyConstructedSymbol");

export function defineService<State>(definition: ServiceDefinition<State>): Intrinsics {
  const name = `Intl.${definition.name}` as const;

  function isService(value: Value): value is ServiceObject<State> {
    return value instanceof ServiceObject && value.definition === definition;
  }

  function thisService(thisValue: Value, method: string): ServiceObject<State> {
    if (isService(thisValue)) return thisValue;
    throw incompatibleReceiver(`${name}.prototype.${method}`, thisValue);
  }

  function isChainable(value: Value): value is JSObject {
    return definition.call === "chains" && ordinaryHasInstance(currentRealm().intrinsic(name), value);
  }

  /** https://tc39.es/ecma402/#sec-unwrapnumberformat */
  function unwrap(thisValue: Value, method: string): ServiceObject<State> {
    const isChained = isObject(thisValue) && !isService(thisValue) && isChainable(thisValue);
    return thisService(isChained ? thisValue.get(currentRealm().once(createFallbackSymbol)) : thisValue, method);
  }

  function create(prototype: JSObject, locales: Value, options: Value): JSObject {
    ensureStackRoom();
    return new ServiceObject(prototype, definition, definition.create(canonicalizeLocaleList(locales), options));
  }

  /** https://tc39.es/ecma402/#sec-chainnumberformat */
  function call(thisValue: Value, locales: Value, options: Value): JSObject {
    const value = create(currentRealm().intrinsic(`${name}.prototype`), locales, options);
    if (!isChainable(thisValue)) return value;
    const descriptor = { value, writable: false, enumerable: false, configurable: false };
    definePropertyOrThrow(thisValue, currentRealm().once(createFallbackSymbol), descriptor);
    return thisValue;
  }

  function supportedLocalesOf(_: Value, locales: Value, options: Value): Value {
    const requested = canonicalizeLocaleList(locales);
    const { values } = Options.coerce(options).localeOptions();
    return copyToGuest(
      callHost(() => definition.localesFrom().supportedLocalesOf(requested, values), 100 * (1 + requested.length)),
    );
  }

  function definePrototype(define: Definer): void {
    define.method("resolvedOptions", 0, thisValue => {
      const { state } = unwrap(thisValue, "resolvedOptions");
      return copyToGuest(callHost(() => definition.resolvedOptions(state)));
    });
    for (const [method, [length, operation]] of Object.entries(definition.methods ?? {})) {
      define.method(method, length, (thisValue, first, second) =>
        operation(thisService(thisValue, method).state, first, second),
      );
    }
    if (definition.bound !== undefined) {
      const [method, length, operation] = definition.bound;
      define.accessor(method, thisValue => {
        const service = unwrap(thisValue, method);
        service.boundFunction ??= createFunction("", length, (_, first, second) =>
          operation(service.state, first, second),
        );
        return service.boundFunction;
      });
    }
    define.toStringTag(name);
  }

  return defineClass({
    name,
    length: definition.length ?? 0,
    call: definition.call && call,
    construct: (newTarget, locales, options) =>
      create(getPrototypeFromConstructor(newTarget, `${name}.prototype`), locales, options),
    statics: define => define.method("supportedLocalesOf", 1, supportedLocalesOf),
    prototype: definePrototype,
  });
}
