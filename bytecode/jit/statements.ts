/** Writes a range of instructions as structured host statements. */
import { recover, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { ResumeMode } from "../../libjs/runtime/language/code.ts";
import { refuel } from "../../libjs/runtime/machine.ts";
import type { Shape } from "../../libjs/runtime/objects/shape.ts";
import { fallsThrough, type Instruction, Loop, NO_REGISTER, type Range } from "../executable.ts";
import { Kind, OPCODES, Op } from "../opcodes.ts";
import { writeExpression } from "./expressions.ts";
import type { Exit } from "./speculation.ts";
import { type Construct, findConstructs } from "./structure.ts";
import { type Case, choose, type Translation, type Writer } from "./writer.ts";

/** What differs between a function, a coroutine and a loop on its own. Each method gives statements. */
export interface Boundary {
  /** Continues at an instruction outside the range. */
  jumpOut(target: Instruction): string;
  return(instruction: Instruction): string;
  /** Runs when a slice of fuel has ended at the back edge of `loop`. */
  afterRefuel(loop: Loop): string;
  /** Where all the exits meet. */
  afterExit(): string;
}

/** The label of the block around all the code. An exit breaks out of it, with its number and its registers in `t`. */
const EXIT_LABEL = "compiled";

function listOf(...values: unknown[]): unknown[] {
  return values;
}

export class StatementWriter {
  private readonly lines: string[] = [];
  /** Guards share an exit for as long as the VM could simply start again from the first of them. */
  private openExit: Exit | null = null;

  constructor(
    private readonly writer: Writer,
    private readonly extent: Range,
    private readonly boundary: Boundary,
  ) {}

  write(): string {
    this.writeRange(this.extent, findConstructs(this.writer.executable, this.extent));
    const body = this.lines.join("\n");
    return this.writer.exits.length === 0 ? body : `${EXIT_LABEL}:{${body}}${this.boundary.afterExit()}`;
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
    const { range, start, end, children } = construct;
    const { writer, lines } = this;
    if (range instanceof Loop) writer.shapes.forgetAt(writer.executable.instructions[start]);
    else if (range !== null) writer.shapes.forgetAt(range.handler);
    const length = lines.push(range === null ? `to${end}:{` : range instanceof Loop ? "for(;;){" : "try{");
    this.writeRange(construct, children);
    if (lines.length === length) {
      lines.pop();
      return;
    }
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
      this.writeInstruction(instruction);
      types.leave(instruction);
    }
    this.closeExit();
  }

  private writeInstruction(instruction: Instruction): void {
    const { writer } = this;
    const { shapes, speculation } = writer;
    shapes.enter(instruction);
    if (speculation.isCold(instruction)) {
      this.closeExit();
      this.lines.push(this.leave({ suspects: [instruction], carried: speculation.carriedAt(instruction) }));
      shapes.stop();
      return;
    }
    writer.mayReshape = false;
    const statement = this.statement(instruction);
    if (statement !== "") this.lines.push(statement);
    if (!fallsThrough(instruction)) shapes.stop();
    const { openExit } = this;
    if (openExit === null) return;
    const isRepeatable = OPCODES[instruction.op].kind !== Kind.Effect && !writer.mayReshape;
    if (!isRepeatable || openExit.carried.includes(instruction.a)) this.closeExit();
  }

  /** The statement for a guard of `instruction` that fails. */
  private giveUp(instruction: Instruction): string {
    if (this.openExit === null) {
      this.openExit = { suspects: [], carried: this.writer.speculation.carriedAt(instruction) };
      this.lines.push("passed:{failed:{");
    }
    this.openExit.suspects.push(instruction);
    return "break failed;";
  }

  private closeExit(): void {
    if (this.openExit !== null) this.lines.push(`break passed}${this.leave(this.openExit)}}`);
    this.openExit = null;
  }

  /** It makes a call before it joins the other exits: the host compiles nothing past a call that has never run. */
  private leave(exit: Exit): string {
    const { writer } = this;
    const state = [writer.exits.push(exit) - 1, ...writer.list(exit.carried)];
    return `t=${writer.constant(listOf)}(${state.join()});break ${EXIT_LABEL};`;
  }

  private jump(target: Instruction): string {
    this.writer.shapes.jumpTo(target);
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
      default:
        return writer.isFixed(instruction.a) ? "" : this.computation(instruction, writeExpression(writer, instruction));
    }
  }

  /** What the cases do not cover leads to an exit if it may, and otherwise to `miss`. */
  private computation(instruction: Instruction, translation: Translation): string {
    const { writer } = this;
    if (typeof translation !== "string" && translation.length > 0 && writer.speculation.mayExitAt(instruction))
      return this.guarded(instruction, translation);
    const value = typeof translation === "string" ? translation : choose(translation, () => writer.miss(instruction));
    this.updateShapes(instruction, undefined);
    return value === "" ? "" : this.use(instruction, value);
  }

  private guarded(instruction: Instruction, cases: readonly Case[]): string {
    const provesShape = cases.every(({ shapes }) => shapes !== undefined);
    this.updateShapes(instruction, provesShape ? cases.flatMap(({ shapes }) => shapes ?? []) : undefined);
    const certain = cases.findIndex(({ guard }) => guard === "");
    const tried = certain < 0 ? cases.slice() : cases.slice(0, certain + 1);
    const last = tried.pop() as Case;
    const earlier = tried.map(({ guard, value }) => `if(${guard}){${this.use(instruction, value)}}else`).join(" ");
    const check = last.guard === "" ? "" : `if(!(${last.guard}))${this.giveUp(instruction)}`;
    return `${earlier}{${check}${this.use(instruction, last.value)}}`;
  }

  private updateShapes(instruction: Instruction, shapesOfBase: readonly Shape[] | undefined): void {
    const { shapes, mayReshape } = this.writer;
    if (mayReshape) shapes.forget();
    if (shapesOfBase !== undefined) shapes.set(instruction.b, shapesOfBase);
    if (instruction.op === Op.NewObject) shapes.set(instruction.a, [instruction.data]);
    else shapes.set(instruction.a, instruction.op === Op.Move ? shapes.of(instruction.b) : undefined);
  }

  /** Stores the instruction's result, or jumps on it. */
  private use({ a, sense, target }: Instruction, result: string): string {
    const value = sense ? result : `!(${result})`;
    if (target !== null) return `if(${value}){${this.jump(target)}}`;
    return a === NO_REGISTER ? `${value};` : `${this.writer.register(a)}=${value};`;
  }

  /** The host's own generators do the suspending. `coroutine` is the `CompiledCoroutine` that drives this one. */
  private suspend(instruction: Instruction<Op.Suspend>): string {
    const { writer } = this;
    const { a, b, data, target } = instruction;
    writer.shapes.forget();
    const received = writer.register(a);
    const thrown = writer.located(instruction, `new ${writer.constant(ThrowCompletion)}(${received})`);
    return (
      `coroutine.suspension=${data};${received}=yield ${writer.register(b)};frame=${writer.machine}.frame;` +
      `if(coroutine.mode===${ResumeMode.Throw})throw ${thrown};` +
      (target === null ? "" : `if(coroutine.mode===${ResumeMode.Return}){${this.jump(target)}}`)
    );
  }
}
