/** Keys and pastes from the terminal. Ink's own input knows nothing of bracketed paste, so Node's decoder reads them. */
import { emitKeypressEvents, type Key } from "node:readline";
import type { ReadStream, WriteStream } from "node:tty";

/** `name` is "character" or "paste", which have `text`, or that of a key, such as "up", "ctrl-a" or "alt-enter". */
export interface Keystroke {
  readonly name: string;
  readonly text: string;
}

/** https://invisible-island.net/xterm/ctlseqs/ctlseqs.html#h2-Bracketed-Paste-Mode */
const BRACKETED_PASTE = { on: "\x1b[?2004h", off: "\x1b[?2004l" } as const;

function toKeystroke({ sequence = "", name = "", ctrl, meta, shift }: Key): Keystroke {
  if (!/\p{Control}/u.test(sequence)) return { name: "character", text: sequence };
  if (sequence === "\x1f") return { name: "ctrl-_", text: "" };
  const modifier = ctrl ? "ctrl-" : meta && name !== "escape" ? "alt-" : shift && name === "tab" ? "shift-" : "";
  return { name: modifier + (name === "return" ? "enter" : name), text: "" };
}

export class Keyboard {
  readonly #input: ReadStream;
  readonly #output: WriteStream;
  #pasted: string | undefined;

  constructor(input: ReadStream, output: WriteStream, onKeystroke: (keystroke: Keystroke) => void) {
    this.#input = input;
    this.#output = output;
    emitKeypressEvents(input);
    input.on("keypress", (_text: unknown, key: Key) => {
      if (key.name === "paste-start") {
        this.#pasted ??= "";
      } else if (this.#pasted === undefined) {
        onKeystroke(toKeystroke(key));
      } else if (key.name === "paste-end") {
        const text = this.#pasted.replace(/\r\n?/g, "\n");
        this.#pasted = undefined;
        onKeystroke({ name: "paste", text });
      } else {
        this.#pasted += key.sequence;
      }
    });
  }

  /** Takes the terminal, or gives it back as it was. */
  setActive(isActive: boolean): void {
    this.#input.setRawMode(isActive);
    this.#output.write(isActive ? BRACKETED_PASTE.on : BRACKETED_PASTE.off);
  }
}
