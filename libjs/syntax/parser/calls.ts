/** Member accesses, calls, `new`, `super` and `import()`. https://tc39.es/ecma262/#sec-left-hand-side-expressions */
import { type Argument, type Expression, FunctionKind, type PropertyName } from "../ast.ts";
import { Token } from "../lexer/tokens.ts";
import { HiddenName } from "../scope.ts";
import { parseAssignment, parseExpression } from "./expressions.ts";
import { createReference, createThis, parsePrivateIdentifier, parseWord } from "./identifiers.ts";
import { parseTaggedTemplate } from "./literals.ts";
import { type Parser, trimmed } from "./parser.ts";
import { parsePrimary } from "./primary.ts";

/** `allowsIn` is for the body of an arrow function. The callee of a `new` stops before its arguments. */
export function parseLeftHandSide(parser: Parser, allowsIn = true, isNewCallee = false): Expression {
  const { start, token, deepest } = parser;
  parser.deepest = parser.depth;
  let expression: Expression;
  if (token === Token.New) expression = parseNew(parser);
  else if (token === Token.Super) expression = parseSuper(parser, isNewCallee);
  else if (token === Token.Import) expression = parseImport(parser, isNewCallee);
  else expression = parsePrimary(parser, allowsIn);
  const mayBeLink = parser.token >= Token.Backtick && parser.token <= Token.QuestionDot;
  if (mayBeLink && expression !== parser.bareArrow) expression = parseLinks(parser, expression, start, isNewCallee);
  if (deepest > parser.deepest) parser.deepest = deepest;
  return expression;
}

function parseLinks(parser: Parser, base: Expression, start: number, isNewCallee: boolean): Expression {
  let expression = base;
  let isChain = false;
  for (; ; parser.deepen()) {
    const optional = parser.token === Token.QuestionDot;
    if (optional) {
      if (isNewCallee) parser.fail("Invalid optional chain from new expression", parser.start);
      isChain = true;
      parser.next();
    }
    const { token } = parser;
    if (token === Token.Dot && !optional) {
      parser.next();
      expression = parseNamedMember(parser, expression, start, false);
    } else if (token === Token.OpenParen && !isNewCallee) {
      const list = parseArguments(parser);
      expression = createCall(expression, list, start, parser.previousEnd, optional);
    } else if (token === Token.OpenBracket) {
      const property = parseBracketedExpression(parser);
      expression = {
        type: "ComputedMemberExpression",
        start,
        end: parser.previousEnd,
        object: expression,
        property,
        optional,
      };
    } else if (token === Token.Backtick) {
      if (isChain) parser.fail("Invalid tagged template on optional chain", parser.start);
      expression = parseTaggedTemplate(parser, expression, start);
    } else if (optional) {
      expression = parseNamedMember(parser, expression, start, true);
    } else {
      return isChain ? { type: "ChainExpression", start, end: parser.previousEnd, expression } : expression;
    }
  }
}

export function createCall(
  callee: Expression,
  list: Argument[],
  start: number,
  end: number,
  optional: boolean,
): Expression {
  return { type: "CallExpression", start, end, callee, arguments: list, optional, evalScope: null };
}

function parseNamedMember(parser: Parser, object: Expression, start: number, optional: boolean): Expression {
  const { end } = parser;
  if (parser.token === Token.PrivateName) {
    return { type: "PrivateMemberExpression", start, end, object, property: parsePrivateIdentifier(parser), optional };
  }
  return { type: "MemberExpression", start, end, object, property: parseWord(parser), optional };
}

function parseBracketedExpression(parser: Parser): Expression {
  parser.next();
  const expression = parseExpression(parser);
  parser.expect(Token.CloseBracket);
  return expression;
}

export function parseArguments(parser: Parser, mayBecomeParameters = false): Argument[] {
  parser.expect(Token.OpenParen);
  const list: Argument[] = [];
  while (!parser.eat(Token.CloseParen)) {
    list.push(
      parser.is(Token.Ellipsis)
        ? parseSpread(parser, mayBecomeParameters)
        : parseAssignment(parser, true, mayBecomeParameters),
    );
    if (parser.eat(Token.Comma) || parser.is(Token.CloseParen)) continue;
    if (parser.is(Token.End) || parser.context.lastAwaitIdentifier >= 0) parser.unexpected();
    parser.fail("missing ) after argument list", parser.start);
  }
  return trimmed(list);
}

export function parseSpread(parser: Parser, mayBecomePattern: boolean): Argument & { type: "SpreadElement" } {
  const { start } = parser;
  parser.next();
  const argument = parseAssignment(parser, true, mayBecomePattern);
  const spread = { type: "SpreadElement", start, end: parser.previousEnd, argument } as const;
  if (mayBecomePattern && parser.is(Token.Comma)) parser.spoiledPatterns.add(spread);
  return spread;
}

function parseNew(parser: Parser): Expression {
  const { start } = parser;
  parser.next();
  if (parser.eat(Token.Dot)) {
    parser.expectWord("target");
    if (parser.context.thisKind === null) parser.fail("new.target expression is not allowed here", start);
    return createReference("NewTarget", HiddenName.NewTarget, start, parser.previousEnd);
  }
  parser.enterLevel();
  const callee = parseLeftHandSide(parser, true, true);
  parser.leaveLevel();
  const list = parser.is(Token.OpenParen) ? parseArguments(parser) : [];
  return { type: "NewExpression", start, end: parser.previousEnd, callee, arguments: list };
}

function parseSuper(parser: Parser, isNewCallee: boolean): Expression {
  const { start, end, context } = parser;
  const thisValue = createThis(start, end);
  const callee = createReference("Identifier", HiddenName.Callee, start, end);
  parser.next();
  if (parser.is(Token.OpenParen) && !isNewCallee && context.thisKind === FunctionKind.DerivedConstructor) {
    const newTarget = createReference("NewTarget", HiddenName.NewTarget, start, end);
    const list = parseArguments(parser);
    return { type: "SuperCall", start, end: parser.previousEnd, arguments: list, thisValue, callee, newTarget };
  }
  if (!context.allowsSuperProperty || !(parser.is(Token.Dot) || parser.is(Token.OpenBracket))) {
    parser.fail("'super' keyword unexpected here", start);
  }
  const property: PropertyName = parser.eat(Token.Dot) ? parseWord(parser) : parseBracketedExpression(parser);
  return { type: "SuperMemberExpression", start, end: parser.previousEnd, property, thisValue, callee };
}

function parseImport(parser: Parser, isNewCallee: boolean): Expression {
  const { start } = parser;
  parser.next();
  if (parser.eat(Token.Dot)) {
    parser.expectWord("meta");
    if (!parser.isModule) parser.fail("Cannot use 'import.meta' outside a module", start);
    return { type: "ImportMeta", start, end: parser.previousEnd };
  }
  if (isNewCallee) parser.fail("Cannot use new with import", start);
  if (!parser.is(Token.OpenParen) && !parser.isModule)
    parser.fail("Cannot use import statement outside a module", start);
  parser.expect(Token.OpenParen);
  const source = parseAssignment(parser);
  let options: Expression | null = null;
  if (parser.eat(Token.Comma) && !parser.is(Token.CloseParen)) {
    options = parseAssignment(parser);
    parser.eat(Token.Comma);
  }
  parser.expect(Token.CloseParen);
  return { type: "ImportExpression", start, end: parser.previousEnd, source, options };
}
