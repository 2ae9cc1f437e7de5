/** Text on its way to a terminal: its colour, its width, and what in it could drive the terminal. */

// The patterns with Unicode properties are inside functions, since the host looks those up when it makes a pattern.

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with the escape character.
const COLOR_SEQUENCE = /\x1b\[\d+m/g;

/** The parameters of SGR (ECMA-48, 8.3.117) that turn each on and off. */
const COLORS = {
  bold: [1, 22],
  underline: [4, 24],
  inverse: [7, 27],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  blue: [34, 39],
  magenta: [35, 39],
  cyan: [36, 39],
  gray: [90, 39],
} as const;

export type Color = keyof typeof COLORS;
export type Paint = (color: Color, text: string) => string;

export function painter(hasColors: boolean): Paint {
  return (color, text) =>
    hasColors && text !== "" ? `\x1b[${COLORS[color][0]}m${text}\x1b[${COLORS[color][1]}m` : text;
}

function escapeCharacter(character: string): string {
  const hex = character.charCodeAt(0).toString(16).padStart(2, "0");
  return hex.length === 2 ? `\\x${hex}` : `\\u${hex}`;
}

/** Escapes controls, line separators, and the marks that reorder text, but for those in `kept`, such as "\n". */
export function escapeControlCharacters(text: string, kept = ""): string {
  const unprintable = /[\p{Control}\u2028-\u202E\u2066-\u2069]/gu;
  return text.replace(unprintable, character => (kept.includes(character) ? character : escapeCharacter(character)));
}

/** Close enough to a terminal's own idea to line text up: colours and marks take no column, East Asian text and emoji two. */
export function columnsOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  const spacing = text.replace(COLOR_SEQUENCE, "").replace(/[\p{Mark}\p{Format}]/gu, "");
  const wide = /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\u{20000}-\u{3FFFD}\p{EPres}]/gu;
  return [...spacing].length + (spacing.match(wide)?.length ?? 0);
}

export function padToColumns(text: string, columns: number, side: "start" | "end" = "end"): string {
  const padding = " ".repeat(Math.max(columns - columnsOf(text), 0));
  return side === "start" ? padding + text : text + padding;
}
