/**
 * Copying or freezing all of an object's properties, a shape at a time. Shared shapes never change, so what such an
 * operation does to one object it does to every other of that shape, and it is worked out once.
 */
import { hasOnlyNamedProperties } from "../language/for-in.ts";
import { chargeFuel, chargeMemory } from "../machine.ts";
import { Attributes } from "./descriptor.ts";
import type { JSObject } from "./object.ts";
import type { Shape } from "./shape.ts";
import { readSlot } from "./slots.ts";

interface CopyStep {
  readonly key: string;
  readonly sourceSlot: number;
  readonly targetSlot: number;
  /** Of the target, afterwards. */
  readonly shape: Shape;
}

const PLAN_BYTES = 200;
const STEP_BYTES = 64;

/** By the shape of the source, and then of the target. Null where the general steps are needed. */
const copyPlans = new WeakMap<Shape, Map<Shape, readonly CopyStep[] | null>>();
const restrictedShapes = { sealed: new WeakMap<Shape, Shape>(), frozen: new WeakMap<Shape, Shape>() };

function isDescribedByShape(object: JSObject): boolean {
  return hasOnlyNamedProperties(object) && !object.shape.isDictionary;
}

function planCopy(source: Shape, target: Shape): CopyStep[] | null {
  chargeMemory(PLAN_BYTES + STEP_BYTES * source.propertyCount);
  const steps: CopyStep[] = [];
  let shape = target;
  for (const [key, { attributes, slot }] of source.properties()) {
    if (!(attributes & Attributes.Enumerable) || attributes & Attributes.Private) continue;
    if (typeof key !== "string" || attributes & Attributes.Accessor) return null;
    const existing = target.find(key);
    if (existing !== undefined && existing.attributes !== Attributes.Default) return null;
    const next = existing === undefined ? shape.withProperty(key, Attributes.Default, false) : shape;
    if (next === null) return null;
    steps.push({ key, sourceSlot: slot, targetSlot: existing?.slot ?? shape.nextSlot, shape: next });
    shape = next;
  }
  return steps;
}

function findCopyPlan(source: Shape, target: Shape): readonly CopyStep[] | null {
  let plans = copyPlans.get(source);
  if (plans === undefined) {
    plans = new Map();
    copyPlans.set(source, plans);
  }
  let plan = plans.get(target);
  if (plan === undefined) {
    plan = planCopy(source, target);
    plans.set(target, plan);
  }
  return plan;
}

/** Whether a prototype could have a say in assigning to one of the keys. */
function inheritsAnyKey(target: JSObject, steps: readonly CopyStep[]): boolean {
  for (let holder = target.shape.prototype; holder !== null; holder = holder.shape.prototype) {
    chargeFuel(1);
    if (holder.shape.layout.isExotic) return true;
    for (const { key } of steps) if (holder.findOwn(key) !== undefined) return true;
  }
  return false;
}

/** Copies the enumerable properties, if that runs no guest code and cannot fail. Otherwise it changes nothing. */
export function tryCopyProperties(target: JSObject, source: JSObject, how: "assign" | "define"): boolean {
  if (!isDescribedByShape(source) || !isDescribedByShape(target) || !target.shape.isExtensible) return false;
  const steps = findCopyPlan(source.shape, target.shape);
  if (steps === null || (how === "assign" && inheritsAnyKey(target, steps))) return false;
  chargeFuel(steps.length / 2);
  for (const step of steps) target.moveTo(step.shape, step.targetSlot, readSlot(source, step.sourceSlot));
  return true;
}

/** Seals or freezes `object`, by `restrict` unless that has been done to its shape before: no value moves. */
export function restrictByShape(object: JSObject, level: "sealed" | "frozen", restrict: () => boolean): boolean {
  if (!isDescribedByShape(object)) return restrict();
  const before = object.shape;
  const after = restrictedShapes[level].get(before);
  if (after !== undefined) object.shape = after;
  else if (!restrict()) return false;
  else if (!object.shape.isDictionary) restrictedShapes[level].set(before, object.shape);
  return true;
}
