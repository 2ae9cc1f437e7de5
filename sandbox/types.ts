/** The public types. They import nothing from the engine, so that its insides stay free to change. */
import type { GuestError, LimitError } from "./errors.ts";

/** What one call from the host may use, with all that it leaves to run later. `Infinity` lifts a limit. */
export interface Limits {
  /** One unit is a call, a turn of a loop, or a built-in's step over one element. By default there is no limit. */
  readonly fuel?: number;
  /** Time spent running, host functions included. Waiting for a promise or a timer is free. The default is 5,000. */
  readonly timeMs?: number;
  /** Bytes allocated, garbage included. The default is 256,000,000. */
  readonly allocationBytes?: number;
}

/** What one call has used, in the units of `Limits`. */
export interface Usage {
  readonly fuel: number;
  readonly timeMs: number;
  readonly allocationBytes: number;
}

/** What a repeatable run starts from. */
export interface Determinism {
  /** Decides every random number. The default is 0. */
  readonly seed?: number;
  /** Where the clock starts, as a Date or in milliseconds since 1970. Only timers move it. The default is 0. */
  readonly now?: number | Date;
}

/** A module's source text, or an object whose properties are its exports. */
export type ModuleSource = string | object;

/**
 * Gives the module called `name`, or undefined if there is none. A relative specifier arrives resolved against its
 * importer's name. The guest chooses the name, so check it before you open a file or a URL.
 */
export type ModuleLoader = (name: string) => ModuleSource | undefined | PromiseLike<ModuleSource | undefined>;

/** A host class whose instances cross by reference. The guest can construct it only if it is given the class too. */
export interface ExposedClass {
  readonly class: abstract new (...args: never[]) => object;
  /** The methods that the guest may call, and the properties that it may read. */
  readonly members: readonly string[];
  /** The properties that it may also assign to. */
  readonly writable?: readonly string[];
}

/** "timers" stands for `setTimeout`, `setInterval` and the functions that clear them. */
export type EverydayGlobal =
  | "console"
  | "timers"
  | "queueMicrotask"
  | "structuredClone"
  | "URL"
  | "URLSearchParams"
  | "TextEncoder"
  | "TextDecoder"
  | "atob"
  | "btoa"
  | "performance"
  | "crypto"
  | "DOMException";

/** The method of the guest's `console` that a message came through. */
export type ConsoleLevel = "log" | "info" | "debug" | "warn" | "error";

/** The options of `createSandbox`. An unknown or ill-typed one is a TypeError. */
export interface SandboxOptions {
  /** Copied onto the guest's global object. */
  readonly globals?: object;
  /** What the guest can import: modules by name, or a function that finds them. */
  readonly modules?: Readonly<Record<string, ModuleSource>> | ModuleLoader;
  /** Adds all of the everyday globals, or those listed. By default there are none. */
  readonly everydayGlobals?: boolean | readonly EverydayGlobal[];
  /** Takes each message of the guest's `console`. By default they go to the host's, with control characters escaped. */
  readonly onConsole?: (level: ConsoleLevel, text: string) => void;
  readonly classes?: readonly ExposedClass[];
  readonly limits?: Limits;
  /** With it, the same calls give the same results and use the same fuel every time. */
  readonly deterministic?: Determinism;
  /** Ends every call, pending or future, with the signal's reason. */
  readonly signal?: AbortSignal;
  /** The highest tier to run code in. The default is "jit"; "vm" never calls the host's `Function`. */
  readonly tier?: "ast" | "vm" | "jit";
  /**
   * Hears of what no caller is waiting for: a rejection that the guest does not handle, an exception in a timer, or a
   * limit reached after its call has returned. By default these are dropped.
   */
  readonly onUncaughtError?: (error: GuestError | LimitError) => void;
}

/** The options of one call into a sandbox. */
export interface CallOptions {
  /** Ends this call, and all that it has left to run later, with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The options of `evaluate` and `evaluateAsync`. */
export interface EvaluateOptions extends CallOptions {
  /** What stack traces call the source, and what its relative imports start from. The default is "<sandbox>". */
  readonly filename?: string;
}

/**
 * One guest, with globals that last from call to call. There is nothing to dispose of. A type argument says what you
 * expect of a result, and is not checked.
 */
export interface Sandbox {
  /** Runs a script and its promise jobs, and returns a copy of its last value. Throws `GuestError` or `LimitError`. */
  evaluate<Result = unknown>(source: string, options?: EvaluateOptions): Result;
  /** The same for a script that may `await` at its top level. If its last value is a promise, it waits for that too. */
  evaluateAsync<Result = unknown>(source: string, options?: EvaluateOptions): Promise<Result>;
  /** Runs a module, once, and returns copies of its exports. */
  // biome-ignore lint/suspicious/noExplicitAny: as with the host's own `import()`, the exports are for the caller to know
  import<Exports = Record<string, any>>(specifier: string, options?: CallOptions): Promise<Exports>;
  /** What has been used so far by the call that ran last. */
  readonly usage: Usage;
}
