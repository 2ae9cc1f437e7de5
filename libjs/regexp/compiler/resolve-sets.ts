/** Turns characters and classes into plain sets, so that later stages know nothing of case, escapes or strings. */
import { canonicalize, closeOverCase, isCostlyToClose } from "../../unicode/case-folding.ts";
import {
  type CodePointSet,
  complement,
  difference,
  intersection,
  setFromCodePoints,
  setFromRanges,
} from "../../unicode/code-point-set.ts";
import { LINE_TERMINATORS, WHITESPACE } from "../../unicode/whitespace.ts";
import { Flag } from "../flags.ts";
import type { RegExpHost } from "../limits.ts";
import type { ClassExpression, ParsedPattern, SyntaxNode, Tree } from "../syntax/tree.ts";

export interface SetLeaf {
  kind: "set";
  set: CodePointSet;
}

export type Node = Tree<SetLeaf>;

/** `strings` holds the members that are not one code point long, each under a key that tells it from the others. */
interface ClassValue {
  set: CodePointSet;
  strings: [key: string, codePoints: readonly number[]][];
}

const DIGITS: CodePointSet = [0x30, 0x3a];
const WORD_CHARACTERS: CodePointSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
const FUEL_PER_NODE = 4;
const CASE_TABLE_FUEL = 8000;
const FUEL_PER_STRING_CHARACTER = 32;
const BYTES_PER_STRING_CHARACTER = 128;

/** https://tc39.es/ecma262/#sec-wordcharacters */
export function wordCharacters(ignoreCase: boolean, unicode: boolean): CodePointSet {
  return ignoreCase && unicode ? closeOverCase(WORD_CHARACTERS, true) : WORD_CHARACTERS;
}

export function resolveSets(pattern: ParsedPattern, host: RegExpHost): Node {
  return new SetResolver(pattern.flags, host).resolve(pattern.body, false);
}

class SetResolver {
  private readonly unicode: boolean;
  private readonly unicodeSets: boolean;

  constructor(
    flags: number,
    private readonly host: RegExpHost,
  ) {
    this.unicode = (flags & Flag.EitherUnicode) !== 0;
    this.unicodeSets = (flags & Flag.UnicodeSets) !== 0;
  }

  resolve(node: SyntaxNode, backward: boolean): Node {
    this.host.chargeFuel(FUEL_PER_NODE);
    switch (node.kind) {
      case "character":
        return this.characterLeaf(node.codePoint, node.ignoreCase);
      case "class":
        return this.classNode(this.evaluate(node.expression, node.ignoreCase), node.ignoreCase, backward);
      case "sequence":
        return { kind: "sequence", terms: node.terms.map(term => this.resolve(term, backward)) };
      case "disjunction": {
        const alternatives = node.alternatives.map(alternative => this.resolve(alternative, backward));
        if (!alternatives.every(alternative => alternative.kind === "set"))
          return { kind: "disjunction", alternatives };
        return { kind: "set", set: this.charge(setFromRanges(alternatives.flatMap(leaf => leaf.set))) };
      }
      case "capture":
      case "quantified":
        return { ...node, body: this.resolve(node.body, backward) };
      case "lookaround":
        return { ...node, body: this.resolve(node.body, node.behind) };
      default:
        return node;
    }
  }

  private charge(set: CodePointSet): CodePointSet {
    this.host.chargeFuel(4 * set.length + 1);
    this.host.chargeMemory(8 * set.length);
    return set;
  }

  private fold(set: CodePointSet, ignoreCase: boolean): CodePointSet {
    if (!ignoreCase) return set;
    this.host.chargeFuel(isCostlyToClose(set) ? CASE_TABLE_FUEL : 16);
    return closeOverCase(set, this.unicode);
  }

  private characterLeaf(codePoint: number, ignoreCase: boolean): SetLeaf {
    return { kind: "set", set: this.fold([codePoint, codePoint + 1], ignoreCase) };
  }

  /** With case ignored, every leaf is closed over case, and the set operations keep it so. */
  private evaluate(expression: ClassExpression, ignoreCase: boolean): ClassValue {
    switch (expression.kind) {
      case "ranges":
        return this.plain(this.fold(setFromRanges(expression.ranges), ignoreCase));
      case "digit":
        return this.plain(DIGITS);
      case "space":
        return this.plain(WHITESPACE);
      case "lineTerminator":
        return this.plain(LINE_TERMINATORS);
      case "word":
        return this.plain(wordCharacters(ignoreCase, this.unicode));
      case "property": {
        const { set, negated } = expression;
        if (!negated) return this.plain(this.fold(set, ignoreCase));
        // The two Unicode modes differ here: `u` folds the complement, and `v` complements the folded set.
        if (this.unicodeSets) return this.plain(complement(this.fold(set, ignoreCase)));
        return this.plain(this.fold(complement(set), ignoreCase));
      }
      case "strings":
        return this.evaluateStrings(expression.strings, ignoreCase);
      case "complement":
        return this.plain(complement(this.evaluate(expression.operand, ignoreCase).set));
      default: {
        const values = expression.operands.map(operand => this.evaluate(operand, ignoreCase));
        if (expression.kind === "union") return this.unite(values);
        return values.reduce((left, right) => this.filter(left, right, expression.kind === "intersection"));
      }
    }
  }

  private plain(set: CodePointSet): ClassValue {
    return { set: this.charge(set), strings: [] };
  }

  private evaluateStrings(members: readonly (readonly number[])[], ignoreCase: boolean): ClassValue {
    const singles: number[] = [];
    const strings: ClassValue["strings"] = [];
    for (const member of members) {
      this.host.chargeFuel(FUEL_PER_STRING_CHARACTER * member.length);
      this.host.chargeMemory(BYTES_PER_STRING_CHARACTER * member.length);
      const codePoints = ignoreCase ? member.map(codePoint => canonicalize(codePoint, true)) : member;
      if (codePoints.length === 1) singles.push(codePoints[0]);
      else strings.push([codePoints.join(), codePoints]);
    }
    return { set: this.fold(setFromCodePoints(singles), ignoreCase), strings };
  }

  private unite(values: ClassValue[]): ClassValue {
    const strings = values.flatMap(value => value.strings);
    this.host.chargeFuel(strings.length);
    return { set: this.charge(setFromRanges(values.flatMap(value => value.set))), strings };
  }

  /** The members of `left` that are in `right`, or those that are not. */
  private filter(left: ClassValue, right: ClassValue, keepShared: boolean): ClassValue {
    this.host.chargeFuel(4 * (left.strings.length + right.strings.length) + left.set.length);
    const rightStrings = new Map(right.strings);
    return {
      set: this.charge((keepShared ? intersection : difference)(left.set, right.set)),
      strings: left.strings.filter(([key]) => rightStrings.has(key) === keepShared),
    };
  }

  /** A class with strings tries the longest first. Those that start alike share the test of their first character. */
  private classNode({ set, strings }: ClassValue, ignoreCase: boolean, backward: boolean): Node {
    if (strings.length === 0) return { kind: "set", set };
    const spell = (codePoints: readonly number[]): Node => ({
      kind: "sequence",
      terms: codePoints.map(codePoint => this.characterLeaf(codePoint, ignoreCase)),
    });
    const longestFirst = [...new Map(strings).values()].sort((left, right) => right.length - left.length);
    const hasEmpty = longestFirst[longestFirst.length - 1].length === 0;
    if (hasEmpty) longestFirst.pop();

    const remainders = new Map<number, Node[]>();
    for (const codePoints of longestFirst) {
      const first = codePoints[backward ? codePoints.length - 1 : 0];
      if (!remainders.has(first)) remainders.set(first, []);
      remainders.get(first)?.push(spell(backward ? codePoints.slice(0, -1) : codePoints.slice(1)));
    }
    const alternatives = Array.from(remainders, ([first, rest]): Node => {
      const terms: Node[] = [this.characterLeaf(first, ignoreCase), { kind: "disjunction", alternatives: rest }];
      return { kind: "sequence", terms: backward ? terms.reverse() : terms };
    });
    if (set.length > 0) alternatives.push({ kind: "set", set });
    if (hasEmpty) alternatives.push(spell([]));
    return { kind: "disjunction", alternatives };
  }
}
