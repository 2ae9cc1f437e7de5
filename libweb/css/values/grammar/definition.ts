/** The value definition syntax that the tables are written in: https://drafts.csswg.org/css-values-4/#value-defs */

/** A grammar as plain data, which codegen writes out as JSON. */
export type Term =
  | { readonly kind: "keyword"; readonly name: string }
  | { readonly kind: "comma" | "slash" }
  | TypeTerm
  | { readonly kind: "property"; readonly name: string }
  | { readonly kind: "function"; readonly name: string; readonly term: Term }
  | { readonly kind: Combinator; readonly terms: readonly Term[] }
  | RepeatTerm
  | { readonly kind: "not-empty"; readonly term: Term };

export type Combinator = "sequence" | "all-of" | "some-of" | "one-of";

export interface TypeTerm {
  readonly kind: "type";
  readonly name: string;
  readonly minimum?: number;
  readonly maximum?: number;
  /** From `<custom-ident ![a,b]>`. */
  readonly excluded?: readonly string[];
  /** Whether a `<percentage>` is one of its alternatives. */
  readonly isBesidePercentage?: boolean;
}

export interface RepeatTerm {
  readonly kind: "repeat";
  readonly term: Term;
  readonly fewest: number;
  /** Left out when there is no limit. */
  readonly most?: number;
  readonly hasCommas?: boolean;
}

/** A grammar, with the rules that bring what it matches to canonical form. They apply in this order. */
export interface Definition {
  readonly term: Term;
  /** Values to drop from a space-separated list, while another remains, or from a function's arguments. */
  readonly omit?: readonly string[];
  /** Drops the repeats from two values, or from the four sides of a box. */
  readonly collapse?: boolean;
  /** What follows a value that has only one component. */
  readonly complete?: string;
  /** Whole values, and the keywords or numbers that replace them. */
  readonly rewrite?: Readonly<Record<string, string>>;
  /** The name of a function in `values/types/`, for a rule that the fields above cannot state. */
  readonly refine?: string;
  /** Like `refine`, but given the whole of a comma-separated list, where the other rules see one item at a time. */
  readonly refineList?: string;
}

export class GrammarError extends Error {}

const TOKEN = /\s*(<[^<>]+>|[\w-]+\(?|\|\||&&|\{\d+(?:,\d*)?\}|[[\]|,/)?*+#!]|\S)/y;
const TYPE = /^<([\w-]+(?:\(\))?)(?: \[(-?[\d.]+|-∞)[a-z%]*, ?(-?[\d.]+|∞)[a-z%]*\]| !\[([\w, -]+)\])?>$/;
const COMBINATORS = [
  ["one-of", "|"],
  ["some-of", "||"],
  ["all-of", "&&"],
] as const;
const TERMINATORS: readonly (string | undefined)[] = ["|", "||", "&&", "]", ")", undefined];

/** Throws a GrammarError. */
export function parseGrammar(syntax: string): Term {
  return new GrammarParser(syntax).parseUntil(undefined);
}

/** `term` and every term inside it. References are not followed. */
export function* termsWithin(term: Term): Generator<Term> {
  yield term;
  if ("term" in term) yield* termsWithin(term.term);
  if ("terms" in term) for (const child of term.terms) yield* termsWithin(child);
}

/** Whether the whole grammar is one `#` with no limit, as a layered property's is. */
export function isCommaList(term: Term): term is RepeatTerm {
  return term.kind === "repeat" && term.hasCommas === true && term.most === undefined;
}

class GrammarParser {
  private readonly tokens: string[] = [];
  private position = 0;

  constructor(syntax: string) {
    TOKEN.lastIndex = 0;
    for (let match = TOKEN.exec(syntax); match; match = TOKEN.exec(syntax)) this.tokens.push(match[1]);
  }

  parseUntil(closer: string | undefined): Term {
    const term = this.parseCombination(0);
    const found = this.tokens[this.position++];
    if (found !== closer) throw new GrammarError(`expected ${closer ?? "the end"} but found ${found ?? "the end"}`);
    return term;
  }

  private consume(token: string): boolean {
    if (this.tokens[this.position] !== token) return false;
    this.position++;
    return true;
  }

  private parseCombination(level: number): Term {
    if (level === COMBINATORS.length) return this.parseSequence();
    const [kind, separator] = COMBINATORS[level];
    const terms = [this.parseCombination(level + 1)];
    while (this.consume(separator)) terms.push(this.parseCombination(level + 1));
    if (terms.length === 1) return terms[0];
    const isType = (term: Term, name: string): term is TypeTerm => term.kind === "type" && term.name === name;
    if (kind !== "one-of" || !terms.some(term => isType(term, "percentage"))) return { kind, terms };
    return { kind, terms: terms.map(term => (isType(term, "number") ? { ...term, isBesidePercentage: true } : term)) };
  }

  private parseSequence(): Term {
    const terms: Term[] = [];
    do terms.push(this.parseMultipliers(this.parsePrimary()));
    while (!TERMINATORS.includes(this.tokens[this.position]));
    return terms.length === 1 ? terms[0] : { kind: "sequence", terms };
  }

  private parsePrimary(): Term {
    const token = this.tokens[this.position++] ?? "";
    if (token === "[") return this.parseUntil("]");
    if (token === ",") return { kind: "comma" };
    if (token === "/") return { kind: "slash" };
    if (/^<'[\w-]+'>$/.test(token)) return { kind: "property", name: token.slice(2, -2) };
    if (/^[\w-]+\($/.test(token)) return { kind: "function", name: token.slice(0, -1), term: this.parseUntil(")") };
    if (/^[\w-]+$/.test(token)) return { kind: "keyword", name: token.toLowerCase() };
    const type = TYPE.exec(token);
    if (!type) throw new GrammarError(`unexpected ${token || "end"}`);
    const [, name, minimum, maximum, excluded] = type;
    return { kind: "type", name, minimum: bound(minimum), maximum: bound(maximum), excluded: excluded?.split(/, ?/) };
  }

  private parseMultipliers(term: Term): Term {
    if (this.consume("!")) return this.parseMultipliers({ kind: "not-empty", term });
    const hasCommas = this.consume("#") || undefined;
    const range = /^\{(\d+)(,(\d*))?\}$/.exec(this.tokens[this.position] ?? "");
    let counts: { fewest: number; most?: number };
    if (range) {
      this.position++;
      counts = { fewest: Number(range[1]), most: range[3] === "" ? undefined : Number(range[3] ?? range[1]) };
    } else if (hasCommas || this.consume("+")) counts = { fewest: 1 };
    else if (this.consume("*")) counts = { fewest: 0 };
    else if (this.consume("?")) counts = { fewest: 0, most: 1 };
    else return term;
    return this.parseMultipliers({ kind: "repeat", term, ...counts, hasCommas });
  }
}

function bound(text: string | undefined): number | undefined {
  return text === undefined || text.endsWith("∞") ? undefined : Number(text);
}
