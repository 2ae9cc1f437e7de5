/** https://docs.github.com/en/actions/reference/workflow-commands-for-github-actions#setting-an-error-message */
import { posix } from "node:path";
import type { Diagnostic } from "../../../libweb/css/diagnostics/diagnostic.ts";
import type { System } from "../../system/system.ts";
import { escapeControlCharacters } from "../../text/code-frame.ts";
import { messageLinesOf } from "../format-diagnostics.ts";

const COMMANDS = { error: "error", warning: "warning", note: "notice" } as const;

function percentEncode(text: string, reserved: RegExp): string {
  return escapeControlCharacters(text.replace(reserved, encodeURIComponent));
}

/** GitHub looks for an annotation's file from the root of the checkout, whatever a step's working directory is. */
export function pathInWorkspace(system: System, path: string): string {
  const workspace = system.startup.env.GITHUB_WORKSPACE;
  if (!workspace?.startsWith("/")) return posix.normalize(path);
  return posix.relative(workspace, posix.resolve(system.call("getcwd"), path));
}

/** Without a file, GitHub shows the annotation on the run as a whole. */
export function formatAnnotation(file: string | undefined, diagnostic: Diagnostic): string {
  const { severity, code, start, end } = diagnostic;
  // GitHub refuses an end column on another line.
  const endColumn = end.line === start.line ? Math.max(start.column, end.column - 1) : undefined;
  const properties = Object.entries({ file, line: start.line, col: start.column, endColumn, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${percentEncode(String(value), /[%\r\n:,]/g)}`);
  return `::${COMMANDS[severity]} ${properties.join()}::${percentEncode(messageLinesOf(diagnostic).join("\n"), /[%\r\n]/g)}\n`;
}
