/** https://tc39.es/ecma262/#prod-CharacterClass, in its classic form and in the `v` flag's. */
import { parseCharacterEscape, parseClassEscape } from "./escapes.ts";
import type { PatternReader } from "./reader.ts";
import type { ClassExpression } from "./tree.ts";

const BACKSPACE = 0x08;
const HYPHEN = 0x2d;
const SET_SYNTAX_CHARACTERS = "()[]{}/-\\|";
const RESERVED_WHEN_DOUBLED = "&!#$%*+,.:;<=>?@^`~";
const RESERVED_PUNCTUATORS = "&-!#%,:;<=>@`~";

/** A lone character stays a number, since it may turn out to start a range. */
type ClassAtom = number | ClassExpression;

/** Gathers all the characters and ranges of a union into one operand. */
class UnionBuilder {
  private readonly ranges: number[] = [];
  private readonly operands: ClassExpression[] = [{ kind: "ranges", ranges: this.ranges }];

  constructor(private readonly reader: PatternReader) {}

  add(atom: ClassAtom): void {
    this.reader.reportProgress();
    if (typeof atom === "number") this.ranges.push(atom, atom + 1);
    else this.operands.push(atom);
  }

  addRange(first: ClassAtom, last: ClassAtom): void {
    if (typeof first === "number" && typeof last === "number") {
      if (first > last) this.reader.fail("Range out of order in character class");
      this.ranges.push(first, last + 1);
    } else if (this.reader.unicode) {
      this.reader.fail("A class escape cannot bound a range");
    } else {
      for (const atom of [first, HYPHEN, last]) this.add(atom);
    }
  }

  build(): ClassExpression {
    return this.operands.length === 1 ? this.operands[0] : { kind: "union", operands: this.operands };
  }
}

/** The reader stands just past the "[". */
export function parseClass(reader: PatternReader): ClassExpression {
  const start = reader.position - 1;
  reader.enter();
  const negated = reader.eat("^");
  const contents = reader.unicodeSets ? parseSetExpression(reader) : parseClassRanges(reader);
  reader.leave();
  if (!negated) return contents;
  if (mayContainStrings(contents)) reader.fail("Negated character class may contain strings", start);
  return { kind: "complement", operand: contents };
}

function parseClassRanges(reader: PatternReader): ClassExpression {
  const union = new UnionBuilder(reader);
  while (!reader.eat("]")) {
    const atom = parseClassAtom(reader);
    if (reader.peek(1) !== "]" && reader.eat("-")) union.addRange(atom, parseClassAtom(reader));
    else union.add(atom);
  }
  return union.build();
}

function parseClassAtom(reader: PatternReader): ClassAtom {
  if (reader.atEnd) reader.fail("Unterminated character class");
  if (!reader.eat("\\")) return reader.readCharacter();
  if (reader.eat("b")) return BACKSPACE;
  return parseClassEscape(reader) ?? parseCharacterEscape(reader, true);
}

/** https://tc39.es/ecma262/#prod-ClassSetExpression */
function parseSetExpression(reader: PatternReader): ClassExpression {
  const union = new UnionBuilder(reader);
  for (let isFirst = true; !reader.eat("]"); isFirst = false) {
    const operand = parseSetOperand(reader);
    if (reader.sees("&&") || reader.sees("--")) {
      if (!isFirst) reader.fail("Invalid set operation in character class");
      return parseSetOperation(reader, operand);
    }
    if (reader.eat("-")) union.addRange(operand, parseSetOperand(reader));
    else union.add(operand);
  }
  return union.build();
}

function parseSetOperation(reader: PatternReader, first: ClassAtom): ClassExpression {
  const operator = reader.sees("&&") ? "&&" : "--";
  const atoms = [first];
  while (!reader.eat("]")) {
    if (reader.atEnd) reader.fail("Unterminated character class");
    if (reader.sees("&&&") || !reader.eat(operator)) reader.fail("Invalid set operation in character class");
    atoms.push(parseSetOperand(reader));
  }
  return {
    kind: operator === "&&" ? "intersection" : "subtraction",
    operands: atoms.map(atom => (typeof atom === "number" ? { kind: "ranges", ranges: [atom, atom + 1] } : atom)),
  };
}

function parseSetOperand(reader: PatternReader): ClassAtom {
  if (reader.eat("[")) return parseClass(reader);
  if (reader.eat("\\q{")) return parseStringDisjunction(reader);
  if (reader.eat("\\")) return parseClassEscape(reader) ?? parseSetEscape(reader);
  return parseSetCharacter(reader);
}

function parseStringDisjunction(reader: PatternReader): ClassExpression {
  const strings: number[][] = [[]];
  while (!reader.eat("}")) {
    if (reader.eat("|")) strings.push([]);
    else strings[strings.length - 1].push(reader.eat("\\") ? parseSetEscape(reader) : parseSetCharacter(reader));
  }
  return { kind: "strings", strings };
}

function parseSetCharacter(reader: PatternReader): number {
  if (reader.atEnd) reader.fail("Unterminated character class");
  const character = reader.peek();
  if (SET_SYNTAX_CHARACTERS.includes(character)) reader.fail(`'${character}' must be escaped in a character class`);
  if (reader.peek(1) === character && RESERVED_WHEN_DOUBLED.includes(character)) {
    reader.fail("Invalid set operation in character class");
  }
  return reader.readCharacter();
}

function parseSetEscape(reader: PatternReader): number {
  if (reader.eat("b")) return BACKSPACE;
  if (!reader.atEnd && RESERVED_PUNCTUATORS.includes(reader.peek())) return reader.readCharacter();
  return parseCharacterEscape(reader, true);
}

/** https://tc39.es/ecma262/#sec-static-semantics-maycontainstrings */
function mayContainStrings(expression: ClassExpression): boolean {
  switch (expression.kind) {
    case "strings":
      return expression.strings.some(string => string.length !== 1);
    case "union":
      return expression.operands.some(mayContainStrings);
    case "intersection":
      return expression.operands.every(mayContainStrings);
    case "subtraction":
      return mayContainStrings(expression.operands[0]);
    default:
      return false;
  }
}
