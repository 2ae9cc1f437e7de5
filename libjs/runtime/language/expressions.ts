/** The semantics of expressions that every tier shares, where they belong to no larger topic. */
import type { Expression, TaggedTemplateExpression } from "../../syntax/ast.ts";
import type { ThrowCompletion } from "../completion.ts";
import { toObject, toPropertyKey } from "../conversions.ts";
import { describe, typeError } from "../errors.ts";
import { currentRealm } from "../machine.ts";
import { createArrayFromList } from "../objects/array.ts";
import { Attributes } from "../objects/descriptor.ts";
import type { JSObject } from "../objects/object.ts";
import { deletePropertyOrThrow, getV, putProperty, setIntegrityLevel } from "../operations.ts";
import { isNullish, isObject, type PropertyKey, type Value } from "../value.ts";

/** The key of `base[key]`. A null or undefined base is an error before the key is converted. */
export function toMemberKey(base: Value, key: Value, action: "read" | "set" = "read"): PropertyKey {
  if (isNullish(base) && isObject(key)) throw typeError(`Cannot ${action} properties of ${base}`);
  return toPropertyKey(key);
}

/** `base[key]` */
export function getComputed(base: Value, key: Value): Value {
  return getV(base, toMemberKey(base, key));
}

/** `base[key] = value` */
export function putComputed(base: Value, key: Value, value: Value, isStrict: boolean): void {
  putProperty(base, toMemberKey(base, key, "set"), value, isStrict);
}

/** `delete base[key]` */
export function deleteProperty(base: Value, key: Value, isStrict: boolean): boolean {
  const object = toObject(base);
  if (!isStrict) return object.delete(toPropertyKey(key));
  deletePropertyOrThrow(object, toPropertyKey(key));
  return true;
}

/** `{ __proto__: value }` */
export function setLiteralPrototype(object: JSObject, value: Value): void {
  if (value === null || isObject(value)) object.setPrototypeOf(value);
}

export function requireDestructurable(value: Value): void {
  if (isNullish(value)) throw typeError(`Cannot destructure ${describe(value)} as it is not an object`);
}

const templateObjects = () => new WeakMap<TaggedTemplateExpression, JSObject>();

/** https://tc39.es/ecma262/#sec-gettemplateobject */
export function getTemplateObject(node: TaggedTemplateExpression): JSObject {
  const known = currentRealm().once(templateObjects);
  let template = known.get(node);
  if (template === undefined) {
    const raw = createArrayFromList([...node.raw]);
    template = createArrayFromList([...node.cooked]);
    template.putOwn("raw", raw, Attributes.None);
    setIntegrityLevel(raw, "frozen");
    setIntegrityLevel(template, "frozen");
    known.set(node, template);
  }
  return template;
}

/** Names an expression in a message, as in `user.save is not a function`. */
export function describeExpression(node: Expression): string {
  switch (node.type) {
    case "Identifier":
      return node.name;
    case "ThisExpression":
      return "this";
    case "Literal":
      return describe(node.value);
    case "MemberExpression":
      return `${describeExpression(node.object)}${node.optional ? "?." : "."}${node.property}`;
    case "PrivateMemberExpression":
      return `${describeExpression(node.object)}${node.optional ? "?." : "."}${node.property.name}`;
    case "ComputedMemberExpression":
      return `${describeExpression(node.object)}${node.optional ? "?." : ""}[${describeExpression(node.property)}]`;
    case "SuperMemberExpression":
      return typeof node.property === "string"
        ? `super.${node.property}`
        : `super[${describeExpression(node.property)}]`;
    case "CallExpression":
      return `${describeExpression(node.callee)}(...)`;
    case "ChainExpression":
      return describeExpression(node.expression);
    case "SuperCall":
      return "Super constructor";
    default:
      return "(intermediate value)";
  }
}

export function notAFunctionError(callee: Expression): ThrowCompletion {
  return typeError(`${describeExpression(callee)} is not a function`);
}

export function notAConstructorError(callee: Expression): ThrowCompletion {
  return typeError(`${describeExpression(callee)} is not a constructor`);
}

/** What to call `node` if it is not iterable. Undefined where describing its value says more. */
export function iterableLabel(node: Expression): string | undefined {
  return node.type === "Identifier" || node.type.endsWith("MemberExpression") ? describeExpression(node) : undefined;
}
