/** What `.css` shows. The CSS engine is a chunk of its own, loaded on first use. */
import { LineMap } from "../libweb/css/diagnostics/line-map.ts";
import { parseStyleSheet } from "../libweb/css/parse-style-sheet.ts";
import { serializeValue } from "../libweb/css/values/serialize.ts";
import { escapeControlCharacters, type Paint } from "../sandbox/console/terminal-text.ts";
import { formatDiagnostic } from "../userland/css-parse/format-diagnostics.ts";

/** The longhands that `declarations` set, then a diagnostic for each that a browser would drop. */
export function explainDeclarations(declarations: string, paint: Paint): string {
  // The rule's own line is taken off each position again.
  const { sheet, diagnostics } = parseStyleSheet(`* {\n${declarations}\n}`);
  const lines = new LineMap(declarations);
  const lastLine = lines.positionAt(declarations.length).line;
  const longhands = (sheet.childRules.at(0)?.declarations?.block.declarations ?? []).map(
    ({ name, value, important }) => {
      const text =
        value.kind === "pending"
          ? paint("gray", "(known once var() is substituted)")
          : escapeControlCharacters(serializeValue(value));
      return `${paint("cyan", escapeControlCharacters(name))}: ${text}${important ? " !important" : ""};\n`;
    },
  );
  const problems = diagnostics.map(diagnostic => {
    const start = { ...diagnostic.start, line: Math.min(Math.max(diagnostic.start.line - 1, 1), lastLine) };
    return formatDiagnostic("<css>", { ...diagnostic, start }, lines);
  });
  return [...longhands, ...problems].join("") || "No declarations. Try .css margin: 1px 2px\n";
}
