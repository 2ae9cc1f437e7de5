/**
 * The one matcher that runs every grammar. For a node and a position it finds each place where the node could end, and
 * keeps only the preferred way of getting there. So it backtracks fully, yet takes polynomial time, and it recurses
 * only as deep as the grammar and the value's nesting, never by the length of a list.
 */

import { type Block, type ComponentValue, isDelim, TokenType } from "../../syntax/component-value.ts";
import { keepHiddenClassOf } from "../../syntax/hidden-classes.ts";
import { functionValue, SLASH, type Value } from "../value.ts";
import { buildArguments, buildValue, Match } from "./build.ts";
import { MatchContext, Quirk } from "./context.ts";
import { type GrammarNode, NodeKind } from "./node.ts";

const NO_MATCHES: readonly Match[] = [];

export function withoutWhitespace(values: readonly ComponentValue[]): readonly ComponentValue[] {
  if (values.length === 1 && values[0].type !== TokenType.Whitespace) return values;
  const tokens: ComponentValue[] = [];
  for (const value of values) if (value.type !== TokenType.Whitespace) tokens.push(value);
  return tokens;
}

/** How `node` matches the whole of `tokens`, which hold no whitespace. */
export function matchTokens(
  node: GrammarNode,
  tokens: readonly ComponentValue[],
  context: MatchContext,
): Match | undefined {
  return new Matcher(tokens, context, undefined).matchAll(node);
}

export function matchValue(
  node: GrammarNode,
  tokens: readonly ComponentValue[],
  context: MatchContext,
): Value | undefined {
  const match = matchTokens(node, tokens, context);
  return match && buildValue(match);
}

/** The first match for each end. */
function distinct(matches: Match[]): Match[] {
  if (matches.length < 2) return matches;
  if (matches.length <= 8) return matches.filter(match => matches.find(({ end }) => end === match.end) === match);
  const ends = new Set<number>();
  return matches.filter(({ end }) => !ends.has(end) && ends.add(end));
}

class Matcher {
  private readonly tokens: readonly ComponentValue[];
  private readonly context: MatchContext;
  private readonly parent: Block | undefined;
  /** Where the tokens end, or the item of a comma-separated list does. */
  private limit: number;

  constructor(tokens: readonly ComponentValue[], context: MatchContext, parent: Block | undefined) {
    this.tokens = tokens;
    this.context = context;
    this.parent = parent;
    this.limit = tokens.length;
  }

  matchAll(node: GrammarNode): Match | undefined {
    const matches = this.match(node, 0, true);
    return matches.length > 0 ? matches[0] : undefined;
  }

  /** In order of preference. If `isLast`, only a match that reaches the limit will do, so there is at most one. */
  private match(node: GrammarNode, start: number, isLast: boolean): readonly Match[] {
    switch (node.kind) {
      case NodeKind.Keywords:
      case NodeKind.Terminal:
      case NodeKind.Slash:
      case NodeKind.Function: {
        const value = start < this.limit ? this.matchToken(node, this.tokens[start]) : undefined;
        if (!value) return this.fail(start, node);
        return this.mayEnd(start + 1, isLast) ? [new Match(node, start, start + 1, value)] : NO_MATCHES;
      }
      case NodeKind.Comma:
        return this.matchComma(node, start, isLast);
      case NodeKind.Sequence:
        return this.matchSequence(node, start, isLast);
      case NodeKind.AllOf:
      case NodeKind.SomeOf:
        return this.matchInAnyOrder(node, start, isLast);
      case NodeKind.OneOf:
        return this.matchOneOf(node, start, isLast);
      case NodeKind.Repeat:
        if (isLast && node.hasCommas && !node.children[0].canMatchComma) return this.matchListItems(node, start);
        return this.matchRepeat(node, start, isLast);
      case NodeKind.NotEmpty:
        return this.match(node.children[0], start, isLast).filter(({ end }) => end > start);
      case NodeKind.Canonical:
      case NodeKind.Capture: {
        const matches = this.match(node.children[0], start, isLast);
        return matches.length === 0
          ? matches
          : matches.map(child => new Match(node, start, child.end, undefined, child));
      }
    }
  }

  private matchToken(node: GrammarNode, token: ComponentValue): Value | undefined {
    switch (node.kind) {
      case NodeKind.Keywords:
        return token.type === TokenType.Ident ? node.keywords.get(token.keyword) : undefined;
      case NodeKind.Slash:
        return isDelim(token, "/") ? SLASH : undefined;
      case NodeKind.Function:
        return token.type === TokenType.Function && token.name === node.name
          ? this.matchFunction(node, token)
          : undefined;
      default:
        return node.parse?.(token, this.context);
    }
  }

  private matchFunction(node: GrammarNode, block: Block): Value | undefined {
    const { context } = this;
    context.functions ??= new Map();
    let known = context.functions.get(block);
    if (known?.has(node)) return known.get(node);
    if (node.linkArguments && node.children.length === 0) node.children = [node.linkArguments()];

    const { quirks } = context;
    if (block.name !== "rect") context.quirks = Quirk.None;
    const match = new Matcher(withoutWhitespace(block.children), context, block).matchAll(node.children[0]);
    context.quirks = quirks;
    const args = match && buildArguments(match);
    const written = args && functionValue(node.spelling, args);
    const value = written && node.canonicalize ? node.canonicalize(written) : written;

    known ??= new Map();
    context.functions.set(block, known.set(node, value));
    return value;
  }

  /** https://drafts.csswg.org/css-values-4/#comb-comma: a comma is left out where it would separate nothing. */
  private matchComma(node: GrammarNode, start: number, isLast: boolean): readonly Match[] {
    const isOmitted = start === 0 || start === this.limit || this.isComma(start - 1);
    if (isOmitted) return this.mayEnd(start, isLast) ? [new Match(node, start, start)] : NO_MATCHES;
    if (!this.isComma(start)) return this.fail(start, node);
    if (start + 1 === this.limit) return this.fail(this.limit, "another value");
    return isLast ? NO_MATCHES : [new Match(node, start, start + 1)];
  }

  private matchOneOf(node: GrammarNode, start: number, isLast: boolean): readonly Match[] {
    let found = NO_MATCHES;
    for (const child of node.children) {
      const matches = this.match(child, start, isLast);
      if (matches.length === 0) continue;
      if (isLast) return matches;
      found = found.length === 0 ? matches : distinct([...found, ...matches]);
    }
    return found;
  }

  private matchSequence(node: GrammarNode, start: number, isLast: boolean): readonly Match[] {
    const { children } = node;
    let partials = [new Match(node, start, start)];
    for (let index = 0; index < children.length && partials.length > 0; index++) {
      const isFinal = isLast && index === children.length - 1;
      const extended: Match[] = [];
      for (const partial of partials) {
        for (const child of this.match(children[index], partial.end, isFinal)) extended.push(partial.followedBy(child));
        if (isFinal && extended.length > 0) return extended;
      }
      partials = partials.length === 1 ? extended : distinct(extended);
    }
    return partials;
  }

  private matchRepeat(node: GrammarNode, start: number, isLast: boolean): readonly Match[] {
    const [item] = node.children;
    let partials = [new Match(node, start, start)];
    const complete: Match[] = node.fewest === 0 ? [partials[0]] : [];
    /** Only an item that matches in several ways can reach an end twice, so this waits until one does. */
    let reached: Set<number> | undefined;
    for (let count = 1; count <= node.most && partials.length > 0; count++) {
      let extended: Match[] = [];
      for (const partial of partials) {
        const needsComma = node.hasCommas && count > 1;
        if (needsComma && !this.isComma(partial.end)) {
          this.fail(partial.end, ",");
          continue;
        }
        const from = needsComma ? partial.end + 1 : partial.end;
        for (const child of this.match(item, from, isLast && count === node.most)) {
          if (child.end > from && !reached?.has(child.end)) extended.push(partial.followedBy(child));
        }
      }
      if (partials.length > 1) extended = distinct(extended);
      partials = extended;
      if (count < node.fewest) continue;
      if (extended.length > 1) reached ??= new Set();
      for (let index = extended.length - 1; index >= 0; index--) {
        complete.push(extended[index]);
        reached?.add(extended[index].end);
      }
    }
    complete.reverse();
    if (!isLast) return complete;
    for (const match of complete) if (this.mayEnd(match.end, true)) return [match];
    return NO_MATCHES;
  }

  /** A list that ends the value, and whose items hold no comma, can be split first. Each item then has a known end. */
  private matchListItems(node: GrammarNode, start: number): readonly Match[] {
    const { limit } = this;
    let list = new Match(node, start, start);
    let count = 0;
    for (let from = start; from <= limit; from = list.end + 1) {
      if (++count > node.most) return this.fail(from - 1, undefined);
      let end = from;
      while (end < limit && !this.isComma(end)) end++;
      this.limit = end;
      const matches = this.match(node.children[0], from, true);
      this.limit = limit;
      if (matches.length === 0 || end === from) return NO_MATCHES;
      list = list.followedBy(matches[0]);
    }
    return count < node.fewest ? this.fail(limit, ",") : [list];
  }

  private matchInAnyOrder(node: GrammarNode, start: number, isLast: boolean): readonly Match[] {
    const { children, order } = node;
    const found: Match[] = [];
    /** The states, each a set of members and a position, that have been explored to the end. */
    let exhausted: Set<number> | undefined;
    const explore = (partial: Match, used: number): boolean => {
      const state = partial.end * 2 ** children.length + used;
      if (exhausted?.has(state)) return false;
      // With nothing left to read, trying the other members serves only to say what was expected.
      for (const index of partial.end < this.limit || this.context.trace ? order : []) {
        if (used & (1 << index)) continue;
        for (const child of this.match(children[index], partial.end, false)) {
          if (child.end > partial.end && explore(partial.followedBy(child, index), used | (1 << index))) return true;
        }
      }
      const isComplete =
        node.kind === NodeKind.SomeOf
          ? used !== 0
          : children.every((child, index) => child.canBeEmpty || used & (1 << index));
      if (isComplete && this.mayEnd(partial.end, isLast)) {
        found.push(partial);
        if (isLast) return true;
      }
      if (used !== 0) exhausted = (exhausted ?? new Set<number>()).add(state);
      return false;
    };
    explore(new Match(node, start, start), 0);
    return distinct(found);
  }

  private isComma(position: number): boolean {
    return position < this.limit && this.tokens[position].type === TokenType.Comma;
  }

  private mayEnd(position: number, isLast: boolean): boolean {
    if (!isLast || position === this.limit) return true;
    this.fail(position, undefined);
    return false;
  }

  /** With nothing `expected`, the value should have ended at `position`. */
  private fail(position: number, expected: GrammarNode | string | undefined): readonly Match[] {
    const { trace } = this.context;
    if (!trace) return NO_MATCHES;
    const { parent } = this;
    const token = this.tokens.at(position);
    const offset = token?.start ?? (parent ? parent.end - 0.5 : Infinity);
    trace.record(token ?? parent, offset, describe(expected ?? (parent ? ")" : "the end of the value")));
    return NO_MATCHES;
  }
}

keepHiddenClassOf(new Matcher([], new MatchContext(), undefined));

function describe(expected: GrammarNode | string): Iterable<string> {
  if (typeof expected === "string") return [expected];
  if (expected.kind === NodeKind.Keywords) return expected.keywords.keys();
  return [expected.kind === NodeKind.Function ? `${expected.spelling}()` : expected.name];
}
