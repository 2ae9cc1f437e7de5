/** Source for arithmetic, conversions and tests. */

import { ScriptFunction } from "../../libjs/runtime/language/script-function.ts";
import { noteComparison, SHORT_STRING } from "../../libjs/runtime/long-values.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { NativeFunction } from "../../libjs/runtime/objects/function.ts";
import { Access, resolveLoad } from "../../libjs/runtime/objects/property-cache.ts";
import { concatenate } from "../../libjs/runtime/operators/arithmetic.ts";
import { inheritsFrom, isInstanceOf } from "../../libjs/runtime/operators/relational.ts";
import { isObject, Symbols, type Value } from "../../libjs/runtime/value.ts";
import { type Instruction, NO_REGISTER, type Register, Seen } from "../executable.ts";
import { isTest, OPCODES, Op } from "../opcodes.ts";
import { Type } from "./types.ts";
import { all, type Case, choose, type Translation, type Writer } from "./writer.ts";

/** Adds the general way to `cases`, if the instruction is known to need it. */
function withFallback(writer: Writer, instruction: Instruction, cases: Case[], handled = Seen.Nothing): Translation {
  const { op, b, c, seen } = instruction;
  if ((seen & ~handled) === 0) return cases;
  return choose(cases, () =>
    writer.call(instruction, OPCODES[op].operate, ...writer.list(c === NO_REGISTER ? [b] : [b, c])),
  );
}

/** A comparison of two values of one type, which the host may need long for unless one is known to be small. */
export function compared(writer: Writer, { b, c }: Instruction, comparison: string): string {
  const mayBeLong = (register: Register): boolean => {
    const known = writer.isFixed(register) ? writer.executable.initialRegisters[register] : undefined;
    if (typeof known === "string") return known.length > SHORT_STRING;
    return (writer.typeOf(register) & (Type.String | Type.Other)) !== 0;
  };
  if (!mayBeLong(b) || !mayBeLong(c)) return comparison;
  const value = writer.register(b);
  const isLong = `(typeof ${value}==="string"?${value}.length>${SHORT_STRING}:typeof ${value}==="bigint")`;
  return `(${isLong}&&${writer.constant(noteComparison)}(${value}),${comparison})`;
}

export function writeBinary(writer: Writer, instruction: Instruction): Translation {
  const { op, b, c, seen } = instruction;
  const [left, right] = writer.list([b, c]);
  const value = `${left}${OPCODES[op].symbol}${right}`;
  const both = (type: Type.Number | Type.String): string => all(writer.is(b, type), b === c ? "" : writer.is(c, type));
  const numeric = op === Op.LooseEqual ? both(Type.Number) : all(writer.isArithmetic(b), writer.isArithmetic(c));
  const hasString = writer.typeOf(b) === Type.String || writer.typeOf(c) === Type.String;
  const cases: Case[] = hasString && seen !== Seen.Nothing ? [] : [{ guard: numeric, value }];
  let handled = Seen.Nothing;
  if (seen & Seen.Strings && (op === Op.Add || isTest(op))) {
    handled |= Seen.Strings;
    cases.push({
      guard: both(Type.String),
      value: op === Op.Add ? `${writer.constant(concatenate)}(${left},${right})` : compared(writer, instruction, value),
    });
  }
  if (hasString && op === Op.Add && seen & Seen.Other) {
    const other = writer.typeOf(b) === Type.String ? c : b;
    cases.push({
      guard: writer.is(other, Type.Number),
      value: `${writer.constant(concatenate)}(""+${left},""+${right})`,
    });
  }
  if (seen & Seen.Objects && op === Op.LooseEqual) {
    handled |= Seen.Objects;
    cases.push({ guard: `typeof ${left}==="object"&&typeof ${right}==="object"`, value });
  }
  return withFallback(writer, instruction, cases, handled);
}

/** `template` gives the result for a number. */
export function unary(
  template: (operand: string) => string,
): (writer: Writer, instruction: Instruction) => Translation {
  return (writer, instruction) => {
    const { b } = instruction;
    return withFallback(writer, instruction, [{ guard: writer.isArithmetic(b), value: template(writer.register(b)) }]);
  };
}

export function writeToString(writer: Writer, instruction: Instruction): Translation {
  const { b } = instruction;
  const value = writer.register(b);
  const cases = [
    { guard: writer.is(b, Type.String), value },
    { guard: writer.is(b, Type.Number), value: `""+${value}` },
  ];
  return withFallback(writer, instruction, cases, Seen.Strings);
}

export function writeToKey(writer: Writer, instruction: Instruction): Translation {
  const value = writer.register(instruction.c);
  const guard = writer.typeOf(instruction.c) & (Type.AnyObject | Type.Nullish) ? `typeof ${value}!=="object"` : "";
  return withFallback(writer, instruction, [{ guard, value }]);
}

export function writeCoerceThis(writer: Writer, instruction: Instruction): Translation {
  return withFallback(writer, instruction, [
    { guard: writer.isObject(instruction.b), value: writer.register(instruction.b) },
  ]);
}

export function writeIsType(writer: Writer, { b, data: type }: Instruction<Op.IsType>): string {
  const value = writer.register(b);
  // A `TypeName` is one of our own words.
  if (type === "function") return `typeof ${value}==="object"&&${writer.field(b, "invoke")}!==void 0`;
  return all(`typeof ${value}==="${type}"`, type === "object" ? `${writer.field(b, "invoke")}===void 0` : "");
}

export function writeIsInstance(writer: Writer, instruction: Instruction<Op.IsInstance>): Translation {
  const { b, c, data: site } = instruction;
  const { target } = site;
  if (target === null) return [];
  const [value, callee] = writer.list([b, c]);
  const general = (): string => writer.call(instruction, isInstanceOf, value, callee);
  if (site.isPolymorphic || !(target instanceof ScriptFunction || target instanceof NativeFunction)) return general();

  target.becomeDictionary(); // So that its shape never changes, and its `prototype` has a cell.
  const handler = resolveLoad(target, Symbols.hasInstance);
  const isOrdinary = handler.property.value === target.realm.intrinsic("Function.prototype[Symbol.hasInstance]");
  const cell = target.findOwn("prototype");
  const isCacheable =
    handler.access === Access.Cell && isOrdinary && !(handler.property.attributes & Attributes.Writable);
  if (!isCacheable || cell === undefined || cell.attributes & (Attributes.Configurable | Attributes.Accessor))
    return general();
  if (!isObject(cell.value as Value)) return general();

  const prototype = writer.constant(cell.value);
  const guard = `${callee}===${writer.constant(target)}&&${writer.constant(handler.watch)}.isValid&&${writer.constant(cell)}.value===${prototype}`;
  const inherits = `(${value}.shape.prototype===${prototype}||${writer.call(instruction, inheritsFrom, value, prototype)})`;
  return [{ guard, value: all(writer.isObject(b), inherits) }];
}
