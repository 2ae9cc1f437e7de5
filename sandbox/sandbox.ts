import { createTier } from "../bytecode/index.ts";
import { createRealm } from "../libjs/index.ts";
import { Agent } from "../libjs/runtime/agent.ts";
import { createPromise, type PromiseObject } from "../libjs/runtime/coroutines/promise.ts";
import { runAsyncProgram } from "../libjs/runtime/coroutines/start.ts";
import { typeError } from "../libjs/runtime/errors.ts";
import { evaluateScript, parseAsGuest, runScript } from "../libjs/runtime/language/programs.ts";
import { currentRealm } from "../libjs/runtime/machine.ts";
import { importDynamically } from "../libjs/runtime/modules/hooks.ts";
import type { Realm } from "../libjs/runtime/realm.ts";
import { keyFromString } from "../libjs/runtime/value.ts";
import { parseScript, Source } from "../libjs/syntax/index.ts";
import { Bridge } from "./bridge/bridge.ts";
import { Clock } from "./clock.ts";
import { GuestError } from "./errors.ts";
import { installEverydayGlobals } from "./everyday-globals.ts";
import { Meter } from "./meter.ts";
import { SandboxModules } from "./modules.ts";
import { check, withDefaults } from "./options.ts";
import { Scheduler } from "./scheduler.ts";
import { SeededRandom } from "./seeded-random.ts";
import type { CallOptions, EvaluateOptions, Sandbox, SandboxOptions, Usage } from "./types.ts";

const DEFAULT_FILENAME = "<sandbox>";

/** Makes a guest that has the standard built-ins, what `options` gives it, and nothing else. */
export function createSandbox(options: SandboxOptions = {}): Sandbox {
  check("sandbox", options);
  const guest = new Guest(options);
  return {
    evaluate: <Result>(source: string, given?: EvaluateOptions) => guest.evaluate(source, given) as Result,
    evaluateAsync: async <Result>(source: string, given?: EvaluateOptions) =>
      guest.evaluateAsync(source, given) as Promise<Result>,
    import: async <Exports>(specifier: string, given?: CallOptions) =>
      guest.import(specifier, given) as Promise<Exports>,
    get usage() {
      return guest.usage;
    },
  };
}

/** An agent and its realm, joined to the host. @internal */
export class Guest {
  readonly realm: Realm;
  private readonly meter: Meter;
  private readonly scheduler: Scheduler;
  private readonly bridge: Bridge;
  private readonly clock: Clock;
  private readonly modules: SandboxModules;

  constructor(options: SandboxOptions) {
    const { deterministic, signal, onUncaughtError } = options;
    const random = deterministic && new SeededRandom(deterministic.seed ?? 0);
    const start = Number(deterministic?.now ?? 0);
    const agent = new Agent(createTier(options.tier ?? "jit"), {
      onSliceEnd: () => this.meter.nextSlice(),
      isPunctual: true,
      onAllocation: () => this.meter.check(),
      onRejection: (promise, operation) => this.scheduler.trackRejection(promise, operation),
      modules: {
        resolve: (specifier, referrer) => this.modules.resolve(specifier, referrer),
        load: (name, type, answer) => this.modules.load(name, type, answer),
      },
      setTimer: (_, milliseconds, action) => this.clock.setTimer(milliseconds, action),
      now: deterministic && (() => start + this.clock.elapsedMs()),
      random: random && (() => random.nextFraction()),
      hidesCollection: deterministic !== undefined,
    });
    this.meter = new Meter(agent);
    this.realm = createRealm(agent);
    this.scheduler = new Scheduler(this.realm, this.meter, {
      limits: withDefaults(options.limits),
      signal,
      onUncaughtError,
      toGuestError: thrown => this.bridge.toGuestError(thrown),
    });
    this.bridge = new Bridge(this.scheduler, options.classes ?? []);
    this.clock = new Clock(this.scheduler, deterministic !== undefined);
    this.modules = new SandboxModules(options.modules, this.bridge);
    agent.run(this.realm, () => installEverydayGlobals(this.realm, this.bridge, options));
    if (options.globals !== undefined) this.defineGlobals(options.globals);
  }

  get usage(): Usage {
    this.meter.update();
    const { fuel, timeMs, allocationBytes } = this.scheduler.lastCall ?? { fuel: 0, timeMs: 0, allocationBytes: 0 };
    return { fuel, timeMs, allocationBytes };
  }

  evaluate(text: string, options: EvaluateOptions = {}): unknown {
    const source = toSource(text, options);
    const { scheduler, bridge } = this;
    return scheduler.enter(scheduler.createCall(options.signal), () => bridge.toHost(evaluateScript(source)));
  }

  evaluateAsync(text: string, options: EvaluateOptions = {}): Promise<unknown> {
    const source = toSource(text, options);
    return this.start(options, () => startScript(source));
  }

  import(specifier: string, options: CallOptions = {}): Promise<unknown> {
    check("text", specifier, "specifier");
    check("import", options);
    return this.start(options, () => importDynamically({ realm: this.realm, name: "" }, specifier));
  }

  private start({ signal }: CallOptions, action: () => PromiseObject): Promise<unknown> {
    const { scheduler, bridge } = this;
    return scheduler.enter(scheduler.createCall(signal), () => bridge.promiseToHost(action()));
  }

  /** The host chose these, so copying them is free. What follows a promise among them has the usual limits. */
  private defineGlobals(globals: object): void {
    try {
      this.scheduler.setUp(() => {
        for (const [name, value] of this.bridge.propertiesToGuest(globals)) {
          if (!this.realm.globalObject.createDataProperty(keyFromString(name), value)) {
            throw typeError(`${name} cannot be replaced`);
          }
        }
      });
    } catch (error) {
      throw error instanceof GuestError ? new TypeError(`options.globals: ${error.message}`) : error;
    }
  }
}

function toSource(text: string, options: EvaluateOptions): Source {
  check("text", text, "source");
  check("evaluate", options);
  return new Source(options.filename ?? DEFAULT_FILENAME, text);
}

/** Returns the promise of the script's last value. */
function startScript(source: Source): PromiseObject {
  const script = parseAsGuest(options => parseScript(source, { ...options, allowsTopLevelAwait: true }));
  if (script.isAsync) {
    const realm = currentRealm();
    realm.globals.declare(script.declarations, false);
    return runAsyncProgram(realm.agent.tier.startProgram(script, { realm, name: source.name }, null));
  }
  const promise = createPromise();
  promise.resolve(runScript(script));
  return promise;
}
