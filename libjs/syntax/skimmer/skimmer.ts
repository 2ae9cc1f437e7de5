/**
 * Checks a function without building its tree, so that the tree need only be built if the function is called.
 *
 * It knows the common part of the grammar that is valid in strict and sloppy code alike. At anything else, errors
 * included, it gives up, and the parser takes over. So it never reports an error, and must never accept one.
 */
import { FunctionKind, type FunctionNode } from "../ast.ts";
import { boundNames } from "../bound-names.ts";
import { ParseError } from "../parse-error.ts";
import type { Parser } from "../parser/parser.ts";
import { HiddenName } from "../scope.ts";
import { defineAutomaton, Frame, Mark, runAutomaton } from "./automaton.ts";
import { defineExpressions } from "./expressions.ts";
import { defineFunctions, type FunctionEntries } from "./functions.ts";
import { done } from "./grammar.ts";
import { Names } from "./names.ts";
import { type FunctionHead, SkimmedFunction, type SkimmedText } from "./skimmed.ts";
import { defineStatements } from "./statements.ts";

export interface Label {
  readonly text: string;
  isLoop: boolean;
  readonly outer: Label | null;
}

/** A function whose end is still to come. */
class OpenFunction implements FunctionHead {
  start = 0;
  hasSimpleParameters = true;
  hasOptionalParameter = false;
  expectedArgumentCount = 0;
  hasUseStrict = false;
  labels: Label | null = null;

  constructor(
    readonly outer: OpenFunction | null,
    readonly isArrow: boolean,
    /** The sizes that these two of `Names` had at its start. */
    readonly used: number,
    readonly assigned: number,
  ) {}
}

const MAX_STATES = 250;
let entries: FunctionEntries | null = null;

function defineGrammar(): FunctionEntries {
  done.otherwise();
  defineStatements(defineExpressions());
  return defineFunctions();
}

const NO_FUNCTION = new OpenFunction(null, false, 0, 0);

export class Skimmer {
  readonly names: Names;
  current = NO_FUNCTION;
  /** The one that ended last. */
  latest: SkimmedFunction | null = null;
  /** Where it last gave up. A function that starts before this, and was not skimmed, contains the place. */
  private doubtedAt = -1;
  private readonly bottom = new Frame(null, 0);

  constructor(
    readonly parser: Parser,
    private readonly text: SkimmedText,
  ) {
    this.names = new Names(parser.words.get(HiddenName.This), parser.words.get("arguments"));
  }

  /** Starts at `FunctionHead.start`, and moves past the function. If it returns null, it may have moved anywhere. */
  skim({ kind, id, type, params, isAsync, isGenerator }: FunctionNode): SkimmedFunction | null {
    const { parser, names, bottom } = this;
    if (parser.start < this.doubtedAt) return null;
    const isArrow = kind === FunctionKind.Arrow;
    entries ??= defineAutomaton(MAX_STATES, defineGrammar);
    names.reset();
    this.current = NO_FUNCTION;
    this.begin(isArrow);
    if (isArrow) {
      for (const parameter of params) {
        this.current.hasSimpleParameters &&= parameter.type === "Identifier";
        for (const { name } of boundNames(parameter)) names.parameters.push(parser.words.get(name));
      }
    } else if (id !== null && type === "FunctionExpression") {
      names.variables.push(parser.words.get(id.name));
    }
    bottom.marks = (isAsync ? Mark.IsAsync : 0) | (isGenerator ? Mark.IsGenerator : 0);
    bottom.ownLevels = bottom.innerLevels = 0;
    try {
      if (runAutomaton(this, isArrow ? entries.arrowBody : entries.parameters, bottom)) return this.latest;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
    }
    this.doubtedAt = parser.start;
    return null;
  }

  begin(isArrow: boolean): boolean {
    const { names } = this;
    this.current = new OpenFunction(this.current, isArrow, names.used.size, names.assigned.size);
    return names.open();
  }

  /** Ends the current function, and keeps nothing of it. */
  leave(): boolean {
    const { isArrow, outer } = this.current;
    this.current = outer as OpenFunction;
    return this.names.closeFunction(isArrow);
  }

  /** Ends the current function, at its closing brace. */
  end(levels: number): boolean {
    const { current, names, text } = this;
    if ((current.hasUseStrict && !current.hasSimpleParameters) || !this.leave()) return false;
    const { freeNames, byStart } = text;
    const first = freeNames.length;
    const firstAssigned = names.used.appendTo(freeNames, current.used);
    const end = names.assigned.appendTo(freeNames, current.assigned);
    this.latest = new SkimmedFunction(text, current, this.parser.end, levels, first, firstAssigned, end);
    byStart.set(current.start, this.latest);
    return true;
  }
}
