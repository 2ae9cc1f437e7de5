/** Functions, their parameters, and the patterns that declare names. */
import { Token } from "../lexer/tokens.ts";
import { FunctionContext } from "../parser/context.ts";
import { HiddenName } from "../scope.ts";
import { skimAssignment, skimKey } from "./expressions.ts";
import { DOUBT, type Name } from "./names.ts";
import type { SkimmedBody, Skimmer } from "./skimmer.ts";
import { skimStatementList } from "./statements.ts";

/** Where neither `await` nor `yield` is an operator, and there is nothing to break out of. It is never changed. */
const IN_PARAMETERS = new FunctionContext(null, false, false);

/** From inside the opening brace, up to the closing one. */
export function skimBody(
  skimmer: Skimmer,
  open: number,
  parameters: readonly Name[],
  isAsync: boolean,
  isGenerator: boolean,
): SkimmedBody {
  const { parser, names } = skimmer;
  const { context } = parser;
  parser.context = new FunctionContext(null, isAsync, isGenerator);
  names.open();
  for (const parameter of parameters) names.variables.push(parameter);
  skimStatementList(skimmer, true);
  const { used, assigned } = names.closeBody();
  const body = { used, assigned, parser, open, close: parser.start };
  skimmer.bodies.set(open, body);
  parser.context = context;
  return body;
}

/** Starts at `function`, after any `async`. */
export function skimFunction(skimmer: Skimmer, isAsync: boolean, declare: Declaring | null): void {
  const { parser, names } = skimmer;
  skimmer.expect(Token.Function);
  const isGenerator = parser.eat(Token.Star);
  if (declare !== null) names[declare].push(skimmer.identifier());
  const hasOwnName = declare === null && !parser.is(Token.OpenParen);
  if (hasOwnName) {
    names.open();
    names.lexicals.push(skimmer.identifier());
  }
  skimMethod(skimmer, isAsync, isGenerator);
  if (hasOwnName) names.close();
}

/** Starts at the parameters. Returns how many there are, or -1 unless each is a plain name. */
export function skimMethod(skimmer: Skimmer, isAsync: boolean, isGenerator: boolean): number {
  const { names } = skimmer;
  names.open();
  const first = names.lexicals.size;
  const count = skimParameters(skimmer);
  skimBlockBody(skimmer, first, count >= 0, isAsync, isGenerator);
  names.lexicals.push(names.get(HiddenName.This));
  names.lexicals.push(names.get("arguments"));
  names.close();
  return count;
}

/** Starts at the parameters, or with `parameter` at the `=>`. */
export function skimArrow(skimmer: Skimmer, parameter: Name | null, isAsync: boolean, allowsIn: boolean): void {
  const { parser, names } = skimmer;
  names.open();
  const first = names.lexicals.size;
  if (parameter !== null) names.lexicals.push(parameter);
  const isSimple = parameter !== null || skimParameters(skimmer) >= 0;
  if (parser.hasNewlineBefore) throw DOUBT;
  skimmer.expect(Token.Arrow);
  if (parser.is(Token.OpenBrace)) {
    skimBlockBody(skimmer, first, isSimple, isAsync, false);
  } else {
    const { context } = parser;
    parser.context = new FunctionContext(null, isAsync, false);
    skimAssignment(skimmer, allowsIn);
    parser.context = context;
  }
  names.close();
}

function skimBlockBody(
  skimmer: Skimmer,
  first: number,
  isSimple: boolean,
  isAsync: boolean,
  isGenerator: boolean,
): void {
  const { parser, names } = skimmer;
  const { start } = parser;
  skimmer.expect(Token.OpenBrace);
  if (!isSimple && parser.is(Token.String)) throw DOUBT; // It may be "use strict".
  skimBody(skimmer, start, names.lexicals.from(first), isAsync, isGenerator);
  parser.next();
}

function skimParameters(skimmer: Skimmer): number {
  const { parser } = skimmer;
  const { context } = parser;
  parser.context = IN_PARAMETERS;
  skimmer.expect(Token.OpenParen);
  let count = 0;
  let isSimple = true;
  for (; !parser.eat(Token.CloseParen); count++) {
    if (!skimElement(skimmer, "lexicals", Token.CloseParen)) isSimple = false;
  }
  parser.context = context;
  return isSimple ? count : -1;
}

export type Declaring = "variables" | "lexicals";

/** Returns whether it is a plain name. */
export function skimTarget(skimmer: Skimmer, declare: Declaring): boolean {
  const { parser } = skimmer;
  if (!parser.is(Token.OpenBracket) && !parser.is(Token.OpenBrace)) {
    skimmer.names[declare].push(skimmer.identifier());
    return true;
  }
  parser.enterLevel();
  if (parser.eat(Token.OpenBracket)) {
    while (!parser.eat(Token.CloseBracket))
      if (!parser.eat(Token.Comma)) skimElement(skimmer, declare, Token.CloseBracket);
  } else {
    parser.next();
    while (!parser.eat(Token.CloseBrace)) skimPatternProperty(skimmer, declare);
  }
  parser.leaveLevel();
  return false;
}

/** With its default value and its comma. Returns whether it is a plain name. */
function skimElement(skimmer: Skimmer, declare: Declaring, close: Token): boolean {
  const { parser } = skimmer;
  if (parser.eat(Token.Ellipsis)) return skimRest(skimmer, declare, close);
  const isName = skimTarget(skimmer, declare);
  return !skimDefault(skimmer, close) && isName;
}

function skimRest(skimmer: Skimmer, declare: Declaring, close: Token): false {
  skimmer.names[declare].push(skimmer.identifier());
  if (!skimmer.parser.is(close)) throw DOUBT;
  return false;
}

/** Also takes the comma. Returns whether there was a default. */
function skimDefault(skimmer: Skimmer, close: Token): boolean {
  const hasDefault = skimmer.parser.eat(Token.Assign);
  if (hasDefault) skimAssignment(skimmer, true);
  skimmer.expectCommaUnless(close);
  return hasDefault;
}

function skimPatternProperty(skimmer: Skimmer, declare: Declaring): void {
  const { parser } = skimmer;
  if (parser.eat(Token.Ellipsis)) {
    skimRest(skimmer, declare, Token.CloseBrace);
    return;
  }
  const { token, value } = parser;
  skimKey(skimmer);
  if (parser.eat(Token.Colon)) skimTarget(skimmer, declare);
  else skimmer.names[declare].push(skimmer.nameOf(token, value));
  skimDefault(skimmer, Token.CloseBrace);
}
