/** https://tc39.es/ecma262/#sec-patterns, with https://tc39.es/ecma262/#sec-regular-expressions-patterns (Annex B). */
import { Flag, flagFromLetter } from "../flags.ts";
import { MAX_CAPTURE_GROUPS, MAX_PATTERN_LENGTH } from "../limits.ts";
import { parseClass } from "./classes.ts";
import { parseCharacterEscape, parseClassEscape, parseGroupName } from "./escapes.ts";
import { isDecimalDigit, type OnProgress, PatternReader } from "./reader.ts";
import { type ClassExpression, type ParsedPattern, type SyntaxNode, UNBOUNDED } from "./tree.ts";

const MODIFIER_FLAGS = Flag.IgnoreCase | Flag.Multiline | Flag.DotAll;
const ANY_CHARACTER: ClassExpression = { kind: "complement", operand: { kind: "ranges", ranges: [] } };
const ANY_BUT_LINE_TERMINATOR: ClassExpression = { kind: "complement", operand: { kind: "lineTerminator" } };

interface Bounds {
  min: number;
  max: number;
}

/** Throws RegExpSyntaxError. `onProgress` is told how many more characters have been read, and may throw. */
export function parsePattern(source: string, flags: number, onProgress?: OnProgress): ParsedPattern {
  return new PatternParser(new PatternReader(source, flags, onProgress), flags).parse();
}

/** What `\2` and `\k` mean depends on groups that may come later, so they are counted first. */
function surveyGroups({ source, unicodeSets }: PatternReader): { count: number; hasNames: boolean } {
  let count = 0;
  let hasNames = false;
  let classDepth = 0;
  for (let index = 0; index < source.length; index++) {
    const character = source[index];
    if (character === "\\") index++;
    else if (character === "[") classDepth = unicodeSets ? classDepth + 1 : 1;
    else if (character === "]" && classDepth > 0) classDepth--;
    else if (character === "(" && classDepth === 0) {
      const isNamed = source.startsWith("?<", index + 1) && source[index + 3] !== "=" && source[index + 3] !== "!";
      if (isNamed || source[index + 1] !== "?") count++;
      hasNames ||= isNamed;
    }
  }
  return { count, hasNames };
}

class PatternParser {
  private lastGroup = 0;
  private nextGroup = 1;
  private hasBackreferences = false;
  private readonly groupNames = new Map<string, number[]>();
  private readonly namedReferences: { name: string; position: number }[] = [];
  /** The names of the groups that could take part in a match together with a group at the reader's position. */
  private readonly namesInForce = new Set<string>();
  private readonly namesInForceInOrder: string[] = [];

  /** `flags` changes inside a group with modifiers. */
  constructor(
    private readonly reader: PatternReader,
    private flags: number,
  ) {}

  parse(): ParsedPattern {
    const { reader, groupNames, flags } = this;
    if (reader.source.length > MAX_PATTERN_LENGTH) {
      reader.fail(`Longer than ${MAX_PATTERN_LENGTH} characters`, MAX_PATTERN_LENGTH);
    }
    const { count, hasNames } = surveyGroups(reader);
    this.lastGroup = count;
    reader.namedGroups ||= hasNames;
    const body = this.parseDisjunction();
    reader.reportProgress();
    if (!reader.atEnd) reader.fail("Unmatched ')'");
    for (const { name, position } of this.namedReferences) {
      if (!groupNames.has(name)) reader.fail("Invalid named capture referenced", position);
    }
    return { body, flags, groupCount: this.nextGroup, groupNames, hasBackreferences: this.hasBackreferences };
  }

  private get ignoreCase(): boolean {
    return (this.flags & Flag.IgnoreCase) !== 0;
  }

  private parseDisjunction(): SyntaxNode {
    const outerNameCount = this.namesInForceInOrder.length;
    const first = this.parseAlternative();
    if (!this.reader.sees("|")) return first;
    const alternatives = [first];
    const earlierNames = new Set<string>();
    while (this.reader.eat("|")) {
      this.reader.reportProgress();
      for (const name of this.namesInForceInOrder.splice(outerNameCount)) {
        this.namesInForce.delete(name);
        earlierNames.add(name);
      }
      alternatives.push(this.parseAlternative());
    }
    for (const name of earlierNames) this.putNameInForce(name);
    return { kind: "disjunction", alternatives };
  }

  /** False if it was in force already. */
  private putNameInForce(name: string): boolean {
    if (this.namesInForce.has(name)) return false;
    this.namesInForce.add(name);
    this.namesInForceInOrder.push(name);
    return true;
  }

  private parseAlternative(): SyntaxNode {
    const { reader } = this;
    const terms: SyntaxNode[] = [];
    while (!reader.atEnd && reader.peek() !== "|" && reader.peek() !== ")") terms.push(this.parseTerm());
    return terms.length === 1 ? terms[0] : { kind: "sequence", terms };
  }

  private parseTerm(): SyntaxNode {
    this.reader.reportProgress();
    const first = this.nextGroup;
    const assertion = this.parseAssertion();
    // Of the assertions, only a lookahead takes a quantifier, and only in Annex B.
    if (assertion !== null && (assertion.kind !== "lookaround" || assertion.behind || this.reader.unicode)) {
      return assertion;
    }
    const body = assertion ?? this.parseAtom();
    const bounds = this.parseQuantifierPrefix();
    if (bounds === null) return body;
    const greedy = !this.reader.eat("?");
    return {
      kind: "quantified",
      body,
      min: bounds.min,
      max: bounds.max,
      greedy,
      groups: { first, end: this.nextGroup },
    };
  }

  private parseAssertion(): SyntaxNode | null {
    const { reader } = this;
    const multiline = (this.flags & Flag.Multiline) !== 0;
    switch (reader.peek()) {
      case "^":
      case "$":
        return { kind: reader.source[reader.position++] === "^" ? "start" : "end", multiline };
      case "\\": {
        const negated = reader.eat("\\B");
        return negated || reader.eat("\\b") ? { kind: "wordBoundary", negated, ignoreCase: this.ignoreCase } : null;
      }
      case "(": {
        const behind = reader.eat("(?<=") || reader.eat("(?<!");
        if (!behind && !reader.eat("(?=") && !reader.eat("(?!")) return null;
        const negated = reader.peek(-1) === "!";
        const first = this.nextGroup;
        const body = this.parseGroupBody();
        return { kind: "lookaround", body, behind, negated, groups: { first, end: this.nextGroup } };
      }
      default:
        return null;
    }
  }

  private parseQuantifierPrefix(): Bounds | null {
    const { reader } = this;
    const start = reader.position;
    switch (reader.source[reader.position++]) {
      case "*":
        return { min: 0, max: UNBOUNDED };
      case "+":
        return { min: 1, max: UNBOUNDED };
      case "?":
        return { min: 0, max: 1 };
      case "{": {
        const min = reader.readDigits();
        const max = reader.eat(",") ? reader.readDigits() : min;
        if (min !== "" && reader.eat("}")) {
          if (max !== "" && Number(min) > Number(max)) reader.fail("Numbers out of order in {} quantifier", start);
          return {
            min: Math.min(Number(min), UNBOUNDED),
            max: max === "" ? UNBOUNDED : Math.min(Number(max), UNBOUNDED),
          };
        }
        if (reader.unicode) reader.fail("Incomplete quantifier", start);
      }
    }
    reader.position = start;
    return null;
  }

  private parseAtom(): SyntaxNode {
    const { reader } = this;
    const start = reader.position;
    if (this.parseQuantifierPrefix() !== null) reader.fail("Nothing to repeat", start);
    const codePoint = reader.readCharacter();
    switch (reader.source[start]) {
      case ".":
        return this.classNode(this.flags & Flag.DotAll ? ANY_CHARACTER : ANY_BUT_LINE_TERMINATOR);
      case "[":
        return this.classNode(parseClass(reader));
      case "(":
        return this.parseGroup();
      case "\\":
        return this.parseAtomEscape();
      case "]":
      case "}":
        if (reader.unicode) reader.fail("Lone quantifier brackets", start);
    }
    return { kind: "character", codePoint, ignoreCase: this.ignoreCase };
  }

  private classNode(expression: ClassExpression): SyntaxNode {
    return { kind: "class", expression, ignoreCase: this.ignoreCase };
  }

  private parseGroup(): SyntaxNode {
    const { reader } = this;
    const isNamed = reader.eat("?<");
    if (!isNamed && reader.eat("?")) return this.parseModifiedGroup();
    const group = this.nextGroup++;
    if (group > MAX_CAPTURE_GROUPS) reader.fail(`More than ${MAX_CAPTURE_GROUPS} capture groups`);
    if (isNamed) {
      const start = reader.position;
      const name = parseGroupName(reader);
      if (!this.putNameInForce(name)) reader.fail("Duplicate capture group name", start);
      const groups = this.groupNames.get(name);
      if (groups === undefined) this.groupNames.set(name, [group]);
      else groups.push(group);
    }
    return { kind: "capture", body: this.parseGroupBody(), group };
  }

  /** `(?ims-ims:…)`, of which `(?:…)` is the plainest case. */
  private parseModifiedGroup(): SyntaxNode {
    const { reader, flags } = this;
    const added = this.parseModifiers(0);
    const removes = reader.eat("-");
    const removed = removes ? this.parseModifiers(added) : 0;
    if ((removes && added === 0 && removed === 0) || !reader.eat(":")) reader.fail("Invalid group");
    this.flags = (flags | added) & ~removed;
    const body = this.parseGroupBody();
    this.flags = flags;
    return body;
  }

  private parseModifiers(taken: number): number {
    for (let modifiers = 0; ; this.reader.position++) {
      const flag = flagFromLetter(this.reader.peek()) & MODIFIER_FLAGS;
      if (flag === 0) return modifiers;
      if (flag & (modifiers | taken)) this.reader.fail("Repeated flag in modifiers");
      modifiers |= flag;
    }
  }

  private parseGroupBody(): SyntaxNode {
    const { reader } = this;
    reader.enter();
    const body = this.parseDisjunction();
    if (!reader.eat(")")) reader.fail("Unterminated group");
    reader.leave();
    return body;
  }

  private parseAtomEscape(): SyntaxNode {
    const { reader, ignoreCase } = this;
    const target = this.parseBackreferenceTarget();
    if (target !== null) {
      this.hasBackreferences = true;
      return { kind: "backreference", target, ignoreCase };
    }
    const expression = parseClassEscape(reader);
    if (expression !== null) return this.classNode(expression);
    return { kind: "character", codePoint: parseCharacterEscape(reader, false), ignoreCase };
  }

  private parseBackreferenceTarget(): number | string | null {
    const { reader } = this;
    const position = reader.position;
    if (reader.namedGroups && reader.eat("k")) {
      if (!reader.eat("<")) reader.fail("Invalid named reference");
      const name = parseGroupName(reader);
      this.namedReferences.push({ name, position });
      return name;
    }
    if (reader.peek() === "0" || !isDecimalDigit(reader.peek())) return null;
    const group = Number(reader.readDigits());
    if (group <= this.lastGroup) return group;
    reader.position = position;
    return null;
  }
}
