/**
 * The instruction set. An instruction writes register `a`, reads registers `b`, `c`, `d` and those in `list`, and may
 * carry `data`. What is too rare to earn an opcode is a `Runtime` call.
 */
import { toJSString, toNumber, toNumeric } from "../libjs/runtime/conversions.ts";
import type { Suspension } from "../libjs/runtime/language/code.ts";
import type { Environment } from "../libjs/runtime/language/environment.ts";
import { toMemberKey } from "../libjs/runtime/language/expressions.ts";
import type { GlobalCache } from "../libjs/runtime/language/globals.ts";
import { coerceThis } from "../libjs/runtime/language/script-function.ts";
import { currentRealm } from "../libjs/runtime/machine.ts";
import type { LoadCache, StoreCache } from "../libjs/runtime/objects/property-cache.ts";
import type { Shape } from "../libjs/runtime/objects/shape.ts";
import * as arithmetic from "../libjs/runtime/operators/arithmetic.ts";
import * as relational from "../libjs/runtime/operators/relational.ts";
import type { Value } from "../libjs/runtime/value.ts";
import type { Binding } from "../libjs/syntax/scope.ts";
import type { Instruction, Loop } from "./executable.ts";
import type { CallSite, ClosureMaker, PrivateCache } from "./sites.ts";

// biome-ignore format: one family a line
export const enum Op {
  Nop, Move, Constant,
  Add, Subtract, Multiply, Divide, Remainder, Exponentiate, BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight, ShiftUnsigned,
  Negate, BitNot, Increment, Decrement, ToNumber, ToNumeric, ToString, ToKey, CoerceThis,
  Less, Greater, LessOrEqual, GreaterOrEqual, StrictEqual, LooseEqual, IsTruthy, IsNullish, IsType, IsInstance,
  NewEnvironment, CopyEnvironment, Parent, GetSlot, SetSlot, CheckInitialized, GetGlobal, SetGlobal,
  GetNamed, SetNamed, GetKeyed, SetKeyed, GetPrivate, SetPrivate,
  NewObject, NewArray, NewFunction, Call, Construct, Runtime,
  Jump, Switch, Loop, Return, Throw, Suspend,
}

/** Its parameters are whatever the generator put in the registers. */
export type RuntimeFunction = (...args: never[]) => unknown;

/** The `data` of each opcode that has any. */
export interface OpcodeData {
  [Op.Constant]: unknown;
  [Op.IsType]: TypeName;
  [Op.IsInstance]: CallSite;
  [Op.NewEnvironment]: Environment;
  [Op.GetSlot]: Binding;
  [Op.SetSlot]: Binding;
  [Op.CheckInitialized]: string;
  [Op.GetGlobal]: GlobalCache;
  [Op.SetGlobal]: GlobalCache;
  [Op.GetNamed]: LoadCache;
  [Op.SetNamed]: StoreCache;
  /** Whether the code is strict. */
  [Op.SetKeyed]: boolean;
  [Op.GetPrivate]: PrivateCache;
  [Op.SetPrivate]: PrivateCache;
  [Op.NewObject]: Shape;
  [Op.NewFunction]: ClosureMaker;
  [Op.Call]: CallSite;
  [Op.Construct]: CallSite;
  [Op.Runtime]: RuntimeFunction;
  [Op.Switch]: Map<Value, Instruction>;
  [Op.Loop]: Loop;
  [Op.Suspend]: Suspension;
}

export const TYPE_NAMES = [
  "undefined",
  "object",
  "boolean",
  "number",
  "bigint",
  "string",
  "symbol",
  "function",
] as const;
export type TypeName = (typeof TYPE_NAMES)[number];

export interface Opcode {
  readonly name: string;
  /** A host operator that means the same when the operands are numbers. */
  readonly symbol?: string;
  /** What it means for any operands. */
  readonly operate?: (left: Value, right: Value) => Value;
  /** Control never reaches the next instruction. */
  readonly isTerminator?: true;
}

export const OPCODES: Readonly<Record<Op, Opcode>> = {
  /** A label, or a copy that proved unnecessary. None is left in a finished executable. */
  [Op.Nop]: { name: "Nop" },
  [Op.Move]: { name: "Move" },
  /** For the constants that have no register of their own. */
  [Op.Constant]: { name: "Constant" },

  [Op.Add]: { name: "Add", symbol: "+", operate: arithmetic.add },
  [Op.Subtract]: { name: "Subtract", symbol: "-", operate: arithmetic.subtract },
  [Op.Multiply]: { name: "Multiply", symbol: "*", operate: arithmetic.multiply },
  [Op.Divide]: { name: "Divide", symbol: "/", operate: arithmetic.divide },
  [Op.Remainder]: { name: "Remainder", symbol: "%", operate: arithmetic.remainder },
  [Op.Exponentiate]: { name: "Exponentiate", symbol: "**", operate: arithmetic.exponentiate },
  [Op.BitAnd]: { name: "BitAnd", symbol: "&", operate: arithmetic.bitwiseAnd },
  [Op.BitOr]: { name: "BitOr", symbol: "|", operate: arithmetic.bitwiseOr },
  [Op.BitXor]: { name: "BitXor", symbol: "^", operate: arithmetic.bitwiseXor },
  [Op.ShiftLeft]: { name: "ShiftLeft", symbol: "<<", operate: arithmetic.leftShift },
  [Op.ShiftRight]: { name: "ShiftRight", symbol: ">>", operate: arithmetic.signedRightShift },
  [Op.ShiftUnsigned]: { name: "ShiftUnsigned", symbol: ">>>", operate: arithmetic.unsignedRightShift },

  [Op.Negate]: { name: "Negate", operate: arithmetic.negate },
  [Op.BitNot]: { name: "BitNot", operate: arithmetic.bitwiseNot },
  [Op.Increment]: { name: "Increment", operate: arithmetic.increment },
  [Op.Decrement]: { name: "Decrement", operate: arithmetic.decrement },
  [Op.ToNumber]: { name: "ToNumber", operate: toNumber },
  [Op.ToNumeric]: { name: "ToNumeric", operate: toNumeric },
  [Op.ToString]: { name: "ToString", operate: toJSString },
  /** Converts `c`, a key of `b`, if converting it twice would show. */
  [Op.ToKey]: { name: "ToKey", operate: toMemberKey },
  [Op.CoerceThis]: { name: "CoerceThis", operate: value => coerceThis(value, currentRealm()) },

  // A test compares its outcome with `sense`. With a `target` it jumps if they are equal; without, `a` says whether.
  [Op.Less]: { name: "Less", symbol: "<", operate: relational.lessThan },
  [Op.Greater]: { name: "Greater", symbol: ">", operate: relational.greaterThan },
  [Op.LessOrEqual]: { name: "LessOrEqual", symbol: "<=", operate: relational.lessThanOrEqual },
  [Op.GreaterOrEqual]: { name: "GreaterOrEqual", symbol: ">=", operate: relational.greaterThanOrEqual },
  [Op.StrictEqual]: { name: "StrictEqual" },
  [Op.LooseEqual]: { name: "LooseEqual", symbol: "===", operate: relational.isLooselyEqual },
  [Op.IsTruthy]: { name: "IsTruthy" },
  [Op.IsNullish]: { name: "IsNullish" },
  [Op.IsType]: { name: "IsType" },
  [Op.IsInstance]: { name: "IsInstance" },

  /** From the template in `data`, inside `b`. */
  [Op.NewEnvironment]: { name: "NewEnvironment" },
  [Op.CopyEnvironment]: { name: "CopyEnvironment" },
  [Op.Parent]: { name: "Parent" },
  [Op.GetSlot]: { name: "GetSlot" },
  [Op.SetSlot]: { name: "SetSlot" },
  [Op.CheckInitialized]: { name: "CheckInitialized" },
  [Op.GetGlobal]: { name: "GetGlobal" },
  [Op.SetGlobal]: { name: "SetGlobal" },

  // The base is `b`. Then comes the key or the private name, if it is not in `data`, and then a store's value.
  [Op.GetNamed]: { name: "GetNamed" },
  [Op.SetNamed]: { name: "SetNamed" },
  [Op.GetKeyed]: { name: "GetKeyed" },
  [Op.SetKeyed]: { name: "SetKeyed" },
  [Op.GetPrivate]: { name: "GetPrivate" },
  [Op.SetPrivate]: { name: "SetPrivate" },

  /** Born with the shape in `data`, and `list` as its properties. */
  [Op.NewObject]: { name: "NewObject" },
  [Op.NewArray]: { name: "NewArray" },
  [Op.NewFunction]: { name: "NewFunction" },
  /** Calls `b` on `c` with `list`. */
  [Op.Call]: { name: "Call" },
  /** Constructs `b` with `list`, and `c` as new.target. */
  [Op.Construct]: { name: "Construct" },
  [Op.Runtime]: { name: "Runtime" },

  /** Like every jump but `Loop`, it goes forward. */
  [Op.Jump]: { name: "Jump", isTerminator: true },
  /** Jumps to the case that equals `b`, if there is one. */
  [Op.Switch]: { name: "Switch" },
  /** The last instruction of a loop, and the only way back to its first. Charges one unit of fuel. */
  [Op.Loop]: { name: "Loop", isTerminator: true },
  [Op.Return]: { name: "Return", isTerminator: true },
  /** Throws the `ThrowCompletion` in `b`. */
  [Op.Throw]: { name: "Throw", isTerminator: true },
  /** Hands `b` to the driver, and receives `a`. Resumed with `Return`, it jumps to `target`. */
  [Op.Suspend]: { name: "Suspend" },
};
