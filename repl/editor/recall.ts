/** Brings earlier inputs into the editor: one by one with the arrows, or by a search. */
import type { History } from "../history.ts";
import { previousBoundary } from "./characters.ts";
import type { Editor } from "./editor.ts";

/** A walk through the history, which starts from the text being typed and can return to it. */
export class HistoryWalk {
  readonly #editor: Editor;
  readonly #history: History;
  readonly #draft: string;
  #index: number;

  constructor(editor: Editor, history: History) {
    this.#editor = editor;
    this.#history = history;
    this.#draft = editor.text;
    this.#index = history.entries.length;
  }

  step(step: 1 | -1): void {
    const { entries } = this.#history;
    const index = this.#history.find(this.#index + step, step, entry => entry !== this.#editor.text);
    if (index === undefined && (step < 0 || this.#index === entries.length)) return;
    this.#index = index ?? entries.length;
    this.#editor.reset(entries[this.#index] ?? this.#draft);
  }
}

/** An incremental search. The editor shows the match, with the cursor where the query is found. */
export class HistorySearch {
  query = "";
  isFailing = false;
  readonly #editor: Editor;
  readonly #history: History;
  readonly #draft: string;
  #index: number;

  constructor(editor: Editor, history: History) {
    this.#editor = editor;
    this.#history = history;
    this.#draft = editor.text;
    this.#index = history.entries.length - 1;
  }

  extend(text: string): void {
    this.query += text;
    this.#show(this.#history.find(this.#index, -1, entry => entry.includes(this.query)));
  }

  shorten(): void {
    this.query = this.query.slice(0, previousBoundary(this.query, this.query.length));
    this.#index = this.#history.entries.length - 1;
    this.extend("");
  }

  next(step: 1 | -1): void {
    this.#show(
      this.#history.find(this.#index, step, entry => entry.includes(this.query) && entry !== this.#editor.text),
    );
  }

  cancel(): void {
    this.#editor.reset(this.#draft);
  }

  #show(index: number | undefined): void {
    this.isFailing = index === undefined;
    if (index === undefined) return;
    this.#index = index;
    this.#editor.reset(this.#history.entries[index]);
    this.#editor.moveTo(this.#editor.text.lastIndexOf(this.query));
  }
}
