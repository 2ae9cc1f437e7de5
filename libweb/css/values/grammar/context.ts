import type { Block, ComponentValue } from "../../syntax/component-value.ts";
import type { MathScope } from "../math/parse.ts";
import type { Value } from "../value.ts";
import type { GrammarNode } from "./node.ts";

/** https://quirks.spec.whatwg.org/#css */
export const enum Quirk {
  None = 0,
  UnitlessLength = 1,
  HashlessColor = 2,
}

/** The state of one attempt to match a whole value. */
export class MatchContext implements MathScope {
  /** The quirks in force at the current depth. */
  quirks: Quirk;
  readonly lacksElement: boolean;
  /** Present only on the second run over a value that failed. */
  trace: FailureTrace | undefined = undefined;
  /** What each function has matched as, so that backtracking never matches its arguments twice. */
  functions: Map<Block, Map<GrammarNode, Value | undefined>> | undefined = undefined;

  constructor(quirks = Quirk.None, lacksElement = false) {
    this.quirks = quirks;
    this.lacksElement = lacksElement;
  }
}

/** The furthest place that matching reached, and all that would have let it go on. */
export class FailureTrace {
  /** Undefined at the end of the whole value. At the end of a function's arguments it is the function. */
  at: ComponentValue | undefined = undefined;
  readonly expected = new Set<string>();
  private offset = -1;

  record(at: ComponentValue | undefined, offset: number, expected: Iterable<string>): void {
    if (offset < this.offset) return;
    if (offset > this.offset) this.expected.clear();
    this.at = at;
    this.offset = offset;
    for (const description of expected) this.expected.add(description);
  }
}
