import {
  defineClassMethod,
  definePrivateMethod,
  runStaticInitializer,
  setInstanceInitializer,
  setUpClass,
} from "../../libjs/runtime/language/classes.ts";
import { createDataPropertyOrThrow } from "../../libjs/runtime/operations.ts";
import type { ClassElement, ClassNode, FieldDefinition, StaticBlock } from "../../libjs/syntax/ast.ts";
import { NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { PrivateCache } from "../sites.ts";
import { initializeBinding, initializeName, loadName } from "./bindings.ts";
import { generateExpression, generateNamed } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import { generatePropertyKey } from "./literals.ts";
import { defineNamed } from "./members.ts";
import * as support from "./support.ts";

/** `name` holds the computed key that a class `isNamedAtRunTime` by. */
export function generateClass(
  generator: Generator,
  node: ClassNode,
  target: Register | undefined,
  name?: Register,
): Register {
  const result = generator.scratch(target);
  const wasStrict = generator.isStrict;
  generator.isStrict = true;
  generator.inScope(node.scope, () => {
    const heritage = node.superClass ? generateExpression(generator, node.superClass) : generator.constant(null);
    for (const binding of node.privateNames) {
      generator.freeing(() =>
        initializeBinding(
          generator,
          binding,
          generator.compute(undefined, support.newPrivateName, generator.constant(binding.name)),
        ),
      );
    }
    generator.closure(node.constructorFunction, result);
    if (name !== undefined) generator.perform(support.setFunctionName, result, name);
    generator.at(node.superClass?.start ?? node.start).perform(setUpClass, result, heritage);
    for (const element of node.elements) generator.freeing(() => generateElement(generator, result, element));
    if (node.innerBinding !== null) initializeBinding(generator, node.innerBinding, result);
    if (node.instanceInitializer)
      generator.perform(setInstanceInitializer, result, generator.closure(node.instanceInitializer));
    if (node.staticInitializer)
      generator.at(node.start).perform(runStaticInitializer, result, generator.closure(node.staticInitializer));
  });
  generator.isStrict = wasStrict;
  return result;
}

function generateElement(generator: Generator, classConstructor: Register, element: ClassElement): void {
  if (element.type === "ComputedFieldKey") {
    initializeName(generator, element.target, generatePropertyKey(generator, element.key));
    return;
  }
  const { key, value } = element;
  const isStatic = generator.constant(element.isStatic);
  if (typeof key !== "string" && key.type === "PrivateIdentifier") {
    generator.perform(
      definePrivateMethod,
      classConstructor,
      isStatic,
      loadName(generator, key),
      generator.closure(value),
    );
  } else {
    generator.perform(
      defineClassMethod,
      classConstructor,
      isStatic,
      generatePropertyKey(generator, key),
      generator.closure(value),
    );
  }
}

export function generateField(generator: Generator, { thisValue, key, value, start }: FieldDefinition): void {
  const object = generateExpression(generator, thisValue);
  const name = typeof key === "string" ? NO_REGISTER : loadName(generator, key);
  const initial = value === null ? generator.constant(undefined) : generateNamed(generator, value, name);
  generator.position = start;
  if (typeof key === "string") defineNamed(generator, object, key, initial);
  else if (key.type === "Identifier") generator.perform(createDataPropertyOrThrow, object, name, initial);
  else generator.emit(Op.SetPrivate, NO_REGISTER, object, name, new PrivateCache(true)).d = initial;
}

export function generateStaticBlock(generator: Generator, { thisValue, body }: StaticBlock): void {
  generator.perform(runStaticInitializer, generateExpression(generator, thisValue), generator.closure(body));
}
