/**
 * How a process and the kernel talk. A call is a message from the worker, which then waits on a word of shared memory.
 * The bytes of reads and writes pass through a window in the same memory, and so do numeric results.
 */
import type { ErrorCode, VeilRefusal } from "./errno.ts";
import type { ProcessLimits } from "./processes.ts";

/** The most that one read or write moves. */
export const WINDOW_BYTES = 256 * 1024;
const HEADER_BYTES = 32;

/** Indices into `Channel.words`. */
export const enum Word {
  Reply,
  /** Non-zero when the kernel wants the process to call `yield`. */
  YieldRequested,
  /** One bit for each caught signal whose handler has yet to run. */
  PendingSignals,
}

export const enum Reply {
  None,
  Undefined,
  Number,
  /** A `ReplyMessage` is waiting on the port. */
  Message,
}

export class Channel {
  readonly memory: SharedArrayBuffer;
  readonly words: Int32Array;
  readonly number: Float64Array;
  readonly window: Uint8Array;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(HEADER_BYTES + WINDOW_BYTES)) {
    this.memory = memory;
    this.words = new Int32Array(memory, 0, 4);
    this.number = new Float64Array(memory, 16, 1);
    this.window = new Uint8Array(memory, HEADER_BYTES);
  }
}

/** What a program knows when it starts. */
export interface Startup {
  readonly pid: number;
  /** The program's name, then its arguments. */
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly limits: ProcessLimits;
  /** From the host code that spawned it, such as a command line that a launcher has parsed already. */
  readonly handover?: unknown;
}

/** The default export of a program's bundle. It returns the exit code. */
export type ProgramEntry = (startup: Startup, memory: SharedArrayBuffer) => Promise<number>;

export interface WorkerSetup {
  readonly memory: SharedArrayBuffer;
  /** The URL of a program to load while there is nothing else to do. */
  readonly preload: string | undefined;
}

export interface StartMessage {
  readonly url: string;
  readonly startup: Startup;
}

export type ReplyMessage =
  | { readonly value: unknown }
  | { readonly code: ErrorCode; readonly message: string; readonly refusal: VeilRefusal | undefined };

export type CallMessage = readonly [name: string, ...args: unknown[]];

export type WorkerMessage =
  CallMessage | { readonly exitCode: number; readonly heapBytes: number } | { readonly crash: string };
