/** The terminal: a transcript that scrolls away, and below it the rows that Ink keeps up to date. */
import type { WriteStream } from "node:tty";
import { stripVTControlCharacters } from "node:util";
import { Box, type Instance, render, Text, useCursor, useStdout } from "ink";
import { type ReactNode, type Ref, useImperativeHandle } from "react";
import stringWidth from "string-width";
import { escapeControlCharacters } from "../sandbox/console/terminal-text.ts";
import type { Frame } from "./editor/layout.ts";

type Write = (text: string) => void;

const ERASE_BELOW = "\r\x1b[J";
const ERASE_SCREEN = "\x1b[H\x1b[2J";
/** So that a program that prints without pause leaves time for keys. */
const DRAW_INTERVAL_MS = 8;
const LONGEST_HELD_OUTPUT = 64 * 1024;

function cursorUp(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : "";
}

function Rows({ frame, writer }: { frame: Frame; writer: Ref<Write> }): ReactNode {
  const { write } = useStdout();
  useImperativeHandle(writer, () => write, [write]);
  useCursor().setCursorPosition(frame.cursor);
  return (
    <Box flexDirection="column">
      {frame.rows.map((row, index) => (
        <Text key={index} wrap="truncate-end">
          {row || " "}
        </Text>
      ))}
    </Box>
  );
}

export class Screen {
  readonly #output: WriteStream;
  readonly #compose: (width: number, height: number) => Frame;
  readonly #writer: { current: Write | null } = { current: null };
  #ink: Instance | undefined;
  #drawn: Frame = { rows: [] };
  /** Printed, but not yet written. A line that has no end yet waits here, and is shown above the prompt. */
  #held = "";
  #timer: NodeJS.Timeout | undefined;

  /** `compose` gives what stands below the transcript. */
  constructor(output: WriteStream, compose: (width: number, height: number) => Frame) {
    this.#output = output;
    this.#compose = compose;
    output.prependListener("resize", () => this.#undoReflow());
  }

  get size(): { columns: number; rows: number } {
    return { columns: this.#output.columns || 80, rows: this.#output.rows || 24 };
  }

  open(): void {
    this.#drawn = { rows: [] };
    // Unthrottled, since drawing is paced here, and the transcript must be written between two known frames.
    const options = { stdout: this.#output, patchConsole: false, exitOnCtrlC: false, maxFps: 0 };
    this.#ink = render(<Rows frame={this.#drawn} writer={this.#writer} />, options);
    this.#draw();
  }

  /** Leaves only the transcript. */
  close(): void {
    this.endLine();
    this.#draw({ rows: [] });
    this.#ink?.clear();
    this.#ink?.unmount();
    this.#ink = undefined;
  }

  print(text: string): void {
    this.#held += text;
    if (this.#held.length > LONGEST_HELD_OUTPUT) this.#draw();
    else this.update();
  }

  /** Ends a line that a program has left open. */
  endLine(): void {
    if (this.#held !== "" && !this.#held.endsWith("\n")) this.print("\n");
  }

  erase(): void {
    this.#draw();
    this.#writer.current?.(ERASE_SCREEN);
  }

  /** Draws again soon. */
  update(): void {
    this.#timer ??= setTimeout(() => this.#draw(), DRAW_INTERVAL_MS);
  }

  #draw(given?: Frame): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#ink === undefined) return;
    const end = this.#held.lastIndexOf("\n") + 1;
    const isEndless = this.#held.length - end > LONGEST_HELD_OUTPUT;
    const finished = isEndless ? `${this.#held}\n` : this.#held.slice(0, end);
    this.#held = this.#held.slice(finished.length);
    if (finished !== "") this.#writer.current?.(finished);
    this.#drawn = given ?? this.#frame();
    this.#ink.rerender(<Rows frame={this.#drawn} writer={this.#writer} />);
  }

  #frame(): Frame {
    const { columns, rows: height } = this.size;
    // Ink clears the whole terminal if what it draws is as tall.
    const { rows, cursor } = this.#compose(columns, Math.max(height - 2, 1));
    if (this.#held === "") return { rows, cursor };
    const openLine = stripVTControlCharacters(this.#held.split("\r").findLast(part => part !== "") ?? "");
    return {
      rows: [escapeControlCharacters(openLine.slice(-columns)), ...rows],
      cursor: cursor && { ...cursor, y: cursor.y + 1 },
    };
  }

  /**
   * A terminal that has become narrower has wrapped our rows, so there are more than Ink is about to erase. This puts
   * as many blank rows in their place as Ink believes there are.
   */
  #undoReflow(): void {
    if (this.#ink === undefined) return;
    const { columns } = this.size;
    const { rows, cursor: { x, y } = { x: 0, y: rows.length } } = this.#drawn;
    const above = rows.slice(0, y).reduce((sum, row) => sum + Math.max(Math.ceil(stringWidth(row) / columns), 1), 0);
    const blank = "\n".repeat(rows.length) + cursorUp(rows.length - y);
    this.#output.write(cursorUp(above + Math.floor(x / columns)) + ERASE_BELOW + blank);
    queueMicrotask(() => {
      this.#writer.current?.("");
      this.#draw();
    });
  }
}
