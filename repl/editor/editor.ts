/** The text being typed and its cursor, with readline's ways to change them. It knows nothing of the terminal. */
import { highlight } from "../../libjs/syntax/lexer/highlight.ts";
import { nextBoundary, previousBoundary } from "./characters.ts";

export const INDENT = "  ";

const WORD_CHARACTER = /[\p{ID_Continue}$]/u;
const MOST_UNDO_STEPS = 200;

type Change = "type" | "kill" | "other";

export class Editor {
  text = "";
  cursor = 0;
  #killed = "";
  #undoSteps: { readonly text: string; readonly cursor: number }[] = [];
  /** A run of typing is undone as one, and a run of kills is yanked as one. */
  #lastChange: Change = "other";

  get beforeCursor(): string {
    return this.text.slice(0, this.cursor);
  }

  get lineStart(): number {
    return this.beforeCursor.lastIndexOf("\n") + 1;
  }

  get lineEnd(): number {
    const end = this.text.indexOf("\n", this.cursor);
    return end < 0 ? this.text.length : end;
  }

  get isInIndentation(): boolean {
    return this.text.slice(this.lineStart, this.cursor).trim() === "";
  }

  get previousCharacter(): number {
    return previousBoundary(this.text, this.cursor);
  }

  get nextCharacter(): number {
    return nextBoundary(this.text, this.cursor);
  }

  get nextWord(): number {
    return this.#skipWord(nextBoundary, WORD_CHARACTER);
  }

  /** A word is a run of characters that match `pattern`. */
  previousWord(pattern = WORD_CHARACTER): number {
    return this.#skipWord(previousBoundary, pattern);
  }

  #skipWord(step: typeof nextBoundary, pattern: RegExp): number {
    let offset = this.cursor;
    let isInWord = false;
    for (let next = step(this.text, offset); next !== offset; next = step(this.text, offset)) {
      const isWord = pattern.test(this.text.substring(offset, next));
      if (isInWord && !isWord) break;
      isInWord = isWord;
      offset = next;
    }
    return offset;
  }

  /** Starts afresh, with nothing to undo. */
  reset(text = ""): void {
    this.text = text;
    this.#undoSteps = [];
    this.moveTo(text.length);
  }

  moveTo(offset: number): void {
    this.cursor = offset;
    this.#lastChange = "other";
  }

  /** Keeps the column, as far as the line allows. Returns false if there is no such line. */
  moveLine(direction: "up" | "down"): boolean {
    const column = this.cursor - this.lineStart;
    const inside = direction === "up" ? this.lineStart - 1 : this.lineEnd + 1;
    if (inside < 0 || inside > this.text.length) return false;
    this.moveTo(inside);
    const target = Math.min(this.lineStart + column, this.lineEnd);
    this.moveTo(this.lineStart);
    while (this.cursor < target) this.cursor = this.nextCharacter;
    return true;
  }

  /** Replaces what lies between the cursor and `offset`, and leaves the cursor after the new text. */
  replaceTo(offset: number, inserted = "", change: Change = "other"): void {
    const { text, cursor } = this;
    if (offset === cursor && inserted === "") return;
    if (change !== "type" || this.#lastChange !== "type") this.#undoSteps.push({ text, cursor });
    if (this.#undoSteps.length > MOST_UNDO_STEPS) this.#undoSteps.shift();
    const start = Math.min(offset, cursor);
    this.text = text.slice(0, start) + inserted + text.slice(Math.max(offset, cursor));
    this.cursor = start + inserted.length;
    this.#lastChange = change;
  }

  insert(text: string): void {
    this.replaceTo(this.cursor, text);
  }

  /** A closing bracket that starts a line takes it back one level. */
  type(character: string): void {
    const closesBlock = ")]}".includes(character) && this.isInIndentation && this.beforeCursor.endsWith(INDENT);
    this.replaceTo(
      this.cursor - (closesBlock && this.#indentation() !== undefined ? INDENT.length : 0),
      character,
      "type",
    );
  }

  backspace(): void {
    const isAtLevel = this.isInIndentation && this.beforeCursor.endsWith(INDENT);
    this.replaceTo(isAtLevel ? this.cursor - INDENT.length : this.previousCharacter);
  }

  breakLine(): void {
    this.insert(`\n${this.#indentation() ?? ""}`);
  }

  /** One level for each line that has a bracket still open. Undefined inside a template or a comment. */
  #indentation(): string | undefined {
    const text = this.beforeCursor;
    const openingLines: number[] = [];
    let line = 0;
    for (const { kind, start, end } of highlight(text)) {
      const token = text.slice(start, end);
      if (kind === "invalid") return undefined;
      if (token.includes("\n")) line++;
      else if (kind === "punctuation" && "([{".includes(token)) openingLines.push(line);
      else if (kind === "punctuation" && ")]}".includes(token)) openingLines.pop();
    }
    return INDENT.repeat(new Set(openingLines).size);
  }

  killTo(offset: number): void {
    const cut = this.text.substring(offset, this.cursor);
    if (cut === "") return;
    const earlier = this.#lastChange === "kill" ? this.#killed : "";
    this.#killed = offset < this.cursor ? cut + earlier : earlier + cut;
    this.replaceTo(offset, "", "kill");
  }

  yank(): void {
    this.insert(this.#killed);
  }

  /** Swaps the characters around the cursor, or at the end of a line the two before it. */
  transpose(): void {
    const end = this.cursor === this.lineEnd ? this.cursor : this.nextCharacter;
    const middle = previousBoundary(this.text, end);
    const start = previousBoundary(this.text, middle);
    if (start === middle || start < this.lineStart) return;
    this.moveTo(end);
    this.replaceTo(start, this.text.slice(middle, end) + this.text.slice(start, middle));
  }

  undo(): void {
    const { text, cursor } = this.#undoSteps.pop() ?? this;
    this.text = text;
    this.moveTo(cursor);
  }
}
