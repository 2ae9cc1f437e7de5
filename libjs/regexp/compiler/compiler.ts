/** From a parsed pattern to bytecode. https://tc39.es/ecma262/#sec-pattern-semantics gives the meaning of each node. */
import {
  CODE_POINT_LIMIT,
  type CodePointSet,
  complement,
  difference,
  intersection,
  union,
} from "../../unicode/code-point-set.ts";
import { LINE_TERMINATORS } from "../../unicode/whitespace.ts";
import { Flag } from "../flags.ts";
import type { RegExpHost } from "../limits.ts";
import { END_OF_INPUT, Mode, NONE, Opcode, type Program } from "../program.ts";
import { type GroupRange, type Lookaround, type ParsedPattern, type Quantified, UNBOUNDED } from "../syntax/tree.ts";
import {
  ANYTHING,
  Analysis,
  AT_END,
  isAnchored,
  literalPrefix,
  literalText,
  type NextUnits,
  nextUnitsOf,
  nextUnitsToCodePoints,
  nextUnitsToSet,
} from "./analysis.ts";
import { Assembler, Label } from "./assembler.ts";
import { type Node, resolveSets, type SetLeaf, wordCharacters } from "./resolve-sets.ts";

const END_ONLY: CodePointSet = [END_OF_INPUT, CODE_POINT_LIMIT];
const SURROGATES_AND_ASTRAL: CodePointSet = [0xd800, 0xe000, 0x10000, CODE_POINT_LIMIT];

/** Throws RegExpLimitError. */
export function compilePattern(pattern: ParsedPattern, host: RegExpHost): Program {
  return new Compiler(pattern, host).compile(resolveSets(pattern, host));
}

/** Each `follow` is what may lie ahead once the node has matched, if the match as a whole is to go on. */
class Compiler {
  private readonly assembler: Assembler;
  private readonly analysis: Analysis;
  private readonly unitSets = new Map<string, number>();
  private readonly unicode: boolean;
  private registerCount: number;
  private backward = false;
  /** How many constructs around this point a match can get past without running it. */
  private optionalDepth = 0;

  constructor(
    private readonly pattern: ParsedPattern,
    host: RegExpHost,
  ) {
    this.assembler = new Assembler(host);
    this.analysis = new Analysis(host);
    this.unicode = (pattern.flags & Flag.EitherUnicode) !== 0;
    this.registerCount = 2 * pattern.groupCount;
  }

  compile(root: Node): Program {
    const { assembler, unicode } = this;
    this.emitNode(root, ANYTHING);
    assembler.emit(Opcode.Accept);
    const first = this.before(root, ANYTHING);
    const firstUnits = first & AT_END ? NONE : this.internUnits(first);
    const { code, table } = assembler.finish();
    return {
      code,
      table,
      registerCount: this.registerCount,
      groupCount: this.pattern.groupCount,
      stackMargin: assembler.stackMargin,
      unicode,
      anchored: isAnchored(root),
      prefix: literalPrefix(root, unicode),
      firstUnits,
    };
  }

  /** The analysis only looks forwards, so inside a lookbehind it rules nothing out. */
  private before(node: Node, follow: NextUnits): NextUnits {
    return this.backward ? ANYTHING : this.analysis.before(node, follow);
  }

  private emitNode(node: Node, follow: NextUnits): void {
    const { assembler } = this;
    switch (node.kind) {
      case "set":
        this.emitSet(node.set);
        break;
      case "sequence":
        this.emitSequence(node.terms, follow);
        break;
      case "disjunction":
        this.emitDisjunction(node.alternatives, follow);
        break;
      case "capture":
        this.emitCaptureEdge(2 * node.group + (this.backward ? 1 : 0));
        this.emitNode(node.body, follow);
        this.emitCaptureEdge(2 * node.group + (this.backward ? 0 : 1));
        break;
      case "quantified":
        this.emitQuantified(node, follow);
        break;
      case "lookaround":
        this.emitLookaround(node);
        break;
      case "start":
        assembler.emit(Opcode.AssertStart, node.multiline ? assembler.intern(LINE_TERMINATORS) : NONE);
        break;
      case "end":
        assembler.emit(Opcode.Guard, assembler.intern(union(END_ONLY, node.multiline ? LINE_TERMINATORS : [])), NONE);
        break;
      case "wordBoundary": {
        const set = assembler.intern(wordCharacters(node.ignoreCase, this.unicode));
        assembler.emit(Opcode.AssertBoundary, set, Number(node.negated));
        break;
      }
      case "backreference": {
        // At most one of the groups that share a name has matched, and a reference to any other matches empty.
        const groups = typeof node.target === "number" ? [node.target] : this.pattern.groupNames.get(node.target);
        const mode = this.mode(this.unicode);
        for (const group of groups ?? []) assembler.emit(Opcode.Backreference, group, mode, Number(node.ignoreCase));
      }
    }
  }

  private mode(codePoints: boolean): number {
    return (codePoints ? Mode.CodePoints : Mode.Units) | (this.backward ? Mode.Backward : 0);
  }

  /** A set with no astral member and no surrogate rejects half of a pair just as it would the whole. */
  private needsCodePoints(set: CodePointSet): boolean {
    return this.unicode && intersection(set, SURROGATES_AND_ASTRAL).length > 0;
  }

  private emitOverSet(opcode: Opcode, set: CodePointSet, ...operands: number[]): void {
    this.assembler.emit(opcode, this.assembler.intern(set), this.mode(this.needsCodePoints(set)), ...operands);
  }

  private emitSet(set: CodePointSet): void {
    const text = this.backward ? null : literalText(set, this.unicode);
    if (text === null) this.emitOverSet(Opcode.Set, set);
    else for (let index = 0; index < text.length; index++) this.assembler.emit(Opcode.Unit, text.charCodeAt(index));
  }

  private internUnits(units: NextUnits): number {
    const key = units.toString(32); // Hosts hash a BigInt by its lowest bits alone.
    let set = this.unitSets.get(key);
    if (set === undefined) {
      set = this.assembler.intern(nextUnitsToSet(units));
      this.unitSets.set(key, set);
    }
    return set;
  }

  private emitGuard(units: NextUnits, otherwise: Label): void {
    if (units !== ANYTHING) this.assembler.emit(Opcode.Guard, this.internUnits(units), otherwise);
  }

  private emitSequence(terms: Node[], follow: NextUnits): void {
    const ordered = this.backward ? terms.toReversed() : terms;
    const follows = new Array<NextUnits>(ordered.length).fill(follow);
    for (let index = ordered.length - 1; index > 0; index--) {
      // A set has no use for what follows it, and hides that from the terms before it.
      if (ordered[index - 1].kind !== "set") follows[index - 1] = this.before(ordered[index], follows[index]);
    }
    for (let index = 0; index < ordered.length; index++) this.emitNode(ordered[index], follows[index]);
  }

  private emitDisjunction(alternatives: Node[], follow: NextUnits): void {
    const { assembler } = this;
    const last = alternatives.length - 1;
    const openings = alternatives.map(alternative => this.before(alternative, follow));
    const laterOpenings = new Array<NextUnits>(alternatives.length).fill(0n);
    for (let index = last; index > 0; index--) laterOpenings[index - 1] = laterOpenings[index] | openings[index];

    const done = new Label();
    this.optionalDepth++;
    for (let index = 0; index < last; index++) {
      const next = new Label();
      this.emitGuard(openings[index], next);
      if (openings[index] & laterOpenings[index]) assembler.emit(Opcode.Fork, next);
      this.emitNode(alternatives[index], follow);
      assembler.emit(Opcode.Jump, done);
      assembler.place(next);
    }
    this.emitNode(alternatives[last], follow);
    this.optionalDepth--;
    assembler.place(done);
  }

  /** A stale capture is harmless if nothing reads it and every match writes it again. */
  private emitCaptureEdge(register: number): void {
    if (this.optionalDepth > 0 || this.pattern.hasBackreferences) this.assembler.emit(Opcode.Preserve, register);
    this.assembler.emit(Opcode.Save, register);
  }

  private emitUndoable(opcode: Opcode, register: number, operand = 0): void {
    this.assembler.emit(Opcode.Preserve, register);
    this.assembler.emit(opcode, register, operand);
  }

  private emitQuantified(node: Quantified<SetLeaf>, follow: NextUnits): void {
    const { body, min, max, greedy } = node;
    if (max === 0) return;
    if (body.kind !== "set") {
      this.emitLoop(node, follow);
      return;
    }
    const { set } = body;
    // If what follows cannot start with a member, the loop can only end where the members do, lazy or not.
    if (min === max || (!this.backward && (nextUnitsOf(set) & follow) === 0n)) {
      this.emitOverSet(Opcode.Run, set, min, max);
      return;
    }
    if (min === 1) this.emitSet(set);
    else if (min > 1) this.emitOverSet(Opcode.Run, set, min, min);
    const rest = max === UNBOUNDED ? max : max - min;
    if (greedy) {
      const followSet = follow === ANYTHING ? NONE : this.internUnits(follow);
      this.emitOverSet(Opcode.GreedyRun, set, followSet, rest);
    } else if (rest === UNBOUNDED) this.emitLazyRun(set, follow);
    else this.emitLoop({ ...node, min: 0, max: rest }, follow);
  }

  /** Runs over the members that cannot start what follows, and stops to try it only at the others. */
  private emitLazyRun(set: CodePointSet, follow: NextUnits): void {
    const { assembler } = this;
    const [head, more, done] = [new Label(), new Label(), new Label()];
    const skippable = difference(set, nextUnitsToCodePoints(follow));
    assembler.place(head);
    if (skippable.length > 0) this.emitOverSet(Opcode.Run, skippable, 0, UNBOUNDED);
    assembler.emit(Opcode.Fork, more);
    assembler.emit(Opcode.Jump, done);
    assembler.place(more);
    this.emitSet(set);
    assembler.emit(Opcode.Loop, head);
    assembler.place(done);
  }

  /** https://tc39.es/ecma262/#sec-runtime-semantics-repeatmatcher-abstract-operation */
  private emitLoop(node: Quantified<SetLeaf>, follow: NextUnits): void {
    const { assembler } = this;
    const { body, min, max } = node;
    const repeats = max > 1;
    const mayBeEmpty = this.analysis.mayBeEmpty(body);
    const needsCounter = min > (mayBeEmpty ? 0 : 1) || (repeats && max !== UNBOUNDED);
    const counter = needsCounter ? this.registerCount++ : NONE;
    const bodyFollow = repeats ? follow | this.before(body, follow) : follow;
    const [head, iteration, done] = [new Label(), new Label(), new Label()];

    if (needsCounter) this.emitUndoable(Opcode.Store, counter, 0);
    else if (min === 1) assembler.emit(Opcode.Jump, iteration);
    assembler.place(head);
    if (needsCounter && min > 0) assembler.emit(Opcode.JumpIfLess, counter, min, iteration);
    if (needsCounter && max !== UNBOUNDED) {
      const belowMax = new Label();
      assembler.emit(Opcode.JumpIfLess, counter, max, belowMax);
      assembler.emit(Opcode.Jump, done);
      assembler.place(belowMax);
    }
    if (min < max) this.emitLoopChoice(node.greedy, this.before(body, bodyFollow), follow, iteration, done);

    assembler.place(iteration);
    const start = mayBeEmpty ? this.registerCount++ : NONE;
    if (mayBeEmpty) this.emitUndoable(Opcode.Save, start);
    if (repeats) this.emitCaptureReset(body, node.groups);
    this.optionalDepth++;
    this.emitNode(body, bodyFollow);
    this.optionalDepth--;
    if (mayBeEmpty) {
      const required = new Label();
      if (min > 0) assembler.emit(Opcode.JumpIfLess, counter, min, required);
      assembler.emit(Opcode.AssertProgress, start);
      assembler.place(required);
    }
    if (needsCounter) this.emitUndoable(Opcode.Increment, counter);
    if (repeats) assembler.emit(Opcode.Loop, head);
    assembler.place(done);
  }

  /** Chooses between one more iteration, which comes next in the program, and leaving the loop. */
  private emitLoopChoice(greedy: boolean, opening: NextUnits, follow: NextUnits, iteration: Label, done: Label): void {
    this.emitGuard(opening, done);
    if ((opening & follow) === 0n) return;
    if (greedy) {
      this.assembler.emit(Opcode.Fork, done);
    } else {
      this.emitGuard(follow, iteration);
      this.assembler.emit(Opcode.Fork, iteration);
      this.assembler.emit(Opcode.Jump, done);
    }
  }

  /** Each iteration forgets the last one's captures. A group that is the whole body overwrites its own. */
  private emitCaptureReset(body: Node, { first, end }: GroupRange): void {
    const skipped = body.kind === "capture" && !this.pattern.hasBackreferences ? 1 : 0;
    for (let register = 2 * (first + skipped); register < 2 * end; register++) {
      this.emitUndoable(Opcode.Store, register, NONE);
    }
  }

  private emitLookaround({ body, behind, negated, groups }: Lookaround<SetLeaf>): void {
    const { assembler, backward } = this;
    if (!behind && body.kind === "set" && !this.needsCodePoints(body.set)) {
      const units = difference(body.set, END_ONLY);
      assembler.emit(Opcode.Guard, assembler.intern(negated ? complement(units) : units), NONE);
      return;
    }
    const height = this.registerCount++;
    const position = negated ? NONE : this.registerCount++;
    const done = new Label();
    this.backward = behind;
    if (negated) this.emitGuard(this.before(body, ANYTHING), done);
    else assembler.emit(Opcode.Save, position);
    // The cut drops the frames that would undo the body's captures, so these take their place.
    for (let register = 2 * groups.first; register < 2 * groups.end; register++) {
      assembler.emit(Opcode.Preserve, register);
    }
    assembler.emit(Opcode.Mark, height);
    if (negated) assembler.emit(Opcode.Fork, done);
    this.optionalDepth++;
    this.emitNode(body, ANYTHING);
    this.optionalDepth--;
    this.backward = backward;
    assembler.emit(Opcode.Cut, height);
    if (negated) assembler.emit(Opcode.Fail);
    else assembler.emit(Opcode.Rewind, position);
    assembler.place(done);
  }
}
