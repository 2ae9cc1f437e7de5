import type { Scope } from "../../syntax/scope.ts";
import type { ThrowCompletion } from "../completion.ts";
import { referenceError, typeError } from "../errors.ts";
import { machine } from "../machine.ts";
import type { Value } from "../value.ts";

/**
 * The captured bindings of one scope: a host array with the enclosing environment at index 0, and each binding at its
 * `slot`. Scopes that capture nothing have none, and are skipped.
 */
export interface Environment extends Array<Value | Environment> {}

/** What a binding holds in its dead zone. It has the type of a value so that it fits where bindings live; no guest sees it. */
export const UNINITIALIZED: Value = Symbol("uninitialized");

const templates = new WeakMap<Scope, Environment>();

/** What a new environment of `scope` holds, with no parent yet. */
export function environmentTemplate(scope: Scope): Environment {
  let template = templates.get(scope);
  if (template === undefined) {
    template = Array.from({ length: scope.slotCount + 1 }, () => undefined);
    for (const { slot, hasDeadZone } of scope.bindings.values()) {
      if (slot > 0 && hasDeadZone) template[slot] = UNINITIALIZED;
    }
    templates.set(scope, template);
  }
  return template;
}

/** `template` is a scope's, or for the next turn of a `for (let …)`, the environment of the last. */
export function createEnvironment(template: Environment, parent: Environment | null): Environment {
  machine.allocated += 48 + 8 * template.length;
  const environment = template.slice();
  environment[0] = parent;
  return environment;
}

/** How many environments lie between code in `from` and the environment of `to`, which encloses it. */
export function environmentDistance(from: Scope, to: Scope): number {
  let distance = 0;
  for (let scope = from; scope !== to; scope = scope.parent as Scope) if (scope.slotCount > 0) distance++;
  return distance;
}

export function outerEnvironment(environment: Environment, distance: number): Environment {
  let outer = environment;
  for (let step = 0; step < distance; step++) outer = outer[0] as Environment;
  return outer;
}

export function deadZoneError(name: string): ThrowCompletion {
  if (name !== "this") return referenceError(`Cannot access '${name}' before initialization`);
  return referenceError(
    "Must call super constructor in derived class before accessing 'this' or returning from derived constructor",
  );
}

export function constantAssignmentError(name: string): ThrowCompletion {
  return typeError(`Assignment to constant variable '${name}'`);
}

export function notDefinedError(name: string): ThrowCompletion {
  return referenceError(`${name} is not defined`);
}

/** What the slot of an `Import` binding holds: the exporter's environment, and the slot in it. */
export function importLink(exporter: Environment, slot: number): Environment {
  return [exporter, slot];
}

export function readImport(link: Value | Environment, name: string): Value {
  const exporter = (link as Environment)[0] as Environment;
  const value = exporter[(link as Environment)[1] as number] as Value;
  if (value === UNINITIALIZED) throw deadZoneError(name);
  return value;
}
