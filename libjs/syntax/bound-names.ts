import type { Identifier, PatternElement, SimpleTarget, Statement } from "./ast.ts";

/** Visits everything that a pattern writes to, in source order. */
export function forEachTarget(pattern: PatternElement, visit: (target: SimpleTarget) => void): void {
  switch (pattern.type) {
    case "ArrayPattern":
      for (const element of pattern.elements) if (element !== null) forEachTarget(element, visit);
      break;
    case "ObjectPattern":
      for (const item of pattern.properties) forEachTarget(item.type === "RestElement" ? item : item.value, visit);
      break;
    case "AssignmentPattern":
      forEachTarget(pattern.left, visit);
      break;
    case "RestElement":
      forEachTarget(pattern.argument, visit);
      break;
    default:
      visit(pattern);
  }
}

/** https://tc39.es/ecma262/#sec-static-semantics-boundnames */
export function boundNames(pattern: PatternElement): Identifier[] {
  if (pattern.type === "Identifier") return [pattern];
  const names: Identifier[] = [];
  forEachTarget(pattern, target => {
    if (target.type === "Identifier") names.push(target);
  });
  return names;
}

/** The names that a statement declares, if it is a declaration. */
export function declaredNames(declaration: Statement): Identifier[] {
  if (declaration.type === "VariableDeclaration") return declaration.declarations.flatMap(({ id }) => boundNames(id));
  return declaration.type === "FunctionDeclaration" || declaration.type === "ClassDeclaration" ? [declaration.id] : [];
}

/** https://tc39.es/ecma262/#sec-static-semantics-containsexpression */
export function containsExpression(pattern: PatternElement | null): boolean {
  switch (pattern?.type) {
    case "AssignmentPattern":
      return true;
    case "RestElement":
      return containsExpression(pattern.argument);
    case "ArrayPattern":
      return pattern.elements.some(containsExpression);
    case "ObjectPattern":
      return pattern.properties.some(
        item => item.type === "PatternProperty" && (typeof item.key !== "string" || containsExpression(item.value)),
      );
    default:
      return false;
  }
}
