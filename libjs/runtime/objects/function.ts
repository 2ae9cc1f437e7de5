import { type FrameOwner, machine, pushFrame } from "../machine.ts";
import type { Realm } from "../realm.ts";
import type { PropertyKey, Value } from "../value.ts";
import { Attributes } from "./descriptor.ts";
import { BuiltinObject, JSObject, NO_ITEMS, NO_SLOTS } from "./object.ts";
import { Layout, Shape } from "./shape.ts";

/** [[Call]]. It is always called as a method of the function object, and guest arguments are host arguments. */
export type Invoke = (thisValue: Value, ...args: Value[]) => Value;

export interface Callable extends JSObject {
  invoke: Invoke;
  readonly isConstructor: boolean;
  /** https://tc39.es/ecma262/#sec-getfunctionrealm */
  readonly realm: Realm;
}

export interface Constructor extends Callable {
  construct(newTarget: Constructor, ...args: Value[]): JSObject;
}

/** https://tc39.es/ecma262/#sec-setfunctionname, up to the point where the name is known. */
export function functionNameFromKey(key: PropertyKey, prefix = ""): string {
  if (typeof key !== "symbol") return `${prefix}${key}`;
  return key.description === undefined ? prefix : `${prefix}[${key.description}]`;
}

const FUNCTION_LAYOUT = new Layout(0, false);

/**
 * A function whose `length`, `name` and `prototype` are added when one is first needed. Most closures are only ever
 * called, and making one is then a single allocation.
 */
export abstract class LazyFunction extends JSObject {
  /** Adds the three properties, or those of them that it has. */
  abstract defineInitialProperties(): void;
}

/** The shape of a `LazyFunction` that has not needed its properties yet. */
export function lazyFunctionShape(prototype: JSObject): Shape {
  const root = prototype.becomeDictionary().rootOfHeirs(prototype, FUNCTION_LAYOUT);
  const lazy = new Shape(prototype, FUNCTION_LAYOUT);
  lazy.populate = (object, key) => {
    if (key !== undefined && key !== "length" && key !== "name" && key !== "prototype") return;
    object.shape = root;
    (object as LazyFunction).defineInitialProperties();
  };
  return lazy;
}

export type NativeBehavior = (thisValue: Value, ...args: Value[]) => Value;
export type NativeConstruct = (newTarget: Constructor, ...args: Value[]) => JSObject;

function invokeNative(this: NativeFunction, ...args: Parameters<NativeBehavior>): Value {
  const frame = pushFrame(this.owner);
  const result = this.behavior(...args);
  machine.frame = frame.caller;
  return result;
}

/** https://tc39.es/ecma262/#sec-built-in-function-objects */
export class NativeFunction extends LazyFunction implements Constructor {
  override invoke: Invoke;
  readonly owner: FrameOwner;
  readonly name: string;
  readonly expectedArgumentCount: number;
  /** Must not use the host's `this`: the JIT calls it without a frame, when it is in the caller's realm. */
  readonly behavior: NativeBehavior;
  private readonly constructBehavior: NativeConstruct | undefined;

  constructor(realm: Realm, name: string, length: number, behavior: NativeBehavior, construct?: NativeConstruct) {
    super();
    this.shape = realm.functionShape;
    this.slots = NO_SLOTS;
    this.items = NO_ITEMS;
    this.invoke = invokeNative;
    this.owner = realm.builtinOwner;
    this.name = name;
    this.expectedArgumentCount = length;
    this.behavior = behavior;
    this.constructBehavior = construct;
    machine.allocated += 160;
  }

  get realm(): Realm {
    return this.owner.realm;
  }

  get isConstructor(): boolean {
    return this.constructBehavior !== undefined;
  }

  construct(newTarget: Constructor, ...args: Value[]): JSObject {
    const frame = pushFrame(this.owner);
    const result = (this.constructBehavior as NativeConstruct)(newTarget, ...args); // Callers check `isConstructor`.
    machine.frame = frame.caller;
    return result;
  }

  defineInitialProperties(): void {
    this.putOwn("length", this.expectedArgumentCount, Attributes.Configurable);
    this.putOwn("name", this.name, Attributes.Configurable);
  }
}

/** %Function.prototype%, which has to exist before any other function can. */
export class FunctionPrototype extends BuiltinObject implements Callable {
  override invoke: Invoke = () => undefined;
  readonly isConstructor = false;

  constructor(readonly realm: Realm) {
    super(realm.objectPrototype);
  }
}
