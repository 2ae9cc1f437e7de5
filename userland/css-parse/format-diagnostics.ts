import type { Diagnostic } from "../../libweb/css/diagnostics/diagnostic.ts";
import type { LineMap } from "../../libweb/css/diagnostics/line-map.ts";
import { escapeControlCharacters, lineFrame } from "../text/code-frame.ts";

const MAXIMUM_EXPECTED = 12;
const MAXIMUM_LINE_LENGTH = 400;

function oneLine(text: string): string {
  return escapeControlCharacters(text.length > MAXIMUM_LINE_LENGTH ? `${text.slice(0, MAXIMUM_LINE_LENGTH)}…` : text);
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

/** The message, and then what was expected, if that is known and the diagnostic is not a note. */
export function messageLinesOf({ severity, message, expected, suggestion }: Diagnostic): string[] {
  const lines = [suggestion === undefined ? message : `${message} (did you mean "${suggestion}"?)`];
  if (expected.length > 0 && severity !== "note") lines.push(`expected ${listAlternatives(expected)}`);
  return lines.map(oneLine);
}

/** `file:line:column: severity: message`. All but a note go on, indented, with a code frame and what was expected. */
export function formatDiagnostic(file: string, diagnostic: Diagnostic, lines: LineMap): string {
  const { severity, start } = diagnostic;
  const [message, expected] = messageLinesOf(diagnostic);
  const head = `${escapeControlCharacters(file)}:${start.line}:${start.column}: ${severity}: ${message}\n`;
  if (severity === "note") return head;
  const frame = lineFrame(lines.lineText(start.line), start.line, start.column).replace(/^(?=.)/gm, "  ");
  return head + frame + (expected ? `  ${expected}\n` : "");
}

/** Empty when there is nothing to count. */
export function formatSummary(counts: Readonly<Record<Diagnostic["severity"], number>>): string {
  const parts = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([severity, count]) => `${count} ${severity}${count === 1 ? "" : "s"}`);
  return parts.length > 0 ? `${parts.join(", ")}\n` : "";
}
