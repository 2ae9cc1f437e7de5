/** Destructuring: parsed as such in declarations, and converted from literals in assignments and arrow parameters. */
import type {
  Argument,
  ArrayExpression,
  AssignmentPattern,
  AssignmentTarget,
  BindingTarget,
  Expression,
  ObjectExpression,
  PatternElement,
  PatternProperty,
  Property,
  RestElement,
  SimpleTarget,
  SpreadElement,
} from "../ast.ts";
import { forEachTarget } from "../bound-names.ts";
import { Token } from "../lexer/tokens.ts";
import { parseAssignment } from "./expressions.ts";
import { nameAfter } from "./function-names.ts";
import { checkAssignable, parseBindingIdentifier } from "./identifiers.ts";
import { parsePropertyName, shorthandIdentifier } from "./members.ts";
import type { Parser } from "./parser.ts";

const INVALID_TARGET = "Invalid destructuring assignment target";
const REST_NOT_LAST = "Rest element must be last element";

export function parseBindingTarget(parser: Parser): BindingTarget {
  const { start, token } = parser;
  if (token !== Token.OpenBracket && token !== Token.OpenBrace) return parseBindingIdentifier(parser);
  parser.enterLevel();
  parser.next();
  let pattern: BindingTarget;
  if (token === Token.OpenBracket) {
    const elements: (PatternElement | null)[] = [];
    while (!parser.eat(Token.CloseBracket)) {
      elements.push(parser.is(Token.Comma) ? null : parseBindingElement(parser));
      parser.expectCommaUnless(Token.CloseBracket);
    }
    pattern = { type: "ArrayPattern", start, end: parser.previousEnd, elements };
  } else {
    const properties: (PatternProperty | RestElement)[] = [];
    while (!parser.eat(Token.CloseBrace)) {
      properties.push(
        parser.is(Token.Ellipsis) ? parseRest(parser, parseBindingIdentifier) : parseBindingProperty(parser),
      );
      parser.expectCommaUnless(Token.CloseBrace);
    }
    pattern = { type: "ObjectPattern", start, end: parser.previousEnd, properties };
  }
  parser.leaveLevel();
  return pattern;
}

/** An element of an array pattern, or a parameter. */
export function parseBindingElement(parser: Parser): PatternElement {
  if (parser.is(Token.Ellipsis)) return parseRest(parser, parseBindingTarget);
  return parseDefault(parser, parseBindingTarget(parser));
}

function parseRest(parser: Parser, parseTarget: (parser: Parser) => BindingTarget): RestElement {
  const { start } = parser;
  parser.next();
  const argument = parseTarget(parser);
  if (parser.is(Token.Comma)) parser.fail(REST_NOT_LAST, start);
  return { type: "RestElement", start, end: parser.previousEnd, argument };
}

function parseBindingProperty(parser: Parser): PatternProperty {
  const { start, token } = parser;
  const key = parsePropertyName(parser);
  const target = parser.eat(Token.Colon) ? parseBindingTarget(parser) : shorthandIdentifier(parser, token, key, start);
  if (target.type === "Identifier") checkAssignable(parser, target);
  const value = parseDefault(parser, target);
  return { type: "PatternProperty", start, end: parser.previousEnd, key, value };
}

function parseDefault(parser: Parser, left: BindingTarget): BindingTarget | AssignmentPattern {
  if (!parser.eat(Token.Assign)) return left;
  const right = parseAssignment(parser);
  if (left.type === "Identifier") nameAfter(right, left.name);
  return { type: "AssignmentPattern", start: left.start, end: parser.previousEnd, left, right };
}

export function isPatternLiteral(node: Expression): node is ArrayExpression | ObjectExpression {
  return node.type === "ArrayExpression" || node.type === "ObjectExpression";
}

/** https://tc39.es/ecma262/#sec-static-semantics-assignmenttargettype */
export function toSimpleTarget(parser: Parser, node: Expression, message: string, allowsCall: boolean): SimpleTarget {
  switch (node.type) {
    case "Identifier":
      checkAssignable(parser, node);
      return node;
    case "MemberExpression":
    case "ComputedMemberExpression":
    case "PrivateMemberExpression":
    case "SuperMemberExpression":
      return node;
    default:
      if (node.type === "CallExpression" && allowsCall && !parser.isStrict) return node;
      return parser.fail(message, node.start);
  }
}

/** For the left side of `=`, `in` or `of`. */
export function toAssignmentTarget(parser: Parser, node: Expression, message: string): AssignmentTarget {
  if (!isPatternLiteral(node) || parser.spoiledPatterns.has(node)) return toSimpleTarget(parser, node, message, true);
  parser.coverError = null;
  return toNestedTarget(parser, node);
}

function toNestedTarget(parser: Parser, node: Expression): AssignmentTarget {
  if (!isPatternLiteral(node) || parser.spoiledPatterns.has(node))
    return toSimpleTarget(parser, node, INVALID_TARGET, false);
  const { start, end } = node;
  if (node.type === "ArrayExpression") {
    return { type: "ArrayPattern", start, end, elements: node.elements.map(item => item && toElement(parser, item)) };
  }
  return {
    type: "ObjectPattern",
    start,
    end,
    properties: node.properties.map(item => toPatternProperty(parser, item)),
  };
}

function toElement(parser: Parser, node: Argument): PatternElement {
  return node.type === "SpreadElement" ? toRest(parser, node) : toTargetWithDefault(parser, node);
}

function toRest(parser: Parser, node: SpreadElement): RestElement {
  if (parser.spoiledPatterns.has(node)) parser.fail(REST_NOT_LAST, node.start);
  return { type: "RestElement", start: node.start, end: node.end, argument: toNestedTarget(parser, node.argument) };
}

function toTargetWithDefault(parser: Parser, node: Expression): AssignmentTarget | AssignmentPattern {
  if (node.type !== "AssignmentExpression") return toNestedTarget(parser, node);
  const { start, end, operator, left, right } = node;
  if (operator !== "=" || left.type === "CallExpression" || parser.spoiledPatterns.has(node))
    parser.fail(INVALID_TARGET, start);
  return { type: "AssignmentPattern", start, end, left, right };
}

function toPatternProperty(parser: Parser, node: Property | SpreadElement): PatternProperty | RestElement {
  if (node.type === "SpreadElement") {
    if (!isPatternLiteral(node.argument)) return toRest(parser, node);
    parser.fail("`...` must be followed by an assignable reference in assignment contexts", node.argument.start);
  }
  const { start, end, key } = node;
  return { type: "PatternProperty", start, end, key, value: toTargetWithDefault(parser, node.value) };
}

export function toParameter(parser: Parser, node: Argument): PatternElement {
  const parameter = toElement(parser, node);
  forEachTarget(parameter, target => {
    if (target.type !== "Identifier" || parser.spoiledPatterns.has(target)) parser.fail(INVALID_TARGET, target.start);
  });
  return parameter;
}
