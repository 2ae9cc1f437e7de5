import { createTier } from "../../bytecode/index.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { createRealm } from "../../libjs/index.ts";
import { Agent, DEFAULT_SLICE } from "../../libjs/runtime/agent.ts";
import { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { whenSettled } from "../../libjs/runtime/coroutines/promise.ts";
import { runScript } from "../../libjs/runtime/language/programs.ts";
import { runModule } from "../../libjs/runtime/modules/index.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { Exit } from "../system/program.ts";
import type { System } from "../system/system.ts";
import type { JsOptions } from "./command.ts";
import type { Entry } from "./entries.ts";
import { EventLoop } from "./event-loop.ts";
import { defineGlobals } from "./globals.ts";
import { applyLimitFlags, Limits } from "./limits.ts";
import { Output } from "./output.ts";
import { parseEntry } from "./packages/entry-format.ts";
import { FileModuleLoader } from "./packages/loader.ts";
import type { Profiler } from "./profiler.ts";
import { AgentCluster } from "./test262/agents.ts";

/** The engine, joined to the process that it runs in. */
export class Runtime {
  readonly system: System;
  readonly options: JsOptions;
  readonly entries: readonly Entry[];
  readonly limits: Limits;
  readonly output: Output;
  readonly modules: FileModuleLoader;
  readonly agent: Agent;
  readonly realm: Realm;
  readonly loop: EventLoop;
  /** The threads that `$262.agent` starts, if there is a `$262`. */
  readonly test262Agents: AgentCluster | undefined;
  /** What the guest has set `process.exitCode` to. */
  exitCode: number | undefined;

  constructor(system: System, options: JsOptions, entries: readonly Entry[], profiler?: Profiler) {
    const limits = new Limits(system, applyLimitFlags(system, options));
    this.limits = limits;
    this.system = system;
    this.options = options;
    this.entries = entries;
    this.output = new Output(system, options);
    this.modules = new FileModuleLoader(this);
    this.agent = new Agent(createTier(options.tier), {
      onSliceEnd(agent) {
        system.checkpoint();
        return limits.nextSlice(agent, profiler?.sample() ?? DEFAULT_SLICE);
      },
      onAllocation: (_agent, bytes) => limits.charge(bytes),
      onSharedOrResizableBlock: data => limits.buffers.add(data),
      onRejection: (promise, operation) => {
        // Many of test262's tests leave a rejection unhandled on purpose.
        if (!options["use-test262-global"]) this.loop.trackRejection(promise, operation);
      },
      setTimer: (realm, milliseconds, action) => this.loop.setTimer(realm, milliseconds, action),
      modules: this.modules,
      canBlock: true,
    });
    this.loop = new EventLoop(system, this.agent, () => profiler?.recordIdleTime());
    if (options["use-test262-global"]) {
      this.test262Agents = new AgentCluster(new URL(import.meta.resolve("#dist/test262-agent.js")));
    }
    this.realm = createRealm(this.agent);
    this.enter(() => defineGlobals(this));
  }

  /** Everything that touches guest values runs inside this. */
  enter<Result>(action: () => Result): Result {
    return this.agent.run(this.realm, action);
  }

  /** Runs a script and its jobs, to its value, or a module to the end of its top-level code. Throws what they throw. */
  async runEntry(entry: Entry): Promise<Value> {
    let value: Value;
    const { source } = entry;
    let isFinished = false;
    this.loop.runTask(this.realm, () => {
      const parsed = parseEntry(this, entry);
      isFinished = parsed.format !== "module";
      if (parsed.format !== "module") {
        if (parsed.format === "script") value = runScript(parsed.script);
        else this.modules.commonJs.runMain(parsed.script, entry);
        return;
      }
      whenSettled(
        runModule(parsed.module),
        () => {
          isFinished = true;
        },
        reason => {
          throw new ThrowCompletion(reason);
        },
      );
    });
    await this.loop.runUntil(() => isFinished);
    if (!isFinished)
      throw new Exit(ExitCode.Failure, `${source.name}: a top-level await waits for what can never happen`);
    return value;
  }
}
