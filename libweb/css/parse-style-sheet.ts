import { type CSSStyleSheet, createStyleSheet } from "./cssom/css-style-sheet.ts";
import { SheetParser } from "./cssom/parser/sheet-parser.ts";
import { SheetText } from "./cssom/parser/sheet-text.ts";
import { type Diagnostic, DiagnosticCollector } from "./diagnostics/diagnostic.ts";
import { findEncodingProblem } from "./diagnostics/encoding.ts";
import { decodeStyleSheet, encodingForLabel } from "./syntax/decode.ts";
import { keepHiddenClassOf } from "./syntax/hidden-classes.ts";

/** The options of `parseStyleSheet`. */
export interface ParseStyleSheetOptions {
  /** The sheet's URL, which becomes its `href`. */
  readonly href?: string;
  /** Parse as a page in quirks mode does, where `width: 10` and `color: fff` are valid. */
  readonly quirks?: boolean;
  /** The encoding of bytes, as an HTTP header would give it. A byte order mark overrides it; `@charset` does not. */
  readonly encoding?: string;
}

/** What `parseStyleSheet` returns. */
export interface ParsedStyleSheet {
  /** What a browser keeps. `@import` rules are not loaded. */
  readonly sheet: CSSStyleSheet;
  /** What it drops, and why, in source order. */
  readonly diagnostics: readonly Diagnostic[];
  /** The decoded text that the diagnostics' positions refer to. */
  readonly text: string;
}

/** Parses a style sheet as a browser does. Invalid CSS never makes it throw. */
export function parseStyleSheet(input: string | Uint8Array, options: ParseStyleSheetOptions = {}): ParsedStyleSheet {
  const { href, quirks, encoding } = options;
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
    throw new TypeError("parseStyleSheet takes a string or a Uint8Array");
  }
  if (encoding !== undefined && !encodingForLabel(encoding)) throw new RangeError(`unknown encoding "${encoding}"`);
  const decoded = typeof input === "string" ? undefined : decodeStyleSheet(input, { protocolEncoding: encoding });
  // Node's readFileSync(path, "utf8") leaves a byte order mark in the string.
  const text = decoded?.text ?? (input as string).replace(/^\uFEFF/, "");
  const collector = new DiagnosticCollector(text);
  const problem = decoded && findEncodingProblem(input as Uint8Array, decoded);
  const isGarbled = problem?.isFatal === true;
  if (problem) collector.report(problem.problem, isGarbled ? "sheet unreadable" : "kept", { start: 0, end: 0 }, null);
  const sheet = createStyleSheet(text, { href, quirks }, isGarbled ? undefined : collector);
  return { sheet, diagnostics: collector.diagnostics, text };
}

// A sheet, for the classes of a result; and a parser that has read nothing.
keepHiddenClassOf(parseStyleSheet("@media all { a { --b: c } }"));
keepHiddenClassOf(new SheetParser(new SheetText("", false, new Map()), new DiagnosticCollector("")));
