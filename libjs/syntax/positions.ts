import type { Expression } from "./ast.ts";

/** The offset that a stack trace gives for an operation: the property name of a member access or a method call. */
export function positionOf(node: Expression): number {
  const target = node.type === "CallExpression" ? node.callee : node;
  if (target.type === "MemberExpression") return target.end - target.property.length;
  return target.type === "PrivateMemberExpression" ? target.property.start : node.start;
}
