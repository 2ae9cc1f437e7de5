/**
 * Checks a function's body without building its tree, so that the tree need only be built if the function is called.
 *
 * It knows the common part of the grammar that is valid in strict and sloppy code alike. At anything else, errors
 * included, it gives up, and the parser takes over. So it never reports an error, and must never accept one.
 */
import type { FunctionNode } from "../ast.ts";
import { boundNames } from "../bound-names.ts";
import { Token } from "../lexer/tokens.ts";
import { ParseError } from "../parse-error.ts";
import type { Parser } from "../parser/parser.ts";
import { skimBody } from "./functions.ts";
import { DOUBT, type FreeNames, type Name, Names } from "./names.ts";

export interface SkimmedBody extends FreeNames {
  /** The one that read it, which is kept to read it again. */
  readonly parser: Parser;
  /** The offsets of its braces. */
  readonly open: number;
  readonly close: number;
}

export class Skimmer {
  readonly names = new Names();
  /** By the offset of the opening brace. Inner functions are kept too, so that no text is skimmed twice. */
  readonly bodies = new Map<number, SkimmedBody>();
  /** Where it last gave up. A body that opens before this, and is not in `bodies`, contains the place. */
  private doubtedAt = -1;

  constructor(readonly parser: Parser) {}

  /** Starts in a body that opens at `open`. Moves to its closing brace, or stays where it is and returns null. */
  skip(node: FunctionNode, open: number): SkimmedBody | null {
    const { parser } = this;
    const { start } = parser;
    const body = this.bodies.get(open) ?? (open < this.doubtedAt ? null : this.attempt(node, open));
    // What `arguments` may mean in an arrow function depends on the code around it.
    const isUsable = body !== null && !(node.type === "ArrowFunctionExpression" && body.used.some(isArguments));
    parser.seek(isUsable ? body.close : start);
    return isUsable ? body : null;
  }

  private attempt(node: FunctionNode, open: number): SkimmedBody | null {
    const { parser, names } = this;
    const { context, depth, deepest } = parser;
    names.reset();
    try {
      const parameters = node.params.flatMap(parameter => boundNames(parameter).map(({ name }) => names.get(name)));
      return skimBody(this, open, parameters, node.isAsync, node.isGenerator);
    } catch (error) {
      if (error !== DOUBT && !(error instanceof ParseError)) throw error;
      this.doubtedAt = parser.start;
      parser.deepest = deepest;
      return null;
    } finally {
      parser.context = context;
      parser.depth = depth;
    }
  }

  expect(token: Token): void {
    if (this.parser.token !== token) throw DOUBT;
    this.parser.next();
  }

  expectCommaUnless(close: Token): void {
    if (this.parser.token !== close) this.expect(Token.Comma);
  }

  expectSemicolon(): void {
    if (!this.parser.eat(Token.Semicolon) && !this.parser.isAtStatementEnd()) throw DOUBT;
  }

  /** Takes an identifier that is just that in all code. */
  identifier(): Name {
    const name = this.nameOf(this.parser.token, this.parser.value);
    this.parser.next();
    return name;
  }

  nameOf(token: Token, text: string): Name {
    const isPlain = token === Token.Identifier || (token >= Token.Get && token <= Token.Set);
    if (!isPlain || text === "eval") throw DOUBT;
    return this.names.get(text);
  }
}

function isArguments({ text }: Name): boolean {
  return text === "arguments";
}
