/** The source of every instruction that computes or stores something. Those that steer control are in statements.ts. */
import { UNINITIALIZED } from "../../libjs/runtime/language/environment.ts";
import type { Instruction } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { writeCall, writeConstruct, writeNewArray, writeNewObject } from "./calls.ts";
import {
  compared,
  unary,
  writeBinary,
  writeCoerceThis,
  writeIsInstance,
  writeIsType,
  writeToKey,
  writeToString,
} from "./operators.ts";
import {
  writeGetGlobal,
  writeGetKeyed,
  writeGetNamed,
  writeGetPrivate,
  writeSetGlobal,
  writeSetKeyed,
  writeSetNamed,
  writeSetPrivate,
} from "./properties.ts";
import { Type } from "./types.ts";
import type { Translation, Writer } from "./writer.ts";

export type ControlOp = Op.Nop | Op.Jump | Op.Switch | Op.Loop | Op.Return | Op.Throw | Op.Suspend;
type ExpressionOp = Exclude<Op, ControlOp>;

function chargeEnvironment(writer: Writer, length: string): string {
  return `${writer.machine}.allocated+=48+8*${length}`;
}

const WRITERS: { readonly [Code in ExpressionOp]: (writer: Writer, instruction: Instruction<Code>) => Translation } = {
  [Op.Move]: (writer, { b }) => writer.register(b),
  [Op.Constant]: (writer, { data }) => writer.constant(data),

  [Op.Add]: writeBinary,
  [Op.Subtract]: writeBinary,
  [Op.Multiply]: writeBinary,
  [Op.Divide]: writeBinary,
  [Op.Remainder]: writeBinary,
  [Op.Exponentiate]: writeBinary,
  [Op.BitAnd]: writeBinary,
  [Op.BitOr]: writeBinary,
  [Op.BitXor]: writeBinary,
  [Op.ShiftLeft]: writeBinary,
  [Op.ShiftRight]: writeBinary,
  [Op.ShiftUnsigned]: writeBinary,

  [Op.Negate]: unary(operand => `-${operand}`),
  [Op.BitNot]: unary(operand => `~${operand}`),
  [Op.Increment]: unary(operand => `${operand}+1`),
  [Op.Decrement]: unary(operand => `${operand}-1`),
  [Op.ToNumber]: unary(operand => `+${operand}`),
  [Op.ToNumeric]: unary(operand => `+${operand}`),
  [Op.ToString]: writeToString,
  [Op.ToKey]: writeToKey,
  [Op.CoerceThis]: writeCoerceThis,

  [Op.Less]: writeBinary,
  [Op.Greater]: writeBinary,
  [Op.LessOrEqual]: writeBinary,
  [Op.GreaterOrEqual]: writeBinary,
  [Op.LooseEqual]: writeBinary,
  [Op.StrictEqual]: (writer, instruction) =>
    compared(writer, instruction, writer.list([instruction.b, instruction.c]).join("===")),
  [Op.IsTruthy]: (writer, { b }) => `!!${writer.register(b)}`,
  [Op.IsNullish]: (writer, { b }) => `${writer.register(b)}===void 0||${writer.register(b)}===null`,
  [Op.IsType]: writeIsType,
  [Op.IsInstance]: writeIsInstance,

  [Op.NewEnvironment]: (writer, { b, data: template }) => {
    const slots = template.slice(1).map(initial => writer.constant(initial));
    return `(${chargeEnvironment(writer, `${template.length}`)},[${writer.register(b)},${slots.join()}])`;
  },
  [Op.CopyEnvironment]: (writer, { b }) =>
    `(${chargeEnvironment(writer, `${writer.register(b)}.length`)},${writer.register(b)}.slice())`,
  [Op.Parent]: (writer, { b }) => `${writer.register(b)}[0]`,
  [Op.GetSlot]: (writer, instruction) => {
    const folded = writer.fold(instruction);
    return folded ? writer.constant(folded.value) : `${writer.register(instruction.b)}[${instruction.data.slot}]`;
  },
  [Op.SetSlot]: (writer, { b, c, data }) => `${writer.register(b)}[${data.slot}]=${writer.register(c)}`,
  [Op.CheckInitialized]: (writer, { b }) => {
    if (!(writer.typeOf(b) & Type.Uninitialized)) return "";
    return [{ guard: `${writer.register(b)}!==${writer.constant(UNINITIALIZED)}`, value: "0" }];
  },
  [Op.GetGlobal]: writeGetGlobal,
  [Op.SetGlobal]: writeSetGlobal,

  [Op.GetNamed]: writeGetNamed,
  [Op.SetNamed]: writeSetNamed,
  [Op.GetKeyed]: writeGetKeyed,
  [Op.SetKeyed]: writeSetKeyed,
  [Op.GetPrivate]: writeGetPrivate,
  [Op.SetPrivate]: writeSetPrivate,

  [Op.NewObject]: writeNewObject,
  [Op.NewArray]: writeNewArray,
  [Op.NewFunction]: (writer, { b, data }) => `${writer.constant(data)}.createClosure(${writer.register(b)})`,
  [Op.Call]: writeCall,
  [Op.Construct]: writeConstruct,
  [Op.Runtime]: (writer, instruction) => writer.call(instruction, instruction.data, ...writer.list(instruction.list)),
};

export function writeExpression<Code extends ExpressionOp>(
  writer: Writer,
  instruction: Instruction<Code>,
): Translation {
  return WRITERS[instruction.op as Code](writer, instruction);
}
