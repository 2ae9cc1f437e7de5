import { FunctionKind } from "../../syntax/ast.ts";
import { completeFunction } from "../../syntax/index.ts";
import type { ThrowCompletion } from "../completion.ts";
import { toObject } from "../conversions.ts";
import { typeError } from "../errors.ts";
import { machine } from "../machine.ts";
import { Attributes } from "../objects/descriptor.ts";
import { type Constructor, functionNameFromKey, type Invoke, LazyFunction } from "../objects/function.ts";
import { type JSObject, NO_ITEMS, NO_SLOTS, rootShape } from "../objects/object.ts";
import { allocateObject, createObject, layoutFor } from "../objects/plain-object.ts";
import type { Property, Shape } from "../objects/shape.ts";
import { getPrototypeFromConstructor } from "../operations.ts";
import type { Realm } from "../realm.ts";
import { isNullish, isObject, type PropertyKey, type Value } from "../value.ts";
import type { FunctionCode } from "./code.ts";
import { deadZoneError, type Environment, UNINITIALIZED } from "./environment.ts";
import { addBrand } from "./private-names.ts";

/** The shape that a constructor's instances start with, while `cell`, its `prototype`, holds that shape's prototype. */
export interface InstancePlan {
  readonly cell: Property;
  readonly shape: Shape;
}

/** What a class adds to each instance before its constructor sees it. */
export interface InstanceElements {
  /** The key that stands for the class's private methods. */
  brand: symbol | null;
  initializer: ScriptFunction | null;
}

/** https://tc39.es/ecma262/#sec-ecmascript-function-objects */
export class ScriptFunction extends LazyFunction implements Constructor {
  override invoke: Invoke;
  readonly code: FunctionCode;
  readonly environment: Environment | null;
  homeObject: JSObject | null;
  plan: InstancePlan | null;
  elements: InstanceElements | null;

  constructor(code: FunctionCode, environment: Environment | null) {
    super();
    this.shape = code.functionShape;
    this.slots = NO_SLOTS;
    this.items = NO_ITEMS;
    this.invoke = code.invoke;
    this.code = code;
    this.environment = environment;
    this.homeObject = null;
    this.plan = null;
    this.elements = null;
    machine.allocated += 96;
  }

  get realm(): Realm {
    return this.code.realm;
  }

  get isConstructor(): boolean {
    return this.code.isConstructor;
  }

  defineInitialProperties(): void {
    const { node, realm, isConstructor, isClassConstructor } = this.code;
    this.putOwn("length", node.expectedArgumentCount, Attributes.Configurable);
    this.putOwn("name", node.name, Attributes.Configurable);
    if (node.isGenerator) {
      const parent = realm.intrinsic(node.isAsync ? "AsyncGeneratorPrototype" : "GeneratorPrototype");
      this.putOwn("prototype", createObject(parent, 0), Attributes.Writable);
    } else if (isConstructor && !isClassConstructor) {
      const prototype = createObject(realm.objectPrototype);
      prototype.putOwn("constructor", this, Attributes.Method);
      this.putOwn("prototype", prototype, Attributes.Writable);
    }
  }

  /** For a node that `isNamedAtRunTime`. */
  setName(key: PropertyKey): void {
    const { kind } = this.code.node;
    const prefix = kind === FunctionKind.Getter ? "get " : kind === FunctionKind.Setter ? "set " : "";
    this.putOwn("name", functionNameFromKey(key, prefix), Attributes.Configurable);
  }

  /** https://tc39.es/ecma262/#sec-ecmascript-function-objects-construct-argumentslist-newtarget */
  construct(newTarget: Constructor, ...args: Value[]): JSObject {
    const { code } = this;
    let instance: JSObject | undefined;
    if (code.node.kind !== FunctionKind.DerivedConstructor) {
      instance = allocateInstance(newTarget);
      if (this.elements !== null) this.initializeInstance(instance);
    }
    if (code.takesNewTarget) machine.newTarget = newTarget;
    const result = this.invoke(instance, ...args);
    if (isObject(result)) return result;
    return instance ?? rejectDerivedResult(result);
  }

  /** https://tc39.es/ecma262/#sec-initializeinstanceelements */
  initializeInstance(instance: JSObject): void {
    const { elements } = this;
    if (elements === null) return;
    if (elements.brand !== null) addBrand(instance, elements.brand);
    elements.initializer?.invoke(instance);
  }
}

export function rejectDerivedResult(result: Value): never {
  if (result === undefined) throw deadZoneError("this");
  throw typeError("Derived constructors may only return object or undefined");
}

/** https://tc39.es/ecma262/#sec-ordinarycreatefromconstructor, for a plain object. */
export function allocateInstance(newTarget: Constructor): JSObject {
  if (!(newTarget instanceof ScriptFunction))
    return createObject(getPrototypeFromConstructor(newTarget, "Object.prototype"));
  const { plan } = newTarget;
  if (plan !== null && isPlanCurrent(plan)) return allocateObject(plan.shape);

  newTarget.becomeDictionary();
  const cell = newTarget.findOwn("prototype") as Property; // A constructor's is never deleted or made an accessor.
  const prototype = cell.value as Value;
  if (!isObject(prototype)) return createObject(newTarget.realm.objectPrototype);
  const size = plan === null ? guessInstanceSize(newTarget) : plan.shape.largestPropertyCount;
  newTarget.plan = { cell, shape: rootShape(prototype, layoutFor(size)) };
  return allocateObject(newTarget.plan.shape);
}

/** A plan also lapses when instances have outgrown their layout, and there is a larger one. */
export function isPlanCurrent({ cell, shape }: InstancePlan): boolean {
  const { layout, largestPropertyCount } = shape;
  const fits = largestPropertyCount <= layout.inlineSlots || layoutFor(largestPropertyCount) === layout;
  return fits && cell.isValid && cell.value === shape.prototype;
}

function guessInstanceSize(newTarget: ScriptFunction): number {
  let size = 0;
  for (let each: JSObject | null = newTarget; each instanceof ScriptFunction; each = each.shape.prototype) {
    completeFunction(each.code.node);
    size += each.code.node.activation.thisPropertyCount + (each.elements?.initializer?.code.node.body.length ?? 0);
    if (each.elements?.brand) size++;
  }
  return size;
}

/** The first step of code that `takesNewTarget`. Returns undefined in a call. */
export function takeNewTarget(): JSObject | undefined {
  const { newTarget } = machine;
  machine.newTarget = undefined;
  return newTarget;
}

export function classCallError(code: FunctionCode): ThrowCompletion {
  return typeError(`Class constructor ${code.node.name} cannot be invoked without 'new'`);
}

/** What a derived constructor's code returns. [[Construct]] turns anything but an object into the right error. */
export function derivedConstructorResult(returned: Value, thisBinding: Value): Value {
  return returned !== undefined || thisBinding === UNINITIALIZED ? returned : thisBinding;
}

/** https://tc39.es/ecma262/#sec-ordinarycallbindthis, for sloppy code. */
export function coerceThis(thisValue: Value, realm: Realm): JSObject {
  return isNullish(thisValue) ? realm.globalObject : toObject(thisValue);
}
