/** Turns the text being edited into rows of the screen. */
import stringWidth from "string-width";
import { highlight, type Span, type SpanKind } from "../../libjs/syntax/lexer/highlight.ts";
import { type Color, escapeControlCharacters, type Paint } from "../../sandbox/console/terminal-text.ts";
import { charactersOf } from "./characters.ts";
import { INDENT } from "./editor.ts";

export interface Frame {
  readonly rows: readonly string[];
  /** Hidden if absent. */
  readonly cursor?: { readonly x: number; readonly y: number };
}

export interface Appearance {
  readonly paint: Paint;
  readonly highlights: boolean;
}

/** Before the first line, each later line, and the rest of a line that is too long for one row. */
const GUTTERS = { first: "> ", later: "… ", wrapped: "  " } as const;
const GUTTER_WIDTH = 2;

/** As values of the same kind are printed. */
const SPAN_COLORS: Partial<Record<SpanKind, Color>> = {
  keyword: "magenta",
  number: "yellow",
  string: "green",
  regexp: "red",
};

function colorOf({ kind, start, end }: Span, text: string): Color | undefined {
  if (kind === "trivia") return text.slice(start, end).trim() === "" ? undefined : "gray";
  if (kind === "invalid") return /^\s*\/[/*]/.test(text.slice(start, end)) ? "gray" : "green"; // Not yet closed.
  return SPAN_COLORS[kind];
}

function visible(text: string): string {
  return escapeControlCharacters(text.replaceAll("\t", INDENT), "\n");
}

/** Returns a function that gives a part of `text` as it is shown. */
function colorer(text: string, { paint, highlights }: Appearance): (start: number, end: number) => string {
  const command = /^\.[a-z]+/.exec(text)?.[0] ?? "";
  const code = " ".repeat(command.length) + text.slice(command.length);
  const isJavaScript = highlights && !/^\.(css|load|save)$/.test(command);
  const spans = isJavaScript ? highlight(code) : [{ kind: "identifier" as const, start: 0, end: text.length }];
  const runs = spans.map(span => ({
    start: Math.max(span.start, command.length),
    end: span.end,
    color: colorOf(span, code),
  }));
  runs.unshift({ start: 0, end: command.length, color: highlights ? "cyan" : undefined });
  let first = 0;
  return (start, end) => {
    while (first < runs.length && runs[first].end <= start) first++;
    let shown = "";
    for (let index = first; index < runs.length && runs[index].start < end; index++) {
      const run = runs[index];
      const piece = visible(text.slice(Math.max(run.start, start), Math.min(run.end, end)));
      shown += run.color === undefined ? piece : paint(run.color, piece);
    }
    return shown;
  };
}

interface Row {
  readonly gutter: string;
  readonly start: number;
  readonly end: number;
}

function widthOf(character: string): number {
  return character.length === 1 && character >= " " && character <= "~" ? 1 : stringWidth(visible(character));
}

/** The rows of the text from `from` to `to`. */
function wrap(text: string, from: number, to: number, room: number): Row[] {
  const rows: Row[] = [];
  let gutter: string = from === 0 ? GUTTERS.first : GUTTERS.later;
  let [start, end, used] = [from, from, 0];
  for (const character of charactersOf(text.slice(from, to))) {
    const isBreak = character.startsWith("\n");
    const width = isBreak ? 0 : widthOf(character);
    if (isBreak || (used + width > room && used > 0)) {
      rows.push({ gutter, start, end });
      [gutter, start, used] = isBreak ? [GUTTERS.later, end + 1, 0] : [GUTTERS.wrapped, end, 0];
    }
    end += character.length;
    used += width;
  }
  return [...rows, { gutter, start, end }];
}

/** At most `height` rows around the cursor. The last column stays free, for the cursor at the end of a full row. */
export function layOutInput(
  text: string,
  cursor: number,
  width: number,
  height: number,
  appearance: Appearance,
): Required<Frame> {
  // No more than a screenful on either side can be seen.
  const from = text.lastIndexOf("\n", cursor - width * height - 1) + 1;
  const all = wrap(text, cursor > width * height ? from : 0, cursor + width * height, width - GUTTER_WIDTH - 1);
  const cursorRow = all.findLastIndex(({ start }) => start <= cursor);
  const top = Math.max(Math.min(cursorRow - Math.floor(height / 2), all.length - height), 0);
  const color = colorer(text, appearance);
  const rows = all
    .slice(top, top + height)
    .map(({ gutter, start, end }) => appearance.paint("gray", gutter) + color(start, end));
  const x = GUTTER_WIDTH + stringWidth(visible(text.slice(all[cursorRow].start, cursor)));
  return { rows, cursor: { x, y: cursorRow - top } };
}

/** An input as it stays on the screen once it is entered. The terminal wraps its long lines, so they copy whole. */
export function echoInput(text: string, appearance: Appearance): string {
  const color = colorer(text, appearance);
  let start = 0;
  const lines = text.split("\n").map((line, index) => {
    const shown = color(start, start + line.length);
    start += line.length + 1;
    return appearance.paint("gray", index === 0 ? GUTTERS.first : GUTTERS.later) + shown;
  });
  return lines.join("\n");
}
