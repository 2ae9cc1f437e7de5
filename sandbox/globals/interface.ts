/** The part of https://webidl.spec.whatwg.org/#javascript-binding that the everyday globals need. */
import { type Definer, type Members, withMembers } from "../../libjs/runtime/define.ts";
import { incompatibleReceiver, typeError } from "../../libjs/runtime/errors.ts";
import type { IntrinsicName } from "../../libjs/runtime/intrinsics.ts";
import { currentRealm } from "../../libjs/runtime/machine.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { type NativeBehavior, NativeFunction } from "../../libjs/runtime/objects/function.ts";
import { BuiltinObject, type JSObject } from "../../libjs/runtime/objects/object.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";

/** An instance of an interface that structured clone refuses. */
export abstract class PlatformObject extends BuiltinObject {}

type Implementation<Instance> = abstract new (...args: never[]) => Instance;

function requireArguments(what: string, required: number, given: number): void {
  if (given < required) throw typeError(`${what} needs ${required} argument${required > 1 ? "s" : ""}, not ${given}`);
}

/** A function that refuses fewer arguments than its `length`. */
export function defineOperation(define: Definer, name: string, length: number, behavior: NativeBehavior): JSObject {
  const operation: NativeBehavior = (thisValue, ...args) => {
    requireArguments(name, length, args.length);
    return behavior(thisValue, ...args);
  };
  return define.method(name, length, operation, Attributes.Default);
}

/** Adds members that check their receiver. */
export class MemberDefiner<Instance> {
  constructor(
    readonly define: Definer,
    private readonly interfaceName: string,
    private readonly implementation: Implementation<Instance>,
  ) {}

  receiver(thisValue: Value, member: string): Instance {
    if (thisValue instanceof this.implementation) return thisValue;
    throw incompatibleReceiver(`${this.interfaceName}.prototype.${member}`, thisValue);
  }

  operation(name: string, length: number, steps: (self: Instance, ...args: Value[]) => Value): JSObject {
    return defineOperation(this.define, name, length, (self, ...args) => steps(this.receiver(self, name), ...args));
  }

  attribute(name: string, get: (self: Instance) => Value, set?: (self: Instance, value: Value) => void): void {
    this.define.accessor(
      name,
      self => get(this.receiver(self, name)),
      set && ((self, value) => void set(this.receiver(self, name), value)),
      Attributes.Enumerable | Attributes.Configurable,
    );
  }
}

interface InterfaceDefinition<Instance> {
  readonly name: string;
  readonly implementation: Implementation<Instance>;
  /** How many arguments the constructor needs. */
  readonly length?: number;
  /** Without it, guests cannot make one. */
  readonly construct?: (prototype: JSObject, ...args: Value[]) => Instance;
  readonly inherits?: IntrinsicName;
  readonly statics?: Members;
  readonly members: (define: MemberDefiner<Instance>) => void;
}

/** Each realm makes its own constructor and prototype on first use, and their properties later still. */
export class Interface<Instance extends JSObject> {
  constructor(private readonly definition: InterfaceDefinition<Instance>) {}

  constructorIn(realm: Realm): JSObject {
    return realm.once(this.createConstructor);
  }

  prototypeIn(realm: Realm = currentRealm()): JSObject {
    return realm.once(this.createPrototype);
  }

  private readonly createConstructor = (realm: Realm): JSObject => {
    const { name, length = 0, construct, statics } = this.definition;
    const requireNew = (): never => {
      throw typeError(`Constructor ${name} requires 'new'`);
    };
    const created = new NativeFunction(realm, name, length, requireNew, (newTarget, ...args) => {
      if (construct === undefined) throw typeError("Illegal constructor");
      requireArguments(`new ${name}`, length, args.length);
      const prototype = newTarget.get("prototype");
      return construct(isObject(prototype) ? prototype : this.prototypeIn(newTarget.realm), ...args);
    });
    return withMembers(realm, created, define => {
      define.constant("prototype", this.prototypeIn(realm));
      statics?.(define);
    });
  };

  private readonly createPrototype = (realm: Realm): JSObject => {
    const { name, implementation, inherits = "Object.prototype", members } = this.definition;
    return withMembers(realm, new BuiltinObject(realm.intrinsic(inherits)), define => {
      define.value("constructor", this.constructorIn(realm));
      members(new MemberDefiner(define, name, implementation));
      define.toStringTag(name);
    });
  };
}
