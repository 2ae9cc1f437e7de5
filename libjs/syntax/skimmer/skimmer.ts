/**
 * Checks a function without building its tree, so that the tree need only be built if the function is called.
 *
 * It knows the common part of the grammar that is valid in strict and sloppy code alike. At anything else, errors
 * included, it gives up, and the parser takes over. So it never reports an error, and must never accept one.
 */
import { FunctionKind, type FunctionNode } from "../ast.ts";
import { boundNames } from "../bound-names.ts";
import { ParseError } from "../parse-error.ts";
import { MAX_NESTING_DEPTH, type Parser } from "../parser/parser.ts";
import { HiddenName, type Scope, UNANALYZED } from "../scope.ts";
import { Frame, Mark, runAutomaton } from "./automaton.ts";
import { defineExpressions } from "./expressions.ts";
import { defineFunctions, type FunctionEntries } from "./functions.ts";
import { done } from "./grammar.ts";
import { Names } from "./names.ts";
import { defineStatements } from "./statements.ts";

export interface Label {
  readonly text: string;
  isLoop: boolean;
  readonly outer: Label | null;
}

/** A function whose end is still to come. */
class OpenFunction {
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

/** All that is kept of a function's parameters and body until it is needed. */
export class SkimmedFunction {
  /** The offset of the parenthesis before its parameters. For an arrow function, that of the brace after them. */
  readonly start: number;
  readonly hasSimpleParameters: boolean;
  readonly expectedArgumentCount: number;
  readonly hasUseStrict: boolean;
  /** The scope around it, once that has been analyzed. */
  outerScope: Scope = UNANALYZED;

  constructor(
    /** The one that read it, whose parser is kept to read it again. */
    readonly skimmer: Skimmer,
    open: OpenFunction,
    readonly end: number,
    /** It nests no deeper than this. */
    readonly levels: number,
    /** Its run of `Names.free`: the outer names that it reads, and then those that it writes to. */
    readonly firstName: number,
    readonly firstAssignedName: number,
    readonly endOfNames: number,
  ) {
    this.start = open.start;
    this.hasSimpleParameters = open.hasSimpleParameters;
    this.expectedArgumentCount = open.expectedArgumentCount;
    this.hasUseStrict = open.hasUseStrict;
  }

  takesExactly(parameterCount: number): boolean {
    return this.hasSimpleParameters && this.expectedArgumentCount === parameterCount;
  }

  mayUse(name: string): boolean {
    return this.skimmer.names.free.slice(this.firstName, this.endOfNames).includes(name);
  }
}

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
  /** Inner functions are kept too, so that no text is skimmed twice. */
  private readonly byStart = new Map<number, SkimmedFunction>();
  /** Where it last gave up. A function that starts before this, and is not in `byStart`, contains the place. */
  private doubtedAt = -1;
  private readonly bottom = new Frame(null, 0);

  constructor(readonly parser: Parser) {
    this.names = new Names(parser.words.get(HiddenName.This), parser.words.get("arguments"));
  }

  /** Starts at `SkimmedFunction.start`. Moves past the function, or stays where it is and returns null. */
  skip(node: FunctionNode): SkimmedFunction | null {
    const { parser } = this;
    const { start } = parser;
    const known = this.byStart.get(start);
    const skimmed = known ?? (start < this.doubtedAt ? null : this.attempt(node));
    const isUsable = skimmed !== null && parser.depth + skimmed.levels <= MAX_NESTING_DEPTH && suits(skimmed, node);
    if (!isUsable || skimmed === known) parser.seek(isUsable ? skimmed.end : start);
    return isUsable ? skimmed : null;
  }

  private attempt({ kind, id, type, params, isAsync, isGenerator }: FunctionNode): SkimmedFunction | null {
    const { parser, names, bottom } = this;
    const isArrow = kind === FunctionKind.Arrow;
    entries ??= defineGrammar();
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
    const { current, names } = this;
    if ((current.hasUseStrict && !current.hasSimpleParameters) || !this.leave()) return false;
    const first = names.free.length;
    const firstAssigned = names.listFreeNames(names.used, current.used);
    const end = names.listFreeNames(names.assigned, current.assigned);
    this.latest = new SkimmedFunction(this, current, this.parser.end, levels, first, firstAssigned, end);
    this.byStart.set(current.start, this.latest);
    return true;
  }
}

/** The checks that depend on the kind of function. */
function suits(skimmed: SkimmedFunction, { kind }: FunctionNode): boolean {
  // What `arguments` may mean in an arrow function depends on the code around it.
  if (kind === FunctionKind.Arrow) return !skimmed.mayUse("arguments");
  if (kind === FunctionKind.Getter) return skimmed.takesExactly(0);
  return kind !== FunctionKind.Setter || skimmed.takesExactly(1);
}
