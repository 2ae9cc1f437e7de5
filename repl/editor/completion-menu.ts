/** The names that Tab has found, when there are several. */
import stringWidth from "string-width";
import { escapeControlCharacters, type Paint } from "../../sandbox/console/terminal-text.ts";
import type { Completions } from "../../userland/js/repl/protocol.ts";
import type { Editor } from "./editor.ts";

const GAP = 2;

function commonPrefix(names: readonly string[]): string {
  const characters = [...names[0]];
  for (const name of names) while (!name.startsWith(characters.join(""))) characters.pop();
  return characters.join("");
}

export class CompletionMenu {
  readonly #editor: Editor;
  readonly #names: readonly string[];
  /** Where the word being completed starts. */
  readonly #start: number;
  #chosen = -1;

  /** Types what all the names share. Returns a menu if that leaves a choice. */
  static open(editor: Editor, { prefix, names }: Completions): CompletionMenu | undefined {
    if (names.length === 0) return undefined;
    const start = editor.cursor - prefix.length;
    editor.replaceTo(start, commonPrefix(names));
    return names.length > 1 ? new CompletionMenu(editor, names, start) : undefined;
  }

  private constructor(editor: Editor, names: readonly string[], start: number) {
    this.#editor = editor;
    this.#names = names;
    this.#start = start;
  }

  /** Types the next name or the one before, in place of the last. */
  choose(step: 1 | -1): void {
    const count = this.#names.length;
    this.#chosen = this.#chosen < 0 && step < 0 ? count - 1 : (this.#chosen + step + count) % count;
    this.#editor.replaceTo(this.#start, this.#names[this.#chosen]);
  }

  /** The page that holds the chosen name, in at most `height` rows. */
  rows(width: number, height: number, paint: Paint): string[] {
    const cell = this.#names.reduce((widest, name) => Math.max(widest, stringWidth(name)), 0) + GAP;
    const perRow = Math.max(Math.floor((width + GAP) / cell), 1);
    const isPaged = this.#names.length > perRow * height;
    const perPage = perRow * Math.max(isPaged ? height - 1 : height, 1);
    const first = Math.floor(Math.max(this.#chosen, 0) / perPage) * perPage;
    const cells = this.#names.slice(first, first + perPage).map((name, index) => {
      const shown = paint(first + index === this.#chosen ? "inverse" : "gray", escapeControlCharacters(name));
      return shown + " ".repeat(cell - stringWidth(name));
    });
    const rows: string[] = [];
    for (let index = 0; index < cells.length; index += perRow)
      rows.push(
        cells
          .slice(index, index + perRow)
          .join("")
          .trimEnd(),
      );
    if (isPaged) rows.push(paint("gray", `(${first + 1}-${first + cells.length} of ${this.#names.length})`));
    return rows;
  }
}
