import { ExitCode } from "../../kernel-host/abi/processes.ts";
import type { ProcessWorker } from "../../kernel-host/process/process-worker.ts";
import { parseCommandLine } from "../command-line/command.ts";
import { command, type JsOptions } from "../js/command.ts";
import { exitCodeOf, HostSession } from "./host-session.ts";
import { printAndExit } from "./launch.ts";
import type { EvaluatorEvents, EvaluatorProcess } from "./repl-evaluator.ts";

export type StartEvaluator = (events: EvaluatorEvents) => EvaluatorProcess;

/** What repl/main.ts exports. It gives the exit code. */
export type OpenRepl = (start: StartEvaluator, options: JsOptions) => Promise<number>;

function wantsRepl({ _: files, evaluate }: JsOptions): boolean {
  if (files.length > 0 || evaluate !== undefined) return false;
  const { isatty } = process.getBuiltinModule("node:tty");
  return isatty(0) && isatty(1);
}

async function launchRepl(session: HostSession, options: JsOptions, invokedAs: string): Promise<number> {
  const flag = (["timeout", "profile"] as const).find(name => options[name] !== undefined);
  if (flag !== undefined) {
    return printAndExit({ text: `${invokedAs}: --${flag} needs a file or -c\n`, exitCode: ExitCode.Usage });
  }
  const { EvaluatorProcess } = await import("./repl-evaluator.ts");
  const { openRepl }: { openRepl: OpenRepl } = await import(import.meta.resolve("#dist/repl.js"));
  return openRepl(events => new EvaluatorProcess(session, options, events), options);
}

export async function launchJs(args: readonly string[], invokedAs: string, worker?: ProcessWorker): Promise<number> {
  const session = new HostSession(command.name, worker);
  const parsed = await parseCommandLine(command, args, invokedAs);
  if (!("options" in parsed)) return printAndExit(parsed);
  if (wantsRepl(parsed.options)) return launchRepl(session, parsed.options, invokedAs);
  const js = session.spawn({ args, handover: parsed.options });
  // So that Ctrl-C ends the program and still writes its profile. A second one ends the host.
  if (parsed.options.profile !== undefined) process.once("SIGINT", () => js.signal("SIGINT"));
  return exitCodeOf(js);
}
