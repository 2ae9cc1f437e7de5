/** Runs a program's bytecode. generator.ts must count every step just as this does. */
import { splitsSurrogatePair } from "../../unicode/utf16.ts";
import { type Captures, END_OF_INPUT, INSTRUCTION_SIZE, NONE, Opcode, type Program } from "../program.ts";
import { type Meter, STEP_BATCH } from "./meter.ts";
import { consume, consumeCapture, consumeRun, giveBack, PAUSE_INTERVAL, type Pause, pausingRun } from "./reading.ts";

/** The first position from `start` where a match could begin, or NONE. */
function findCandidate({ prefix, firstUnits, table }: Program, input: string, start: number, pause: Pause): number {
  if (prefix !== "") return input.indexOf(prefix, start);
  if (firstUnits === NONE) return start;
  for (let position = start; position < input.length; position++) {
    if (table.has(firstUnits, input.charCodeAt(position))) return position;
    if (position % PAUSE_INTERVAL === 0) pause?.();
  }
  return NONE;
}

export function interpret(
  program: Program,
  meter: Meter,
  input: string,
  from: number,
  sticky: boolean,
  initialStack: Int32Array,
  pause?: Pause,
): Captures | null {
  const { code, table, registerCount, stackMargin } = program;
  const { length } = input;
  const searches = !sticky && !program.anchored;
  const registers: number[] = new Array(registerCount);
  for (let register = 0; register < registerCount; register++) registers[register] = NONE;
  const run = pause === undefined ? consumeRun : pausingRun(pause);
  let stack = initialStack;
  let steps = registerCount;

  for (let start = from; ; ) {
    if (searches) {
      const candidate = findCandidate(program, input, start, pause);
      steps += (candidate === NONE ? length : candidate) - start;
      if (candidate === NONE) break;
      start = candidate;
    }
    let position = start;
    let height = 0;
    let next = 0;

    // In the switch, `continue` goes on to the next instruction, and `break` backtracks.
    attempt: for (;;) {
      const current = next++;
      const offset = current * INSTRUCTION_SIZE;
      const first = code[offset + 1];
      const second = code[offset + 2];
      steps++;
      switch (code[offset] as Opcode) {
        case Opcode.Unit:
          if (position < length && input.charCodeAt(position++) === first) continue;
          break;
        case Opcode.Set:
          position = consume(table, first, second, input, position);
          if (position !== NONE) continue;
          break;
        case Opcode.Run: {
          const end = run(table, first, second, input, position, code[offset + 3], code[offset + 4]);
          steps += Math.abs((end < 0 ? ~end : end) - position);
          if (steps > STEP_BATCH) steps = meter.pay(steps);
          position = end;
          if (end >= 0) continue;
          break;
        }
        case Opcode.GreedyRun: {
          const end = run(table, first, second, input, position, 0, code[offset + 4]);
          steps += Math.abs(end - position);
          if (steps > STEP_BATCH) steps = meter.pay(steps);
          if (end === position) continue;
          stack[height++] = position;
          stack[height++] = position = end;
          stack[height++] = current;
          continue;
        }
        case Opcode.Guard:
          if (table.has(first, position < length ? input.charCodeAt(position) : END_OF_INPUT)) continue;
          next = second;
          if (next !== NONE) continue;
          break;
        case Opcode.AssertStart:
          if (position === 0 || (first !== NONE && table.has(first, input.charCodeAt(position - 1)))) continue;
          break;
        case Opcode.AssertBoundary: {
          const before = position > 0 && table.has(first, input.charCodeAt(position - 1));
          const after = position < length && table.has(first, input.charCodeAt(position));
          if ((before === after) === (second !== 0)) continue;
          break;
        }
        case Opcode.Backreference: {
          const ignoreCase = code[offset + 3] !== 0;
          const end = consumeCapture(
            second,
            ignoreCase,
            input,
            position,
            registers[2 * first],
            registers[2 * first + 1],
            pause,
          );
          steps += Math.abs((end < 0 ? ~end : end) - position);
          if (steps > STEP_BATCH) steps = meter.pay(steps);
          position = end;
          if (end >= 0) continue;
          break;
        }
        case Opcode.Fork:
          stack[height++] = position;
          stack[height++] = current;
          continue;
        case Opcode.Jump:
          next = first;
          continue;
        case Opcode.Loop:
          if (steps > STEP_BATCH) steps = meter.pay(steps);
          if (height + stackMargin > stack.length) stack = meter.growStack(stack, height + stackMargin);
          next = first;
          continue;
        case Opcode.JumpIfLess:
          if (registers[first] < second) next = code[offset + 3];
          continue;
        case Opcode.Preserve:
          stack[height++] = registers[first];
          stack[height++] = current;
          continue;
        case Opcode.Store:
          registers[first] = second;
          continue;
        case Opcode.Increment:
          registers[first]++;
          continue;
        case Opcode.Save:
          registers[first] = position;
          continue;
        case Opcode.Rewind:
          position = registers[first];
          continue;
        case Opcode.AssertProgress:
          if (position !== registers[first]) continue;
          break;
        case Opcode.Mark:
          registers[first] = height;
          continue;
        case Opcode.Cut:
          height = registers[first];
          continue;
        case Opcode.Fail:
          break;
        case Opcode.Accept:
          meter.pay(steps);
          registers[0] = start;
          registers[1] = position;
          return registerCount === 2 * program.groupCount ? registers : registers.slice(0, 2 * program.groupCount);
      }

      if (steps > STEP_BATCH) steps = meter.pay(steps);
      while (height > 0) {
        const pusher = stack[--height];
        const operands = pusher * INSTRUCTION_SIZE + 1;
        const opcode = code[operands - 1];
        position = stack[--height];
        if (opcode === Opcode.Preserve) {
          registers[code[operands]] = position;
          continue;
        }
        if (opcode === Opcode.Fork) {
          next = code[operands];
          continue attempt;
        }
        // A GreedyRun. Each character that it gives back was paid for when it was taken.
        const floor = stack[height - 1];
        const follow = code[operands + 2];
        do {
          position = giveBack(code[operands + 1], input, position);
          if (position % PAUSE_INTERVAL < 2) pause?.(); // A surrogate pair can step over one position.
        } while (position !== floor && follow !== NONE && !table.has(follow, input.charCodeAt(position)));
        if (position === floor) {
          height--;
        } else {
          stack[height] = position;
          height += 2;
        }
        next = pusher + 1;
        continue attempt;
      }
      break;
    }

    if (!searches || start >= length) break;
    start += program.unicode && splitsSurrogatePair(input, start + 1) ? 2 : 1;
  }
  meter.pay(steps);
  return null;
}
