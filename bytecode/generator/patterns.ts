/** Destructuring, for declarations, parameters and assignments alike. */
import { plainElements } from "../../libjs/builtins/array/plain-iteration.ts";
import { toPropertyKey } from "../../libjs/runtime/conversions.ts";
import { getIterator } from "../../libjs/runtime/iteration.ts";
import { iterableLabel, requireDestructurable } from "../../libjs/runtime/language/expressions.ts";
import { keyFromString } from "../../libjs/runtime/value.ts";
import type {
  ArrayPattern,
  AssignmentPattern,
  AssignmentTarget,
  Expression,
  Identifier,
  ObjectPattern,
  PatternElement,
  PatternProperty,
} from "../../libjs/syntax/ast.ts";
import { NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { generatePlace } from "./assignments.ts";
import { initializeName } from "./bindings.ts";
import { withFinalizer, withHandler } from "./control.ts";
import { generateExpression, generateInto } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import { getNamed } from "./members.ts";
import * as support from "./support.ts";

/** A `var` assigns, as an expression does. Other declarations initialize. */
export type BindMode = "assign" | "initialize";

/** Evaluates the target, then `fetch`, then the default if it is needed, and stores the value. */
export function bindElement(
  generator: Generator,
  element: AssignmentTarget | AssignmentPattern,
  mode: BindMode,
  fetch: () => Register,
): void {
  const { top } = generator;
  const target = element.type === "AssignmentPattern" ? element.left : element;
  const store = prepareTarget(generator, target, mode);
  let value = fetch();
  if (element.type === "AssignmentPattern") {
    const isGiven = generator.label();
    value = generator.move(generator.temporary(), value);
    generator.jumpIf(Op.StrictEqual, false, isGiven, value, generator.constant(undefined));
    generateInto(generator, element.right, value);
    generator.place(isGiven);
  }
  store(value);
  generator.top = top;
}

function prepareTarget(generator: Generator, target: AssignmentTarget, mode: BindMode): (value: Register) => void {
  if (target.type === "ArrayPattern" || target.type === "ObjectPattern") {
    return value => destructure(generator, target, generator.snapshot(value), mode, null);
  }
  if (mode === "initialize" && target.type === "Identifier") return value => initializeName(generator, target, value);
  return generatePlace(generator, target, false).store;
}

/** Nothing may assign to the register `value` meanwhile. `source` is the expression that gave it, for errors. */
export function destructure(
  generator: Generator,
  pattern: ArrayPattern | ObjectPattern,
  value: Register,
  mode: BindMode,
  source: Expression | null,
): void {
  generator.position = pattern.start;
  if (pattern.type === "ObjectPattern") {
    destructureObject(generator, pattern, value, mode);
    return;
  }
  const done = generator.label();
  if (pattern.elements.every(isQuietTarget)) {
    const followsProtocol = generator.label();
    const elements = generator.compute(undefined, plainElements, value);
    generator.jumpIf(Op.IsNullish, true, followsProtocol, elements);
    for (const [index, element] of pattern.elements.entries()) {
      if (element === null) continue;
      bindElement(generator, element, mode, () =>
        generator.compute(undefined, support.elementAt, elements, generator.constant(index)),
      );
    }
    generator.jump(done);
    generator.place(followsProtocol);
  }
  destructureIterable(generator, pattern, value, mode, source);
  generator.place(done);
}

/** Binding it runs no guest code, so the array cannot change between one element and the next. */
function isQuietTarget(element: PatternElement | null): element is Identifier | null {
  return (
    element === null || (element.type === "Identifier" && element.binding !== null && element.dynamicObjects === null)
  );
}

function destructureIterable(
  generator: Generator,
  pattern: ArrayPattern,
  value: Register,
  mode: BindMode,
  source: Expression | null,
): void {
  const iterator = generator.compute(
    undefined,
    getIterator,
    value,
    generator.constant(source ? iterableLabel(source) : undefined),
  );
  closingIterator(generator, iterator, () => {
    for (const element of pattern.elements) {
      if (element === null) {
        generator.perform(support.nextElement, iterator, generator.constant(true));
      } else if (element.type === "RestElement") {
        bindElement(generator, element.argument, mode, () =>
          generator.compute(undefined, support.remainingElements, iterator),
        );
      } else {
        bindElement(generator, element, mode, () =>
          generator.compute(undefined, support.nextElement, iterator, generator.constant(false)),
        );
      }
    }
  });
}

/** However `body` ends, `close` runs. If `body` threw, that exception wins over any from `close`. */
export function closingIterator(
  generator: Generator,
  iterator: Register,
  body: () => void,
  close: () => void = () => generator.perform(support.closeIterator, iterator),
): void {
  const { position } = generator;
  withFinalizer(generator, body, outcome => {
    generator.position = position;
    withHandler(generator, close, completion => {
      const [rethrow, ignore] = [generator.label(), generator.label()];
      outcome.jumpUnlessThrown(rethrow);
      generator.jump(ignore);
      generator.place(rethrow);
      generator.emit(Op.Throw, NO_REGISTER, completion);
      generator.place(ignore);
    });
  });
}

function destructureObject(generator: Generator, { properties }: ObjectPattern, value: Register, mode: BindMode): void {
  const hasRest = properties.at(-1)?.type === "RestElement";
  const isObject = generator.label();
  generator.jumpIf(Op.IsNullish, false, isObject, value);
  generator.perform(requireDestructurable, value);
  generator.place(isObject);
  const excluded = hasRest ? generator.compute(undefined, support.newList) : NO_REGISTER;
  for (const property of properties) {
    if (property.type === "PatternProperty")
      generator.freeing(() => bindProperty(generator, property, value, mode, excluded));
    else
      bindElement(generator, property.argument, mode, () =>
        generator.compute(undefined, support.restOfObject, value, excluded),
      );
  }
}

function bindProperty(
  generator: Generator,
  property: PatternProperty,
  object: Register,
  mode: BindMode,
  excluded: Register,
): void {
  const { key, value, start } = property;
  if (typeof key === "string") {
    if (excluded !== NO_REGISTER) generator.perform(support.append, excluded, generator.constant(keyFromString(key)));
    bindElement(generator, value, mode, () => getNamed(generator.at(start), object, key));
    return;
  }
  const computed = generator.compute(undefined, toPropertyKey, generateExpression(generator, key));
  if (excluded !== NO_REGISTER) generator.perform(support.append, excluded, computed);
  bindElement(
    generator,
    value,
    mode,
    () => generator.at(start).emit(Op.GetKeyed, generator.temporary(), object, computed).a,
  );
}
