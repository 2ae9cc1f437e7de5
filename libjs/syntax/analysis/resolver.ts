/** Resolves the uses of names once every declaration is known, and then gives each binding its place. */
import type { FunctionNode } from "../ast.ts";
import { createIdentifier } from "../parser/identifiers.ts";
import {
  type Activation,
  type Binding,
  BindingKind,
  HiddenName,
  type Reference,
  type Scope,
  ScopeKind,
} from "../scope.ts";
import type { SkimmedFunction } from "../skimmer/skimmed.ts";
import { DeadZones } from "./dead-zones.ts";
import { evalVariableScopeOf } from "./declarations.ts";
import { addAllImplicitBindings, addBinding, implicitBinding } from "./implicit-bindings.ts";

export const enum Use {
  Read,
  /** A read that does not let an `arguments` object escape. */
  Inspect,
  /** The `a` of `f.apply(x, a)`. */
  Apply,
  Assign,
  /** The initializer of a `var`, outside any loop. */
  AssignOnce,
}

export class Resolver {
  // One entry for each use, in three arrays because there are so many.
  private readonly references: (Reference & { start: number })[] = [];
  private readonly scopes: Scope[] = [];
  private readonly uses: Use[] = [];
  private readonly skipped: Activation[] = [];
  /** Stands for every use inside a skipped function. What is written to it is never read. */
  private readonly unseen = createIdentifier("", 0, 0);
  private exposedScopes: Set<Scope> | null = null;
  readonly deadZones: DeadZones;

  /** `outer` is the code around what is being analyzed, if there is any. Its own analysis is over. */
  constructor(outer: Activation | null) {
    this.deadZones = new DeadZones(outer);
  }

  add(reference: Reference & { start: number }, scope: Scope, use: Use): void {
    const settled = findSettledBinding(reference.name, scope);
    if (settled !== undefined) {
      this.noteUse(reference, settled, scope.activation, use);
      return;
    }
    this.references.push(reference);
    this.scopes.push(scope);
    this.uses.push(use);
  }

  addSkipped(activation: Activation): void {
    this.skipped.push(activation);
  }

  /** `ownScopes` leaves out the scopes around eval code, which were exposed and laid out with their own code. */
  addDirectEval(scope: Scope, isStrict: boolean, ownScopes: Scope): void {
    scope.activation.hasDirectEval = true;
    this.exposedScopes ??= new Set();
    for (
      let visible: Scope | null = scope;
      visible !== null && visible !== ownScopes.parent;
      visible = visible.parent
    ) {
      if (this.exposedScopes.has(visible)) break;
      this.exposedScopes.add(visible);
    }
    const target = isStrict ? null : evalVariableScopeOf(scope);
    if (target !== null) target.dynamicObject ??= addBinding(target, HiddenName.DynamicObject, BindingKind.Hidden);
  }

  resolveAll(step: () => void): void {
    if (this.exposedScopes !== null) for (const scope of this.exposedScopes) this.exposeToEval(scope);
    const { references, scopes, uses } = this;
    for (let index = 0; index < references.length; index++) {
      step();
      const reference = references[index];
      const scope = scopes[index];
      const binding = lookUp(reference.name, scope, scope.activation, reference);
      if (binding !== null) this.noteUse(reference, binding, scope.activation, uses[index]);
    }
    for (const activation of this.skipped) this.resolveFreeNames(activation, step);
    this.deadZones.finish();
  }

  /** Leaves the scopes outside a skipped function as they would be had it been visited. */
  private resolveFreeNames(user: Activation, step: () => void): void {
    const { skipped } = user.node as FunctionNode;
    const { text, outerScope, firstName, firstAssignedName, endOfNames } = skipped as SkimmedFunction;
    for (let index = firstName; index < endOfNames; index++) {
      step();
      const binding = lookUp(text.freeNames[index], outerScope, user, this.unseen);
      if (binding !== null) this.noteUse(this.unseen, binding, user, index < firstAssignedName ? Use.Read : Use.Assign);
    }
  }

  private exposeToEval(scope: Scope): void {
    if (scope.kind === ScopeKind.Function) {
      addAllImplicitBindings(scope);
      scope.activation.onlyReadsArguments = false;
    }
    for (const binding of scope.bindings.values()) {
      this.deadZones.expose(binding);
      if (binding.kind <= BindingKind.Let) binding.isReassigned = true;
    }
  }

  private noteUse(reference: Reference & { start: number }, binding: Binding, user: Activation, use: Use): void {
    reference.binding = binding;
    binding.isUsed = true;
    const owner = binding.scope.activation;
    if (owner !== user) binding.isCaptured = true;
    if (use >= Use.Assign && binding.kind <= BindingKind.Let) {
      if (use === Use.Assign || binding.isWritten) binding.isReassigned = true;
      binding.isWritten = true;
    }
    if (binding === owner.argumentsBinding) {
      if (use === Use.Apply) owner.passesArgumentsToApply = true;
      if ((use !== Use.Inspect && use !== Use.Apply) || owner !== user) owner.onlyReadsArguments = false;
    }
    if (binding.liveFrom > 0 || binding.declaredFunction !== null) this.deadZones.noteUse(reference, binding, user);
  }
}

/**
 * A fast path for most uses: a parameter or a lexical variable of the same function. All of those are declared before
 * the code in their scope is visited, and no declaration that comes later can hide one or change what it is.
 */
function findSettledBinding(name: string, from: Scope): Binding | undefined {
  for (let scope = from; ; scope = scope.parent as Scope) {
    const binding = scope.bindings.get(name);
    if (binding !== undefined)
      return binding.liveFrom > 0 || binding.kind === BindingKind.Parameter ? binding : undefined;
    if (scope.kind !== ScopeKind.Block) return undefined;
  }
}

function lookUp(name: string, from: Scope, user: Activation, reference: Reference): Binding | null {
  let dynamicObjects: Binding[] | null = null;
  for (let scope: Scope | null = from; scope !== null; scope = scope.parent) {
    const declared = scope.bindings.get(name);
    if (declared !== undefined) return declared;
    const implicit = scope.kind === ScopeKind.Function ? implicitBinding(scope, name) : undefined;
    // A variable that eval adds hides the function's own name.
    if (implicit !== undefined && implicit.kind !== BindingKind.FunctionName) return implicit;
    const { dynamicObject } = scope;
    if (dynamicObject !== null && isProgramName(name)) {
      if (scope.activation !== user) dynamicObject.isCaptured = true;
      dynamicObjects ??= [];
      dynamicObjects.push(dynamicObject);
      reference.dynamicObjects = dynamicObjects;
    }
    if (implicit !== undefined) return implicit;
  }
  return null;
}

function isProgramName(name: string): boolean {
  return name !== HiddenName.This && name !== HiddenName.NewTarget && name[0] !== "*" && name[0] !== "#";
}

export function allocateBindings(scope: Scope): void {
  for (const binding of scope.bindings.values()) {
    if (binding.isCaptured) {
      binding.slot = ++scope.slotCount;
    } else {
      binding.local = scope.activation.localCount++;
      if (binding.hasDeadZone) scope.addDeadZoneLocal(binding.local);
    }
  }
}
