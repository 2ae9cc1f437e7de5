import type { InterfaceDescription, InterfaceFlag, Members, SpecialKind, SpecialOperation } from "./description.ts";
import { INTERFACES } from "./generated/interfaces.ts";

/** A host object that implements an interface. The bindings reach its members by their IDL names. */
export type Implementation = Record<string, unknown>;

export type HostClass = (new (...values: unknown[]) => Implementation) & Implementation;

export function callMethod(target: Implementation, name: string, ...values: unknown[]): unknown {
  return (target[name] as (...values: unknown[]) => unknown)(...values);
}

/** An interface or a namespace, joined to what implements it. It is the same for every realm. */
export class Interface {
  private parsedMembers: Members | null = null;
  private ancestry: readonly Interface[] | null = null;
  private implementedSpecials: Members["specials"] | null = null;

  constructor(
    readonly name: string,
    readonly description: InterfaceDescription,
  ) {}

  get members(): Members {
    this.parsedMembers ??= this.description.members();
    return this.parsedMembers;
  }

  get parent(): Interface | undefined {
    return INTERFACES_BY_NAME.get(this.description.parent ?? "");
  }

  get hostClass(): HostClass {
    return this.description.implementations[0] as HostClass;
  }

  /** This interface, then those it inherits from. */
  get chain(): readonly Interface[] {
    this.ancestry ??= [this, ...(this.parent?.chain ?? [])];
    return this.ancestry;
  }

  /** The special operations that it has or inherits, and that its class implements. */
  get specials(): Members["specials"] {
    if (this.implementedSpecials) return this.implementedSpecials;
    const declared = this.chain.toReversed().flatMap(({ members }) => Object.entries(members.specials));
    const isImplemented = ([kind, { name }]: [string, SpecialOperation]): boolean =>
      this.implements(name) && (!kind.startsWith("named") || this.implements("supportedPropertyNames"));
    this.implementedSpecials = Object.fromEntries(declared.filter(isImplemented)) as Record<
      SpecialKind,
      SpecialOperation
    >;
    return this.implementedSpecials;
  }

  hasFlag(flag: InterfaceFlag): boolean {
    return this.chain.some(({ description }) => description.flags.includes(flag));
  }

  implements(name: string | symbol): boolean {
    return name in this.hostClass.prototype || this.members.fields.includes(name as string);
  }

  /** The class or namespace object that has a static member. */
  staticHolder(name: string): Implementation | undefined {
    return this.description.implementations.find(holder => name in holder) as Implementation | undefined;
  }
}

export const INTERFACES_BY_NAME: ReadonlyMap<string, Interface> = new Map(
  Object.entries(INTERFACES).map(([name, description]) => [name, new Interface(name, description)]),
);

export function interfaceNamed(name: string): Interface {
  return INTERFACES_BY_NAME.get(name) as Interface;
}

const byPrototype = new Map<object, Interface>(
  [...INTERFACES_BY_NAME.values()]
    .filter(({ description }) => description.kind === "interface")
    .map(entry => [entry.hostClass.prototype, entry]),
);

/** The interface of the object's class, or of the nearest class above it that has one. */
export function interfaceOf(object: object): Interface | undefined {
  for (let prototype = Object.getPrototypeOf(object); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const found = byPrototype.get(prototype);
    if (found) return found;
  }
  return undefined;
}
