import type { Argument, Expression } from "../ast.ts";
import { Lexer } from "../lexer/lexer.ts";
import { isIdentifier, Token } from "../lexer/tokens.ts";
import { Words } from "../lexer/words.ts";
import type { SkimmedText } from "../skimmer/skimmed.ts";
import type { Skimmer } from "../skimmer/skimmer.ts";
import type { Source } from "../source.ts";
import type { FunctionContext } from "./context.ts";

/**
 * How deep statements, expressions and patterns may nest. Each link of `a.b().c` counts as a level, but the length of
 * `a + b + c` or of an `else if` chain does not count.
 */
export const MAX_NESTING_DEPTH = 1000;
const TOO_DEEP = `Code is nested too deeply (the limit is ${MAX_NESTING_DEPTH} levels)`;

export interface ParseOptions {
  /**
   * Called every few thousand characters, with how many were read since the last call, and then with 0 while names are
   * resolved. The first call, before anything is read, also has the length of the text. It may throw.
   */
  readonly onProgress?: (characters: number, textLength?: number) => void;
  /** Lets a script use `await` outside any function. The result's `isAsync` tells whether it does. */
  readonly allowsTopLevelAwait?: boolean;
  /** Lets the bodies of functions be checked but left out of the tree, until `completeFunction` is called for them. */
  readonly skipsBodies?: boolean;
}

/** An array that has grown keeps room for 16 more items, which in a tree of short lists is most of its size. */
export function trimmed<Item>(list: Item[]): Item[] {
  return list.slice();
}

/** An error in an object literal that is no error if the literal turns out to be a pattern. */
interface CoverError {
  readonly message: string;
  readonly offset: number;
}

/** The state of one parse. The grammar is in this folder's other files, as functions that take it. */
export class Parser extends Lexer {
  coverError: CoverError | null = null;
  /** The start of the innermost AssignmentExpression: the only place where an arrow function may start. */
  arrowStart = -1;
  /** The arrow function just parsed, unless parentheses have closed around it. No operator may follow it. */
  bareArrow: Expression | null = null;
  /** Nodes that would be patterns but for parentheses around them, or a comma after a spread. */
  readonly spoiledPatterns = new Set<Argument>();
  readonly skipsBodies: boolean;
  /** These two are made for the first function. */
  skimmer: Skimmer | null = null;
  skimmed: SkimmedText | null = null;
  /** It has read the whole text once, and found no error. */
  isRereading = false;
  depth = 0;
  /** The greatest depth inside the operand being parsed. Each member access or call on it pushes that down by one. */
  deepest = 0;

  constructor(
    source: Source,
    readonly isModule: boolean,
    public isStrict: boolean,
    public context: FunctionContext,
    { onProgress, skipsBodies }: ParseOptions,
  ) {
    super(source, !isModule, onProgress);
    this.skipsBodies = skipsBodies === true;
  }

  /** Skipped functions keep the parser alive, so it lets go of what reading them again does not need. */
  finishReading(): void {
    this.reportProgress(this.start);
    this.isRereading = true;
    if (this.skimmer === null) return;
    this.skimmer = this.bareArrow = null;
    this.words = new Words(this.text, this.text.length >> 3);
    this.spoiledPatterns.clear();
  }

  /** The same as comparing `token`, but the compiler does not assume that the answer stays the same. */
  is(token: Token): boolean {
    return this.token === token;
  }

  eat(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: Token): void {
    if (this.token !== token) this.unexpected();
    this.next();
  }

  /** Eats a word that has a meaning only in one place and no token of its own, such as `from`. */
  eatWord(word: string): boolean {
    return this.tokenSpells(word) && this.eat(Token.Identifier);
  }

  expectWord(word: string): void {
    if (!this.eatWord(word)) this.unexpected();
  }

  /** https://tc39.es/ecma262/#sec-rules-of-automatic-semicolon-insertion */
  isAtStatementEnd(): boolean {
    const { token } = this;
    return token === Token.Semicolon || token === Token.CloseBrace || token === Token.End || this.hasNewlineBefore;
  }

  expectSemicolon(): void {
    if (this.token === Token.Semicolon) this.next();
    else if (!this.isAtStatementEnd()) this.unexpected();
  }

  /** After an item of a list: eats a comma, unless the list closes here. */
  expectCommaUnless(close: Token): void {
    if (this.token !== close) this.expect(Token.Comma);
  }

  enterLevel(): void {
    if (++this.depth > this.deepest) this.deepen();
  }

  leaveLevel(): void {
    this.depth--;
  }

  deepen(): void {
    if (++this.deepest > MAX_NESTING_DEPTH) this.fail(TOO_DEEP, this.start);
  }

  /** Fails on a number or a string that only sloppy code allows. */
  checkLegacyLiteral(): void {
    if (this.isStrict && this.strictModeError !== null) this.fail(this.strictModeError, this.start);
  }

  unexpected(): never {
    const { lastAwaitIdentifier } = this.context;
    if (
      this.token !== Token.End &&
      lastAwaitIdentifier >= 0 &&
      lastAwaitIdentifier + "await".length === this.previousEnd
    ) {
      this.fail("await is only valid in async functions and the top level bodies of modules", lastAwaitIdentifier);
    }
    return this.fail(this.describeUnexpectedToken(), this.start, this.token === Token.End);
  }

  private describeUnexpectedToken(): string {
    switch (this.token) {
      case Token.End:
        return "Unexpected end of input";
      case Token.Number:
      case Token.BigInt:
        return "Unexpected number";
      case Token.String:
        return "Unexpected string";
      case Token.Backtick:
        return "Unexpected template string";
      case Token.Enum:
        return "Unexpected reserved word";
      case Token.EscapedWord:
        return "Keyword must not contain escaped characters";
      default:
        if (isIdentifier(this.token) || this.token === Token.PrivateName)
          return `Unexpected identifier '${this.word().text}'`;
        return `Unexpected token '${this.text.slice(this.start, this.end)}'`;
    }
  }
}
