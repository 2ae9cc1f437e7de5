/** What outlives the skimmer. */
import type { Parser } from "../parser/parser.ts";
import { type Scope, UNANALYZED } from "../scope.ts";

/** The functions of one text. Inner ones are kept too, so that nothing is skimmed twice. */
export class SkimmedText {
  readonly byStart = new Map<number, SkimmedFunction>();
  /** A run for each function: the outer names that it reads, and then those that it writes to. */
  readonly freeNames: string[] = [""];

  /** `parser` is kept to read them again. */
  constructor(readonly parser: Parser) {}
}

export interface FunctionHead {
  /** The offset of the parenthesis before its parameters. For an arrow function, that of the brace after them. */
  readonly start: number;
  readonly hasSimpleParameters: boolean;
  readonly expectedArgumentCount: number;
  readonly hasUseStrict: boolean;
}

/** All that is kept of a function's parameters and body until they are needed. */
export class SkimmedFunction implements FunctionHead {
  readonly start: number;
  readonly hasSimpleParameters: boolean;
  readonly expectedArgumentCount: number;
  readonly hasUseStrict: boolean;
  /** The scope around it, once that has been analyzed. */
  outerScope: Scope = UNANALYZED;

  constructor(
    readonly text: SkimmedText,
    head: FunctionHead,
    readonly end: number,
    /** It nests no deeper than this. */
    readonly levels: number,
    /** Its run of `freeNames`. */
    readonly firstName: number,
    readonly firstAssignedName: number,
    readonly endOfNames: number,
  ) {
    this.start = head.start;
    this.hasSimpleParameters = head.hasSimpleParameters;
    this.expectedArgumentCount = head.expectedArgumentCount;
    this.hasUseStrict = head.hasUseStrict;
  }

  takesExactly(parameterCount: number): boolean {
    return this.hasSimpleParameters && this.expectedArgumentCount === parameterCount;
  }

  mayUse(name: string): boolean {
    return this.text.freeNames.slice(this.firstName, this.endOfNames).includes(name);
  }
}
