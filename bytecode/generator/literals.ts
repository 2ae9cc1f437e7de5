/** Array and object literals. Where their size is written down, they are allocated at that size in one step. */

import { toPropertyKey } from "../../libjs/runtime/conversions.ts";
import { defineMethod } from "../../libjs/runtime/language/classes.ts";
import { setLiteralPrototype } from "../../libjs/runtime/language/expressions.ts";
import { chargeMemory } from "../../libjs/runtime/machine.ts";
import { createArrayFromList } from "../../libjs/runtime/objects/array.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { rootShape } from "../../libjs/runtime/objects/object.ts";
import { layoutFor } from "../../libjs/runtime/objects/plain-object.ts";
import type { Shape } from "../../libjs/runtime/objects/shape.ts";
import { copyDataProperties, createDataPropertyOrThrow } from "../../libjs/runtime/operations.ts";
import { keyFromString, preferInteger, type Value } from "../../libjs/runtime/value.ts";
import type {
  Argument,
  ArrayExpression,
  ObjectExpression,
  Property,
  PropertyName,
  SpreadElement,
} from "../../libjs/syntax/ast.ts";
import { NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { fitsInRegisters, generateList, MAX_REGISTER_OPERANDS } from "./calls.ts";
import { generateExpression, generateNamed, generateOperands } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import { defineNamed } from "./members.ts";
import * as support from "./support.ts";

/** An array of at least this many literals is copied from a list that is made once. */
const MIN_COPIED_ELEMENTS = 16;
/** An empty literal is usually about to be filled. */
const EMPTY_LITERAL_SLOTS = 4;

/** Undefined if `node` is no literal. */
function literalValue(node: Argument | null): Value {
  if (node?.type === "Literal") return typeof node.value === "number" ? preferInteger(node.value) : node.value;
  const operand = node?.type === "UnaryExpression" && node.operator === "-" ? literalValue(node.argument) : undefined;
  return typeof operand === "number" ? preferInteger(-operand) : undefined;
}

export function generateArray(
  generator: Generator,
  { elements }: ArrayExpression,
  target: Register | undefined,
): Register {
  if (elements.length >= MIN_COPIED_ELEMENTS) {
    const values = elements.map(literalValue);
    if (!values.includes(undefined))
      return generator.compute(target, support.arrayFromSlice, generator.constant(values), generator.constant(0));
  }
  if (!fitsInRegisters(elements))
    return generator.compute(target, createArrayFromList, generateList(generator, elements));
  const result = target ?? generator.temporary();
  const values = generateOperands(generator, elements);
  chargeLiteral(generator, values.length);
  generator.emit(Op.NewArray, result).list = values;
  return result;
}

/** An object's own charge covers this many values. */
const FREE_LITERAL_LENGTH = 16;

function chargeLiteral(generator: Generator, length: number): void {
  if (length > FREE_LITERAL_LENGTH) generator.perform(chargeMemory, generator.constant(8 * length));
}

/** The shape for as many of the leading properties as one can describe. */
function planObject(generator: Generator, properties: readonly (Property | SpreadElement)[]): Shape {
  const hasSpread = properties.some(property => property.type === "SpreadElement");
  const size = properties.length + (hasSpread || properties.length === 0 ? EMPTY_LITERAL_SLOTS : 0);
  let shape = rootShape(generator.host.origin.realm.objectPrototype, layoutFor(size));
  for (let index = 0; index < properties.length && index < MAX_REGISTER_OPERANDS; index++) {
    const property = properties[index];
    if (property.type === "SpreadElement" || (property.kind !== "init" && property.kind !== "method")) break;
    const { key } = property;
    if (typeof key !== "string" || keyFromString(key) !== key || shape.find(key) !== undefined) break;
    shape = shape.withProperty(key, Attributes.Default, true) as Shape; // A shape can have more than there are registers.
  }
  return shape;
}

function usesSuper({ kind, value }: Property): boolean {
  return kind === "method" && value.type === "FunctionExpression" && value.activation.calleeBinding !== null;
}

export function generateObject(
  generator: Generator,
  { properties }: ObjectExpression,
  target: Register | undefined,
): Register {
  const shape = planObject(generator, properties);
  const planned = properties.slice(0, shape.propertyCount) as Property[]; // A spread ends the plan.
  const isWhole = planned.length === properties.length;
  const object = isWhole ? (target ?? generator.temporary()) : generator.scratch(target);
  generator.freeing(() => {
    const values = generateOperands(
      generator,
      planned.map(property => property.value),
    );
    chargeLiteral(generator, values.length);
    generator.emit(Op.NewObject, object, NO_REGISTER, NO_REGISTER, shape).list = values;
    for (let index = 0; index < planned.length; index++)
      if (usesSuper(planned[index])) generator.perform(support.setHomeObject, values[index], object);
  });
  for (let index = planned.length; index < properties.length; index++)
    generator.freeing(() => addProperty(generator, object, properties[index]));
  return object;
}

export function generatePropertyKey(generator: Generator, key: PropertyName): Register {
  if (typeof key === "string") return generator.constant(keyFromString(key));
  return generator.compute(undefined, toPropertyKey, generateExpression(generator, key));
}

function addProperty(generator: Generator, object: Register, property: Property | SpreadElement): void {
  if (property.type === "SpreadElement") {
    generator.perform(copyDataProperties, object, generateExpression(generator, property.argument));
  } else if (property.kind === "prototype") {
    generator.perform(setLiteralPrototype, object, generateExpression(generator, property.value));
  } else if (property.kind === "init" && typeof property.key === "string") {
    defineNamed(generator, object, property.key, generateExpression(generator, property.value));
  } else {
    const key = generatePropertyKey(generator, property.key);
    if (property.kind === "init")
      generator.perform(createDataPropertyOrThrow, object, key, generateNamed(generator, property.value, key));
    else
      generator.perform(
        defineMethod,
        object,
        key,
        generateExpression(generator, property.value),
        generator.constant(true),
      );
  }
}
