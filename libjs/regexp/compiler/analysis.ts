/**
 * What can come next at each point of a pattern. With this the compiler skips alternatives that cannot start here,
 * leaves no backtrack frame where only one way forward is possible, and finds where a match may start.
 */
import { CODE_POINT_LIMIT, type CodePointSet, setFromRanges } from "../../unicode/code-point-set.ts";
import { isLeadSurrogate, isTrailSurrogate } from "../../unicode/utf16.ts";
import { LINE_TERMINATORS } from "../../unicode/whitespace.ts";
import type { RegExpHost } from "../limits.ts";
import { END_OF_INPUT } from "../program.ts";
import type { Node } from "./resolve-sets.ts";

/**
 * The code units that may lie just ahead: a bit for each ASCII unit, one for all others, and one for the end of the
 * input. It may hold too much, but never too little.
 */
export type NextUnits = bigint;

const ASCII_SIZE = 128;
const NON_ASCII: NextUnits = 1n << 128n;
const ASCII: NextUnits = NON_ASCII - 1n;
export const AT_END: NextUnits = NON_ASCII << 1n;
export const ANYTHING: NextUnits = ASCII | NON_ASCII | AT_END;

const MAX_PREFIX_LENGTH = 16;
const FUEL_PER_NODE = 8;

export function nextUnitsOf(set: CodePointSet): NextUnits {
  let units = set.length > 0 && set[set.length - 1] > ASCII_SIZE ? NON_ASCII : 0n;
  for (let index = 0; index < set.length && set[index] < ASCII_SIZE; index += 2) {
    units |= (1n << BigInt(Math.min(set[index + 1], ASCII_SIZE))) - (1n << BigInt(set[index]));
  }
  return units;
}

/** The form that a Guard tests. */
export function nextUnitsToSet(units: NextUnits): CodePointSet {
  const boundaries: number[] = [];
  const edges = (units ^ (units << 1n)).toString(2);
  for (let index = edges.lastIndexOf("1"); index >= 0; index = index === 0 ? -1 : edges.lastIndexOf("1", index - 1)) {
    const bit = edges.length - 1 - index;
    boundaries.push(bit <= ASCII_SIZE ? bit : bit === ASCII_SIZE + 1 ? END_OF_INPUT : CODE_POINT_LIMIT);
  }
  return boundaries;
}

/** Every code point whose first code unit may be among `units`. */
export function nextUnitsToCodePoints(units: NextUnits): CodePointSet {
  const ascii = nextUnitsToSet(units & ASCII);
  return units & NON_ASCII ? setFromRanges([...ascii, ASCII_SIZE, CODE_POINT_LIMIT]) : ascii;
}

/** What may lie ahead of a node when it consumes something, and when it matches without consuming. */
interface Opening {
  consuming: NextUnits;
  empty: NextUnits;
}

export class Analysis {
  private readonly openings = new Map<Node, Opening>();

  constructor(private readonly host: RegExpHost) {}

  /** What may lie ahead when `node` matches forwards and is followed by `follow`. */
  before(node: Node, follow: NextUnits): NextUnits {
    const { consuming, empty } = this.opening(node);
    return consuming | (empty & follow);
  }

  mayBeEmpty(node: Node): boolean {
    return this.opening(node).empty !== 0n;
  }

  private opening(node: Node): Opening {
    // A literal is most of most patterns, and is quicker to look at again than to remember.
    if (node.kind === "set" && node.set.length <= 2) return this.findOpening(node);
    let opening = this.openings.get(node);
    if (opening === undefined) {
      opening = this.findOpening(node);
      this.openings.set(node, opening);
    }
    return opening;
  }

  private findOpening(node: Node): Opening {
    this.host.chargeFuel(FUEL_PER_NODE);
    switch (node.kind) {
      case "set":
        return { consuming: nextUnitsOf(node.set), empty: 0n };
      case "sequence": {
        const result = { consuming: 0n, empty: ANYTHING };
        for (let index = 0; index < node.terms.length && result.empty !== 0n; index++) {
          const { consuming, empty } = this.opening(node.terms[index]);
          result.consuming |= consuming & result.empty;
          result.empty &= empty;
        }
        return result;
      }
      case "disjunction": {
        const result = { consuming: 0n, empty: 0n };
        for (const alternative of node.alternatives) {
          const { consuming, empty } = this.opening(alternative);
          result.consuming |= consuming;
          result.empty |= empty;
        }
        return result;
      }
      case "capture":
        return this.opening(node.body);
      case "quantified": {
        const { consuming, empty } = this.opening(node.body);
        return { consuming, empty: node.min === 0 ? ANYTHING : empty };
      }
      case "lookaround":
        if (node.behind) break;
        if (!node.negated) return { consuming: 0n, empty: this.before(node.body, ANYTHING) };
        if (node.body.kind !== "set") break;
        return { consuming: 0n, empty: ANYTHING & ~(nextUnitsOf(node.body.set) & ASCII) };
      case "end":
        return { consuming: 0n, empty: node.multiline ? AT_END | nextUnitsOf(LINE_TERMINATORS) : AT_END };
      case "backreference":
        return { consuming: ANYTHING, empty: ANYTHING };
    }
    return { consuming: 0n, empty: ANYTHING };
  }
}

export function isAnchored(node: Node): boolean {
  switch (node.kind) {
    case "start":
      return !node.multiline;
    case "sequence":
      return node.terms.length > 0 && isAnchored(node.terms[0]);
    case "disjunction":
      return node.alternatives.every(isAnchored);
    case "capture":
      return isAnchored(node.body);
    case "quantified":
      return node.min > 0 && isAnchored(node.body);
    default:
      return false;
  }
}

/** The text that a set stands for, if it is one character and comparing code units is enough to find it. */
export function literalText(set: CodePointSet, unicode: boolean): string | null {
  if (set.length !== 2 || set[1] - set[0] !== 1) return null;
  return unicode && (isLeadSurrogate(set[0]) || isTrailSurrogate(set[0])) ? null : String.fromCodePoint(set[0]);
}

export function literalPrefix(root: Node, unicode: boolean): string {
  let prefix = "";
  /** True if the prefix may go on past `node`. */
  function extend(node: Node): boolean {
    switch (node.kind) {
      case "set": {
        const text = literalText(node.set, unicode);
        prefix += text ?? "";
        return text !== null && prefix.length < MAX_PREFIX_LENGTH;
      }
      case "sequence":
        return node.terms.every(extend);
      case "capture":
        return extend(node.body);
      case "quantified":
        if (node.min > 0) extend(node.body);
        return false;
      case "disjunction":
      case "backreference":
        return false;
      default:
        return true;
    }
  }
  extend(root);
  return prefix;
}
