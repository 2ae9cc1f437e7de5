/** The host classes whose instances cross by reference, and show the guest only their listed members. */
import { Definer } from "../../libjs/runtime/define.ts";
import { incompatibleReceiver, typeError } from "../../libjs/runtime/errors.ts";
import { currentRealm } from "../../libjs/runtime/machine.ts";
import { type Constructor, NativeFunction } from "../../libjs/runtime/objects/function.ts";
import { BuiltinObject, type JSObject } from "../../libjs/runtime/objects/object.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import type { ExposedClass } from "../types.ts";
import type { Bridge, HostFunction } from "./bridge.ts";

/** Listing one of these would hand over the host's own classes. */
const FORBIDDEN_MEMBERS = new Set(["constructor", "__proto__", "prototype"]);

/** The guest's side of a host instance. The bridge knows which. */
class Instance extends BuiltinObject {}

function isMethod(prototype: object | null, name: string): boolean {
  for (let holder = prototype; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, name);
    if (descriptor !== undefined) return typeof descriptor.value === "function";
  }
  return false;
}

export class ExposedClasses {
  private readonly byPrototype = new Map<unknown, ExposedClass>();
  private readonly guestPrototypes = new Map<ExposedClass, JSObject>();

  constructor(
    private readonly bridge: Bridge,
    classes: readonly ExposedClass[],
  ) {
    for (const { class: hostClass, members, writable = [] } of classes) {
      const all = [...new Set([...members, ...writable])];
      const forbidden = all.find(name => FORBIDDEN_MEMBERS.has(name) || /^__(define|lookup)[GS]etter__$/.test(name));
      if (forbidden !== undefined) throw new TypeError(`options.classes: ${forbidden} cannot be a member`);
      this.byPrototype.set(hostClass.prototype, { class: hostClass, members: all, writable: [...writable] });
    }
  }

  /** Undefined unless its class, or one that it extends, is exposed. */
  wrapInstance(value: object, prototype?: JSObject): JSObject | undefined {
    const exposed = this.nearestClass(value);
    if (exposed === undefined) return undefined;
    const instance = new Instance(prototype ?? this.guestPrototype(exposed));
    this.bridge.pair(value, instance);
    return instance;
  }

  /** Undefined unless it is an exposed class. Until this is called, no instance leads to a constructor. */
  wrapConstructor(value: HostFunction): JSObject | undefined {
    const exposed = this.byPrototype.get(value.prototype);
    if (exposed === undefined || exposed.class !== (value as unknown)) return undefined;
    const { bridge } = this;
    const name = String(value.name);
    const prototype = this.guestPrototype(exposed);
    const call = (): never => {
      throw typeError(`Constructor ${name} requires 'new'`);
    };
    const construct = (newTarget: Constructor, ...args: Value[]): JSObject => {
      const [wanted, copies] = [newTarget.get("prototype"), bridge.listToHost(args)];
      const made: object = bridge.callHost(() => Reflect.construct(value, copies));
      const isNew = !bridge.guestTwins.has(made);
      const instance = isNew ? this.wrapInstance(made, isObject(wanted) ? wanted : prototype) : undefined;
      return instance ?? (bridge.toGuest(made) as JSObject);
    };
    const realm = currentRealm();
    const wrapper = new NativeFunction(realm, name, Number(value.length), call, construct);
    new Definer(realm, wrapper).constant("prototype", prototype);
    prototype.defineOwnProperty("constructor", { value: wrapper, writable: true, configurable: true });
    bridge.pair(value, wrapper);
    return wrapper;
  }

  private nearestClass(value: object): ExposedClass | undefined {
    if (this.byPrototype.size === 0) return undefined;
    for (let holder = Object.getPrototypeOf(value); holder !== null; holder = Object.getPrototypeOf(holder)) {
      const exposed = this.byPrototype.get(holder);
      if (exposed !== undefined) return exposed;
    }
    return undefined;
  }

  private guestPrototype(exposed: ExposedClass): JSObject {
    let prototype = this.guestPrototypes.get(exposed);
    if (prototype === undefined) {
      const realm = currentRealm();
      const parent = this.nearestClass(exposed.class.prototype);
      prototype = new BuiltinObject(parent === undefined ? realm.objectPrototype : this.guestPrototype(parent));
      const define = new Definer(realm, prototype);
      for (const name of exposed.members) this.defineMember(define, exposed, name);
      define.toStringTag(String(exposed.class.name));
      this.guestPrototypes.set(exposed, prototype);
    }
    return prototype;
  }

  private defineMember(define: Definer, exposed: ExposedClass, name: string): void {
    const { bridge } = this;
    const { prototype } = exposed.class;
    const forward =
      (action: (target: object, args: unknown[]) => unknown) =>
      (thisValue: Value, ...args: Value[]): Value => {
        const target = thisValue instanceof Instance ? bridge.hostTwins.get(thisValue) : undefined;
        if (target === undefined || !Object.prototype.isPrototypeOf.call(prototype, target)) {
          throw incompatibleReceiver(`${exposed.class.name}.prototype.${name}`, thisValue);
        }
        return bridge.invokeHost((...copies) => action(target, copies), undefined, args);
      };
    if (isMethod(prototype, name)) {
      const invoke = forward((target, args) => Reflect.apply(Reflect.get(target, name), target, args));
      define.method(name, Number(prototype[name].length), invoke);
      return;
    }
    const assign = forward((target, [value]) => {
      (target as Record<string, unknown>)[name] = value;
    });
    const read = forward(target => Reflect.get(target, name));
    define.accessor(name, read, exposed.writable?.includes(name) ? assign : undefined);
  }
}
