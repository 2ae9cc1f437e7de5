/** Applies https://tc39.es/ecma262/#sec-runtime-semantics-namedevaluation while parsing, as far as it can be. */
import type { ClassExpression, Expression, FunctionExpression, PrivateIdentifier, PropertyName } from "../ast.ts";

function isAnonymousFunctionDefinition(node: Expression): node is FunctionExpression | ClassExpression {
  const { type } = node;
  return (
    (type === "ArrowFunctionExpression" || type === "FunctionExpression" || type === "ClassExpression") &&
    node.id === null
  );
}

/** If `value` is an anonymous function or class, names it after the variable or the key that receives it. */
export function nameAfter(value: Expression, key: PropertyName | PrivateIdentifier, prefix = ""): void {
  if (!isAnonymousFunctionDefinition(value)) return;
  if (typeof key === "string") value.name = prefix + key;
  else if (key.type === "PrivateIdentifier") value.name = prefix + key.name;
  else value.isNamedAtRunTime = true;
  if (value.type === "ClassExpression") value.constructorFunction.name = value.name;
}
