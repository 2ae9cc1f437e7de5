import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { defineProgram } from "../system/program.ts";
import { inputName, readSource } from "../system/read-input.ts";
import { Descriptor, isInterruption, type System } from "../system/system.ts";
import { codeFrame, escapeControlCharacters } from "../text/code-frame.ts";
import { command } from "./command.ts";
import { Shell } from "./shell.ts";
import { parseScript, ShellSyntaxError } from "./syntax.ts";

/** Runs nothing if the source has a syntax error. Returns false if it is unfinished, and more may yet be typed. */
function runSource(shell: Shell, source: string, name: string, mayContinue = false): boolean {
  try {
    shell.run(parseScript(source));
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    if (error.isUnfinished && mayContinue) return false;
    const lines = source.slice(0, error.offset).split("\n");
    const column = lines[lines.length - 1].length + 1;
    shell.system.complain(`${name}:${lines.length}:${column}: ${error.message}`);
    shell.system.print(codeFrame(source, lines.length, column, /\r?\n/), Descriptor.Error);
    shell.lastCode = ExitCode.Usage;
  }
  return true;
}

/** Undefined after Ctrl-C, and "" after Ctrl-D. The terminal does the editing, and hands over whole lines. */
function readTyped(system: System): string | undefined {
  const buffer = Buffer.alloc(64 * 1024);
  try {
    return buffer.toString("utf8", 0, system.read(Descriptor.Input, buffer));
  } catch (error) {
    if (isInterruption(error)) return undefined;
    throw error;
  }
}

function converse(shell: Shell): void {
  const { system } = shell;
  system.onSignal("SIGINT", () => {});
  shell.takeTerminal();
  let source = "";
  for (;;) {
    for (const pid of shell.collectJobs())
      system.print(`[${pid}] ended with ${shell.jobs.get(pid)}\n`, Descriptor.Error);
    system.print(source === "" ? `${escapeControlCharacters(system.call("getcwd"))} $ ` : "> ", Descriptor.Error);
    const typed = readTyped(system);
    if (!typed) system.print("\n", Descriptor.Error);
    if (typed === "" && source === "") return;
    source = typed === undefined ? "" : source + typed;
    if (runSource(shell, source, inputName("-"), typed !== "")) source = "";
  }
}

export default defineProgram(command, (system, { command: source, _: operands }) => {
  const isInteractive = source === undefined && operands.length === 0 && system.isTerminal(Descriptor.Input);
  const shell = new Shell(system, operands.length > 0 ? operands : ["sh"], isInteractive);
  const [path = "-"] = operands;
  if (isInteractive) converse(shell);
  else if (source !== undefined) runSource(shell, source, "-c");
  else runSource(shell, readSource(system, path), inputName(path));
  return shell.lastCode;
});
