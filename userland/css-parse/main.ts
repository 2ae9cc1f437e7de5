import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { LineMap } from "../../libweb/css/diagnostics/line-map.ts";
import { type ParsedStyleSheet, parseStyleSheet } from "../../libweb/css/parse-style-sheet.ts";
import type { OptionsOf } from "../command-line/command.ts";
import { defineProgram, Exit } from "../system/program.ts";
import { inputName, readInput } from "../system/read-input.ts";
import { Descriptor, type System } from "../system/system.ts";
import { escapeControlCharacters } from "../text/code-frame.ts";
import { withoutAllowed } from "./check/allowed-names.ts";
import { SheetFinder } from "./check/find-sheets.ts";
import { formatAnnotation, pathInWorkspace } from "./check/github-format.ts";
import { command } from "./command.ts";
import { formatDiagnostic, formatSummary } from "./format-diagnostics.ts";
import { formatJson } from "./format-json.ts";
import { describeRule, formatRule } from "./format-rules.ts";
import { formatToken, listTokens } from "./format-tokens.ts";
import { inspectPage } from "./page/inspect-page.ts";
import { checkSheetSize } from "./sheet-limits.ts";

type Options = OptionsOf<typeof command>;

export default defineProgram(command, (system, options) => {
  system.call("pledge", options.svg === undefined ? "stdio rpath" : "stdio rpath wpath cpath");
  if (options.html !== undefined) return inspectPage(system, options.html, options);
  const reports: object[] = [];
  const counts = { error: 0, warning: 0, note: 0 };
  let exitCode: number = ExitCode.Success;
  // One bad file does not keep the others from being checked.
  const onError = ({ message, code }: Exit): void => {
    system.complain(message);
    exitCode = Math.max(exitCode, code);
  };
  const finder = new SheetFinder(system, options.ignore ?? [], onError);
  for (const path of (options._.length > 0 ? options._ : ["-"]).flatMap(operand => [...finder.filesOf(operand)])) {
    try {
      const parsed = readSheet(system, path, options);
      if (options.json) reports.push(describeSheet(inputName(path), parsed, options));
      else if (options.format === "github") printAnnotations(system, path, parsed);
      else printSheet(system, inputName(path), parsed, options);
      for (const { severity } of parsed.diagnostics) counts[severity]++;
      exitCode = Math.max(exitCode, exitCodeFor(parsed, options));
    } catch (error) {
      if (!(error instanceof Exit)) throw error;
      onError(error);
    }
  }
  if (options.json) system.print(`${formatJson(reports)}\n`);
  else if (options.check) system.print(formatSummary(counts), Descriptor.Error);
  return exitCode;
});

function readSheet(system: System, path: string, { allow = [] }: Options): ParsedStyleSheet {
  const parsed = parseStyleSheet(checkSheetSize(readInput(system, path), inputName(path)));
  return { ...parsed, diagnostics: withoutAllowed(parsed.diagnostics, parsed.text, allow) };
}

function printAnnotations(system: System, path: string, { diagnostics }: ParsedStyleSheet): void {
  const file = path === "-" ? undefined : pathInWorkspace(system, path);
  for (const diagnostic of diagnostics) system.print(formatAnnotation(file, diagnostic));
}

function exitCodeFor({ diagnostics }: ParsedStyleSheet, options: Options): number {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.some(({ code }) => code === "nesting-limit")) return ExitCode.Limit;
  if (errors.some(({ code }) => code === "encoding")) return ExitCode.Usage;
  return options.check && errors.length > 0 ? ExitCode.Failure : ExitCode.Success;
}

function describeSheet(file: string, { sheet, diagnostics, text }: ParsedStyleSheet, options: Options): object {
  const lines = new LineMap(text);
  if (options.check) return { file, diagnostics };
  if (options.tokens) return { file, tokens: listTokens(text, lines), diagnostics };
  return { file, rules: sheet.childRules.map(rule => describeRule(rule, lines)), diagnostics };
}

function printSheet(system: System, file: string, parsed: ParsedStyleSheet, options: Options): void {
  const { sheet, diagnostics, text } = parsed;
  const lines = new LineMap(text);
  const isRefused = exitCodeFor(parsed, options) > ExitCode.Failure;
  const isTokenListing = options.tokens && !isRefused;
  if (isTokenListing) {
    const prefix = options._.length > 1 ? `${escapeControlCharacters(file)}:` : "";
    for (const token of listTokens(text, lines)) system.print(prefix + formatToken(token));
    return;
  }
  if (!options.check && !isRefused) {
    // A custom property keeps its text as written, controls included. Only a terminal needs them defused.
    const isTerminal = system.isTerminal(Descriptor.Output);
    for (const rule of sheet.childRules) {
      const css = `${formatRule(rule)}\n`;
      system.print(isTerminal ? escapeControlCharacters(css, "\n\t") : css);
    }
  }
  for (const diagnostic of diagnostics) system.print(formatDiagnostic(file, diagnostic, lines), Descriptor.Error);
}
