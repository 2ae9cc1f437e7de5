import { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { type Coroutine, ResumeMode, Suspension } from "../../libjs/runtime/language/code.ts";
import { popFrame, pushFrame } from "../../libjs/runtime/machine.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { findHandler, type Instruction, type Registers } from "../executable.ts";
import { interpret, type Pause } from "./interpret.ts";
import type { Routine } from "./routine.ts";

/** A suspended frame is its registers, and the instruction that it stopped at. */
export class SuspendedFrame implements Coroutine, Pause {
  suspension: Suspension = Suspension.Start;
  suspendedAt: Instruction | null = null;

  constructor(
    private readonly routine: Routine,
    private readonly registers: Registers,
  ) {}

  resume(mode: ResumeMode, value: Value): Value {
    const { executable } = this.routine;
    const frame = pushFrame(executable.owner);
    let start = executable.instructions[0];
    if (this.suspendedAt !== null) {
      frame.position = this.suspendedAt.position;
      start = this.receive(this.suspendedAt, mode, value);
    }
    const result = interpret(this.routine, this.registers, start, this);
    popFrame(frame);
    return result;
  }

  private receive(suspend: Instruction, mode: ResumeMode, value: Value): Instruction {
    if (mode !== ResumeMode.Throw) {
      this.registers[suspend.a] = value;
      return mode === ResumeMode.Next ? suspend.next : (suspend.target as Instruction);
    }
    const completion = new ThrowCompletion(value);
    const range = findHandler(this.routine.executable, suspend.index);
    if (range === undefined) throw completion;
    (this.registers as unknown[])[range.register] = completion;
    return range.handler;
  }
}
