import { deadZoneError } from "../../libjs/runtime/language/environment.ts";
import type { PrivateName } from "../../libjs/runtime/language/private-names.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import type { Instruction } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { calleeOf, construct, getKeyed, isInstance, operate, setKeyed } from "../vm/generic.ts";

/** Runs one instruction as the VM would, on the values of its operands. For a call, `d` is the list of arguments. */
export function runGenerally(instruction: Instruction, b: Value, c: Value, d: Value | Value[]): unknown {
  switch (instruction.op) {
    case Op.GetNamed:
      return instruction.data.load(b);
    case Op.SetNamed:
      return instruction.data.store(b, c);
    case Op.GetKeyed:
      return getKeyed(instruction, b, c);
    case Op.SetKeyed:
      return setKeyed(instruction, b, c, d as Value);
    case Op.GetPrivate:
      return instruction.data.load(b, c as PrivateName);
    case Op.SetPrivate:
      return instruction.data.store(b, c as PrivateName, d as Value);
    case Op.GetGlobal:
      return instruction.data.load();
    case Op.SetGlobal:
      return instruction.data.store(b);
    case Op.Call:
      return calleeOf(instruction, b).invoke(c, ...(d as Value[]));
    case Op.Construct:
      return construct(instruction, b, c, d as Value[]);
    case Op.IsInstance:
      return isInstance(instruction, b, c);
    case Op.CheckInitialized:
      throw deadZoneError(instruction.data);
    default:
      return operate(instruction, b, c);
  }
}
