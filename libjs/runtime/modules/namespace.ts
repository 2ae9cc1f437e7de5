import { deadZoneError, UNINITIALIZED } from "../language/environment.ts";
import { sameValue } from "../long-values.ts";
import { chargeFuel, chargeMemory } from "../machine.ts";
import { Attributes, isCompatiblePropertyDescriptor, type PropertyDescriptor } from "../objects/descriptor.ts";
import { BuiltinObject, type JSObject } from "../objects/object.ts";
import { Layout } from "../objects/shape.ts";
import { keyFromString, type PropertyKey, Symbols, type Value } from "../value.ts";
import { type ModuleRecord, NAMESPACE, type ResolvedBinding } from "./record.ts";

const NAMESPACE_LAYOUT = new Layout(0, true);

/** https://tc39.es/ecma262/#sec-module-namespace-exotic-objects */
export class ModuleNamespace extends BuiltinObject {
  /** Sorted by name. */
  private readonly bindings = new Map<PropertyKey, ResolvedBinding>();

  constructor(module: ModuleRecord) {
    super(null, NAMESPACE_LAYOUT);
    for (const name of [...module.getExportedNames()].sort()) {
      chargeMemory(48);
      const resolution = module.resolveExport(name);
      if (resolution !== null && resolution !== "ambiguous") this.bindings.set(keyFromString(name), resolution);
    }
    this.putOwn(Symbols.toStringTag, "Module", Attributes.None);
    this.preventExtensions();
  }

  override isExoticKey(key: PropertyKey): boolean {
    return typeof key !== "symbol";
  }

  override getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    if (!this.bindings.has(key)) return super.getOwnProperty(key);
    return { value: this.get(key), writable: true, enumerable: true, configurable: false };
  }

  override defineOwnProperty(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    const current = this.getOwnProperty(key);
    if (current?.writable && descriptor.writable === false) return false;
    if ("value" in descriptor && !sameValue(descriptor.value, current?.value)) return false;
    return isCompatiblePropertyDescriptor(false, descriptor, current);
  }

  override hasProperty(key: PropertyKey): boolean {
    return this.bindings.has(key) || key === Symbols.toStringTag;
  }

  override getWithReceiver(key: PropertyKey): Value {
    const binding = this.bindings.get(key);
    if (binding === undefined) return super.getWithReceiver(key, this);
    if (binding.slot === NAMESPACE) return getModuleNamespace(binding.module);
    const value = binding.module.environment[binding.slot] as Value;
    if (value === UNINITIALIZED) throw deadZoneError(String(key));
    return value;
  }

  override setWithReceiver(): boolean {
    return false;
  }

  override delete(key: PropertyKey): boolean {
    return !this.hasProperty(key);
  }

  override ownPropertyKeys(): PropertyKey[] {
    chargeFuel(this.bindings.size);
    chargeMemory(8 * this.bindings.size);
    return [...this.bindings.keys(), Symbols.toStringTag];
  }
}

/** https://tc39.es/ecma262/#sec-getmodulenamespace, for a module that is loaded. */
export function getModuleNamespace(module: ModuleRecord): JSObject {
  module.namespace ??= new ModuleNamespace(module);
  return module.namespace;
}
