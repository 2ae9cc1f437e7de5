/** What one instruction remembers between runs, where the runtime's property caches do not serve. */
import type { Environment } from "../libjs/runtime/language/environment.ts";
import { addPrivateField, getPrivate, type PrivateName, setPrivate } from "../libjs/runtime/language/private-names.ts";
import type { ScriptFunction } from "../libjs/runtime/language/script-function.ts";
import { Accessor, Attributes } from "../libjs/runtime/objects/descriptor.ts";
import type { JSObject } from "../libjs/runtime/objects/object.ts";
import { MAX_POLYMORPHISM } from "../libjs/runtime/objects/property-cache.ts";
import type { Shape } from "../libjs/runtime/objects/shape.ts";
import { readSlot, writeSlot } from "../libjs/runtime/objects/slots.ts";
import { isObject, type Value } from "../libjs/runtime/value.ts";
import type { Expression } from "../libjs/syntax/ast.ts";

export interface ClosureMaker {
  readonly name: string;
  createClosure(environment: Environment | null): ScriptFunction;
}

/** A call, a `new` or an `instanceof`. */
export class CallSite {
  /** The function last met; null until the site has run. */
  target: JSObject | null = null;
  isPolymorphic = false;

  /** `callee` is what an error names. */
  constructor(readonly callee: Expression) {}

  observe(target: JSObject): void {
    if (this.target !== null && this.target !== target) this.isPolymorphic = true;
    this.target = target;
  }
}

/** Objects of `shape` have `name`: a method, or a field in `slot`. For a definition, they get it by taking `nextShape`. */
export interface PrivateEntry {
  readonly name: PrivateName;
  readonly shape: Shape;
  readonly slot: number;
  readonly nextShape: Shape;
}

export class PrivateCache {
  readonly entries: PrivateEntry[] = [];
  /** Whether it has met something that it does not remember. */
  isMegamorphic = false;

  constructor(readonly isDefinition: boolean) {}

  get hasRun(): boolean {
    return this.isMegamorphic || this.entries.length > 0;
  }

  load(base: Value, name: PrivateName): Value {
    const entry = this.entryFor(base, name);
    if (entry === undefined) return getPrivate(base, name);
    return (name.member ?? readSlot(base as JSObject, entry.slot)) as Value;
  }

  store(base: Value, name: PrivateName, value: Value): void {
    const entry = name.member === null ? this.entryFor(base, name) : undefined;
    const object = base as JSObject; // It is one if there is an entry, and in a definition.
    if (entry === undefined) (this.isDefinition ? addPrivateField : setPrivate)(object, name, value);
    else if (this.isDefinition) object.moveTo(entry.nextShape, entry.slot, value);
    else writeSlot(object, entry.slot, value);
  }

  private entryFor(base: Value, name: PrivateName): PrivateEntry | undefined {
    if (!isObject(base)) return undefined;
    for (const entry of this.entries) if (entry.shape === base.shape && entry.name === name) return entry;
    const entry = this.entries.length < MAX_POLYMORPHISM ? this.resolve(base.populatedShape(), name) : undefined;
    if (entry === undefined) this.isMegamorphic = true;
    else this.entries.push(entry);
    return entry;
  }

  private resolve(shape: Shape, name: PrivateName): PrivateEntry | undefined {
    if (shape.isDictionary || name.member instanceof Accessor) return undefined;
    const property = shape.find(name.key);
    if (!this.isDefinition) return property && { name, shape, slot: property.slot, nextShape: shape };
    const nextShape = property || !shape.isExtensible ? null : shape.withProperty(name.key, Attributes.Private, true);
    return nextShape === null ? undefined : { name, shape, slot: shape.nextSlot, nextShape };
  }
}
