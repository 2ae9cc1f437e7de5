/** The half of the REPL that runs in a process: it answers requests, and runs timers between them. */
import { createTier } from "../../../bytecode/index.ts";
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import { ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { toJSString } from "../../../libjs/runtime/conversions.ts";
import type { PromiseObject } from "../../../libjs/runtime/coroutines/promise.ts";
import { PromiseState } from "../../../libjs/runtime/coroutines/promise.ts";
import { runAsyncProgram } from "../../../libjs/runtime/coroutines/start.ts";
import { Definer } from "../../../libjs/runtime/define.ts";
import { parseAsGuest } from "../../../libjs/runtime/language/programs.ts";
import { machine } from "../../../libjs/runtime/machine.ts";
import { Attributes } from "../../../libjs/runtime/objects/descriptor.ts";
import type { Value } from "../../../libjs/runtime/value.ts";
import type { Script } from "../../../libjs/syntax/ast.ts";
import { parseScript, Source } from "../../../libjs/syntax/index.ts";
import { formatDuration } from "../../../sandbox/console/console.ts";
import { Exit } from "../../system/program.ts";
import { Descriptor, type System } from "../../system/system.ts";
import type { JsOptions } from "../command.ts";
import { confine } from "../confinement.ts";
import { readEntries } from "../entries.ts";
import { printListings } from "../listings.ts";
import { codedError } from "../node/errors.ts";
import { reportUncaught } from "../report-error.ts";
import { Runtime } from "../runtime.ts";
import { complete } from "./completion.ts";
import { parseInput } from "./input.ts";
import { type Completions, ReplDescriptor, type Reply, type Request } from "./protocol.ts";

const LINE_FEED = 0x0a;

/** Not a `ThrowCompletion`, so no guest `catch` or `finally` sees it. */
class Interruption extends Error {}

export class Evaluator {
  readonly #system: System;
  readonly #runtime: Runtime;
  /** What SIGINT stops: nothing, guest code that is running, or also the wait for a promise. */
  #stops: "nothing" | "code" | "anything" = "nothing";
  #inputCount = 0;
  /** What `_` and `_error` were last set to. */
  readonly #remembered = new Map<string, Value>();

  constructor(system: System, options: JsOptions) {
    // Before the pledge, which may not allow it.
    system.onSignal("SIGINT", () => this.#interrupt());
    this.#system = system;
    // It is confined as an empty script in the working directory would be.
    const entries = readEntries(system, { ...options, evaluate: "" });
    confine(system, entries, options);
    this.#runtime = new Runtime(system, options, entries);
    const { realm, modules } = this.#runtime;
    realm.globals.allowsRedeclaration = true;
    this.#runtime.enter(() => {
      const define = new Definer(realm, realm.globalObject);
      define.method("save", 1, (_thisValue, name) => this.#save(toJSString(name)));
      define.value("require", modules.commonJs.createRequire({ name: "<repl>", directory: entries[0].directory }));
      this.#remember("_", undefined);
    });
  }

  /** Until the interface goes away. */
  async serve(): Promise<number> {
    this.#reply({ type: "ready" });
    try {
      for (let request = await this.#nextRequest(); request !== undefined; request = await this.#nextRequest()) {
        const asked = request;
        const completions = await this.#guard("anything", () => this.#answer(asked));
        this.#reply({ type: "done", completions });
      }
      return this.#runtime.exitCode ?? ExitCode.Success;
    } catch (error) {
      if (error instanceof Exit && error.message === "") this.#reply({ type: "exit" });
      throw error;
    }
  }

  #reply(reply: Reply): void {
    this.#system.write(ReplDescriptor.Replies, `${JSON.stringify(reply)}\n`);
  }

  async #nextRequest(): Promise<Request | undefined> {
    const { loop, realm } = this.#runtime;
    let hasArrived = false;
    while (!hasArrived) {
      loop.whenReadable(realm, ReplDescriptor.Requests, () => (hasArrived = true));
      await this.#guard("code", () => this.#runUntil(() => hasArrived));
    }
    const pieces: Uint8Array[] = [];
    for (const chunk of this.#system.chunks(ReplDescriptor.Requests)) {
      pieces.push(new Uint8Array(chunk));
      if (chunk.at(-1) === LINE_FEED) return JSON.parse(Buffer.concat(pieces).toString());
    }
    return undefined;
  }

  #interrupt(): void {
    if (this.#stops === "nothing" || (this.#stops === "code" && machine.frame.depth === 0)) return;
    this.#stops = "nothing";
    throw new Interruption();
  }

  /** Gives undefined if `step` throws or is interrupted, and says so. */
  async #guard<Result>(stops: "code" | "anything", step: () => Promise<Result>): Promise<Result | undefined> {
    this.#stops = stops;
    try {
      return await step().catch(error => this.#report(error));
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      // An endless chain of jobs, or an interval that never returns, would otherwise start again.
      this.#runtime.loop.cancelNewTimers();
      this.#runtime.agent.discardJobs();
      this.#system.print("Interrupted.\n", Descriptor.Error);
      return undefined;
    } finally {
      this.#stops = "nothing";
    }
  }

  #report(error: unknown): undefined {
    if (!(error instanceof ThrowCompletion)) throw error;
    this.#runtime.enter(() => this.#remember("_error", error.value));
    reportUncaught(this.#runtime, error, true);
  }

  /** Runs jobs and timers. One that throws is reported, and the others go on. */
  async #runUntil(isDone: () => boolean): Promise<void> {
    const { loop, realm } = this.#runtime;
    for (;;) {
      try {
        loop.runTask(realm, () => {});
        return await loop.runUntil(isDone);
      } catch (error) {
        this.#report(error);
      }
    }
  }

  async #answer(request: Request): Promise<Completions | undefined> {
    const runtime = this.#runtime;
    switch (request.type) {
      case "complete":
        return runtime.enter(() => complete(runtime.realm, request.text));
      case "tier":
        if (request.name !== undefined) runtime.agent.tier = createTier(request.name);
        return void this.#system.print(`New code runs in the ${runtime.agent.tier.name} tier.\n`);
      case "ast":
      case "bytecode":
        return void printListings(runtime, this.#parse(request.text), { [`dump-${request.type}`]: true });
      case "load":
        return void (await this.#evaluate(this.#parse(request.text, request.path)));
      case "evaluate":
      case "time": {
        const milliseconds = await this.#evaluate(this.#parse(request.text));
        if (request.type === "time") this.#system.print(`Took ${formatDuration(milliseconds)}.\n`);
        return undefined;
      }
    }
  }

  #parse(text: string, path?: string): Script {
    const source = new Source(path ?? `<repl ${++this.#inputCount}>`, text);
    const parse = path === undefined ? parseInput : parseScript;
    return this.#runtime.enter(() => parseAsGuest(options => parse(source, { ...options, allowsTopLevelAwait: true })));
  }

  /** Prints the script's value, and gives the milliseconds that it took to find. */
  async #evaluate(script: Script): Promise<number> {
    const runtime = this.#runtime;
    printListings(runtime, script, runtime.options);
    if (runtime.options["parse-only"]) return 0;
    const start = performance.now();
    let value = runtime.enter(() => this.#start(script));
    const promise = script.isAsync ? (value as PromiseObject) : undefined;
    await this.#runUntil(() => promise?.state !== PromiseState.Pending);
    const milliseconds = performance.now() - start;
    if (promise?.state === PromiseState.Pending) {
      this.#system.print("This awaits a promise that nothing is left to settle.\n", Descriptor.Error);
      return milliseconds;
    }
    runtime.enter(() => {
      if (promise?.state === PromiseState.Rejected) throw new ThrowCompletion(promise.result);
      if (promise !== undefined) value = promise.result;
      this.#remember("_", value);
      runtime.output.printResult(value);
    });
    return milliseconds;
  }

  /** Gives its value, or if it awaits, a promise of that. */
  #start(script: Script): Value {
    const { agent, realm } = this.#runtime;
    const { declarations } = script;
    // Any kind of declaration may replace any other: a lexical name gives way here, and a `var` is made deletable.
    for (const name of [...declarations.varNames, ...declarations.functionNames]) {
      const cell = realm.globals.lexicals.get(name);
      if (cell !== undefined) cell.isValid = false;
      realm.globals.lexicals.delete(name);
    }
    realm.globals.declare(declarations, true);
    const origin = { realm, name: script.source.name };
    if (!script.isAsync) return agent.tier.runProgram(script, origin, null);
    const promise = runAsyncProgram(agent.tier.startProgram(script, origin, null));
    promise.isHandled = true;
    this.#runtime.loop.trackRejection(promise, "handle");
    return promise;
  }

  /** Once a program has put something of its own under the name, it is left alone. */
  #remember(name: string, value: Value): void {
    const { globalObject } = this.#runtime.realm;
    const own = globalObject.getOwnProperty(name);
    if (own !== undefined && !(own.writable && Object.is(own.value, this.#remembered.get(name)))) return;
    this.#remembered.set(name, value);
    globalObject.putOwn(name, value, Attributes.Method);
  }

  #save(name: string): true {
    try {
      this.#reply({ type: "save", name });
      return true;
    } catch (error) {
      throw error instanceof SystemError ? codedError("Error", error.code, `Cannot save: ${error.message}`) : error;
    }
  }
}
