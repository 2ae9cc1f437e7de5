/**
 * The pieces of generated source. Text comes only from our own templates, and from integers. Everything else, guest
 * names and strings included, is passed in as a constant, so no guest can put a character into the source.
 */
import { type Environment, UNINITIALIZED } from "../../libjs/runtime/language/environment.ts";
import { machine } from "../../libjs/runtime/machine.ts";
import type { Shape } from "../../libjs/runtime/objects/shape.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { Entry, type Executable, type Instruction, type Range, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import type { BytecodeFunction } from "../vm/function.ts";
import type { Routine } from "../vm/routine.ts";
import { KnownShapes } from "./known-shapes.ts";
import { type Exit, registersWritten, Speculation } from "./speculation.ts";
import { isNumberLike, Type, TypeFlow } from "./types.ts";

/** If `guard` holds, `value` is the result. An empty guard always holds. */
export interface Case {
  readonly guard: string;
  readonly value: string;
  /** The shapes that register `b` may have afterwards. */
  readonly shapes?: readonly Shape[];
}

/** An expression that is right for any operands, or the cases that the feedback foresees. */
export type Translation = string | readonly Case[];

export function all(...guards: string[]): string {
  return guards.filter(guard => guard !== "").join("&&");
}

/** The first case whose guard holds. */
export function choose(cases: readonly Case[], otherwise: () => string): string {
  let text = "";
  for (const { guard, value } of cases) {
    if (guard === "") return text + value;
    text += `${guard}?${value}:`;
  }
  return text + otherwise();
}

/**
 * In the source, `rN` is a register, `kN` a constant, `t` a scratch variable, and `frame` the running frame. `miss`
 * runs one instruction the general way, and `resume` hands all the rest to the VM.
 */
export class Writer {
  readonly constants: unknown[] = [];
  readonly executable: Executable;
  readonly realm: Realm;
  readonly speculation: Speculation;
  readonly types: TypeFlow;
  readonly shapes = new KnownShapes();
  readonly exits: Exit[] = [];
  /** The registers that the source names. */
  readonly registers = new Set<Register>();
  /** The guest functions that it calls from sites that have met no other. */
  readonly callees = new Set<BytecodeFunction>();
  /** Code that calls nothing but `miss` needs no frame of its own. */
  usesFrame = false;
  /** Whether the instruction being written may change the shape of any object, as guest code can. */
  mayReshape = false;

  private readonly names = new Map<unknown, string>();
  /** Registers that hold the same thing in every run of this code. */
  private readonly fixed = new Map<Register, unknown>();

  constructor({ executable, onlyEnvironment }: Routine, extent: Range, disproved: ReadonlySet<Instruction> | null) {
    this.executable = executable;
    this.realm = executable.owner.realm;
    for (const register of executable.constantRegisters)
      this.fixed.set(register, executable.initialRegisters[register]);
    if (onlyEnvironment !== undefined) {
      this.fixed.set(Entry.Environment, onlyEnvironment);
      for (const { op, a, b } of executable.instructions) {
        if (op !== Op.Parent) break; // They are all at the start.
        this.fixed.set(a, (this.fixed.get(b) as Environment)[0]);
      }
    }
    const written = registersWritten(executable, extent);
    for (const register of this.fixed.keys()) written.delete(register);
    this.speculation = new Speculation(executable, written, disproved);
    this.types = new TypeFlow(executable, extent, instruction => this.fold(instruction), this.speculation);
  }

  isFixed(register: Register): boolean {
    return this.fixed.has(register);
  }

  fold(instruction: Instruction): { value: unknown } | null {
    if (instruction.op === Op.Constant) return { value: instruction.data };
    if (instruction.op !== Op.GetSlot || instruction.data.isReassigned || !this.fixed.has(instruction.b)) return null;
    // A binding that is written once has its last value as soon as it has any.
    const value = (this.fixed.get(instruction.b) as Environment)[instruction.data.slot];
    return value === undefined || value === UNINITIALIZED ? null : { value };
  }

  constant(value: unknown): string {
    if (value === undefined) return "(void 0)";
    if (value === null || typeof value === "boolean") return `${value}`;
    if (Number.isSafeInteger(value) && !Object.is(value, -0)) return `(${value})`;
    let name = this.names.get(value);
    if (name === undefined) {
      name = `k${this.constants.push(value) - 1}`;
      this.names.set(value, name);
    }
    return name;
  }

  get machine(): string {
    return this.constant(machine);
  }

  register(register: Register): string {
    if (this.fixed.has(register)) return this.constant(this.fixed.get(register));
    this.registers.add(register);
    return `r${register}`;
  }

  list(registers: readonly Register[]): string[] {
    return registers.map(register => this.register(register));
  }

  typeOf(register: Register): Type {
    return (this.types.current as Uint16Array)[register];
  }

  /** A guard that the register holds a number, or a string. */
  is(register: Register, type: Type.Number | Type.String): string {
    if (this.typeOf(register) === type) return "";
    return `typeof ${this.register(register)}==="${type === Type.Number ? "number" : "string"}"`;
  }

  /** A guard that the host's arithmetic is right for what the register holds. */
  isArithmetic(register: Register): string {
    return isNumberLike(this.typeOf(register)) ? "" : this.is(register, Type.Number);
  }

  isObject(register: Register): string {
    if ((this.typeOf(register) & ~Type.AnyObject) === 0) return "";
    const value = this.register(register);
    return all(`typeof ${value}==="object"`, this.typeOf(register) & Type.Nullish ? `${value}!==null` : "");
  }

  isCallable(register: Register): string {
    return this.typeOf(register) === Type.Callable ? "" : `${this.field(register, "invoke")}!==void 0`;
  }

  /** A field of ours on what the register holds. No host primitive has any of them, so for one it is undefined. */
  field(register: Register, name: "shape" | "items" | "numbers" | "invoke" | "isConstructor"): string {
    return `${this.register(register)}${this.typeOf(register) & Type.Nullish ? "?." : "."}${name}`;
  }

  /** For an expression that may throw or run guest code. */
  located({ position }: Instruction, expression: string): string {
    this.usesFrame = this.mayReshape = true;
    return `(frame.position=${position},${expression})`;
  }

  call(instruction: Instruction, callee: unknown, ...args: string[]): string {
    return this.located(instruction, `${this.constant(callee)}(${args.join()})`);
  }

  /** The general way, where the feedback so far says that it is not needed. Enough of these bring new code. */
  miss({ index, b, c, d, list, op }: Instruction): string {
    this.mayReshape = true;
    const operands = this.list([b, c, d].filter(register => register >= 0));
    if (op === Op.Call || op === Op.Construct) operands.push(`[${this.list(list).join()}]`);
    return `miss(${[index, ...operands].join()})`;
  }
}
