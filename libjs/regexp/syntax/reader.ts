import { unitCount } from "../../unicode/utf16.ts";
import { Flag, flagsToString } from "../flags.ts";
import { MAX_NESTING, RegExpSyntaxError } from "../limits.ts";

const MAX_QUOTED_LENGTH = 200;

export type OnProgress = (characters: number) => void;

export function isDecimalDigit(character: string): boolean {
  return character >= "0" && character <= "9";
}

/** A position in a pattern's source, with the grammar's parameters. */
export class PatternReader {
  position = 0;
  readonly unicode: boolean;
  readonly unicodeSets: boolean;
  /** The grammar's NamedCaptureGroups parameter: whether `\k` starts a reference. */
  namedGroups: boolean;
  private depth = 0;
  private reportedPosition = 0;

  constructor(
    readonly source: string,
    private readonly flags: number,
    private readonly onProgress?: OnProgress,
  ) {
    this.unicode = (flags & Flag.EitherUnicode) !== 0;
    this.unicodeSets = (flags & Flag.UnicodeSets) !== 0;
    this.namedGroups = this.unicode;
  }

  get atEnd(): boolean {
    return this.position >= this.source.length;
  }

  /** One code unit, or "" at the end. */
  peek(offset = 0): string {
    const index = this.position + offset;
    return index < this.source.length ? this.source[index] : "";
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.position);
  }

  eat(text: string): boolean {
    if (!this.sees(text)) return false;
    this.position += text.length;
    return true;
  }

  readCharacter(wholeCodePoint = this.unicode): number {
    const { source, position } = this;
    const character = wholeCodePoint ? (source.codePointAt(position) as number) : source.charCodeAt(position);
    this.position += unitCount(character);
    return character;
  }

  readDigits(): string {
    const start = this.position;
    while (isDecimalDigit(this.peek())) this.position++;
    return this.source.slice(start, this.position);
  }

  reportProgress(): void {
    this.onProgress?.(this.position - this.reportedPosition);
    this.reportedPosition = this.position;
  }

  enter(): void {
    if (++this.depth > MAX_NESTING) this.fail(`Nested more than ${MAX_NESTING} deep`);
  }

  leave(): void {
    this.depth--;
  }

  fail(cause: string, position = this.position): never {
    const { source } = this;
    const quoted = source.length > MAX_QUOTED_LENGTH ? `${source.slice(0, MAX_QUOTED_LENGTH)}…` : source;
    const literal = `/${quoted}/${flagsToString(this.flags)}`;
    throw new RegExpSyntaxError(`Invalid regular expression: ${literal}: ${cause} at offset ${position}`);
  }
}
