/** What the members of object literals, object patterns and classes have in common: a key, and the words before it. */
import type { Identifier, PrivateIdentifier, PropertyName } from "../ast.ts";
import { isWord, Token } from "../lexer/tokens.ts";
import { parseAssignment } from "./expressions.ts";
import { checkIdentifier, createIdentifier, parsePrivateIdentifier, parseWord } from "./identifiers.ts";
import { parseLiteral } from "./literals.ts";
import type { Parser } from "./parser.ts";

export interface MemberHead {
  readonly start: number;
  /** "field" is anything that is not a function. */
  readonly kind: "field" | "method" | "get" | "set";
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
  readonly key: PropertyName | PrivateIdentifier;
}

export function startsKey(token: Token): boolean {
  return isWord(token) || (token >= Token.Number && token <= Token.PrivateName) || token === Token.OpenBracket;
}

export function parseMemberHead(parser: Parser): MemberHead {
  const { start, token } = parser;
  let kind: MemberHead["kind"] = "field";
  let isAsync = false;
  if (token === Token.Async) {
    const following = parser.peek(true);
    isAsync = startsKey(following) || following === Token.Star;
  } else if ((token === Token.Get || token === Token.Set) && startsKey(parser.peek())) {
    kind = token === Token.Get ? "get" : "set";
  }
  if (isAsync || kind !== "field") parser.next();
  const isGenerator = parser.eat(Token.Star);
  const key = parser.is(Token.PrivateName) ? parsePrivateIdentifier(parser) : parsePropertyName(parser);
  if (kind === "field" && (isAsync || isGenerator || parser.is(Token.OpenParen))) kind = "method";
  return { start, kind, isAsync, isGenerator, key };
}

export function parsePropertyName(parser: Parser): PropertyName {
  if (isWord(parser.token)) return parseWord(parser);
  if (!parser.eat(Token.OpenBracket)) return String(parseLiteral(parser).value);
  const key = parseAssignment(parser);
  parser.expect(Token.CloseBracket);
  return key;
}

/** The variable that a key stands for when no colon follows it. `token` is the key's first. */
export function shorthandIdentifier(parser: Parser, token: Token, key: PropertyName, start: number): Identifier {
  if (!isWord(token) || typeof key !== "string") parser.unexpected();
  if (token !== Token.Identifier) checkIdentifier(parser, key, start);
  return createIdentifier(key, start, parser.previousEnd);
}
