/** A place in a source text. Both numbers start at 1, and a column counts UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** https://tc39.es/ecma262/#prod-LineTerminator */
export function isLineTerminator(code: number): boolean {
  return code === 0x0a || code === 0x0d || code === 0x2028 || code === 0x2029;
}

/** A program's text, and the name by which errors and stack traces call it. */
export class Source {
  /** Built when first needed: most programs never ask for a position. */
  private lineStarts: number[] | null = null;

  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  positionAt(offset: number): Position {
    const starts = this.findLineStarts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  /** The text of a line, without its terminator. */
  lineText(line: number): string {
    const start = this.findLineStarts()[line - 1] ?? this.text.length;
    let end = start;
    while (end < this.text.length && !isLineTerminator(this.text.charCodeAt(end))) end++;
    return this.text.slice(start, end);
  }

  private findLineStarts(): number[] {
    if (this.lineStarts !== null) return this.lineStarts;
    const { text } = this;
    const starts = [0];
    for (let offset = 0; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code === 0x0d && text.charCodeAt(offset + 1) === 0x0a) offset++;
      if (isLineTerminator(code)) starts.push(offset + 1);
    }
    this.lineStarts = starts;
    return starts;
  }
}
