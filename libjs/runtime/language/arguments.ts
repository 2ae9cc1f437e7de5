/** https://tc39.es/ecma262/#sec-arguments-exotic-objects */
import type { Identifier } from "../../syntax/ast.ts";
import { chargeMemory } from "../machine.ts";
import {
  Accessor,
  Attributes,
  isAccessorDescriptor,
  type PropertyDescriptor,
  type Stored,
} from "../objects/descriptor.ts";
import type { Callable } from "../objects/function.ts";
import { JSObject, rootShape } from "../objects/object.ts";
import { Layout, type Shape } from "../objects/shape.ts";
import type { Realm } from "../realm.ts";
import { type PropertyKey, Symbols, type Value } from "../value.ts";
import type { Environment } from "./environment.ts";
import type { ScriptFunction } from "./script-function.ts";

export class ArgumentsObject extends JSObject {
  constructor(shape: Shape, slots: Stored[], items: Value[]) {
    super();
    this.shape = shape;
    this.slots = slots;
    this.items = items;
  }
}

/** An element that aliases a parameter is kept in the dictionary, where no fast path reads its stale value. */
class MappedArgumentsObject extends ArgumentsObject {
  constructor(
    shape: Shape,
    slots: Stored[],
    private readonly environment: Environment,
    /** By index, the slot of the parameter; 0 where there is none, or no longer. */
    private readonly parameterSlots: number[],
  ) {
    super(shape, slots, []);
  }

  private slotOf(key: PropertyKey): number {
    return typeof key === "number" && key < this.parameterSlots.length ? this.parameterSlots[key] : 0;
  }

  override isExoticKey(key: PropertyKey): boolean {
    return typeof key === "number";
  }

  override getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    const descriptor = super.getOwnProperty(key);
    const slot = this.slotOf(key);
    if (descriptor !== undefined && slot > 0) descriptor.value = this.environment[slot] as Value;
    return descriptor;
  }

  override defineOwnProperty(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    const slot = this.slotOf(key);
    if (slot === 0) return super.defineOwnProperty(key, descriptor);
    const isAccessor = isAccessorDescriptor(descriptor);
    const change = isAccessor ? descriptor : { value: this.environment[slot] as Value, ...descriptor };
    if (!super.defineOwnProperty(key, change)) return false;
    if (!isAccessor) this.environment[slot] = change.value;
    if (isAccessor || descriptor.writable === false) this.parameterSlots[key as number] = 0;
    return true;
  }

  override delete(key: PropertyKey): boolean {
    const isDeleted = super.delete(key);
    if (isDeleted && this.slotOf(key) > 0) this.parameterSlots[key as number] = 0;
    return isDeleted;
  }

  protected override putElement(index: number, stored: Stored, attributes: Attributes, isInDictionary: boolean): void {
    if (this.slotOf(index) > 0) this.putCell(index, stored, attributes);
    else super.putElement(index, stored, attributes, isInDictionary);
  }
}

const UNMAPPED_LAYOUT = new Layout(0, false);
const MAPPED_LAYOUT = new Layout(0, true);

function argumentsParts(realm: Realm) {
  const shapeOf = (layout: Layout, calleeAttributes: Attributes): Shape =>
    rootShape(realm.objectPrototype, layout)
      .withProperty("length", Attributes.Method, true)
      ?.withProperty("callee", calleeAttributes, true)
      ?.withProperty(Symbols.iterator, Attributes.Method, true) as Shape;
  const thrower = realm.intrinsic("ThrowTypeError") as Callable;
  return {
    strictShape: shapeOf(UNMAPPED_LAYOUT, Attributes.Accessor),
    sloppyShape: shapeOf(UNMAPPED_LAYOUT, Attributes.Method),
    mappedShape: shapeOf(MAPPED_LAYOUT, Attributes.Method),
    restrictedCallee: new Accessor(thrower, thrower),
    values: realm.intrinsic("Array.prototype.values"),
  };
}

/** Takes `args` as its own. `environment` is that of the function's scope, if its arguments are mapped. */
export function createArguments(callee: ScriptFunction, args: Value[], environment: Environment | null): JSObject {
  const { node, realm } = callee.code;
  const parts = realm.once(argumentsParts);
  chargeMemory(160 + 8 * args.length);
  if (node.isStrict || !node.hasSimpleParameters) {
    return new ArgumentsObject(parts.strictShape, [args.length, parts.restrictedCallee, parts.values], args);
  }
  const slots = [args.length, callee, parts.values];
  if (!node.activation.hasMappedArguments || node.params.length === 0)
    return new ArgumentsObject(parts.sloppyShape, slots, args);

  const allSlots = node.params.map(parameter => (parameter as Identifier).binding?.slot ?? 0);
  const parameterSlots = allSlots
    .slice(0, args.length)
    .map((slot, index) => (allSlots.includes(slot, index + 1) ? 0 : slot));
  const object = new MappedArgumentsObject(parts.mappedShape, slots, environment as Environment, parameterSlots);
  for (let index = 0; index < args.length; index++) object.putOwn(index, args[index]);
  return object;
}
