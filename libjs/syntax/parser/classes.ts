/** https://tc39.es/ecma262/#sec-class-definitions */
import {
  type ClassDeclaration,
  type ClassElement,
  type ClassExpression,
  type Expression,
  type FieldDefinition,
  type FunctionExpression,
  FunctionKind,
  type Identifier,
  type PrivateIdentifier,
  type Statement,
} from "../ast.ts";
import { isIdentifier, Token } from "../lexer/tokens.ts";
import { HiddenName } from "../scope.ts";
import { parseLeftHandSide } from "./calls.ts";
import { FunctionContext } from "./context.ts";
import { parseAssignment, reportCoverError } from "./expressions.ts";
import { nameAfter } from "./function-names.ts";
import { createFunction, parseMethod } from "./functions.ts";
import { createIdentifier, createThis, parseBindingIdentifier } from "./identifiers.ts";
import { type MemberHead, parseMemberHead, startsKey } from "./members.ts";
import type { Parser } from "./parser.ts";
import { parseStatementList } from "./statements.ts";

class ClassBody {
  constructorFunction: FunctionExpression | null = null;
  readonly elements: ClassElement[] = [];
  readonly instanceFields: Statement[] = [];
  readonly staticFields: Statement[] = [];
  /** For each private name, the one member that may still share it, such as "static set". */
  readonly privateNames = new Map<string, string | null>();

  constructor(readonly constructorKind: FunctionKind) {}
}

export function parseClassDeclaration(parser: Parser): ClassDeclaration {
  const node = parseClassExpression(parser);
  if (node.id === null) parser.fail("Class statements require a class name", node.start);
  return { ...node, type: "ClassDeclaration", id: node.id };
}

export function parseClassExpression(parser: Parser): ClassExpression {
  const { start, isStrict: wasStrict } = parser;
  parser.isStrict = true;
  parser.enterLevel();
  parser.expect(Token.Class);
  const id = isIdentifier(parser.token) ? parseBindingIdentifier(parser) : null;
  const superClass = parser.eat(Token.Extends) ? parseHeritage(parser) : null;
  const body = new ClassBody(superClass === null ? FunctionKind.BaseConstructor : FunctionKind.DerivedConstructor);
  parser.expect(Token.OpenBrace);
  while (!parser.is(Token.CloseBrace)) {
    if (!parser.eat(Token.Semicolon)) parseClassElement(parser, body);
  }
  const { end } = parser;
  const constructorFunction = body.constructorFunction ?? createDefaultConstructor(parser, body.constructorKind);
  constructorFunction.start = start;
  constructorFunction.end = end;
  constructorFunction.name = id?.name ?? "";
  const node: ClassExpression = {
    type: "ClassExpression",
    start,
    end,
    id,
    name: constructorFunction.name,
    isNamedAtRunTime: false,
    scope: null,
    innerBinding: null,
    privateNames: [],
    superClass,
    constructorFunction,
    elements: body.elements,
    instanceInitializer: createInitializer(parser, "<instance_members_initializer>", body.instanceFields),
    staticInitializer: createInitializer(parser, "<static_initializer>", body.staticFields),
  };
  parser.isStrict = wasStrict;
  parser.leaveLevel();
  parser.next();
  return node;
}

function parseHeritage(parser: Parser): Expression {
  const { coverError } = parser;
  parser.coverError = null;
  const superClass = parseLeftHandSide(parser);
  reportCoverError(parser);
  parser.coverError = coverError;
  return superClass;
}

function createDefaultConstructor(parser: Parser, kind: FunctionKind): FunctionExpression {
  const node = createFunction(parser, kind, parser.start);
  node.isDefaultConstructor = true;
  return node;
}

function createInitializer(parser: Parser, name: string, body: Statement[]): FunctionExpression | null {
  if (body.length === 0) return null;
  const node = createFunction(parser, FunctionKind.ClassInitializer, body[0].start);
  node.end = body[body.length - 1].end;
  node.name = name;
  node.body = body;
  return node;
}

function parseClassElement(parser: Parser, body: ClassBody): void {
  const following = parser.is(Token.Static) ? parser.peek() : Token.End;
  const isStatic = startsKey(following) || following === Token.Star || following === Token.OpenBrace;
  if (isStatic) parser.next();
  if (following === Token.OpenBrace) {
    parseStaticBlock(parser, body);
    return;
  }
  const head = parseMemberHead(parser);
  const { start, kind, key } = head;
  if (isStatic && key === "prototype") parser.fail("Classes may not have a static property named 'prototype'", start);
  if (typeof key !== "string" && key.type === "PrivateIdentifier")
    declarePrivateName(parser, body, key, kind, isStatic);
  if (kind === "field") {
    (isStatic ? body.staticFields : body.instanceFields).push(parseField(parser, body, head));
  } else if (key === "constructor" && !isStatic) {
    if (kind !== "method") parser.fail("Class constructor may not be an accessor", start);
    if (head.isAsync) parser.fail("Class constructor may not be an async method", start);
    if (head.isGenerator) parser.fail("Class constructor may not be a generator", start);
    if (body.constructorFunction !== null) parser.fail("A class may only have one constructor", start);
    body.constructorFunction = parseMethod(parser, head, body.constructorKind);
  } else {
    const value = parseMethod(parser, head);
    body.elements.push({ type: "MethodDefinition", start, end: value.end, kind, isStatic, key, value });
  }
}

function declarePrivateName(
  parser: Parser,
  { privateNames }: ClassBody,
  { name, start }: PrivateIdentifier,
  kind: MemberHead["kind"],
  isStatic: boolean,
): void {
  if (name === "#constructor") parser.fail("Classes may not have a field named '#constructor'", start);
  const placement = isStatic ? "static" : "instance";
  const allowed = privateNames.get(name);
  if (allowed !== undefined && allowed !== `${placement} ${kind}`) {
    parser.fail(`Identifier '${name}' has already been declared`, start);
  }
  const isFirstAccessor = allowed === undefined && (kind === "get" || kind === "set");
  privateNames.set(name, isFirstAccessor ? `${placement} ${kind === "get" ? "set" : "get"}` : null);
}

function parseField(parser: Parser, body: ClassBody, { start, key }: MemberHead): FieldDefinition {
  if (key === "constructor") parser.fail("Classes may not have a field named 'constructor'", start);
  const fieldKey = typeof key === "string" || key.type === "PrivateIdentifier" ? key : storeComputedKey(body, key);
  let value: Expression | null = null;
  if (parser.eat(Token.Assign)) {
    const outer = parser.context;
    parser.context = new FunctionContext(FunctionKind.ClassInitializer, false, false);
    value = parseAssignment(parser);
    parser.context = outer;
    nameAfter(value, key);
  }
  const end = parser.previousEnd;
  parser.expectSemicolon();
  return { type: "FieldDefinition", start, end, thisValue: createThis(start, start), key: fieldKey, value };
}

/** The key is computed once, with the class. Returns the identifier through which the initializer reads it. */
function storeComputedKey({ elements }: ClassBody, key: Expression): Identifier {
  const { start, end } = key;
  const name = `${HiddenName.FieldKey}${elements.length}`;
  elements.push({ type: "ComputedFieldKey", start, end, key, target: createIdentifier(name, start, end) });
  return createIdentifier(name, start, end);
}

function parseStaticBlock(parser: Parser, body: ClassBody): void {
  const { start, context: outer } = parser;
  const block = createFunction(parser, FunctionKind.ClassInitializer, start);
  block.name = "<static_initializer>";
  parser.context = new FunctionContext(FunctionKind.ClassInitializer, false, false);
  parser.context.allowsReturn = false;
  parser.context.isStaticBlock = true;
  parser.next();
  block.body = [];
  parseStatementList(parser, block.body);
  parser.context = outer;
  block.end = parser.end;
  parser.expect(Token.CloseBrace);
  body.staticFields.push({
    type: "StaticBlock",
    start,
    end: block.end,
    thisValue: createThis(start, start),
    body: block,
  });
}
