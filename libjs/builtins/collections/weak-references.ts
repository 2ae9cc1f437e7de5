/** https://tc39.es/ecma262/#sec-managing-memory. A guest object is a host object, so the host's collector decides. */
import { defineClass } from "../../runtime/define.ts";
import { describe, incompatibleReceiver, typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { chargeMemory, currentRealm } from "../../runtime/machine.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import { BuiltinObject, type JSObject } from "../../runtime/objects/object.ts";
import { getPrototypeFromConstructor, requireCallable } from "../../runtime/operations.ts";
import { isObject, type Value } from "../../runtime/value.ts";

const CELL_BYTES = 128;

/** https://tc39.es/ecma262/#sec-canbeheldweakly. `role` says what the value was meant to be. */
export function requireWeakKey(value: Value, role: string): JSObject | symbol {
  if (isObject(value)) return value;
  const { symbolRegistry } = currentRealm().agent;
  if (typeof value === "symbol" && symbolRegistry.get(value.description ?? "") !== value) return value;
  throw typeError(`Invalid value used as ${role}: ${describe(value)}`);
}

/** The host has such a list too, but an embedder that measures memory may empty that one in the middle of a job. */
const keptObjects = new Set<JSObject | symbol>();

/** https://tc39.es/ecma262/#sec-addtokeptobjects. The host's microtasks run only when no guest code does. */
function addToKeptObjects(target: JSObject | symbol): void {
  if (keptObjects.size === 0) void Promise.resolve().then(() => keptObjects.clear());
  keptObjects.add(target);
}

class KeepingWeakRef {
  readonly #reference: WeakRef<JSObject | symbol>;

  constructor(target: JSObject | symbol) {
    this.#reference = new WeakRef(target);
    addToKeptObjects(target);
  }

  deref(): JSObject | symbol | undefined {
    const target = this.#reference.deref();
    if (target !== undefined) addToKeptObjects(target);
    return target;
  }
}

export class WeakRefObject extends BuiltinObject {
  constructor(
    prototype: JSObject,
    readonly reference: Pick<WeakRef<JSObject | symbol>, "deref">,
  ) {
    super(prototype);
    chargeMemory(CELL_BYTES);
  }
}

class FinalizationRegistryObject extends BuiltinObject {
  readonly registry: FinalizationRegistry<Value>;

  constructor(prototype: JSObject, cleanup: Callable) {
    super(prototype);
    chargeMemory(2 * CELL_BYTES);
    const realm = currentRealm();
    // The host calls back whenever it likes. The guest's callback waits until the embedder next runs jobs.
    this.registry = new FinalizationRegistry(held =>
      realm.agent.enqueueJob(realm, () => cleanup.invoke(undefined, held)),
    );
  }
}

/** Where collection is hidden, a registry keeps its targets alive, in a linked list. */
const keptTargets = new WeakMap<object, [target: Value, rest: unknown]>();

function thisRegistry(thisValue: Value, method: string): FinalizationRegistry<Value> {
  if (thisValue instanceof FinalizationRegistryObject) return thisValue.registry;
  throw incompatibleReceiver(`FinalizationRegistry.prototype.${method}`, thisValue);
}

export const WEAK_REFERENCE_INTRINSICS: Intrinsics = {
  ...defineClass({
    name: "WeakRef",
    length: 1,
    construct(newTarget, target) {
      const key = requireWeakKey(target, "the target of a WeakRef");
      const reference = currentRealm().agent.host.hidesCollection ? { deref: () => key } : new KeepingWeakRef(key);
      return new WeakRefObject(getPrototypeFromConstructor(newTarget, "WeakRef.prototype"), reference);
    },
    prototype(define) {
      define.method("deref", 0, thisValue => {
        if (!(thisValue instanceof WeakRefObject)) throw incompatibleReceiver("WeakRef.prototype.deref", thisValue);
        return thisValue.reference.deref();
      });
      define.toStringTag("WeakRef");
    },
  }),
  ...defineClass({
    name: "FinalizationRegistry",
    length: 1,
    construct(newTarget, callback) {
      const cleanup = requireCallable(callback);
      const prototype = getPrototypeFromConstructor(newTarget, "FinalizationRegistry.prototype");
      return new FinalizationRegistryObject(prototype, cleanup);
    },
    prototype(define) {
      define.method("register", 2, (thisValue, target, held, token) => {
        const registry = thisRegistry(thisValue, "register");
        const weakTarget = requireWeakKey(target, "the target of a FinalizationRegistry");
        if (target === held) throw typeError("The target of a FinalizationRegistry cannot be its own held value");
        chargeMemory(CELL_BYTES);
        const weakToken = token === undefined ? token : requireWeakKey(token, "an unregister token");
        if (currentRealm().agent.host.hidesCollection)
          keptTargets.set(registry, [weakTarget, keptTargets.get(registry)]);
        registry.register(weakTarget, held, weakToken);
        return undefined;
      });
      define.method("unregister", 1, (thisValue, token) =>
        thisRegistry(thisValue, "unregister").unregister(requireWeakKey(token, "an unregister token")),
      );
      define.toStringTag("FinalizationRegistry");
    },
  }),
};
