/** What a name or a member access evaluates to before it is read or written: the spec's Reference Records. */
import { toObject } from "../runtime/conversions.ts";
import { referenceError } from "../runtime/errors.ts";
import { getSuperProperty, setSuperProperty, superBase } from "../runtime/language/classes.ts";
import { implicitThis, loadDynamic, storeDynamic } from "../runtime/language/dynamic-scope.ts";
import { notDefinedError } from "../runtime/language/environment.ts";
import { deleteProperty, toMemberKey } from "../runtime/language/expressions.ts";
import { getPrivate, type PrivateName, setPrivate } from "../runtime/language/private-names.ts";
import type { ScriptFunction } from "../runtime/language/script-function.ts";
import type { JSObject } from "../runtime/objects/object.ts";
import { getV, putProperty } from "../runtime/operations.ts";
import { isNullish, type Value } from "../runtime/value.ts";
import type { Expression, Identifier, MemberAccess, SimpleTarget, SuperMemberExpression } from "../syntax/ast.ts";
import { positionOf } from "../syntax/positions.ts";
import { findHolder, loadName, storeName } from "./bindings.ts";
import type { Execution } from "./execution.ts";
import { evaluate } from "./expressions.ts";

/** The value of each link of an optional chain after one was null or undefined. It never leaves the chain. */
export const SKIPPED: Value = Symbol("skipped");

/** https://tc39.es/ecma262/#sec-reference-record-specification-type */
export interface Place {
  /** For a call. */
  readonly thisValue: Value;
  get(run: Execution, isForTypeof?: boolean): Value;
  put(run: Execution, value: Value): void;
  delete(run: Execution): boolean;
}

class NamePlace implements Place {
  readonly thisValue = undefined;

  constructor(
    private readonly node: Identifier,
    /** Strict code may not create a global, even if the right side of the assignment does. */
    private readonly isUnresolvable: boolean,
  ) {}

  get(run: Execution, isForTypeof = false): Value {
    return loadName(run, this.node, this.node.start, isForTypeof);
  }

  put(run: Execution, value: Value): void {
    if (this.isUnresolvable) {
      run.frame.position = this.node.start;
      throw notDefinedError(this.node.name);
    }
    storeName(run, this.node, value);
  }

  delete(run: Execution): boolean {
    return this.node.binding === null && run.realm.globals.delete(this.node.name);
  }
}

class DynamicNamePlace implements Place {
  constructor(
    private readonly holder: JSObject,
    private readonly name: string,
  ) {}

  get thisValue(): Value {
    return implicitThis(this.holder);
  }

  get(run: Execution): Value {
    return loadDynamic(this.holder, this.name, run.isStrict);
  }

  put(run: Execution, value: Value): void {
    storeDynamic(this.holder, this.name, value, run.isStrict);
  }

  delete(): boolean {
    return this.holder.delete(this.name);
  }
}

/** Its key is converted when it is first used, and only then. */
class PropertyPlace implements Place {
  constructor(
    readonly thisValue: Value,
    private key: Value,
    private readonly position: number,
  ) {}

  get(run: Execution): Value {
    run.frame.position = this.position;
    const key = toMemberKey(this.thisValue, this.key);
    this.key = key;
    return getV(this.thisValue, key);
  }

  put(run: Execution, value: Value): void {
    run.frame.position = this.position;
    putProperty(this.thisValue, toMemberKey(this.thisValue, this.key, "set"), value, run.isStrict);
  }

  delete(run: Execution): boolean {
    run.frame.position = this.position;
    return deleteProperty(this.thisValue, this.key, run.isStrict);
  }
}

class PrivatePlace implements Place {
  constructor(
    readonly thisValue: Value,
    private readonly name: PrivateName,
    private readonly position: number,
  ) {}

  get(run: Execution): Value {
    run.frame.position = this.position;
    return getPrivate(this.thisValue, this.name);
  }

  put(run: Execution, value: Value): void {
    run.frame.position = this.position;
    setPrivate(this.thisValue, this.name, value);
  }

  delete(): boolean {
    throw new Error("The parser rejects the deletion of a private member");
  }
}

class SuperPlace implements Place {
  constructor(
    readonly thisValue: Value,
    private readonly base: JSObject | null,
    private key: Value,
    private readonly position: number,
  ) {}

  get(run: Execution): Value {
    run.frame.position = this.position;
    this.key = toMemberKey(toObject(this.base), this.key);
    return getSuperProperty(this.base, this.key, this.thisValue);
  }

  put(run: Execution, value: Value): void {
    run.frame.position = this.position;
    setSuperProperty(this.base, this.key, value, this.thisValue, run.isStrict);
  }

  delete(run: Execution): boolean {
    run.frame.position = this.position;
    throw referenceError("Unsupported reference to 'super'");
  }
}

const SKIPPED_PLACE: Place = { thisValue: undefined, get: () => SKIPPED, put: () => {}, delete: () => true };

export function isSkipped(base: Value, isOptional: boolean): boolean {
  return typeof base === "symbol" ? base === SKIPPED : isOptional && isNullish(base);
}

/** Null if the expression is not of a kind that has a place. */
export function evaluatePlace(run: Execution, node: Expression): Place | null {
  switch (node.type) {
    case "Identifier":
      return run.step(resolveName, node);
    case "MemberExpression":
    case "ComputedMemberExpression":
    case "PrivateMemberExpression":
      return run.step(evaluateMember, node);
    case "SuperMemberExpression":
      return run.step(evaluateSuperMember, node);
    default:
      return null;
  }
}

/** The place that an assignment writes to. */
export function evaluateTarget(run: Execution, node: SimpleTarget): Place {
  const place = evaluatePlace(run, node);
  if (place !== null) return place;
  evaluate(run, node);
  run.frame.position = node.start;
  throw referenceError("Invalid left-hand side in assignment");
}

export function getValue(run: Execution, place: Place): Value {
  return place.get(run);
}

export function resolveName(run: Execution, node: Identifier): Place {
  const holder = node.dynamicObjects === null ? null : findHolder(run, node);
  if (holder !== null) return new DynamicNamePlace(holder, node.name);
  return new NamePlace(node, node.binding === null && run.isStrict && !run.realm.globals.has(node.name));
}

export function evaluateMember(run: Execution, node: Exclude<MemberAccess, SuperMemberExpression>): Place {
  const base = evaluate(run, node.object);
  if (isSkipped(base, node.optional)) return SKIPPED_PLACE;
  if (node.type === "MemberExpression") return new PropertyPlace(base, node.property, positionOf(node));
  if (node.type === "ComputedMemberExpression")
    return new PropertyPlace(base, evaluate(run, node.property), node.start);
  return new PrivatePlace(base, loadName(run, node.property, node.start) as PrivateName, positionOf(node));
}

export function evaluateSuperMember(run: Execution, node: SuperMemberExpression): Place {
  const thisValue = evaluate(run, node.thisValue);
  const key = typeof node.property === "string" ? node.property : evaluate(run, node.property);
  return new SuperPlace(
    thisValue,
    superBase(loadName(run, node.callee, node.start) as ScriptFunction),
    key,
    node.start,
  );
}
