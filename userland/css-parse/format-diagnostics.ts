import type { Diagnostic } from "../../libweb/css/diagnostics/diagnostic.ts";
import type { LineMap } from "../../libweb/css/diagnostics/line-map.ts";
import { escapeControlCharacters, lineFrame } from "../text/code-frame.ts";

const MAXIMUM_EXPECTED = 12;
const MAXIMUM_LINE_LENGTH = 400;

function oneLine(text: string): string {
  return `${escapeControlCharacters(text.length > MAXIMUM_LINE_LENGTH ? `${text.slice(0, MAXIMUM_LINE_LENGTH)}…` : text)}\n`;
}

/** Types say the most, so they come first, and prefixed names last. */
function rank(item: string): number {
  return item.startsWith("<") ? 0 : item.startsWith("-") ? 3 : item.endsWith(")") ? 2 : 1;
}

function listAlternatives(expected: readonly string[]): string {
  const items = expected.toSorted((left, right) => rank(left) - rank(right));
  const hidden = items.length - MAXIMUM_EXPECTED;
  if (hidden > 1) return `${items.slice(0, MAXIMUM_EXPECTED).join(", ")} or ${hidden} others`;
  return items.length === 1 ? items[0] : `${items.slice(0, -1).join(", ")} or ${items[items.length - 1]}`;
}

/** `file:line:column: severity: message`. All but a note go on, indented, with a code frame and what was expected. */
export function formatDiagnostic(file: string, diagnostic: Diagnostic, lines: LineMap): string {
  const { severity, message, start, expected, suggestion } = diagnostic;
  const hint = suggestion === undefined ? "" : ` (did you mean "${suggestion}"?)`;
  const head = `${escapeControlCharacters(file)}:${start.line}:${start.column}: ${oneLine(`${severity}: ${message}${hint}`)}`;
  if (severity === "note") return head;
  const frame = lineFrame(lines.lineText(start.line), start.line, start.column).replace(/^(?=.)/gm, "  ");
  return head + frame + (expected.length > 0 ? oneLine(`  expected ${listAlternatives(expected)}`) : "");
}

/** Empty when there is nothing to count. */
export function formatSummary(counts: Readonly<Record<Diagnostic["severity"], number>>): string {
  const parts = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([severity, count]) => `${count} ${severity}${count === 1 ? "" : "s"}`);
  return parts.length > 0 ? `${parts.join(", ")}\n` : "";
}
