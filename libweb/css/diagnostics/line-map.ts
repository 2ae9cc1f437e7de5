/** A place in a sheet's text, after decoding. */
export interface SourcePosition {
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 code units. */
  readonly column: number;
  /** From 0, in UTF-16 code units. */
  readonly offset: number;
}

/** Lines end as they do in an editor, so a form feed, which CSS counts as a newline, starts none. */
export class LineMap {
  private readonly text: string;
  private starts: number[] | undefined = undefined;

  constructor(text: string) {
    this.text = text;
  }

  positionAt(offset: number): SourcePosition {
    const starts = this.lineStarts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1, offset };
  }

  /** Without its terminator. */
  lineText(line: number): string {
    const starts = this.lineStarts();
    let end = starts[line] ?? this.text.length;
    while (end > starts[line - 1] && "\r\n".includes(this.text[end - 1])) end--;
    return this.text.slice(starts[line - 1], end);
  }

  private lineStarts(): number[] {
    if (!this.starts) {
      // With each terminator ending in a line feed at the same offset, the host's fast search can find them.
      const text = this.text.includes("\r") ? this.text.replace(/\r(?!\n)/g, "\n") : this.text;
      this.starts = [0];
      for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) this.starts.push(end + 1);
    }
    return this.starts;
  }
}
