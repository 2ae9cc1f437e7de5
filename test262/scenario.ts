/** One run of one test, in an agent of its own. https://github.com/tc39/test262/blob/main/INTERPRETING.md */
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { createJsonModule } from "../libjs/builtins/json-module.ts";
import { createRealm } from "../libjs/index.ts";
import { Agent, DEFAULT_SLICE } from "../libjs/runtime/agent.ts";
import { attempt, ThrowCompletion } from "../libjs/runtime/completion.ts";
import { toJSString, toNumber } from "../libjs/runtime/conversions.ts";
import { type PromiseObject, PromiseState } from "../libjs/runtime/coroutines/promise.ts";
import { Definer } from "../libjs/runtime/define.ts";
import { describe, typeError } from "../libjs/runtime/errors.ts";
import type { Tier } from "../libjs/runtime/language/code.ts";
import { evaluateScript, parseAsGuest, runScript } from "../libjs/runtime/language/programs.ts";
import {
  createSourceModule,
  evaluateModule,
  linkModule,
  loadRequestedModules,
  type ModuleRecord,
  registerModule,
} from "../libjs/runtime/modules/index.ts";
import { peek } from "../libjs/runtime/objects/error.ts";
import { call } from "../libjs/runtime/operations.ts";
import type { Realm } from "../libjs/runtime/realm.ts";
import { isObject, type Value } from "../libjs/runtime/value.ts";
import { parseScript, Source } from "../libjs/syntax/index.ts";
import { AgentCluster } from "../userland/js/test262/agents.ts";
import { installTest262Global } from "../userland/js/test262/global.ts";
import { BlockingTimers, monotonicNow } from "../userland/js/test262/timers.ts";
import type { Metadata, Phase } from "./metadata.ts";

/** What all the scenarios of one thread share. */
export interface Bench {
  readonly directory: string;
  readonly agentEntryPoint: string;
  readonly timeoutSeconds: number;
  createTier(): Tier;
  harnessSource(name: string): Source;
  collectGarbage(): void;
}

class Timeout extends Error {}

const ASYNC_SUCCESS = "Test262:AsyncTestComplete";
const ASYNC_FAILURE = "Test262:AsyncTestFailure:";

export class Scenario {
  private readonly timers = new BlockingTimers();
  private readonly agents: AgentCluster;
  private readonly deadline: number;
  private readonly realm: Realm;
  /** Null while the harness runs. */
  private phase: Phase | null = null;
  /** The verdict that an asynchronous test has printed. A failure stands, whatever follows it. */
  private verdict: string | null = null;

  constructor(
    private readonly bench: Bench,
    private readonly source: Source,
    private readonly metadata: Metadata,
  ) {
    this.agents = new AgentCluster(bench.agentEntryPoint);
    this.deadline = monotonicNow() + bench.timeoutSeconds * 1000;
    const agent = new Agent(bench.createTier(), {
      canBlock: !metadata.flags.includes("CanBlockIsFalse"),
      setTimer: this.timers.set,
      modules: {
        resolve: (specifier, referrer) => posix.join(posix.dirname(referrer || source.name), specifier),
        load: (name, type, answer) => answer(this.loadModule(name, type)),
      },
      onSliceEnd: () => {
        if (monotonicNow() > this.deadline) throw new Timeout();
        return DEFAULT_SLICE;
      },
    });
    this.realm = createRealm(agent);
  }

  /** Returns why the test failed, or null if it passed. */
  run(): string | null {
    const { negative, flags } = this.metadata;
    try {
      this.execute();
      if (negative !== undefined) return `expected a ${negative.type} in the ${negative.phase} phase, but got none`;
      if (!flags.includes("async") || this.verdict === ASYNC_SUCCESS) return null;
      return this.verdict?.slice(ASYNC_FAILURE.length) ?? "$DONE was never called";
    } catch (error) {
      if (error instanceof Timeout) return `timed out after ${this.bench.timeoutSeconds} s`;
      if (!(error instanceof ThrowCompletion)) throw error;
      return this.realm.agent.run(this.realm, () => this.judgeException(error));
    } finally {
      this.agents.stop();
    }
  }

  private judgeException({ value, owner, position }: ThrowCompletion): string | null {
    const { negative } = this.metadata;
    if (negative?.phase === this.phase && negative.type === constructorName(value)) return null;
    const text = attempt(() => toJSString(value));
    const line = owner?.source === this.source ? ` (line ${this.source.positionAt(position).line})` : "";
    const expectation =
      negative === undefined ? "" : `expected a ${negative.type} in the ${negative.phase} phase, but got `;
    return `${expectation}${typeof text === "string" ? text : describe(value)}${line}`;
  }

  private execute(): void {
    const { realm, timers } = this;
    const { flags } = this.metadata;
    const evaluation = realm.agent.run(realm, () =>
      flags.includes("module") ? this.startModule() : this.startScript(),
    );
    realm.agent.runJobs();
    while (this.verdict === null && timers.runNext(this.deadline));
    if (evaluation?.state === PromiseState.Rejected) throw new ThrowCompletion(evaluation.result);
    if (evaluation?.state === PromiseState.Pending) throw new ThrowCompletion("the module never finished");
  }

  /** A test that must not parse is parsed before the harness runs, which is then never needed. */
  private startScript(): null {
    this.phase = "parse";
    const script = parseAsGuest(options => parseScript(this.source, options));
    this.runHarness();
    this.phase = "runtime";
    runScript(script);
    return null;
  }

  private startModule(): PromiseObject {
    this.phase = "parse";
    const module = createSourceModule(this.source);
    this.runHarness();
    this.phase = "resolution";
    registerModule(module);
    loadRequestedModules(module, failure => {
      if (failure !== undefined) throw failure;
    });
    linkModule(module);
    this.phase = "runtime";
    return evaluateModule(module);
  }

  private runHarness(): void {
    const { realm, bench, agents } = this;
    const { flags, includes } = this.metadata;
    this.phase = null;
    this.definePrint(realm);
    installTest262Global(realm, {
      agents,
      collectGarbage: bench.collectGarbage,
      prepareRealm: each => this.definePrint(each),
    });
    if (flags.includes("raw")) return;
    // Without a real one, this helper makes a timer that spins in the job queue.
    if (includes.includes("atomicsHelper.js")) this.defineSetTimeout();
    const names = ["assert.js", "sta.js", ...(flags.includes("async") ? ["doneprintHandle.js"] : []), ...includes];
    for (const name of names) evaluateScript(bench.harnessSource(name));
  }

  private definePrint(realm: Realm): void {
    new Definer(realm, realm.globalObject).method("print", 1, (_, value) => {
      const line = toJSString(value);
      if (line.startsWith(ASYNC_FAILURE) || (line === ASYNC_SUCCESS && this.verdict === null)) this.verdict = line;
      return undefined;
    });
  }

  private defineSetTimeout(): void {
    new Definer(this.realm, this.realm.globalObject).method("setTimeout", 2, (_, callback, delay) => {
      this.timers.set(this.realm, toNumber(delay) || 0, () => call(callback, undefined));
      return undefined;
    });
  }

  private loadModule(name: string, type: string | undefined): ModuleRecord {
    if (type !== undefined && type !== "json") throw typeError(`Cannot import '${name}' with type '${type}'`);
    let text: string;
    try {
      text = readFileSync(join(this.bench.directory, "test", name), "utf8");
    } catch {
      throw typeError(`Cannot find module '${name}'`);
    }
    return (type === "json" ? createJsonModule : createSourceModule)(new Source(name, text));
  }
}

function constructorName(value: Value): Value {
  const errorClass = isObject(value) ? peek(value, "constructor") : undefined;
  return isObject(errorClass) ? peek(errorClass, "name") : undefined;
}
