import { posix } from "node:path";
import { SystemError } from "../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import type { Operands } from "../command-line/command.ts";
import { Exit } from "../system/program.ts";
import type { System } from "../system/system.ts";
import { statIfPresent } from "../system/trees.ts";

/** A check for a command's parser. */
export function operandCount(least: number, most: number = Number.POSITIVE_INFINITY): (options: Operands) => true {
  return ({ _: operands }) => {
    if (operands.length < least) throw new Error("missing operand");
    if (operands.length > most) throw new Error(`unexpected operand "${operands[most]}"`);
    return true;
  };
}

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

/** For `SOURCE DESTINATION` and `SOURCE... DIRECTORY`. */
export function forEachSource(
  system: System,
  operands: readonly string[],
  act: (source: string, destination: string) => void,
): number {
  const last = operands[operands.length - 1];
  const isDirectory = statIfPresent(system, last)?.type === "directory";
  if (!isDirectory && operands.length > 2) throw new Exit(ExitCode.Failure, `${last}: not a directory`);
  return forEachOperand(system, operands.slice(0, -1), source => {
    const destination = isDirectory ? `${last.replace(/\/$/, "")}/${posix.basename(source)}` : last;
    try {
      act(source, destination);
    } catch (error) {
      if (error instanceof SystemError) error.message += ` (to ${destination})`;
      throw error;
    }
  });
}
