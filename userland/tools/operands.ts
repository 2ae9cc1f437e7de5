import { SystemError } from "../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import type { System } from "../system/system.ts";

/** A failure is reported with its operand, and the rest are still tried. Returns the exit code. */
export function forEachOperand(system: System, operands: readonly string[], act: (operand: string) => void): number {
  let code: number = ExitCode.Success;
  for (const operand of operands) {
    try {
      act(operand);
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      system.complain(`${operand}: ${error.message}`);
      code = ExitCode.Failure;
    }
  }
  return code;
}
