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

/** What bin/start-js.ts has ready. */
export interface HeadStart {
  readonly worker?: ProcessWorker;
  /** The host's `import()`, which a bundle that is loaded from its bytecode lacks. */
  importModule(url: string): Promise<unknown>;
}

const NO_HEAD_START: HeadStart = { importModule: url => import(url) };

function wantsRepl({ _: files, evaluate }: JsOptions): boolean {
  if (files.length > 0 || evaluate !== undefined) return false;
  const { isatty } = process.getBuiltinModule("node:tty");
  return isatty(0) && isatty(1);
}

async function launchRepl(
  session: HostSession,
  options: JsOptions,
  invokedAs: string,
  { importModule }: HeadStart,
): Promise<number> {
  const flag = (["timeout", "profile"] as const).find(name => options[name] !== undefined);
  if (flag !== undefined) {
    return printAndExit({ text: `${invokedAs}: --${flag} needs a file or -c\n`, exitCode: ExitCode.Usage });
  }
  const { EvaluatorProcess } = await import("./repl-evaluator.ts");
  const { openRepl } = (await importModule(import.meta.resolve("#dist/repl.js"))) as { openRepl: OpenRepl };
  return openRepl(events => new EvaluatorProcess(session, options, events), options);
}

export async function launchJs(
  args: readonly string[],
  invokedAs: string,
  headStart: HeadStart = NO_HEAD_START,
): Promise<number> {
  const session = new HostSession(command.name, headStart.worker);
  const parsed = await parseCommandLine(command, args, invokedAs);
  if (!("options" in parsed)) return printAndExit(parsed);
  if (wantsRepl(parsed.options)) return launchRepl(session, parsed.options, invokedAs, headStart);
  const js = session.spawn({ args, handover: parsed.options });
  // So that Ctrl-C ends the program and still writes its profile. A second one ends the host.
  if (parsed.options.profile !== undefined) process.once("SIGINT", () => js.signal("SIGINT"));
  return exitCodeOf(js);
}
