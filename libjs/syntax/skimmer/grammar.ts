/** What the three parts of the skimmer's grammar share. The states get their rules when the first function is met. */
import { Token } from "../lexer/tokens.ts";
import { type Action, Mark, State, type Tokens } from "./automaton.ts";

/** With no rules, it is where the skimmer gives up. */
export const doubt = new State();
/** Returns at once. As a last step, it gives the state before it a frame of its own. */
export const done = new State();

export const assignment = new State();
/** Follows an `assignment` wherever the comma is an operator. */
export const moreExpressions = new State();
export const propertyKey = new State();
/** A statement or a declaration. */
export const listItem = new State();
/** Starts at `[` or `{`, and declares its names. */
export const pattern = new State();

// These two start after the keyword.
export const functionExpression = new State();
export const functionDeclaration = new State();
/** Starts at the parameters. */
export const method = new State();
/** Starts at the parameters, which are in parentheses or are one name. */
export const arrow = new State();
/** Starts at the `=>`, with one parameter that was taken for a use. */
export const arrowAfterName = new State();

/** The identifiers that are just that in all code. */
export const NAMES: Tokens = { first: Token.Identifier, last: Token.Set };

export const isOnSameLine: Action = ({ parser }) => !parser.hasNewlineBefore;
export const isOnNewLine: Action = ({ parser }) => parser.hasNewlineBefore;
export const isStrictLiteral: Action = ({ parser }) => parser.strictModeError === null;

export const useName: Action = ({ parser, names }) => {
  names.used.push(parser.word());
  return true;
};

/** The name that was last used is written to. */
export const assignName: Action = ({ names }) => {
  names.assigned.push(names.used.pop());
  return true;
};

export const declareName: Action = ({ parser, names }, { marks }) => {
  (marks & Mark.Hoists ? names.variables : names.lexicals).push(parser.word());
  return true;
};
