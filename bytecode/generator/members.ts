/** Property access, in all its spellings. */
import { getSuperProperty, setSuperProperty, superBase } from "../../libjs/runtime/language/classes.ts";
import { UNINITIALIZED } from "../../libjs/runtime/language/environment.ts";
import { DefineCache, LoadCache, StoreCache } from "../../libjs/runtime/objects/property-cache.ts";
import { createDataPropertyOrThrow } from "../../libjs/runtime/operations.ts";
import { keyFromString } from "../../libjs/runtime/value.ts";
import type {
  ComputedMemberExpression,
  Expression,
  Identifier,
  MemberAccess,
  MemberExpression,
  SuperMemberExpression,
} from "../../libjs/syntax/ast.ts";
import { positionOf } from "../../libjs/syntax/positions.ts";
import type { Binding } from "../../libjs/syntax/scope.ts";
import { Entry, NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { PrivateCache } from "../sites.ts";
import { loadName, type Place } from "./bindings.ts";
import type { Held, Label } from "./builder.ts";
import { generateExpression } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import * as support from "./support.ts";

export interface MemberPlace extends Place {
  /** The `this` of a call through it. */
  readonly receiver: Held;
}

export function isMemberAccess(node: { type: string }): node is MemberAccess {
  const { type } = node;
  return (
    type === "MemberExpression" ||
    type === "ComputedMemberExpression" ||
    type === "PrivateMemberExpression" ||
    type === "SuperMemberExpression"
  );
}

/** Runs `body`, which fills `result`. An optional link that finds nothing fills it with `skipped` instead. */
export function inChain(generator: Generator, result: Register, skipped: true | undefined, body: () => void): Register {
  const outer = generator.chainExit;
  const [exit, done] = [generator.label(), generator.label()];
  generator.chainExit = exit;
  body();
  generator.chainExit = outer;
  generator.jump(done);
  generator.place(exit);
  generator.move(result, generator.constant(skipped));
  generator.place(done);
  return result;
}

export function skipChainIfNullish(generator: Generator, value: Register): void {
  generator.jumpIf(Op.IsNullish, true, generator.chainExit as Label, value); // A link is always inside a chain.
}

export function generateBase(generator: Generator, node: Exclude<MemberAccess, SuperMemberExpression>): Register {
  const base = generateExpression(generator, node.object);
  if (node.optional) skipChainIfNullish(generator, base);
  return base;
}

export function getNamed(generator: Generator, base: Register, name: string, target?: Register): Register {
  const key = keyFromString(name);
  const result = target ?? generator.temporary();
  if (typeof key === "number") return generator.emit(Op.GetKeyed, result, base, generator.constant(key)).a;
  return generator.emit(Op.GetNamed, result, base, NO_REGISTER, new LoadCache(key)).a;
}

/** As a literal or a class field does. */
export function defineNamed(generator: Generator, object: Register, name: string, value: Register): void {
  const key = keyFromString(name);
  if (typeof key === "number") generator.perform(createDataPropertyOrThrow, object, generator.constant(key), value);
  else generator.emit(Op.SetNamed, NO_REGISTER, object, value, new DefineCache(key));
}

/** The name in `object.name`, and in `object["name"]`. */
function staticName({ property }: MemberExpression | ComputedMemberExpression): string | undefined {
  if (typeof property === "string") return property;
  const isName =
    property.type === "Literal" &&
    typeof property.value === "string" &&
    keyFromString(property.value) === property.value;
  return isName ? (property.value as string) : undefined;
}

/** `isUpdated` says that it will be both read and written, which must convert a computed key only once. */
export function memberPlace(generator: Generator, node: MemberAccess, isUpdated: boolean): MemberPlace {
  if (node.type === "SuperMemberExpression") return superPlace(generator, node, isUpdated);
  const receiver = generator.hold(generateBase(generator, node));
  const position = positionOf(node);
  const result = (target: Register | undefined): Register => target ?? generator.temporary();
  if (node.type === "PrivateMemberExpression") {
    const name = loadName(generator, node.property);
    return {
      receiver,
      load: target =>
        generator.at(position).emit(Op.GetPrivate, result(target), receiver.register(), name, new PrivateCache(false))
          .a,
      store(value) {
        generator.at(position).emit(Op.SetPrivate, NO_REGISTER, receiver.register(), name, new PrivateCache(false)).d =
          value;
      },
    };
  }
  const name = staticName(node);
  if (name !== undefined) {
    return {
      receiver,
      load: target => getNamed(generator.at(position), receiver.register(), name, target),
      store: value =>
        generator
          .at(position)
          .emit(Op.SetNamed, NO_REGISTER, receiver.register(), value, new StoreCache(name, generator.isStrict)),
    };
  }
  const key = generateKey(generator, node.property as Expression, isUpdated ? receiver : null);
  return {
    receiver,
    load: target => generator.at(position).emit(Op.GetKeyed, result(target), receiver.register(), key.register()).a,
    store(value) {
      generator.at(position).emit(Op.SetKeyed, NO_REGISTER, receiver.register(), key.register(), generator.isStrict).d =
        value;
    },
  };
}

function generateKey(generator: Generator, node: Expression, convertedFor: Held | null): Held {
  const key = generateExpression(generator, node);
  if (convertedFor === null || node.type === "Literal") return generator.hold(key);
  return generator.hold(generator.emit(Op.ToKey, generator.temporary(), convertedFor.register(), key).a);
}

function superPlace(generator: Generator, node: SuperMemberExpression, isUpdated: boolean): MemberPlace {
  const thisValue = generateExpression(generator, node.thisValue);
  const { property, start } = node;
  let key =
    typeof property === "string"
      ? generator.constant(property)
      : generator.snapshot(generateExpression(generator, property));
  const base = generator.at(start).compute(undefined, superBase, loadName(generator, node.callee));
  if (isUpdated) key = generator.emit(Op.ToKey, generator.temporary(), base, key).a;
  return {
    receiver: generator.hold(thisValue),
    load: target => generator.at(start).compute(target, getSuperProperty, base, key, thisValue),
    store: value =>
      generator
        .at(start)
        .perform(setSuperProperty, base, key, value, thisValue, generator.constant(generator.isStrict)),
  };
}

export function isDeferredArguments(generator: Generator, node: { type: string }): node is Identifier {
  const { deferredArguments } = generator;
  if (deferredArguments === null || node.type !== "Identifier") return false;
  return (node as Identifier).binding === deferredArguments && (node as Identifier).dynamicObjects === null;
}

export function generateMember(generator: Generator, node: MemberAccess, target: Register | undefined): Register {
  const isPublic = node.type === "MemberExpression" || node.type === "ComputedMemberExpression";
  if (isPublic && isDeferredArguments(generator, node.object))
    return readArguments(generator, node, generator.scratch(target));
  if (!isPublic) return memberPlace(generator, node, false).load(target);
  // The load is one instruction, so its result can take the place of an operand.
  const { top } = generator;
  if (node.type === "MemberExpression") {
    const base = generateBase(generator, node);
    generator.top = top;
    return getNamed(generator.at(positionOf(node)), base, node.property, target);
  }
  const place = memberPlace(generator, node, false);
  generator.top = top;
  return place.load(target);
}

function readArguments(
  generator: Generator,
  node: MemberExpression | ComputedMemberExpression,
  result: Register,
): Register {
  const key =
    typeof node.property === "string"
      ? generator.constant(node.property)
      : generateExpression(generator, node.property);
  const done = generator.label();
  const object = generator.local(generator.deferredArguments as Binding);
  generator.compute(result, support.peekArguments, object, Entry.Arguments, key);
  generator.jumpIf(Op.StrictEqual, false, done, result, generator.constant(UNINITIALIZED));
  generator.emit(Op.GetKeyed, result, generateExpression(generator, node.object), key);
  generator.place(done);
  return result;
}
