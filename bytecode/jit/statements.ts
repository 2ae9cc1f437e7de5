/** Writes a range of instructions as structured host statements. */
import { recover, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { ResumeMode } from "../../libjs/runtime/language/code.ts";
import { refuel } from "../../libjs/runtime/machine.ts";
import { type Instruction, Loop, NO_REGISTER, type Range } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { writeExpression } from "./expressions.ts";
import { type Construct, findConstructs } from "./structure.ts";
import type { Writer } from "./writer.ts";

/** What differs between a function, a coroutine and a loop on its own. Each method gives statements. */
export interface Boundary {
  /** Continues at an instruction outside the range. */
  jumpOut(target: Instruction): string;
  return(instruction: Instruction): string;
  /** Runs when a slice of fuel has ended at the back edge of `loop`. */
  afterRefuel(loop: Loop): string;
}

export class StatementWriter {
  private readonly lines: string[] = [];

  constructor(
    private readonly writer: Writer,
    private readonly extent: Range,
    private readonly boundary: Boundary,
  ) {}

  write(): string {
    this.writeRange(this.extent, findConstructs(this.writer.executable, this.extent));
    return this.lines.join("\n");
  }

  private writeRange({ start, end }: Range, constructs: readonly Construct[]): void {
    let index = start;
    for (const construct of constructs) {
      this.writeInstructions(index, construct.start);
      this.writeConstruct(construct);
      index = construct.end;
    }
    this.writeInstructions(index, end);
  }

  private writeConstruct(construct: Construct): void {
    const { range, end, children } = construct;
    const { writer, lines } = this;
    lines.push(range === null ? `to${end}:{` : range instanceof Loop ? "for(;;){" : "try{");
    this.writeRange(construct, children);
    if (range !== null && !(range instanceof Loop)) {
      writer.usesFrame = true;
      lines.push(
        `}catch(error){${writer.register(range.register)}=${writer.constant(recover)}(error,frame);${this.jump(range.handler)}`,
      );
    }
    lines.push("}");
  }

  private writeInstructions(start: number, end: number): void {
    const { types, executable } = this.writer;
    for (let index = start; index < end; index++) {
      const instruction = executable.instructions[index];
      if (!types.enter(instruction)) continue;
      this.lines.push(this.statement(instruction));
      types.leave(instruction);
    }
  }

  private jump(target: Instruction): string {
    return target.index < this.extent.end ? `break to${target.index};` : this.boundary.jumpOut(target);
  }

  private statement(instruction: Instruction): string {
    const { writer } = this;
    switch (instruction.op) {
      case Op.Nop:
        return "";
      case Op.Jump:
        return this.jump(instruction.target as Instruction);
      case Op.Switch: {
        const cases = [...instruction.data].map(
          ([value, target]) => `case ${writer.constant(value)}:${this.jump(target)}`,
        );
        return `switch(${writer.register(instruction.b)}){${cases.join("")}}`;
      }
      case Op.Loop:
        return `if(--${writer.machine}.fuel<0){${writer.constant(refuel)}();${this.boundary.afterRefuel(instruction.data)}}`;
      case Op.Return:
        return this.boundary.return(instruction);
      case Op.Throw:
        return `throw ${writer.register(instruction.b)};`;
      case Op.Suspend:
        return this.suspend(instruction);
      default: {
        const { a, sense, target } = instruction;
        if (writer.isFixed(a)) return "";
        const expression = writeExpression(writer, instruction);
        const value = sense ? expression : `!(${expression})`;
        if (target !== null) return `if(${value}){${this.jump(target)}}`;
        return a === NO_REGISTER ? `${value};` : `${writer.register(a)}=${value};`;
      }
    }
  }

  /** The host's own generators do the suspending. `coroutine` is the `CompiledCoroutine` that drives this one. */
  private suspend(instruction: Instruction<Op.Suspend>): string {
    const { writer } = this;
    const { a, b, data, target } = instruction;
    const received = writer.register(a);
    const thrown = writer.located(instruction, `new ${writer.constant(ThrowCompletion)}(${received})`);
    return (
      `coroutine.suspension=${data};${received}=yield ${writer.register(b)};frame=${writer.machine}.frame;` +
      `if(coroutine.mode===${ResumeMode.Throw})throw ${thrown};` +
      (target === null ? "" : `if(coroutine.mode===${ResumeMode.Return}){${this.jump(target)}}`)
    );
  }
}
