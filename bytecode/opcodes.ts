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

export const enum Kind {
  /** Moves or reads something. Unless it runs guest code, running it twice is the same as running it once. */
  Load,
  /** Gives a number for numbers. It is as repeatable as a `Load`, and so are the next three. */
  Arithmetic,
  Conversion,
  /** A test of which number is greater. */
  Ordering,
  /** Compares its outcome with `sense`. With a `target` it jumps if they are equal; without, `a` says whether. */
  Test,
  /** Stores, allocates, calls or jumps. */
  Effect,
}

export interface Opcode {
  readonly name: string;
  readonly kind: Kind;
  /** A host operator that means the same when the operands are numbers. */
  readonly symbol?: string;
  /** What it means for any operands. */
  readonly operate?: (left: Value, right: Value) => Value;
  /** Control never reaches the next instruction. */
  readonly isTerminator?: true;
}

export const OPCODES: Readonly<Record<Op, Opcode>> = {
  /** A label, or a copy that proved unnecessary. None is left in a finished executable. */
  [Op.Nop]: { name: "Nop", kind: Kind.Load },
  [Op.Move]: { name: "Move", kind: Kind.Load },
  /** For the constants that have no register of their own. */
  [Op.Constant]: { name: "Constant", kind: Kind.Load },

  [Op.Add]: { name: "Add", kind: Kind.Arithmetic, symbol: "+", operate: arithmetic.add },
  [Op.Subtract]: { name: "Subtract", kind: Kind.Arithmetic, symbol: "-", operate: arithmetic.subtract },
  [Op.Multiply]: { name: "Multiply", kind: Kind.Arithmetic, symbol: "*", operate: arithmetic.multiply },
  [Op.Divide]: { name: "Divide", kind: Kind.Arithmetic, symbol: "/", operate: arithmetic.divide },
  [Op.Remainder]: { name: "Remainder", kind: Kind.Arithmetic, symbol: "%", operate: arithmetic.remainder },
  [Op.Exponentiate]: { name: "Exponentiate", kind: Kind.Arithmetic, symbol: "**", operate: arithmetic.exponentiate },
  [Op.BitAnd]: { name: "BitAnd", kind: Kind.Arithmetic, symbol: "&", operate: arithmetic.bitwiseAnd },
  [Op.BitOr]: { name: "BitOr", kind: Kind.Arithmetic, symbol: "|", operate: arithmetic.bitwiseOr },
  [Op.BitXor]: { name: "BitXor", kind: Kind.Arithmetic, symbol: "^", operate: arithmetic.bitwiseXor },
  [Op.ShiftLeft]: { name: "ShiftLeft", kind: Kind.Arithmetic, symbol: "<<", operate: arithmetic.leftShift },
  [Op.ShiftRight]: { name: "ShiftRight", kind: Kind.Arithmetic, symbol: ">>", operate: arithmetic.signedRightShift },
  [Op.ShiftUnsigned]: {
    name: "ShiftUnsigned",
    kind: Kind.Arithmetic,
    symbol: ">>>",
    operate: arithmetic.unsignedRightShift,
  },

  [Op.Negate]: { name: "Negate", kind: Kind.Arithmetic, operate: arithmetic.negate },
  [Op.BitNot]: { name: "BitNot", kind: Kind.Arithmetic, operate: arithmetic.bitwiseNot },
  [Op.Increment]: { name: "Increment", kind: Kind.Arithmetic, operate: arithmetic.increment },
  [Op.Decrement]: { name: "Decrement", kind: Kind.Arithmetic, operate: arithmetic.decrement },
  [Op.ToNumber]: { name: "ToNumber", kind: Kind.Arithmetic, operate: toNumber },
  [Op.ToNumeric]: { name: "ToNumeric", kind: Kind.Arithmetic, operate: toNumeric },
  [Op.ToString]: { name: "ToString", kind: Kind.Conversion, operate: toJSString },
  /** Converts `c`, a key of `b`, if converting it twice would show. */
  [Op.ToKey]: { name: "ToKey", kind: Kind.Conversion, operate: toMemberKey },
  [Op.CoerceThis]: { name: "CoerceThis", kind: Kind.Conversion, operate: value => coerceThis(value, currentRealm()) },

  [Op.Less]: { name: "Less", kind: Kind.Ordering, symbol: "<", operate: relational.lessThan },
  [Op.Greater]: { name: "Greater", kind: Kind.Ordering, symbol: ">", operate: relational.greaterThan },
  [Op.LessOrEqual]: { name: "LessOrEqual", kind: Kind.Ordering, symbol: "<=", operate: relational.lessThanOrEqual },
  [Op.GreaterOrEqual]: {
    name: "GreaterOrEqual",
    kind: Kind.Ordering,
    symbol: ">=",
    operate: relational.greaterThanOrEqual,
  },
  [Op.StrictEqual]: { name: "StrictEqual", kind: Kind.Test },
  [Op.LooseEqual]: { name: "LooseEqual", kind: Kind.Test, symbol: "===", operate: relational.isLooselyEqual },
  [Op.IsTruthy]: { name: "IsTruthy", kind: Kind.Test },
  [Op.IsNullish]: { name: "IsNullish", kind: Kind.Test },
  [Op.IsType]: { name: "IsType", kind: Kind.Test },
  [Op.IsInstance]: { name: "IsInstance", kind: Kind.Test },

  /** From the template in `data`, inside `b`. */
  [Op.NewEnvironment]: { name: "NewEnvironment", kind: Kind.Effect },
  [Op.CopyEnvironment]: { name: "CopyEnvironment", kind: Kind.Effect },
  [Op.Parent]: { name: "Parent", kind: Kind.Load },
  [Op.GetSlot]: { name: "GetSlot", kind: Kind.Load },
  [Op.SetSlot]: { name: "SetSlot", kind: Kind.Effect },
  [Op.CheckInitialized]: { name: "CheckInitialized", kind: Kind.Load },
  [Op.GetGlobal]: { name: "GetGlobal", kind: Kind.Load },
  [Op.SetGlobal]: { name: "SetGlobal", kind: Kind.Effect },

  // The base is `b`. Then comes the key or the private name, if it is not in `data`, and then a store's value.
  [Op.GetNamed]: { name: "GetNamed", kind: Kind.Load },
  [Op.SetNamed]: { name: "SetNamed", kind: Kind.Effect },
  [Op.GetKeyed]: { name: "GetKeyed", kind: Kind.Load },
  [Op.SetKeyed]: { name: "SetKeyed", kind: Kind.Effect },
  [Op.GetPrivate]: { name: "GetPrivate", kind: Kind.Load },
  [Op.SetPrivate]: { name: "SetPrivate", kind: Kind.Effect },

  /** Born with the shape in `data`, and `list` as its properties. */
  [Op.NewObject]: { name: "NewObject", kind: Kind.Effect },
  [Op.NewArray]: { name: "NewArray", kind: Kind.Effect },
  [Op.NewFunction]: { name: "NewFunction", kind: Kind.Effect },
  /** Calls `b` on `c` with `list`. */
  [Op.Call]: { name: "Call", kind: Kind.Effect },
  /** Constructs `b` with `list`, and `c` as new.target. */
  [Op.Construct]: { name: "Construct", kind: Kind.Effect },
  [Op.Runtime]: { name: "Runtime", kind: Kind.Effect },

  /** Like every jump but `Loop`, it goes forward. */
  [Op.Jump]: { name: "Jump", kind: Kind.Effect, isTerminator: true },
  /** Jumps to the case that equals `b`, if there is one. */
  [Op.Switch]: { name: "Switch", kind: Kind.Effect },
  /** The last instruction of a loop, and the only way back to its first. Charges one unit of fuel. */
  [Op.Loop]: { name: "Loop", kind: Kind.Effect, isTerminator: true },
  [Op.Return]: { name: "Return", kind: Kind.Effect, isTerminator: true },
  /** Throws the `ThrowCompletion` in `b`. */
  [Op.Throw]: { name: "Throw", kind: Kind.Effect, isTerminator: true },
  /** Hands `b` to the driver, and receives `a`. Resumed with `Return`, it jumps to `target`. */
  [Op.Suspend]: { name: "Suspend", kind: Kind.Effect },
};

export function isTest(op: Op): boolean {
  const { kind } = OPCODES[op];
  return kind === Kind.Test || kind === Kind.Ordering;
}
