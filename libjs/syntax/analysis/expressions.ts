import type {
  Argument,
  BinaryExpression,
  CallExpression,
  Expression,
  LogicalExpression,
  PatternElement,
  PropertyName,
  SimpleTarget,
} from "../ast.ts";
import type { Reference } from "../scope.ts";
import type { Analyzer } from "./analyzer.ts";
import { Use } from "./resolver.ts";

export function visitOptional(analyzer: Analyzer, node: Argument | null): void {
  if (node !== null) visitExpression(analyzer, node);
}

function visitAll(analyzer: Analyzer, nodes: readonly (Argument | null)[]): void {
  for (let index = 0; index < nodes.length; index++) visitOptional(analyzer, nodes[index]);
}

function visitKey(analyzer: Analyzer, key: PropertyName): void {
  if (typeof key !== "string") visitExpression(analyzer, key);
}

/** Visits what may be an `arguments` object that does not escape. */
function visitObject(analyzer: Analyzer, node: Argument, use: Use): void {
  if (node.type === "Identifier") analyzer.use(node, use);
  else visitExpression(analyzer, node);
}

/** `isValue` is false where a member access is called, assigned or deleted. */
export function visitExpression(analyzer: Analyzer, node: Argument, isValue = true): void {
  analyzer.step();
  switch (node.type) {
    case "Identifier":
    case "NewTarget":
      analyzer.use(node);
      break;
    case "Literal":
    case "RegExpLiteral":
    case "ImportMeta":
      break;
    case "MemberExpression":
      visitObject(analyzer, node.object, isValue && node.property === "length" ? Use.Inspect : Use.Read);
      break;
    case "CallExpression":
      visitCall(analyzer, node);
      break;
    case "BinaryExpression":
    case "LogicalExpression":
      visitOperands(analyzer, node);
      break;
    case "AssignmentExpression":
      visitPattern(analyzer, node.left, Use.Assign);
      visitExpression(analyzer, node.right);
      break;
    case "ThisExpression":
      analyzer.useThis(node);
      break;
    case "ComputedMemberExpression":
      visitObject(analyzer, node.object, isValue ? Use.Inspect : Use.Read);
      visitExpression(analyzer, node.property);
      break;
    case "UnaryExpression":
      visitExpression(analyzer, node.argument, node.operator !== "delete");
      break;
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      analyzer.visitFunction(node, node.start);
      break;
    case "ConditionalExpression":
      visitExpression(analyzer, node.test);
      visitExpression(analyzer, node.consequent);
      visitExpression(analyzer, node.alternate);
      break;
    case "ObjectExpression":
      for (const property of node.properties) {
        if (property.type === "Property") visitKey(analyzer, property.key);
        visitExpression(analyzer, property.type === "Property" ? property.value : property);
      }
      break;
    case "ArrayExpression":
      visitAll(analyzer, node.elements);
      break;
    case "UpdateExpression":
      visitTarget(analyzer, node.argument, Use.Assign);
      break;
    case "NewExpression":
      visitExpression(analyzer, node.callee);
      visitAll(analyzer, node.arguments);
      break;
    case "SpreadElement":
    case "AwaitExpression":
    case "YieldExpression":
      visitOptional(analyzer, node.argument);
      break;
    case "ChainExpression":
      visitExpression(analyzer, node.expression, isValue);
      break;
    case "SequenceExpression":
    case "TemplateLiteral":
      visitAll(analyzer, node.expressions);
      break;
    case "TaggedTemplateExpression":
      visitExpression(analyzer, node.tag, false);
      visitAll(analyzer, node.expressions);
      break;
    case "ClassExpression":
      analyzer.visitClass(node);
      break;
    case "PrivateMemberExpression":
      visitExpression(analyzer, node.object);
      analyzer.usePrivateName(node.property);
      break;
    case "PrivateInExpression":
      analyzer.usePrivateName(node.left);
      visitExpression(analyzer, node.right);
      break;
    case "SuperMemberExpression":
      analyzer.useThis(node.thisValue);
      useHidden(analyzer, node.callee);
      visitKey(analyzer, node.property);
      break;
    case "SuperCall":
      analyzer.useThis(node.thisValue);
      useHidden(analyzer, node.callee);
      useHidden(analyzer, node.newTarget);
      visitAll(analyzer, node.arguments);
      break;
    case "ImportExpression":
      visitExpression(analyzer, node.source);
      visitOptional(analyzer, node.options);
      break;
    default:
      node satisfies never;
  }
}

/** The parser gives these an offset too, though the tree's type does not promise one. */
function useHidden(analyzer: Analyzer, reference: Reference): void {
  analyzer.use(reference as Reference & { start: number });
}

/** Walks the left spine with a loop, since it may be of any length. The order of uses does not matter. */
function visitOperands(analyzer: Analyzer, node: BinaryExpression | LogicalExpression): void {
  let operand: Expression = node;
  for (; operand.type === "BinaryExpression" || operand.type === "LogicalExpression"; operand = operand.left) {
    visitExpression(analyzer, operand.right);
  }
  visitExpression(analyzer, operand);
}

function visitCall(analyzer: Analyzer, node: CallExpression): void {
  const { callee, arguments: list } = node;
  visitExpression(analyzer, callee, false);
  if (callee.type === "Identifier") {
    if (callee.name === "eval" && !node.optional) node.evalScope = analyzer.noteDirectEval();
  } else if (callee.type === "MemberExpression" && list.length === 2 && callee.property === "apply") {
    visitExpression(analyzer, list[0]);
    visitObject(analyzer, list[1], list[0].type === "SpreadElement" ? Use.Read : Use.Apply);
    return;
  }
  visitAll(analyzer, list);
}

export function noteThisProperty(analyzer: Analyzer, name: string): void {
  analyzer.thisProperties ??= new Set();
  analyzer.thisProperties.add(name);
}

function visitTarget(analyzer: Analyzer, node: SimpleTarget, use: Use | null): void {
  if (node.type !== "Identifier") {
    if (node.type === "MemberExpression" && node.object.type === "ThisExpression")
      noteThisProperty(analyzer, node.property);
    visitExpression(analyzer, node, false);
  } else if (use === null) {
    analyzer.bind(node);
  } else {
    analyzer.use(node, use);
  }
}

/** A null `use` means that the pattern initializes bindings of the current scope. */
export function visitPattern(analyzer: Analyzer, node: PatternElement, use: Use | null): void {
  switch (node.type) {
    case "ArrayPattern":
      for (const element of node.elements) if (element !== null) visitPattern(analyzer, element, use);
      break;
    case "ObjectPattern":
      for (const property of node.properties) {
        if (property.type === "PatternProperty") visitKey(analyzer, property.key);
        visitPattern(analyzer, property.type === "PatternProperty" ? property.value : property, use);
      }
      break;
    case "AssignmentPattern":
      visitPattern(analyzer, node.left, use);
      visitExpression(analyzer, node.right);
      break;
    case "RestElement":
      visitPattern(analyzer, node.argument, use);
      break;
    default:
      visitTarget(analyzer, node, use);
  }
}
