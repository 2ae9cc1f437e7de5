import type { ComponentValue } from "../syntax/component-value.ts";
import { FailureTrace, type MatchContext } from "./grammar/context.ts";
import { matchTokens } from "./grammar/match.ts";
import type { GrammarNode } from "./grammar/node.ts";

export interface ValueFailure {
  readonly kind: "failure";
  readonly reason: "unknown-property" | "invalid-value";
  /** The first thing that does not fit, or the function that ends too soon. Undefined if the value ends too soon. */
  readonly at: ComponentValue | undefined;
  /**
   * What could have stood there: keywords, `<types>`, `functions()`, punctuation, or a phrase. Empty if the value fits
   * its grammar but breaks a rule beyond it.
   */
  readonly expected: readonly string[];
}

export function invalidValue(at: ComponentValue | undefined, expected: readonly string[]): ValueFailure {
  return { kind: "failure", reason: "invalid-value", at, expected };
}

/** Matches again, this time keeping notes, so that valid values never pay for them. */
export function explainMismatch(
  grammar: GrammarNode,
  tokens: readonly ComponentValue[],
  context: MatchContext,
): ValueFailure {
  const trace = new FailureTrace();
  context.trace = trace;
  context.functions = undefined;
  if (matchTokens(grammar, tokens, context)) return invalidValue(tokens[0], []);
  return invalidValue(trace.at, [...trace.expected]);
}
