/** The shell's language: a part of https://pubs.opengroup.org/onlinepubs/9799919799/utilities/V3_chap02.html */

export interface WordPart {
  readonly kind: "text" | "variable";
  /** The text, or the variable's name. */
  readonly value: string;
  readonly isQuoted: boolean;
}

export type Word = readonly WordPart[];

export interface Redirection {
  readonly descriptor: number;
  readonly operator: "<" | ">" | ">>" | ">&" | "<&";
  readonly target: Word;
}

export interface SimpleCommand {
  readonly assignments: readonly (readonly [name: string, value: Word])[];
  readonly words: readonly Word[];
  readonly redirections: readonly Redirection[];
}

export interface Pipeline {
  /** How it is joined to the pipeline before. */
  readonly condition: "&&" | "||" | undefined;
  readonly commands: readonly SimpleCommand[];
}

export interface Statement {
  readonly pipelines: readonly Pipeline[];
  readonly isBackground: boolean;
  readonly source: string;
}

export class ShellSyntaxError extends Error {
  readonly offset: number;
  /** More lines could mend it. */
  readonly isUnfinished: boolean;

  constructor(message: string, offset: number, isUnfinished = false) {
    super(message);
    this.offset = offset;
    this.isUnfinished = isUnfinished;
  }
}

const KEYWORDS = /(?:if|then|elif|else|fi|for|while|until|do|done|case|esac|function|[{}!])(?=[\s;]|$)/y;

class Parser {
  readonly #source: string;
  #offset = 0;

  constructor(source: string) {
    this.#source = source;
  }

  /** `pattern` is sticky. */
  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    const match = pattern.exec(this.#source);
    if (match !== null) this.#offset = pattern.lastIndex;
    return match;
  }

  get #isAtEnd(): boolean {
    return this.#offset === this.#source.length;
  }

  #skipBlanks(): void {
    while (this.#take(/[ \t]+|\\\r?\n(?!$)|#[^\n]*|\r(?=\n)/y));
  }

  #skipLines(): void {
    do this.#skipBlanks();
    while (this.#take(/\n/y));
  }

  #refuse(pattern: RegExp, what: string): void {
    const start = this.#offset;
    const match = this.#take(pattern);
    if (match) throw new ShellSyntaxError(`${what} (${match[0]}) is not supported`, start);
  }

  #unexpected(expected: string): never {
    this.#refuse(/[()]/y, "a subshell or function");
    const found = this.#isAtEnd ? "the end" : JSON.stringify(this.#source[this.#offset]);
    throw new ShellSyntaxError(`expected ${expected}, but found ${found}`, this.#offset, this.#isAtEnd);
  }

  script(): Statement[] {
    const statements: Statement[] = [];
    for (this.#skipLines(); !this.#isAtEnd; this.#skipLines()) {
      const start = this.#offset;
      const pipelines = [this.#pipeline(undefined)];
      for (let joint = this.#take(/&&|\|\|/y); joint; joint = this.#take(/&&|\|\|/y)) {
        this.#skipLines();
        pipelines.push(this.#pipeline(joint[0] === "&&" ? "&&" : "||"));
      }
      const source = this.#source.slice(start, this.#offset);
      const [end] = this.#take(/[;&\n]|$/y) ?? this.#unexpected("the end of the command");
      statements.push({ pipelines, isBackground: end === "&", source });
    }
    return statements;
  }

  #pipeline(condition: Pipeline["condition"]): Pipeline {
    const commands = [this.#command()];
    while (this.#take(/\|(?!\|)/y)) {
      this.#skipLines();
      commands.push(this.#command());
    }
    return { condition, commands };
  }

  #command(): SimpleCommand {
    const assignments: [string, Word][] = [];
    const words: Word[] = [];
    const redirections: Redirection[] = [];
    this.#refuse(KEYWORDS, "a compound command");
    for (; ; this.#skipBlanks()) {
      this.#refuse(/\d?<</y, "a here-document");
      this.#refuse(/&>/y, "bash's redirection of both outputs");
      const redirection = this.#take(/(\d)?(>>|[<>]&|[<>])/y);
      const assignment = !redirection && words.length === 0 && this.#take(/([A-Za-z_]\w*)=/y);
      if (redirection) this.#skipBlanks();
      const word = this.#word();
      if (redirection) {
        const operator = redirection[2] as Redirection["operator"];
        if (word.length === 0) this.#unexpected(`a file after ${operator}`);
        redirections.push({ descriptor: Number(redirection[1] ?? operator.startsWith(">")), operator, target: word });
      } else if (assignment) assignments.push([assignment[1], word]);
      else if (word.length > 0) words.push(word);
      else break;
    }
    if (assignments.length + words.length + redirections.length === 0) this.#unexpected("a command");
    return { assignments, words, redirections };
  }

  #word(): Word {
    const parts: WordPart[] = [];
    const add = (value: string, isQuoted: boolean): number => parts.push({ kind: "text", value, isQuoted });
    for (;;) {
      const start = this.#offset;
      if (this.#take(/\\\r?\n$/y)) throw new ShellSyntaxError("the line is continued, but none follows", start, true);
      if (this.#take(/\\\r?\n/y) || this.#variable(parts, false)) continue;
      const match = this.#take(/\\(.)|'([^']*)'|(["'])|[^ \t\r\n;&|<>()$`\\"']+|[$\\]|\r(?!\n)/sy);
      if (match === null) return parts;
      if (match[3] === '"') this.#doubleQuoted(parts, start);
      else if (match[3] === "'") throw new ShellSyntaxError("this quote is never closed", start, true);
      else add(match[1] ?? match[2] ?? match[0], match[1] !== undefined || match[2] !== undefined);
    }
  }

  #doubleQuoted(parts: WordPart[], start: number): void {
    const count = parts.length;
    while (!this.#take(/"/y)) {
      if (this.#take(/\\\r?\n/y) || this.#variable(parts, true)) continue;
      const match = this.#take(/\\([$`"\\])|[^"$`\\]+|[$\\]/y);
      if (match === null) throw new ShellSyntaxError("this quote is never closed", start, true);
      parts.push({ kind: "text", value: match[1] ?? match[0], isQuoted: true });
    }
    if (parts.length === count) parts.push({ kind: "text", value: "", isQuoted: true });
  }

  #variable(parts: WordPart[], isQuoted: boolean): boolean {
    this.#refuse(/\$\(|`/y, "command substitution");
    const match = this.#take(/\$(?:([A-Za-z_]\w*|[\d?!$#@])|\{([A-Za-z_]\w*|\d+|[?!$#@])\})/y);
    if (match) parts.push({ kind: "variable", value: match[1] ?? match[2], isQuoted });
    else this.#refuse(/\$\{/y, "this form of expansion");
    return match !== null;
  }
}

/** Throws a `ShellSyntaxError`. */
export function parseScript(source: string): Statement[] {
  return new Parser(source).script();
}
