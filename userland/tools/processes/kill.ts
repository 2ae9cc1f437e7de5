import { fail } from "../../../kernel-host/abi/errno.ts";
import { ExitCode, SIGNAL_NAMES, SIGNALS, type Signal } from "../../../kernel-host/abi/processes.ts";
import { defineRawProgram, Exit } from "../../system/program.ts";
import { forEachOperand } from "../operands.ts";

// `-9` and `-KILL` do not fit an option parser.
const HELP = `Usage: kill [-SIGNAL | -s SIGNAL] PID...

Sends a signal, by default TERM. A negative PID names a process group. -l lists the signals.
`;

/** Signal 0 is none: it only checks that the process exists. */
function parseSignal(text: string): Signal | undefined {
  const wanted = text.toUpperCase();
  const signal = SIGNAL_NAMES.find(name => [name, name.slice(3), String(SIGNALS[name])].includes(wanted));
  if (signal === undefined && text !== "0") throw new Exit(ExitCode.Usage, `unknown signal "${text}"; try kill -l`);
  return signal;
}

export default defineRawProgram((system, args) => {
  const [first = "", second = ""] = args;
  if (first === "--help" || first === "-l") {
    system.print(first === "-l" ? SIGNAL_NAMES.map(name => `${SIGNALS[name]} ${name.slice(3)}\n`).join("") : HELP);
    return ExitCode.Success;
  }
  const skipped = first === "-s" ? 2 : first.startsWith("-") && first !== "--" ? 1 : 0;
  const signal = parseSignal(["TERM", first.slice(1), second][skipped]);
  const pids = args.slice(skipped).filter(argument => argument !== "--");
  if (pids.length === 0) throw new Exit(ExitCode.Usage, "missing operand; try kill --help");
  return forEachOperand(system, pids, pid =>
    system.call("kill", /^-?\d+$/.test(pid) ? Number(pid) : fail("EINVAL", "not a process id"), signal),
  );
});
