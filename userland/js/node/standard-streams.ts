/** `process.stdin`, `process.stdout` and `process.stderr`: the parts of a Node stream that scripts use every day. */
import { StringDecoder } from "node:string_decoder";
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { attempt, ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { createPromise } from "../../../libjs/runtime/coroutines/promise.ts";
import { type Definer, withMembers } from "../../../libjs/runtime/define.ts";
import { createIteratorResult } from "../../../libjs/runtime/iteration.ts";
import { chargeFuel } from "../../../libjs/runtime/machine.ts";
import { BuiltinObject, type JSObject } from "../../../libjs/runtime/objects/object.ts";
import { call, requireCallable } from "../../../libjs/runtime/operations.ts";
import { isCallable, Symbols, type Value } from "../../../libjs/runtime/value.ts";
import { Descriptor } from "../../system/system.ts";
import type { Runtime } from "../runtime.ts";
import { bytesOf, encodingOf, FUEL_PER_CALL, requireString, toGuest, toGuestBytes } from "./data.ts";
import { systemError } from "./errors.ts";

const CHUNK_BYTES = 64 * 1024;

function createStream(
  { realm, system }: Runtime,
  descriptor: Descriptor,
  members: (define: Definer) => void,
): JSObject {
  return withMembers(realm, new BuiltinObject(realm.objectPrototype), define => {
    define.value("fd", descriptor);
    if (system.isTerminal(descriptor)) {
      define.value("isTTY", true);
      define.accessor("columns", () => system.call("terminalSize", descriptor)?.columns);
      define.accessor("rows", () => system.call("terminalSize", descriptor)?.rows);
    }
    members(define);
  });
}

/** A write blocks until it is done, so there is never a need to wait for "drain". */
export function createOutputStream(runtime: Runtime, descriptor: Descriptor): JSObject {
  const { system, agent, realm } = runtime;
  return createStream(runtime, descriptor, define => {
    define.method("write", 1, (_thisValue, data, encoding, callback = encoding) => {
      try {
        if (typeof data === "string" && typeof encoding !== "string")
          system.print(requireString(data, "chunk"), descriptor);
        else system.write(descriptor, bytesOf(data, encoding));
      } catch (error) {
        throw error instanceof SystemError ? systemError(error, "write") : error;
      }
      if (isCallable(callback)) agent.enqueueJob(realm, () => call(callback, undefined));
      return true;
    });
  });
}

class InputReader {
  decoder: StringDecoder | undefined;
  readonly #runtime: Runtime;
  readonly #waiting: ((chunk: Value | ThrowCompletion) => void)[] = [];

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** Answers in a later task: with a chunk, with undefined at the end, or with a failure. */
  request(answer: (chunk: Value | ThrowCompletion) => void): void {
    this.#waiting.push(answer);
    this.#listen();
  }

  #listen(): void {
    this.#runtime.loop.whenReadable(this.#runtime.realm, Descriptor.Input, () => {
      const chunk = attempt(() => this.#read());
      const answer = chunk === "" ? undefined : this.#waiting.shift(); // Part of a character is nothing yet.
      if (this.#waiting.length > 0) this.#listen();
      answer?.(chunk);
    });
  }

  #read(): Value {
    chargeFuel(FUEL_PER_CALL);
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    try {
      const bytes = buffer.subarray(0, this.#runtime.system.read(Descriptor.Input, buffer));
      if (bytes.length === 0) return this.decoder?.end() || undefined;
      return this.decoder === undefined ? toGuestBytes(bytes) : toGuest(this.decoder.write(bytes));
    } catch (error) {
      throw error instanceof SystemError ? systemError(error, "read") : error;
    }
  }
}

/** It can be iterated with `for await`, and has the events "data", "end", "close" and "error". */
export function createInputStream(runtime: Runtime): JSObject {
  const reader = new InputReader(runtime);
  const listeners: { event: string; listener: Value }[] = [];
  let isFlowing = false;

  const stream = createStream(runtime, Descriptor.Input, define => {
    define.method("setEncoding", 1, (_thisValue, encoding) => {
      reader.decoder = new StringDecoder(encodingOf(encoding));
      return stream;
    });
    define.method("resume", 0, resume);
    define.method("on", 2, (_thisValue, event, listener) => {
      listeners.push({ event: requireString(event, "event"), listener: requireCallable(listener) });
      return event === "data" ? resume() : stream;
    });
    define.method(Symbols.asyncIterator, 0, () => stream);
    define.method("next", 0, () => {
      const promise = createPromise();
      reader.request(chunk => {
        if (chunk instanceof ThrowCompletion) promise.reject(chunk.value);
        else promise.resolve(createIteratorResult(chunk, chunk === undefined));
      });
      return promise;
    });
  });

  /** Returns whether anybody listened. */
  function emit(name: string, ...args: Value[]): boolean {
    const matching = listeners.filter(({ event }) => event === name);
    for (const { listener } of matching) call(listener, stream, ...args);
    return matching.length > 0;
  }

  function deliver(chunk: Value | ThrowCompletion): void {
    if (chunk instanceof ThrowCompletion) {
      if (!emit("error", chunk.value)) throw chunk;
    } else if (chunk === undefined) {
      emit("end");
      emit("close");
    } else {
      reader.request(deliver);
      emit("data", chunk);
    }
  }

  function resume(): JSObject {
    if (!isFlowing) reader.request(deliver);
    isFlowing = true;
    return stream;
  }

  return stream;
}
