import { FunctionKind, type Identifier, type PrivateIdentifier, type ThisExpression } from "../ast.ts";
import { isIdentifier, isWord, Token, WORDS } from "../lexer/tokens.ts";
import { HiddenName, type Reference } from "../scope.ts";
import type { Parser } from "./parser.ts";

/** Every kind of reference is made here, so that they share one hidden class. */
export function createReference<Type extends string>(
  type: Type,
  name: string,
  start: number,
  end: number,
): Reference & { type: Type; start: number; end: number } {
  return { type, start, end, name, binding: null, checksDeadZone: false, dynamicObjects: null };
}

export function createIdentifier(name: string, start: number, end: number): Identifier {
  return createReference("Identifier", name, start, end);
}

export function createThis(start: number, end: number): ThisExpression {
  const name = HiddenName.This;
  return {
    type: "ThisExpression",
    start,
    end,
    name,
    binding: null,
    checksDeadZone: false,
    dynamicObjects: null,
    isUndefined: false,
  };
}

/** https://tc39.es/ecma262/#sec-identifiers-static-semantics-early-errors */
export function checkIdentifier(parser: Parser, name: string, start: number): void {
  const token = WORDS.get(name);
  if (token === undefined || token < Token.Arguments) return;
  const { context } = parser;
  if (token === Token.Arguments) {
    if (context.thisKind !== FunctionKind.ClassInitializer) return;
    parser.fail("'arguments' is not allowed in class field initializer or static initialization block", start);
  }
  if (token === Token.Await) {
    if (parser.isModule || context.isAsync || context.isStaticBlock) parser.fail("Unexpected reserved word", start);
    context.lastAwaitIdentifier = start;
  } else if (!isIdentifier(token)) {
    const isEscaped = !parser.text.startsWith(name, start);
    parser.fail(isEscaped ? "Keyword must not contain escaped characters" : `Unexpected token '${name}'`, start);
  } else if (parser.isStrict) {
    parser.fail(STRICT_RESERVED_WORD, start);
  } else if (token === Token.Yield && context.isGenerator) {
    parser.fail("Unexpected identifier 'yield'", start);
  }
}

const STRICT_RESERVED_WORD = "Unexpected strict mode reserved word";

export function checkAssignable(parser: Parser, identifier: Identifier): void {
  if (parser.isStrict) checkStrictlyAssignable(parser, identifier);
}

function checkStrictlyAssignable(parser: Parser, { name, start }: Identifier): void {
  if (name === "eval" || name === "arguments") parser.fail("Unexpected eval or arguments in strict mode", start);
}

/** For a name that was parsed before a "use strict" that applies to it. */
export function checkStrictBinding(parser: Parser, identifier: Identifier): void {
  checkStrictlyAssignable(parser, identifier);
  const token = WORDS.get(identifier.name) ?? Token.Identifier;
  if (token >= Token.Let) parser.fail(STRICT_RESERVED_WORD, identifier.start);
}

export function parseIdentifier(parser: Parser): Identifier {
  const { token, start, end } = parser;
  if (token !== Token.Identifier && !isIdentifier(token)) parser.unexpected();
  const name = parser.word().text;
  if (token >= Token.Arguments) checkIdentifier(parser, name, start);
  parser.next();
  return createReference("Identifier", name, start, end);
}

export function parseBindingIdentifier(parser: Parser): Identifier {
  const identifier = parseIdentifier(parser);
  checkAssignable(parser, identifier);
  return identifier;
}

/** An IdentifierName: any word, reserved or not. */
export function parseWord(parser: Parser): string {
  if (!isWord(parser.token)) parser.unexpected();
  const { text } = parser.word();
  parser.next();
  return text;
}

export function parsePrivateIdentifier(parser: Parser): PrivateIdentifier {
  const identifier = createReference("PrivateIdentifier", parser.word().text, parser.start, parser.end);
  parser.next();
  return identifier;
}
