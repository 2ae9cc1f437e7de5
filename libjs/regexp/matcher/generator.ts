/**
 * Translates a program into a host function. The source holds only the templates below and integers; the pattern's
 * tables and prefix arrive as arguments. It counts the same steps as interpreter.ts, and pays at the same places.
 *
 * Each jump target closes one of a nest of labelled blocks, so a forward jump is a `break`. A backtrack or a backward
 * jump goes round the outer loop, to a switch in the innermost block.
 */
import { CODE_POINT_LIMIT, type CodePointSet, complement, intersection } from "../../unicode/code-point-set.ts";
import { splitsSurrogatePair } from "../../unicode/utf16.ts";
import { END_OF_INPUT, INSTRUCTION_SIZE, LATIN1_SIZE, Mode, NONE, Opcode, type Program } from "../program.ts";
import { UNBOUNDED } from "../syntax/tree.ts";
import { type Matcher, type Meter, STEP_BATCH } from "./meter.ts";
import { consume, consumeCapture, consumeRun, giveBack } from "./reading.ts";

/** V8 does not optimise much larger functions, and unoptimised code is slower than our interpreter. */
const MAX_GENERATED_INSTRUCTIONS = 800;
/** A set with no more boundaries than this is tested by comparisons. */
const MAX_INLINE_BOUNDARIES = 4;

const PAY_IF_DUE = `if (steps > ${STEP_BATCH}) steps = meter.pay(steps);`;
const READING = { consume, consumeCapture, consumeRun, giveBack, splitsSurrogatePair };

/** Null if the program is too large, or the host refuses to compile code. */
export function generateMatcher(program: Program, meter: Meter): Matcher | null {
  if (program.code.length > MAX_GENERATED_INSTRUCTIONS * INSTRUCTION_SIZE) return null;
  if (program.registerCount > MAX_GENERATED_INSTRUCTIONS) return null;
  const source = generateSource(program);
  try {
    return new Function("program", "givenMeter", "reading", source)(program, meter, READING);
  } catch (error) {
    // Only a fault in our templates is a SyntaxError. A host that refuses throws something else.
    if (error instanceof SyntaxError) throw error;
    return null;
  }
}

export function generateSource(program: Program): string {
  return new Generator(program).generate();
}

class Generator {
  private readonly instructionCount: number;
  /** The instructions that are reached other than from the one before. */
  private readonly targets = new Set<number>();
  /** The bodies of the switch's cases. A frame holds an index into these, where the interpreter's holds its pusher. */
  private readonly cases: string[] = [];
  /** The steps taken since the generated code last added to its count. */
  private uncounted = 0;

  constructor(private readonly program: Program) {
    this.instructionCount = program.code.length / INSTRUCTION_SIZE;
  }

  generate(): string {
    const { registerCount, unicode } = this.program;
    const registers = Array.from({ length: registerCount }, (_, register) => `, r${register} = ${NONE}`);
    this.addCase(this.jump(0));
    const body = this.body();
    const blocks = [...this.targets].sort((left, right) => right - left).map(target => `i${target}: {`);
    return `"use strict";
      const { table, prefix } = program, { latin1 } = table, meter = givenMeter;
      const { ${Object.keys(READING).join(", ")} } = reading;
      return function match(input, start, sticky, stack) {
        const length = input.length;
        let steps = ${registerCount}, position = 0, character = 0, mark = 0, limit = 0${registers.join("")};
        for (;;) {
          ${this.findCandidate()}
          position = start;
          for (let height = 0, next = 0; ; next = stack[--height]) {
            backtrack: for (;;) {
              ${blocks.join(" ")}
              switch (next) { ${this.cases.map((code, index) => `case ${index}: ${code}`).join("\n")} }
              ${body}
            }
            ${PAY_IF_DUE}
            if (height === 0) break;
          }
          ${this.program.anchored ? "break;" : "if (sticky || start >= length) break;"}
          start += ${unicode ? "splitsSurrogatePair(input, start + 1) ? 2 : 1" : "1"};
        }
        meter.pay(steps);
        return null;
      };`;
  }

  private findCandidate(): string {
    const { anchored, prefix, firstUnits } = this.program;
    if (anchored || (prefix === "" && firstUnits === NONE)) return "";
    const scan =
      prefix === ""
        ? `while (start < length && !${this.unitIsIn(firstUnits, "start")}) start++;`
        : "start = input.indexOf(prefix, start); if (start < 0) start = length;";
    return `if (!sticky) { mark = start; ${scan} steps += start - mark; if (start >= length) break; }`;
  }

  /** In program order. Only Loop jumps backwards, so its targets are the only ones to find beforehand. */
  private body(): string {
    const { code } = this.program;
    for (let offset = 0; offset < code.length; offset += INSTRUCTION_SIZE) {
      if (code[offset] === Opcode.Loop) this.targets.add(code[offset + 1]);
    }
    let body = "";
    for (let index = 0; index < this.instructionCount; index++) {
      if (this.targets.has(index)) body += `${this.countAndReset()} }\n`;
      this.uncounted++;
      body += `${this.instruction(index)}\n`;
    }
    return body;
  }

  private addCase(code: string): number {
    return this.cases.push(code) - 1;
  }

  private jump(target: number): string {
    this.targets.add(target);
    return `break i${target};`;
  }

  private count(): string {
    return this.uncounted === 0 ? "" : `steps += ${this.uncounted};`;
  }

  private countAndReset(): string {
    const code = this.count();
    this.uncounted = 0;
    return code;
  }

  private leaveIf(condition: string, target = NONE): string {
    return `if (${condition}) { ${this.count()} ${target === NONE ? "break backtrack;" : this.jump(target)} }`;
  }

  private push(value: string, popCode: string): string {
    return `stack[height] = ${value}; stack[height + 1] = ${this.addCase(popCode)}; height += 2;`;
  }

  /** A test of the variable `character`, which is below `limit`. */
  private characterIsIn(setIndex: number, limit: number): string {
    const set = intersection(this.program.table.sets[setIndex], [0, limit]);
    const inverse = intersection(complement(set), [0, limit]);
    if (set.length <= Math.min(inverse.length, MAX_INLINE_BOUNDARIES)) return compareWithRanges(set, limit);
    if (inverse.length <= MAX_INLINE_BOUNDARIES) return `!${compareWithRanges(inverse, limit)}`;
    const high = intersection(set, [LATIN1_SIZE, limit]);
    const highTest = high.length <= 2 ? compareWithRanges(high, limit) : `table.has(${setIndex}, character)`;
    return `(character < ${LATIN1_SIZE} ? latin1[${setIndex * LATIN1_SIZE} + character] !== 0 : ${highTest})`;
  }

  private unitIsIn(set: number, index: string): string {
    return `(character = input.charCodeAt(${index}), ${this.characterIsIn(set, END_OF_INPUT)})`;
  }

  private codePointIsIn(set: number): string {
    return `(character = input.codePointAt(position), ${this.characterIsIn(set, CODE_POINT_LIMIT)})`;
  }

  private instruction(index: number): string {
    const offset = index * INSTRUCTION_SIZE;
    const [opcode, first, second, third, fourth] = this.program.code.subarray(offset, offset + INSTRUCTION_SIZE);
    switch (opcode as Opcode) {
      case Opcode.Unit:
        return this.leaveIf(`position >= length || input.charCodeAt(position++) !== ${first}`);
      case Opcode.Set:
        return this.set(first, second);
      case Opcode.Run:
        return this.run(first, second, third, fourth);
      case Opcode.GreedyRun:
        return this.greedyRun(index, first, second, third, fourth);
      case Opcode.Guard: {
        const isIn = this.unitIsIn(first, "position");
        const allowsEnd = this.program.table.has(first, END_OF_INPUT);
        return this.leaveIf(allowsEnd ? `position < length && !${isIn}` : `position >= length || !${isIn}`, second);
      }
      case Opcode.AssertStart:
        return this.leaveIf(`position !== 0${first === NONE ? "" : ` && !${this.unitIsIn(first, "position - 1")}`}`);
      case Opcode.AssertBoundary: {
        const before = `(position > 0 && ${this.unitIsIn(first, "position - 1")})`;
        const after = `(position < length && ${this.unitIsIn(first, "position")})`;
        return this.leaveIf(`${before} ${second === 0 ? "===" : "!=="} ${after}`);
      }
      case Opcode.Backreference:
        return this.advanceBy(
          `consumeCapture(${second}, ${third !== 0}, input, position, r${2 * first}, r${2 * first + 1})`,
        );
      case Opcode.Fork:
        return this.push("position", `position = stack[--height]; ${this.jump(first)}`);
      case Opcode.Jump:
        return `${this.countAndReset()} ${this.jump(first)}`;
      case Opcode.Loop: {
        const needed = `height + ${this.program.stackMargin}`;
        return `${this.countAndReset()} ${PAY_IF_DUE}
          if (${needed} > stack.length) stack = meter.growStack(stack, ${needed});
          next = ${this.addCase(this.jump(first))}; continue;`;
      }
      case Opcode.JumpIfLess:
        return this.leaveIf(`r${first} < ${second}`, third);
      case Opcode.Preserve:
        return this.push(`r${first}`, `r${first} = stack[--height]; break backtrack;`);
      case Opcode.Store:
        return `r${first} = ${second};`;
      case Opcode.Increment:
        return `r${first}++;`;
      case Opcode.Save:
        return `r${first} = position;`;
      case Opcode.Rewind:
        return `position = r${first};`;
      case Opcode.AssertProgress:
        return this.leaveIf(`position === r${first}`);
      case Opcode.Mark:
        return `r${first} = height;`;
      case Opcode.Cut:
        return `height = r${first};`;
      case Opcode.Fail:
        return `${this.countAndReset()} break backtrack;`;
      case Opcode.Accept: {
        const groups = Array.from({ length: 2 * this.program.groupCount - 2 }, (_, register) => `, r${register + 2}`);
        return `${this.countAndReset()} meter.pay(steps); return [start, position${groups.join("")}];`;
      }
    }
  }

  private set(set: number, mode: number): string {
    if (mode === Mode.Units) return this.leaveIf(`position >= length || !${this.unitIsIn(set, "position++")}`);
    if (mode === Mode.CodePoints) {
      return `${this.leaveIf(`position >= length || !${this.codePointIsIn(set)}`)} position += character > 0xffff ? 2 : 1;`;
    }
    return `position = consume(table, ${set}, ${mode}, input, position); ${this.leaveIf(`position === ${NONE}`)}`;
  }

  /** `call` gives the new position, or its complement on failure. Leaves the old position in `mark`. */
  private advanceBy(call: string): string {
    return `mark = position; position = ${call}; ${this.countAndReset()}
      steps += Math.abs((position < 0 ? ~position : position) - mark); ${PAY_IF_DUE} ${this.leaveIf("position < 0")}`;
  }

  /** Leaves the old position in `mark`. */
  private run(set: number, mode: number, min: number, max: number): string {
    let scan: string;
    if (mode === Mode.Units) {
      const limit = max === UNBOUNDED ? "length" : `Math.min(length, position + ${max})`;
      scan = `limit = ${limit}; while (position < limit && ${this.unitIsIn(set, "position")}) position++;`;
    } else if (mode === Mode.CodePoints && min <= 1 && max === UNBOUNDED) {
      scan = `while (position < length && ${this.codePointIsIn(set)}) position += character > 0xffff ? 2 : 1;`;
    } else {
      return this.advanceBy(`consumeRun(table, ${set}, ${mode}, input, position, ${min}, ${max})`);
    }
    return `mark = position; ${scan} ${this.countAndReset()} steps += position - mark; ${PAY_IF_DUE}
      ${min === 0 ? "" : this.leaveIf(`position - mark < ${min}`)}`;
  }

  private greedyRun(index: number, set: number, mode: number, follow: number, max: number): string {
    const step = mode === Mode.Units ? "position--;" : `position = giveBack(${mode}, input, position);`;
    const retreat =
      follow === NONE ? step : `do ${step} while (position !== mark && !${this.unitIsIn(follow, "position")});`;
    const popCode = `position = stack[height - 1]; mark = stack[height - 2]; ${retreat}
      if (position === mark) height -= 2; else { stack[height - 1] = position; height++; } ${this.jump(index + 1)}`;
    return `${this.run(set, mode, 0, max)}
      if (position !== mark) { stack[height++] = mark; ${this.push("position", popCode)} }`;
  }
}

function compareWithRanges(set: CodePointSet, limit: number): string {
  const tests: string[] = [];
  for (let index = 0; index < set.length; index += 2) {
    const [start, end] = [set[index], set[index + 1]];
    if (end === start + 1) tests.push(`character === ${start}`);
    else if (end === limit) tests.push(start === 0 ? "true" : `character >= ${start}`);
    else tests.push(`character >= ${start} && character < ${end}`);
  }
  return `(${tests.join(" || ") || "false"})`;
}
