/** https://tc39.es/ecma262/#sec-runtime-semantics-classdefinitionevaluation */
import {
  defineClassMethod,
  definePrivateMethod,
  runStaticInitializer,
  setInstanceInitializer,
  setUpClass,
} from "../runtime/language/classes.ts";
import { addPrivateField, PrivateName } from "../runtime/language/private-names.ts";
import type { ScriptFunction } from "../runtime/language/script-function.ts";
import type { JSObject } from "../runtime/objects/object.ts";
import { createDataPropertyOrThrow } from "../runtime/operations.ts";
import type { PropertyKey, Value } from "../runtime/value.ts";
import type { ClassElement, ClassNode, FieldDefinition, StaticBlock } from "../syntax/ast.ts";
import { enterScope, initializeName, leaveScope, loadName, writeBinding } from "./bindings.ts";
import type { Execution } from "./execution.ts";
import { evaluate } from "./expressions.ts";
import { createClosure } from "./functions.ts";
import { evaluateKey, evaluateNamed } from "./literals.ts";

/** `name` is for a class that `isNamedAtRunTime`. */
export function evaluateClass(run: Execution, node: ClassNode, name: PropertyKey | null): Value {
  const { isStrict } = run;
  run.isStrict = true;
  enterScope(run, node.scope);
  const classConstructor = run.once(() => createConstructor(run, node, name));
  for (const element of node.elements) run.once(() => defineElement(run, classConstructor, element));
  if (node.instanceInitializer !== null)
    setInstanceInitializer(classConstructor, createClosure(run, node.instanceInitializer));
  writeBinding(run, node.innerBinding, classConstructor);
  run.frame.position = node.start;
  if (node.staticInitializer !== null)
    runStaticInitializer(classConstructor, createClosure(run, node.staticInitializer));
  leaveScope(run, node.scope);
  run.isStrict = isStrict;
  return classConstructor;
}

function createConstructor(run: Execution, node: ClassNode, name: PropertyKey | null): ScriptFunction {
  const heritage = node.superClass === null ? undefined : evaluate(run, node.superClass);
  const classConstructor = createClosure(run, node.constructorFunction);
  if (name !== null) classConstructor.setName(name);
  run.frame.position = (node.superClass ?? node).start;
  setUpClass(classConstructor, heritage);
  for (const binding of node.privateNames) writeBinding(run, binding, new PrivateName(binding.name));
  return classConstructor;
}

function defineElement(run: Execution, classConstructor: ScriptFunction, element: ClassElement): void {
  if (element.type === "ComputedFieldKey") {
    initializeName(run, element.target, evaluateKey(run, element.key));
    return;
  }
  const { key, isStatic, value, start } = element;
  if (typeof key !== "string" && key.type === "PrivateIdentifier") {
    definePrivateMethod(
      classConstructor,
      isStatic,
      loadName(run, key, start) as PrivateName,
      createClosure(run, value),
    );
  } else {
    defineClassMethod(classConstructor, isStatic, evaluateKey(run, key), createClosure(run, value));
  }
}

/** https://tc39.es/ecma262/#sec-definefield */
export function defineField(run: Execution, { thisValue, key, value, start }: FieldDefinition): void {
  const receiver = evaluate(run, thisValue) as JSObject;
  if (typeof key !== "string" && key.type === "PrivateIdentifier") {
    const initial = value === null ? undefined : evaluate(run, value);
    run.frame.position = start;
    addPrivateField(receiver, loadName(run, key, start) as PrivateName, initial);
  } else {
    const propertyKey = evaluateKey(run, key);
    const initial = value === null ? undefined : evaluateNamed(run, value, propertyKey);
    run.frame.position = start;
    createDataPropertyOrThrow(receiver, propertyKey, initial);
  }
}

export function runStaticBlock(run: Execution, { thisValue, body, start }: StaticBlock): void {
  run.frame.position = start;
  runStaticInitializer(evaluate(run, thisValue) as JSObject, createClosure(run, body));
}
