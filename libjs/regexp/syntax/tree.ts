/** A parsed pattern. Flags and modifiers are already applied: each node says how it matches. */
import type { CodePointSet } from "../../unicode/code-point-set.ts";

/** Stands for every count that no string is long enough to reach. */
export const UNBOUNDED = 0x3fffffff;

/** The capture groups inside a node: from `first` up to, but not including, `end`. */
export interface GroupRange {
  first: number;
  end: number;
}

export interface Quantified<Leaf> {
  kind: "quantified";
  body: Tree<Leaf>;
  min: number;
  max: number;
  greedy: boolean;
  groups: GroupRange;
}

export interface Lookaround<Leaf> {
  kind: "lookaround";
  body: Tree<Leaf>;
  behind: boolean;
  negated: boolean;
  groups: GroupRange;
}

/** `Leaf` is what consumes a character. The compiler replaces the parser's leaves with plain sets. */
export type Tree<Leaf> =
  | Leaf
  | Quantified<Leaf>
  | Lookaround<Leaf>
  | { kind: "sequence"; terms: Tree<Leaf>[] }
  | { kind: "disjunction"; alternatives: Tree<Leaf>[] }
  | { kind: "capture"; body: Tree<Leaf>; group: number }
  | { kind: "start" | "end"; multiline: boolean }
  | { kind: "wordBoundary"; negated: boolean; ignoreCase: boolean }
  | { kind: "backreference"; target: number | string; ignoreCase: boolean };

/** A class stays symbolic until it is compiled, so that checking a pattern takes time in proportion to its length. */
export type ClassExpression =
  | { kind: "ranges"; ranges: number[] }
  | { kind: "digit" | "space" | "word" | "lineTerminator" }
  | { kind: "property"; set: CodePointSet; negated: boolean }
  | { kind: "strings"; strings: readonly (readonly number[])[] }
  | { kind: "complement"; operand: ClassExpression }
  | { kind: "union" | "intersection" | "subtraction"; operands: ClassExpression[] };

export type SyntaxLeaf =
  | { kind: "character"; codePoint: number; ignoreCase: boolean }
  | { kind: "class"; expression: ClassExpression; ignoreCase: boolean };

export type SyntaxNode = Tree<SyntaxLeaf>;

export interface ParsedPattern {
  body: SyntaxNode;
  flags: number;
  /** Includes group 0, the whole match. */
  groupCount: number;
  /** In order of first appearance. A name may label several groups, in different alternatives. */
  groupNames: Map<string, number[]>;
  hasBackreferences: boolean;
}
