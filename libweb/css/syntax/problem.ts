import type { Span } from "./component-value.ts";

export type DiagnosticCode =
  | "syntax"
  | "unknown-property"
  | "unknown-descriptor"
  | "unsupported"
  | "invalid-value"
  | "invalid-selector"
  | "unknown-at-rule"
  | "invalid-at-rule"
  | "invalid-query"
  | "misplaced"
  | "encoding"
  | "nesting-limit";

/**
 * What is wrong with a piece of CSS. A parser that cannot go on throws one, and `recover` catches it where the spec
 * recovers. It is no `Error`, since invalid CSS is ordinary input and a stack trace would only cost time.
 */
export class Problem {
  readonly code: DiagnosticCode;
  readonly message: string;
  /** Undefined when something is missing; the enclosing construct is blamed then. */
  readonly span: Span | undefined;
  /** What would have been valid at `span`. A near miss among these becomes a suggestion. */
  readonly expected: readonly string[];

  constructor(code: DiagnosticCode, message: string, span?: Span, expected: readonly string[] = []) {
    this.code = code;
    this.message = message;
    this.span = span;
    this.expected = expected;
  }
}

/** Hears of problems that do not invalidate the rule that they are in. */
export type ProblemListener = (problem: Problem) => void;

/** The result of `parse`, or the problem that it threw. */
export function recover<Result>(parse: () => Result): Result | Problem {
  try {
    return parse();
  } catch (thrown) {
    if (thrown instanceof Problem) return thrown;
    throw thrown;
  }
}

export function unlessInvalid<Result>(parse: () => Result): Result | undefined {
  const result = recover(parse);
  return result instanceof Problem ? undefined : result;
}
