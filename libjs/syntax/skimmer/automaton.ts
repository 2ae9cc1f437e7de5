/**
 * A pushdown automaton over tokens, and the notation in which its grammar is written. The host needs a long time to
 * compile the dozens of functions of a recursive descent, and a few milliseconds for the one loop here.
 */
import { Token } from "../lexer/tokens.ts";
import { MAX_NESTING_DEPTH } from "../parser/parser.ts";
import type { Skimmer } from "./skimmer.ts";

/** What is known about the code in a frame. */
export const enum Mark {
  InLoop = 1 << 0,
  InSwitch = 1 << 1,
  ForbidsIn = 1 << 2,
  AllowsAwait = 1 << 3,
  AllowsYield = 1 << 4,
  /** A name that is declared here belongs to the whole function. */
  Hoists = 1 << 5,
  /** The marks above hold for inner frames too. */
  Inherited = (1 << 6) - 1,
  IsAsync = 1 << 6,
  IsGenerator = 1 << 7,
  HasUnary = 1 << 8,
  HasLogical = 1 << 9,
  HasCoalesce = 1 << 10,
  HasPrototype = 1 << 11,
  HasDefault = 1 << 12,
}

const NO_ROW = 0;

/** A call of a state. Frames are used again, so a call allocates nothing. */
export class Frame {
  inner: Frame | null = null;
  marks = 0;
  /** Where the caller goes on. */
  resumeRow = NO_ROW;
  /** Together, no fewer levels than the parser would count for the code so far. See `MAX_NESTING_DEPTH`. */
  ownLevels = 0;
  innerLevels = 0;

  constructor(
    readonly outer: Frame | null,
    readonly depth: number,
  ) {}
}

/** Looks at the current token. False means that its rule does not apply, so `otherwise` is tried, if there is one. */
export type Action = (skimmer: Skimmer, frame: Frame) => boolean;
export type Tokens = Token | Token[] | { readonly first: Token; readonly last: Token };

export const ANY_TOKEN: Tokens = { first: Token.End, last: Token.With };

class Match {
  constructor(
    readonly tokens: Tokens,
    readonly action: Action | null,
    readonly takesToken: boolean,
  ) {}
}

export function take(tokens: Tokens, action: Action | null = null): Match {
  return new Match(tokens, action, true);
}

/** Leaves the token for the next step. */
export function at(tokens: Tokens, action: Action | null = null): Match {
  return new Match(tokens, action, false);
}

/**
 * Tokens are taken. A state is called, in a frame of its own, unless it is the last step: then the current frame goes
 * on in it. After any other last step, the frame returns.
 */
export type Step = Tokens | Match | Action | State;

class Rule {
  constructor(
    readonly action: Action | null,
    readonly takesToken: boolean,
    /** How much deeper its token may make the tree. */
    readonly levels: number,
    /** Where to go on when `nextRow` has returned, if that is a call. */
    readonly resumeRow: number,
    readonly nextRow: number,
  ) {}
}

const OTHERWISE = Token.With + 1;
const ROW_LENGTH = OTHERWISE + 1;

/** A row for each state and a column for each token. A cell is an index of `rules`, or 0. */
let table = new Uint16Array(0);
const rules = [new Rule(null, false, 0, NO_ROW, NO_ROW)];
let stateCount = 0;

/** `define` gives every state its rules. In all there may be `maxStates` of them. */
export function defineAutomaton<Entries>(maxStates: number, define: () => Entries): Entries {
  const sharedStateCount = stateCount;
  table = new Uint16Array((maxStates + 1) * ROW_LENGTH);
  rules.length = 1;
  try {
    const entries = define();
    if (stateCount > maxStates) throw new Error(`The skimmer's grammar has ${stateCount} states`);
    return entries;
  } finally {
    // The host's stack may have run out half way, and then the next call starts again.
    stateCount = sharedStateCount;
  }
}

export class State {
  readonly row = ++stateCount * ROW_LENGTH;

  /** Its first step says for which tokens. It replaces any earlier rule for them. */
  rule(first: Tokens | Match, ...steps: Step[]): this {
    const { tokens, action, takesToken } = first instanceof Match ? first : take(first);
    const index = addRule(action, takesToken, levelsOf(tokens), steps);
    const { row } = this;
    if (typeof tokens === "number") table[row + tokens] = index;
    else if (Array.isArray(tokens)) for (const token of tokens) table[row + token] = index;
    else table.fill(index, row + tokens.first, row + tokens.last + 1);
    return this;
  }

  /** Starts from the rules that another state has so far. */
  like({ row }: State): this {
    table.copyWithin(this.row, row, row + ROW_LENGTH);
    return this;
  }

  /** The rule for any other token. Without one, the skimmer gives up there. */
  otherwise(...steps: Step[]): this {
    const [first] = steps;
    table[this.row + OTHERWISE] =
      typeof first === "function" ? addRule(first, false, 0, steps.slice(1)) : addRule(null, false, 0, steps);
    return this;
  }
}

const WORD_OPERATORS = [Token.Await, Token.Delete, Token.In, Token.Instanceof, Token.Yield];

/** 1 for what opens a link or a bracket, and for operators. The first token of a rule speaks for all. */
function levelsOf(tokens: Tokens): number {
  const token = typeof tokens === "number" ? tokens : Array.isArray(tokens) ? tokens[0] : tokens.first;
  return (token >= Token.Backtick && token <= Token.Power) || WORD_OPERATORS.includes(token) ? 1 : 0;
}

function addRule(action: Action | null, takesToken: boolean, levels: number, steps: Step[]): number {
  const [first] = steps;
  const isCall = first instanceof State && steps.length > 1;
  const resumeRow = isCall ? sequence(...steps.slice(1)).row : NO_ROW;
  const nextRow = isCall ? first.row : steps.length > 0 ? sequence(...steps).row : NO_ROW;
  return rules.push(new Rule(action, takesToken, levels, resumeRow, nextRow)) - 1;
}

export function sequence(...steps: Step[]): State {
  const [first] = steps;
  if (first instanceof State) return steps.length === 1 ? first : new State().otherwise(...steps);
  return typeof first === "function" ? new State().otherwise(...steps) : new State().rule(first, ...steps.slice(1));
}

export function mark(marks: Mark): Action {
  return (_, frame) => {
    frame.marks |= marks;
    return true;
  };
}

/** Applies unless the frame has one of the marks `forbidden`, and then adds `marks`. */
export function markUnless(forbidden: Mark, marks = 0): Action {
  return (_, frame) => {
    const applies = (frame.marks & forbidden) === 0;
    frame.marks |= marks;
    return applies;
  };
}

/** Applies if the frame has one of the marks `needed`, and then adds `marks`. */
export function markIf(needed: Mark, marks = 0): Action {
  return (_, frame) => {
    frame.marks |= marks;
    return (frame.marks & needed) !== 0;
  };
}

/** Returns true when `start` returns, and false where it gives up. */
export function runAutomaton(skimmer: Skimmer, start: State, bottom: Frame): boolean {
  const { parser } = skimmer;
  let frame: Frame | null = bottom;
  let { row } = start;
  let column: number = parser.token;
  while (frame !== null) {
    const index = table[row + column] || table[row + OTHERWISE];
    if (index === 0) return false;
    const rule = rules[index];
    if (rule.action !== null && !rule.action(skimmer, frame)) {
      if (index === table[row + OTHERWISE]) return false;
      column = OTHERWISE;
      continue;
    }
    if (rule.takesToken) {
      frame.ownLevels += rule.levels;
      parser.next();
    }
    column = parser.token;
    row = rule.nextRow;
    if (rule.resumeRow !== NO_ROW) {
      if (frame.depth > MAX_NESTING_DEPTH) return false;
      frame.inner ??= new Frame(frame, frame.depth + 1);
      const inner: Frame = frame.inner;
      inner.marks = frame.marks & Mark.Inherited;
      inner.resumeRow = rule.resumeRow;
      inner.ownLevels = 1;
      inner.innerLevels = 0;
      frame = inner;
    } else if (row === NO_ROW) {
      const levels: number = frame.ownLevels + frame.innerLevels;
      row = frame.resumeRow;
      frame = frame.outer;
      if (frame !== null) frame.innerLevels = Math.max(frame.innerLevels, levels);
    }
  }
  return true;
}
