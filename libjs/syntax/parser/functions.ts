/** Functions, arrow functions and methods. https://tc39.es/ecma262/#sec-ecmascript-language-functions-and-classes */
import {
  type Argument,
  type FunctionDeclaration,
  type FunctionExpression,
  FunctionKind,
  type FunctionNode,
  type Identifier,
  type PatternElement,
  type Statement,
} from "../ast.ts";
import { containsExpression } from "../bound-names.ts";
import { isIdentifier, Token } from "../lexer/tokens.ts";
import { HiddenName, UNANALYZED } from "../scope.ts";
import type { SkimmedFunction } from "../skimmer/skimmed.ts";
import { FunctionContext } from "./context.ts";
import { parseAssignment } from "./expressions.ts";
import { nameAfter } from "./function-names.ts";
import { checkStrictBinding, createIdentifier, parseBindingIdentifier } from "./identifiers.ts";
import type { MemberHead } from "./members.ts";
import { type Parser, trimmed } from "./parser.ts";
import { parseBindingElement, toParameter } from "./patterns.ts";
import { skipFunction } from "./skipping.ts";
import { parseDirectives, parseStatementList } from "./statements.ts";

type Mutable<Node> = { -readonly [Key in keyof Node]: Node[Key] };

/** Never written to. */
const NOTHING: never[] = [];

/** A function with no parameters and an empty body, to be replaced. */
export function createFunction(
  parser: Parser,
  kind: FunctionKind,
  start: number,
  isAsync = false,
  isGenerator = false,
): Mutable<FunctionExpression> {
  return {
    type: kind === FunctionKind.Arrow ? "ArrowFunctionExpression" : "FunctionExpression",
    start,
    end: start,
    source: parser.source,
    id: null,
    name: "",
    isNamedAtRunTime: false,
    kind,
    isAsync,
    isGenerator,
    isStrict: parser.isStrict,
    isDefaultConstructor: false,
    params: NOTHING,
    hasSimpleParameters: true,
    expectedArgumentCount: 0,
    body: NOTHING,
    skipped: null,
    scope: UNANALYZED,
    bodyScope: null,
    activation: UNANALYZED.activation,
    annexBTarget: null,
  };
}

export function isAtAsyncFunction(parser: Parser): boolean {
  return parser.token === Token.Async && parser.peek(true) === Token.Function;
}

/** Parses `async function *`, of which only `function` is required. */
function parseFunctionKeywords(parser: Parser): Mutable<FunctionExpression> {
  const { start } = parser;
  const isAsync = parser.eat(Token.Async);
  parser.next();
  return createFunction(parser, FunctionKind.Normal, start, isAsync, parser.eat(Token.Star));
}

function setOwnName(node: Mutable<FunctionExpression>, id: Identifier): Identifier {
  node.id = id;
  node.name = id.name;
  return id;
}

export function parseFunctionDeclaration(parser: Parser, isDefaultExport = false): FunctionDeclaration {
  const node = parseFunctionKeywords(parser);
  if (!parser.is(Token.OpenParen)) {
    setOwnName(node, parseBindingIdentifier(parser));
  } else if (isDefaultExport) {
    node.id = createIdentifier(HiddenName.DefaultExport, node.start, node.start);
    node.name = "default";
  } else {
    parser.fail("Function statements require a function name", node.start);
  }
  // Changed in place, so that declarations and expressions share one hidden class.
  const declaration: Mutable<FunctionNode> = node;
  (declaration as { type: string }).type = "FunctionDeclaration";
  parseParametersAndBody(parser, node);
  return declaration as FunctionNode as FunctionDeclaration;
}

export function parseFunctionExpression(parser: Parser): FunctionExpression {
  const node = parseFunctionKeywords(parser);
  if (isIdentifier(parser.token)) {
    // Whether the name may be `await` or `yield` depends on the function itself, not on the code around it.
    const outer = parser.context;
    parser.context = new FunctionContext(node.kind, node.isAsync, node.isGenerator);
    setOwnName(node, parseBindingIdentifier(parser));
    parser.context = outer;
  }
  parseParametersAndBody(parser, node);
  return node;
}

/** Takes all the text as the body of a function with these parameters. */
export function parseTextAsFunction(parser: Parser, parameters: readonly string[]): FunctionExpression {
  const node = createFunction(parser, FunctionKind.Normal, 0);
  const outer = parser.context;
  parser.context = new FunctionContext(node.kind, false, false);
  setParameters(
    parser,
    node,
    parameters.map(name => createIdentifier(name, 0, 0)),
  );
  node.body = [];
  node.isStrict = parseDirectives(parser, node.body) >= 0;
  parseStatementList(parser, node.body);
  node.end = parser.text.length;
  parser.isStrict = false;
  parser.context = outer;
  return node;
}

export function parseMethod(parser: Parser, head: MemberHead, methodKind = FunctionKind.Method): FunctionExpression {
  const kind = head.kind === "get" ? FunctionKind.Getter : head.kind === "set" ? FunctionKind.Setter : methodKind;
  const node = createFunction(parser, kind, head.start, head.isAsync, head.isGenerator);
  const parametersStart = parser.start;
  parseParametersAndBody(parser, node);
  if (node.skipped === null) checkAccessorParameters(parser, node, parametersStart);
  nameAfter(node, head.key, head.kind === "method" ? "" : `${head.kind} `);
  return node;
}

function checkAccessorParameters(parser: Parser, { kind, params }: FunctionNode, start: number): void {
  if (kind === FunctionKind.Getter && params.length > 0)
    parser.fail("Getter must not have any formal parameters.", start);
  if (kind === FunctionKind.Setter && (params.length !== 1 || params[0].type === "RestElement")) {
    parser.fail("Setter must have exactly one formal parameter.", start);
  }
}

/** Returns whether it did. */
function skip(parser: Parser, node: Mutable<FunctionExpression>): boolean {
  const skipped = skipFunction(parser, node);
  if (skipped === null) return false;
  node.skipped = skipped;
  node.end = skipped.end;
  node.hasSimpleParameters = skipped.hasSimpleParameters;
  if (node.kind !== FunctionKind.Arrow) node.expectedArgumentCount = skipped.expectedArgumentCount;
  if (skipped.hasUseStrict) becomeStrict(parser, node);
  return true;
}

function parseParametersAndBody(parser: Parser, node: Mutable<FunctionExpression>): void {
  if (skip(parser, node)) return;
  const outer = parser.context;
  parser.context = new FunctionContext(node.kind, node.isAsync, node.isGenerator);
  parseParameters(parser, node);
  parseFunctionBody(parser, node);
  parser.context = outer;
}

function parseParameters(parser: Parser, node: Mutable<FunctionExpression>): void {
  parser.expect(Token.OpenParen);
  const params: PatternElement[] = [];
  while (!parser.eat(Token.CloseParen)) {
    params.push(parseBindingElement(parser));
    parser.expectCommaUnless(Token.CloseParen);
  }
  setParameters(parser, node, params);
}

function setParameters(parser: Parser, node: Mutable<FunctionExpression>, params: PatternElement[]): void {
  const { lastAwaitOrYield } = parser.context;
  if (lastAwaitOrYield >= node.start) {
    const word = parser.text.startsWith("await", lastAwaitOrYield) ? "Await" : "Yield";
    parser.fail(`${word} expression not allowed in formal parameter`, lastAwaitOrYield);
  }
  node.params = trimmed(params);
  node.expectedArgumentCount = params.length;
  for (let index = params.length - 1; index >= 0; index--) {
    const { type } = params[index];
    if (type !== "Identifier") node.hasSimpleParameters = false;
    if (type === "AssignmentPattern" || type === "RestElement") node.expectedArgumentCount = index;
  }
}

function parseFunctionBody(parser: Parser, node: Mutable<FunctionExpression>): void {
  const { isStrict: wasStrict } = parser;
  const body: Statement[] = [];
  parser.expect(Token.OpenBrace);
  const useStrictOffset = parseDirectives(parser, body);
  if (useStrictOffset >= 0) {
    if (!node.hasSimpleParameters) {
      parser.fail("Illegal 'use strict' directive in function with non-simple parameter list", useStrictOffset);
    }
    becomeStrict(parser, node);
  }
  parseStatementList(parser, body);
  node.body = trimmed(body);
  parser.isStrict = wasStrict;
  node.end = parser.end;
  parser.expect(Token.CloseBrace);
}

function becomeStrict(parser: Parser, node: Mutable<FunctionExpression>): void {
  node.isStrict = true;
  if (node.id !== null) checkStrictBinding(parser, node.id);
  for (const parameter of node.params) if (parameter.type === "Identifier") checkStrictBinding(parser, parameter);
}

/** It has no errors, and nothing that depends on what is around the function, other than strictness. */
export function parseSkippedFunction(node: FunctionNode, { text: { parser }, start }: SkimmedFunction): void {
  parser.context = new FunctionContext(node.kind, node.isAsync, node.isGenerator);
  parser.isStrict = node.isStrict;
  // A limit may have cut the last reading short.
  parser.coverError = parser.bareArrow = null;
  parser.depth = parser.deepest = 0;
  parser.seek(start);
  if (node.kind !== FunctionKind.Arrow) parseParameters(parser, node as FunctionExpression);
  parser.expect(Token.OpenBrace);
  const body: Statement[] = [];
  parseStatementList(parser, body);
  parser.reportProgress(parser.start);
  if (parser.spoiledPatterns.size > 0) parser.spoiledPatterns.clear();
  node.body = trimmed(body);
}

/** Starts at the `=>`, after `items` were parsed as expressions. */
export function parseArrowFunction(
  parser: Parser,
  start: number,
  items: Argument[],
  isAsync: boolean,
  allowsIn: boolean,
): FunctionExpression {
  if (parser.hasNewlineBefore) parser.unexpected();
  const outer = parser.context;
  if (isAsync && outer.lastAwaitIdentifier >= start) {
    parser.fail("'await' is not a valid identifier name in an async function", outer.lastAwaitIdentifier);
  }
  const node = createFunction(parser, FunctionKind.Arrow, start, isAsync);
  setParameters(
    parser,
    node,
    items.map(item => toParameter(parser, item)),
  );
  parser.coverError = null;
  parser.next();
  parser.context = new FunctionContext(outer.thisKind, isAsync, false);
  if (parser.is(Token.OpenBrace)) {
    // The parameters are kept, and expressions among them would have to be analyzed twice.
    const isSkippable = node.hasSimpleParameters || !node.params.some(containsExpression);
    if (!(isSkippable && skip(parser, node))) parseFunctionBody(parser, node);
  } else {
    const argument = parseAssignment(parser, allowsIn);
    node.end = parser.previousEnd;
    node.body = [{ type: "ReturnStatement", start: argument.start, end: node.end, argument }];
  }
  parser.context = outer;
  parser.bareArrow = node;
  return node;
}
