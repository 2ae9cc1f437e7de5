/** Turns the match that won into a value. Matches that lost never cost more than their own records. */
import { keepHiddenClassOf } from "../../syntax/hidden-classes.ts";
import { commaItems, commaList, keyword, spaceItems, spaceList, type Value } from "../value.ts";
import { GrammarNode, NodeKind } from "./node.ts";

/** One way that a node matches the tokens from `start` to `end`. */
export class Match {
  readonly node: GrammarNode;
  readonly start: number;
  readonly end: number;
  /** What a single token matched as. */
  readonly value: Value | undefined;
  /** The last child that matched. */
  readonly child: Match | undefined;
  /** The same node's match up to that child, so that longer matches share their beginnings. */
  readonly previous: Match | undefined;
  /** Which member of a `&&` or `||` that child is. */
  readonly member: number;

  constructor(
    node: GrammarNode,
    start: number,
    end: number,
    value?: Value,
    child?: Match,
    previous?: Match,
    member = 0,
  ) {
    this.node = node;
    this.start = start;
    this.end = end;
    this.value = value;
    this.child = child;
    this.previous = previous;
    this.member = member;
  }

  followedBy(child: Match, member = 0): Match {
    return new Match(this.node, this.start, child.end, undefined, child, this, member);
  }

  /** In the grammar's order, which is the canonical one. */
  children(): Match[] {
    const isUnordered = this.node.kind === NodeKind.AllOf || this.node.kind === NodeKind.SomeOf;
    const children: Match[] = [];
    for (let step: Match | undefined = this; step?.child; step = step.previous) {
      if (isUnordered) children[step.member] = step.child;
      else children.push(step.child);
    }
    return isUnordered ? children.filter(Boolean) : children.reverse();
  }
}

keepHiddenClassOf(new Match(new GrammarNode(NodeKind.Comma), 0, 0));

const COMMA = keyword(",");

/** Undefined if a refinement rejects a part of it. */
export function buildValue(match: Match): Value | undefined {
  if (match.value) return match.value;
  const items: Value[] = [];
  if (!collect(match, items)) return undefined;
  return items.includes(COMMA) ? commaList(splitAtCommas(items)) : spaceList(items);
}

export function buildArguments(match: Match): Value[] | undefined {
  const items: Value[] = [];
  return collect(match, items) ? splitAtCommas(items) : undefined;
}

/** The parts of a shorthand, in the grammar's order. */
export function findCaptures(match: Match, captures: Match[] = []): Match[] {
  if (match.node.kind === NodeKind.Capture) captures.push(match);
  else if (match.child) for (const child of match.children()) findCaptures(child, captures);
  return captures;
}

function splitAtCommas(items: readonly Value[]): Value[] {
  const parts: Value[] = [];
  let start = 0;
  for (let index = 0; index <= items.length; index++) {
    if (index < items.length && items[index] !== COMMA) continue;
    if (index > start) for (const part of commaItems(spaceList(items.slice(start, index)))) parts.push(part);
    start = index + 1;
  }
  return parts;
}

function collect(match: Match, items: Value[]): boolean {
  const { node, child } = match;
  if (match.value) {
    items.push(match.value);
  } else if (!child) {
    if (match.end > match.start) items.push(COMMA);
  } else if (node.canonicalize) {
    const written = buildValue(child);
    const value = written && node.canonicalize(written);
    if (!value) return false;
    for (const item of spaceItems(value)) items.push(item);
  } else if (node.hasCommas) {
    const values: Value[] = [];
    for (const item of match.children()) {
      const value = buildValue(item);
      if (!value) return false;
      for (const part of commaItems(value)) values.push(part);
    }
    items.push(commaList(values));
  } else {
    return match.children().every(item => collect(item, items));
  }
  return true;
}
