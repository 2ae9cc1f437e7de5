import type {
  BlockStatement,
  CatchClause,
  FieldDefinition,
  ForInStatement,
  ForOfStatement,
  ForStatement,
  Statement,
  SwitchStatement,
  VariableDeclaration,
} from "../ast.ts";
import { boundNames } from "../bound-names.ts";
import { BindingKind, HiddenName, NEVER, ScopeKind } from "../scope.ts";
import type { Analyzer } from "./analyzer.ts";
import { isLexicalDeclaration } from "./declarations.ts";
import { noteThisProperty, visitExpression, visitOptional, visitPattern } from "./expressions.ts";
import { addBinding } from "./implicit-bindings.ts";
import { Use } from "./resolver.ts";

/** `scopeStart` is the offset at which the list's function declarations come into being. */
export function visitStatements(analyzer: Analyzer, statements: readonly Statement[], scopeStart: number): void {
  for (let index = 0; index < statements.length; index++) visitStatement(analyzer, statements[index], scopeStart);
}

function visitStatement(analyzer: Analyzer, node: Statement, scopeStart = 0): void {
  analyzer.step();
  switch (node.type) {
    case "ExpressionStatement":
      visitExpression(analyzer, node.expression);
      break;
    case "ReturnStatement":
    case "ThrowStatement":
      visitOptional(analyzer, node.argument);
      break;
    case "VariableDeclaration":
      visitVariables(analyzer, node, analyzer.isInLoop ? Use.Assign : Use.AssignOnce);
      break;
    case "IfStatement": {
      let branch: Statement | null = node;
      for (; branch?.type === "IfStatement"; branch = branch.alternate) {
        visitExpression(analyzer, branch.test);
        visitStatement(analyzer, branch.consequent);
      }
      if (branch !== null) visitStatement(analyzer, branch);
      break;
    }
    case "BlockStatement":
      visitBlock(analyzer, node);
      break;
    case "FunctionDeclaration":
      analyzer.visitFunctionDeclaration(node, scopeStart);
      break;
    case "ClassDeclaration":
      analyzer.bind(node.id);
      analyzer.visitClass(node);
      break;
    case "ForStatement":
      visitFor(analyzer, node);
      break;
    case "ForInStatement":
    case "ForOfStatement":
      visitForEach(analyzer, node);
      break;
    case "WhileStatement":
    case "DoWhileStatement":
      visitExpression(analyzer, node.test);
      visitLoopBody(analyzer, node.body);
      break;
    case "SwitchStatement":
      visitSwitch(analyzer, node);
      break;
    case "TryStatement":
      visitBlock(analyzer, node.block);
      if (node.handler !== null) visitCatch(analyzer, node.handler);
      if (node.finalizer !== null) visitBlock(analyzer, node.finalizer);
      break;
    case "LabeledStatement":
      visitStatement(analyzer, node.body, scopeStart);
      break;
    case "WithStatement":
      visitExpression(analyzer, node.object);
      node.scope = analyzer.openScope(ScopeKind.With);
      node.scope.dynamicObject = addBinding(node.scope, HiddenName.DynamicObject, BindingKind.Hidden);
      visitStatement(analyzer, node.body);
      analyzer.closeScope(node.scope);
      break;
    case "FieldDefinition":
      visitField(analyzer, node);
      break;
    case "StaticBlock":
      analyzer.useThis(node.thisValue);
      analyzer.visitFunction(node.body, node.start);
      break;
    default:
      node.type satisfies "BreakStatement" | "ContinueStatement" | "DebuggerStatement" | "EmptyStatement";
  }
}

function visitField(analyzer: Analyzer, { thisValue, key, value }: FieldDefinition): void {
  analyzer.useThis(thisValue);
  noteThisProperty(analyzer, typeof key === "string" ? key : key.name);
  if (typeof key !== "string") {
    if (key.type === "PrivateIdentifier") analyzer.usePrivateName(key);
    else analyzer.use(key);
  }
  visitOptional(analyzer, value);
}

/** `use` is how a `var` counts as written. The head of a for-in or for-of writes even without an initializer. */
function visitVariables(analyzer: Analyzer, node: VariableDeclaration, use: Use, isLoopHead = false): void {
  const isVar = node.kind === "var";
  for (const { id, init } of node.declarations) {
    if (isVar && id.type === "Identifier") analyzer.declarations.declareVariable(analyzer.scope, id);
    else if (isVar) for (const name of boundNames(id)) analyzer.declarations.declareVariable(analyzer.scope, name);
    visitPattern(analyzer, id, !isVar ? null : init !== null || isLoopHead ? use : Use.Inspect);
    visitOptional(analyzer, init);
  }
}

function visitBlock(analyzer: Analyzer, node: BlockStatement): void {
  if (node.body.some(isLexicalDeclaration)) {
    node.scope = analyzer.openScope(ScopeKind.Block);
    analyzer.declarations.hoist(node.scope, node.body);
  }
  visitStatements(analyzer, node.body, node.start);
  analyzer.closeScope(node.scope);
}

function visitLoopBody(analyzer: Analyzer, body: Statement): void {
  const { isInLoop } = analyzer;
  analyzer.isInLoop = true;
  visitStatement(analyzer, body);
  analyzer.isInLoop = isInLoop;
}

function visitFor(analyzer: Analyzer, node: ForStatement): void {
  const { init } = node;
  if (init?.type !== "VariableDeclaration") {
    visitOptional(analyzer, init);
  } else {
    if (init.kind !== "var") {
      node.scope = analyzer.openScope(ScopeKind.Block);
      analyzer.declarations.hoist(node.scope, [init]);
    }
    visitStatement(analyzer, init);
  }
  visitOptional(analyzer, node.test);
  visitOptional(analyzer, node.update);
  visitLoopBody(analyzer, node.body);
  analyzer.closeScope(node.scope);
}

function visitForEach(analyzer: Analyzer, node: ForInStatement | ForOfStatement): void {
  const { left } = node;
  if (left.type === "VariableDeclaration" && left.kind !== "var") {
    visitRightInDeadZone(analyzer, node, left);
    node.scope = analyzer.openScope(ScopeKind.Block);
    analyzer.declarations.hoist(node.scope, [left]);
  } else {
    visitExpression(analyzer, node.right);
  }
  if (left.type === "VariableDeclaration") visitVariables(analyzer, left, Use.Assign, true);
  else visitPattern(analyzer, left, Use.Assign);
  visitLoopBody(analyzer, node.body);
  analyzer.closeScope(node.scope);
}

function visitRightInDeadZone(
  analyzer: Analyzer,
  node: ForInStatement | ForOfStatement,
  left: VariableDeclaration,
): void {
  const scope = analyzer.openScope(ScopeKind.Block);
  for (const { name } of boundNames(left.declarations[0].id)) addBinding(scope, name, BindingKind.Let).liveFrom = NEVER;
  visitExpression(analyzer, node.right);
  analyzer.closeScope(scope);
  analyzer.afterResolution.push(() => {
    for (const binding of scope.bindings.values()) if (!binding.isUsed) scope.deleteBinding(binding.name);
    if (scope.bindings.size > 0) node.rightScope = scope;
  });
}

function visitSwitch(analyzer: Analyzer, node: SwitchStatement): void {
  visitExpression(analyzer, node.discriminant);
  if (node.cases.some(({ consequent }) => consequent.some(isLexicalDeclaration))) {
    node.scope = analyzer.openScope(ScopeKind.Block);
    for (const { consequent } of node.cases) analyzer.declarations.hoist(node.scope, consequent);
    // A jump to a later case skips the declarations of earlier ones. Both lists are in source order.
    let caseIndex = 0;
    for (const binding of node.scope.bindings.values()) {
      if (binding.liveFrom === 0) continue;
      while (node.cases[caseIndex].end < binding.liveFrom) caseIndex++;
      binding.liveUntil = node.cases[caseIndex].end;
    }
  }
  for (const { test, consequent } of node.cases) {
    visitOptional(analyzer, test);
    visitStatements(analyzer, consequent, node.start);
  }
  analyzer.closeScope(node.scope);
}

function visitCatch(analyzer: Analyzer, node: CatchClause): void {
  const { param } = node;
  if (param !== null) {
    node.scope = analyzer.openScope(ScopeKind.Catch);
    node.scope.isSimpleCatch = param.type === "Identifier";
    const liveFrom = node.scope.isSimpleCatch ? 0 : param.end;
    for (const name of boundNames(param))
      analyzer.declarations.declareLexical(node.scope, name, BindingKind.Let, liveFrom);
    visitPattern(analyzer, param, null);
    analyzer.declarations.checkCatchBody(node.scope, node.body.body);
  }
  visitBlock(analyzer, node.body);
  analyzer.closeScope(node.scope);
}
