import { createRealm } from "../../libjs/index.ts";
import { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { Definer } from "../../libjs/runtime/define.ts";
import { describe } from "../../libjs/runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../libjs/runtime/machine.ts";
import { ErrorObject, errorHeader, type StackEntry } from "../../libjs/runtime/objects/error.ts";
import { BuiltinObject, type JSObject } from "../../libjs/runtime/objects/object.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { ensureStackRoom } from "../../libjs/runtime/stack-room.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { DOMException } from "../dom/dom-exception.ts";
import { withReactions } from "../dom/html/custom-element-reactions.ts";
import { ScriptAbort, ScriptException } from "../dom/infra/script-errors.ts";
import { Document } from "../dom/nodes/document.ts";
import type { Window } from "../dom/window/window.ts";
import { type Implementation, INTERFACES_BY_NAME, type Interface, interfaceNamed } from "./interface.ts";
import { createInterfaceObject, createPrototype, defineMembers } from "./interface-objects.ts";
import type { PageEngine } from "./page-engine.ts";
import { LegacyPlatformObject, PlatformObject } from "./platform-object.ts";
import { defineElementFactories } from "./special-cases.ts";
import { toGuest, toGuestException } from "./to-guest.ts";
import { WindowObject } from "./window-object.ts";

const FUEL_PER_HOST_CALL = 10;
/** Estimates of what the host keeps: for a call, such as a timer or a listener, and for an object that it hands out. */
const BYTES_PER_HOST_CALL = 128;
const BYTES_PER_OBJECT = 500;
const BYTES_PER_DOCUMENT = 4000;

/** A window's realm, and the two crossings between it and the host. */
export class WindowRealm {
  /** Set while the realm makes its global object, where the compiler cannot follow. */
  realm!: Realm;
  private readonly interfaceObjects = new Map<Interface, JSObject>();
  private readonly prototypes = new Map<Interface, JSObject>();
  private readonly unforgeables = new Map<Interface, JSObject>();

  constructor(
    readonly engine: PageEngine,
    readonly window: Window,
  ) {
    createRealm(engine.agent, realm => {
      this.realm = realm;
      const global = new WindowObject(this.prototypeOf(interfaceNamed("Window")), this);
      return global.deferProperties(() => this.defineGlobals(new Definer(realm, global)));
    });
    engine.agent.run(this.realm, () => engine.services.installGlobals(this.realm));
  }

  /**
   * Runs guest code for the host. It throws only a ScriptException or a ScriptAbort.
   * https://html.spec.whatwg.org/#calling-scripts
   */
  enter<Result>(action: () => Result): Result {
    return this.engine.runAndCleanUp(() => {
      try {
        return this.engine.agent.run(this.realm, action);
      } catch (error) {
        if (error instanceof ThrowCompletion) throw this.describeThrown(error.value, error);
        throw error instanceof ScriptAbort ? error : new ScriptAbort(error);
      }
    });
  }

  /** Runs host code for the guest, at the guest's expense. */
  callHost<Result>(action: () => Result): Result {
    ensureStackRoom();
    chargeFuel(FUEL_PER_HOST_CALL);
    chargeMemory(BYTES_PER_HOST_CALL);
    let result: Result;
    try {
      result = withReactions(action);
    } catch (error) {
      throw toGuestException(error, this);
    }
    if (typeof result === "string") chargeMemory(result.length);
    this.engine.checkTime();
    return result;
  }

  /** `callHost` for an attribute's getter, which changes nothing. Reading the clock would cost more than most do. */
  readHost(implementation: Implementation, name: string, needsStackRoom: boolean): unknown {
    if (needsStackRoom) ensureStackRoom();
    let value: unknown;
    try {
      value = implementation[name];
    } catch (error) {
      throw toGuestException(error, this);
    }
    if (typeof value === "string") chargeMemory(value.length);
    chargeFuel(FUEL_PER_HOST_CALL + (typeof value === "string" ? value.length : 0));
    return value;
  }

  toGuest(value: unknown): Value {
    return toGuest(value, this);
  }

  /** Runs no guest code. */
  describeThrown(value: Value, thrownAt?: StackEntry): ScriptException {
    const entry = (value instanceof ErrorObject ? value.trace[0] : undefined) ?? thrownAt;
    const source = entry?.owner.source;
    const position = source?.positionAt(entry?.position ?? 0);
    const place = source && position ? { filename: source.name, lineno: position.line, colno: position.column } : null;
    const host = value instanceof PlatformObject ? value.implementation : null;
    const message =
      host instanceof DOMException ? String(host) : typeof value === "string" ? value : describeError(value);
    return new ScriptException(message, value, this.window, place);
  }

  wrap(implementation: Implementation, primaryInterface: Interface): PlatformObject {
    chargeMemory(implementation instanceof Document ? BYTES_PER_DOCUMENT : BYTES_PER_OBJECT);
    const isLegacy = primaryInterface.specials["indexed getter"] ?? primaryInterface.specials["named getter"];
    const Wrapper = isLegacy ? LegacyPlatformObject : PlatformObject;
    const wrapper = new Wrapper(this.prototypeOf(primaryInterface), implementation, primaryInterface, this);
    const unforgeables = this.unforgeablesOf(primaryInterface);
    for (const [key, property] of unforgeables.shape.properties()) {
      wrapper.putOwn(key, unforgeables.read(property), property.attributes);
    }
    this.engine.wrappers.set(implementation, wrapper);
    return wrapper;
  }

  interfaceObject(owner: Interface): JSObject {
    return remembered(this.interfaceObjects, owner, () => createInterfaceObject(owner, this));
  }

  prototypeOf(owner: Interface): JSObject {
    return remembered(this.prototypes, owner, () => createPrototype(owner, this));
  }

  /** The own properties that every instance has. They share their functions. */
  private unforgeablesOf(primaryInterface: Interface): JSObject {
    return remembered(this.unforgeables, primaryInterface, () => {
      const holder = new BuiltinObject(this.realm.objectPrototype);
      for (const owner of primaryInterface.chain)
        defineMembers(new Definer(this.realm, holder), owner, "unforgeable", this);
      return holder;
    });
  }

  private defineGlobals(define: Definer): void {
    for (const owner of INTERFACES_BY_NAME.values()) define.value(owner.name, this.interfaceObject(owner));
    defineMembers(define, interfaceNamed("Window"), "unforgeable", this);
    defineMembers(define, interfaceNamed("Window"), "regular", this);
    defineElementFactories(define, this);
    const { console } = this.window.page;
    define.value("console", this.engine.services.createConsole(this.realm, console));
  }
}

function describeError(value: Value): string {
  return value instanceof ErrorObject ? errorHeader(value) : describe(value);
}

function remembered(cache: Map<Interface, JSObject>, owner: Interface, create: () => JSObject): JSObject {
  const object = cache.get(owner) ?? create();
  cache.set(owner, object);
  return object;
}
