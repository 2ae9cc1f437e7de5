import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { defineProgram, Exit } from "../system/program.ts";
import { command } from "./command.ts";
import { confine } from "./confinement.ts";
import { readEntries } from "./entries.ts";
import { examineEntry } from "./listings.ts";
import { Profiler } from "./profiler.ts";
import { Evaluator } from "./repl/evaluator.ts";
import { servesRepl } from "./repl/protocol.ts";
import { reportUncaught } from "./report-error.ts";
import { Runtime } from "./runtime.ts";

export default defineProgram(command, async (system, options) => {
  if (servesRepl(options)) return new Evaluator(system, options).serve();
  const entries = readEntries(system, options);
  const profiler = options.profile === undefined ? undefined : new Profiler(system, options.profile, entries);
  confine(system, entries, options);
  const runtime = new Runtime(system, options, entries, profiler);
  try {
    for (const entry of entries) examineEntry(runtime, entry);
    if (options["parse-only"]) return ExitCode.Success;
    let value: Value;
    for (const entry of entries) value = await runtime.runEntry(entry);
    if (options["print-last-result"]) runtime.enter(() => runtime.output.printResult(value));
    await runtime.loop.runUntil(() => false);
    return runtime.exitCode ?? ExitCode.Success;
  } catch (error) {
    if (!(error instanceof ThrowCompletion)) throw error;
    reportUncaught(runtime, error);
    throw new Exit(ExitCode.Failure);
  } finally {
    runtime.test262Agents?.stop();
    profiler?.finish();
  }
});
