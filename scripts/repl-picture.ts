/** Draws docs/repl.svg from a real run of the REPL. Build first, then run `npx tsx scripts/repl-picture.ts`. */
import { writeFileSync } from "node:fs";
import stringWidth from "string-width";
import { hasTmux, JS, Terminal } from "./tmux.ts";

const COLUMNS = 88;
const CELL = { width: 8.4, height: 19 };
const MARGIN = 16;
const BACKGROUND = "#1b1e24";
const FOREGROUND = "#dde1e8";
/** By the parameter of SGR that selects each. */
const PALETTE: Readonly<Record<string, string>> = {
  31: "#f2777a",
  32: "#99cc99",
  33: "#f0c674",
  35: "#cc99cc",
  36: "#66cccc",
  90: "#8b929e",
};

async function runSession(terminal: Terminal): Promise<void> {
  await terminal.waitFor("\n>");
  terminal.type('const stock = new Map([["fern", { left: 3, tags: ["shade"] }]])\r');
  terminal.type("async function count(name) {\rreturn stock.get(name)?.left ?? 0 // None left\r}\r");
  terminal.type('await count("fern")\rwhile (true) {}\r');
  await terminal.waitFor("Ctrl-C stops it.");
  terminal.press("C-c");
  await terminal.waitFor("Interrupted.\n>");
  terminal.type("stock\r.css gap: 1em 2em; colr: red\rstock.g\t");
  await terminal.waitFor(/getOrInsertComputed$/);
}

function escapeXml(text: string): string {
  return text.replace(/[&<>]/g, character => `&#${character.charCodeAt(0)};`);
}

function across(column: number): string {
  return (MARGIN + column * CELL.width).toFixed(1);
}

/** Each word is placed by its column, so that the picture lines up in any font. */
function drawText(screen: string): string[] {
  let fill = FOREGROUND;
  return screen.split("\n").map((line, row) => {
    let column = 0;
    let words = "";
    // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with the escape character.
    for (const [piece, parameter] of line.matchAll(/\x1b\[([\d;]*)m| +|[^ \x1b]+/g)) {
      if (parameter !== undefined) {
        fill = PALETTE[parameter] ?? FOREGROUND;
        continue;
      }
      if (piece.trim() !== "") words += `<tspan x="${across(column)}" fill="${fill}">${escapeXml(piece)}</tspan>`;
      column += stringWidth(piece);
    }
    return `<text y="${MARGIN + (row + 1) * CELL.height - 5}">${words}</text>`;
  });
}

function drawPicture(screen: string, cursor: { x: number; y: number }): string {
  const rows = drawText(screen);
  const [width, height] = [Math.ceil(COLUMNS * CELL.width) + 2 * MARGIN, rows.length * CELL.height + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>A session in the REPL of js</title>
<rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>
<rect x="${across(cursor.x)}" y="${MARGIN + cursor.y * CELL.height + 1}" width="${CELL.width}" height="${CELL.height - 2}" fill="${FOREGROUND}"/>
<g font-family="Menlo, 'DejaVu Sans Mono', 'Liberation Mono', monospace" font-size="14">
${rows.join("\n")}
</g>
</svg>
`;
}

if (hasTmux()) {
  const terminal = new Terminal(JS, COLUMNS, 40);
  try {
    await runSession(terminal);
    writeFileSync(new URL("../docs/repl.svg", import.meta.url), drawPicture(terminal.screen(true), terminal.cursor()));
  } finally {
    terminal.close();
  }
} else {
  console.error("The picture is taken in tmux, which is not installed.");
  process.exitCode = 2;
}
