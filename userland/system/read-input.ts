import { SystemError } from "../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { DecodingError, decodeSource } from "../text/decode-source.ts";
import { Exit } from "./program.ts";
import { Descriptor, type System } from "./system.ts";

/** What messages call the operand `path`. */
export function inputName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** The bytes of a file named on the command line, or for "-" of standard input. If it cannot be read, exits with 2. */
export function readInput(system: System, path: string): Uint8Array {
  try {
    return path === "-" ? system.readAll(Descriptor.Input) : system.readFile(path);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    const cause = error.code === "EISDIR" ? "it is a directory" : error.message;
    throw new Exit(ExitCode.Usage, `cannot read ${inputName(path)}: ${cause}`);
  }
}

/** The same, decoded. */
export function readSource(system: System, path: string): string {
  try {
    return decodeSource(readInput(system, path));
  } catch (error) {
    if (!(error instanceof DecodingError)) throw error;
    throw new Exit(ExitCode.Usage, `${inputName(path)}:${error.line}: ${error.message}`);
  }
}
