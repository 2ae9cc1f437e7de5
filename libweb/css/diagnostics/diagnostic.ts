/** Turns the parser's problems into what users read. */
import type { CSSRule } from "../cssom/css-rule.ts";
import type { Outcome, Reporter } from "../cssom/parser/sheet-text.ts";
import { CSSSupportsRule } from "../cssom/rules/group-rules.ts";
import { asciiLowercase } from "../syntax/characters.ts";
import { type Span, TokenType } from "../syntax/component-value.ts";
import type { DiagnosticCode, Problem } from "../syntax/problem.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { COLOR_KEYWORDS } from "../values/color/keywords.ts";
import { UNIT_NAMES } from "../values/units.ts";
import { CSS_WIDE_KEYWORDS } from "../values/value.ts";
import { LineMap, type SourcePosition } from "./line-map.ts";
import { nearestWord } from "./suggestion.ts";

/** Something in a sheet that a browser drops, or that can have no effect. */
export interface Diagnostic {
  /** An `error` is a mistake. A `warning` may be one. A `note` is for CSS that is meant for another browser. */
  readonly severity: "error" | "warning" | "note";
  readonly code: DiagnosticCode;
  /** One line for people. Its wording may change. */
  readonly message: string;
  readonly start: SourcePosition;
  /** Exclusive. */
  readonly end: SourcePosition;
  /** What would have been valid at `start`, where that is a short list: keywords, functions and `<types>`. */
  readonly expected: readonly string[];
  /** What the text from `start` to `end` is probably a misspelling of. */
  readonly suggestion?: string;
}

const VENDOR_PREFIX = /(?<![\w-])(?:-(?:webkit|moz|ms|o|khtml|apple|epub|xv|ah|prince|weasy)-|mso-|progid:)/i;
/** For these, `Problem.expected` is every known name, which is too much to show. */
const NAME_CODES: readonly DiagnosticCode[] = [
  "unknown-property",
  "unknown-at-rule",
  "invalid-selector",
  "invalid-query",
];
const MAXIMUM_EXPECTED_NAMES = 12;
const FUNCTION_NAMES = "var calc min max clamp url rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix".split(
  " ",
);

function isForOtherBrowsers(parent: CSSRule | null): boolean {
  for (let rule = parent; rule; rule = rule.parentRule) {
    if (rule instanceof CSSSupportsRule && !rule.matches) return true;
  }
  return false;
}

function suggest(written: string, problem: Problem): string | undefined {
  const [, colons, rest] = /^(:*)(.*)$/s.exec(written) as RegExpExecArray;
  if (colons !== "") {
    const name = suggest(rest, problem);
    return name && colons + name;
  }
  const { code, expected } = problem;
  const [token, extra] = parseComponentValues(written);
  if (!token || extra) return undefined;
  const isValue = code === "invalid-value";
  if (token.type === TokenType.Dimension) {
    const unit =
      isValue && token.unit.length > 1
        ? nearestWord(
            `0${token.unit}`,
            UNIT_NAMES.map(name => `0${name}`),
          )
        : undefined;
    return unit && `${token.value}${unit.slice(1)}`;
  }
  if (token.type === TokenType.Number) {
    return isValue && expected.some(item => item.startsWith("<length")) ? `${written}px` : undefined;
  }
  if (token.type === TokenType.Function) {
    const functions = expected.flatMap(item => /^<?([\w-]+)\(\)>?$/.exec(item)?.[1] ?? []);
    const name = nearestWord(token.name, isValue ? [...functions, ...FUNCTION_NAMES] : functions);
    return name && name + written.slice(written.indexOf("("));
  }
  const words = expected.filter(item => !item.startsWith("<") && !item.endsWith("()"));
  if (isValue) words.push(...CSS_WIDE_KEYWORDS, ...(expected.includes("<color>") ? COLOR_KEYWORDS : []));
  return nearestWord(asciiLowercase(written), words);
}

export class DiagnosticCollector implements Reporter {
  private readonly text: string;
  private readonly lines: LineMap;
  private readonly collected: Diagnostic[] = [];
  private readonly suggestions = new Map<string, string | undefined>();

  constructor(text: string) {
    this.text = text;
    this.lines = new LineMap(text);
  }

  /** In source order. Past the nesting limit, that alone is reported, since the rest follows from it. */
  get diagnostics(): Diagnostic[] {
    const limit = this.collected.find(({ code }) => code === "nesting-limit");
    return limit ? [limit] : this.collected.toSorted((left, right) => left.start.offset - right.start.offset);
  }

  report(problem: Problem, outcome: Outcome, construct: Span, parent: CSSRule | null): void {
    const { code } = problem;
    const { start, end } = problem.span ?? construct;
    const written = this.text.slice(start, end);
    // A prefix anywhere in a value excuses it, since the parser may have stopped at a part that depends on it.
    const suspect =
      code === "invalid-value" ? this.text.slice(construct.start, construct.end).replace(/^[^:]*/, "") : written;
    const isForeign = code !== "syntax" && VENDOR_PREFIX.test(suspect);
    const isExcused =
      isForeign ||
      code === "unsupported" ||
      (code !== "syntax" && code !== "nesting-limit" && isForOtherBrowsers(parent));
    const isSuspicion = outcome === "never matches" || (code === "encoding" && outcome !== "sheet unreadable");
    const suggestion = isExcused ? undefined : this.suggestionFor(written, problem);
    const isLongList = NAME_CODES.includes(code) && problem.expected.length > MAXIMUM_EXPECTED_NAMES;
    this.collected.push({
      severity: isExcused ? "note" : isSuspicion && suggestion === undefined ? "warning" : "error",
      code,
      message: describe(problem, outcome, isForeign),
      start: this.lines.positionAt(start),
      end: this.lines.positionAt(end),
      expected: isLongList ? [] : problem.expected,
      ...(suggestion !== undefined && { suggestion }),
    });
  }

  /** Searching every property's name is slow, and a generated sheet can repeat one mistake thousands of times. */
  private suggestionFor(written: string, problem: Problem): string | undefined {
    const key = `${problem.message}\n${written}`;
    if (!this.suggestions.has(key)) this.suggestions.set(key, suggest(written, problem));
    return this.suggestions.get(key);
  }
}

function describe({ message }: Problem, outcome: Outcome, isForeign: boolean): string {
  const cause = isForeign ? `${message} (another browser's prefix)` : message;
  return outcome === "kept" ? cause : `${cause}; ${outcome}`;
}
