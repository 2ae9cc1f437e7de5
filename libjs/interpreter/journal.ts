/**
 * Lets a recursive evaluator stop in the middle of an expression and go on later.
 *
 * To suspend, the evaluator simply unwinds. To resume, it starts again from the top of the function, but each step that
 * had finished is not run again: the journal gives back its result. So evaluation runs down the same path, with no
 * effects, to the very `yield` or `await` where it stopped. A finished step replaces the entries of the steps inside
 * it, so the journal holds only that path and the steps just beside it.
 *
 * This asks one thing of the evaluator: whatever has an effect, and may be followed by a suspension within the same
 * node, must be a step. Evaluating a child node always is one.
 */
const UNFINISHED = Symbol("unfinished");

export class Journal {
  private readonly entries: unknown[] = [];
  /** Entries from here on are stale. */
  private length = 0;
  private cursor = 0;

  rewind(): void {
    this.cursor = 0;
  }

  step<First, Second, Result>(action: (first: First, second: Second) => Result, first: First, second: Second): Result {
    const index = this.cursor++;
    if (index === this.length) this.entries[this.length++] = UNFINISHED;
    else if (this.entries[index] !== UNFINISHED) return this.entries[index] as Result;
    const result = action(first, second);
    this.entries[index] = result;
    this.length = this.cursor = index + 1;
    return result;
  }

  get mark(): number {
    return this.cursor;
  }

  /** Forgets the steps since `mark`, so that a loop resumes in its latest turn. */
  forgetSince(mark: number): void {
    this.length = this.cursor = mark;
  }
}
