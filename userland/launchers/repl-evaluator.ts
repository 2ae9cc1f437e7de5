/** The REPL's end of the process that evaluates. It is here because it must share a bundle with the kernel's classes. */
import type { Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { fail, type SystemError } from "../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../kernel-host/abi/files.ts";
import type { Process } from "../../kernel-host/process/process.ts";
import { writableTo } from "../../kernel-host/streams/node-streams.ts";
import { createPipe } from "../../kernel-host/streams/pipe.ts";
import { OpenFile, type Terminal } from "../../kernel-host/vfs/open-file.ts";
import type { JsOptions } from "../js/command.ts";
import type { Completions, ReplOptions, Reply, Request } from "../js/repl/protocol.ts";
import type { HostSession } from "./host-session.ts";

export interface EvaluatorEvents {
  size(): Terminal["size"];
  print(text: string): void;
  /** Returns why not, if it refuses. */
  save(name: string): Pick<SystemError, "code" | "message"> | undefined;
  /** `wasAsked` if the guest asked for it, or if the process never became ready. */
  ended(code: number, wasAsked: boolean): void;
}

/** A signal that arrives before its request has been read stops nothing, so it is repeated. */
const SIGNAL_INTERVAL_MS = 50;
const LONGEST_REPLY = 2 ** 24;

/** Hands on each write during the call, which keeps output and replies in the order they were made. */
class TextSink extends OpenFile {
  readonly label = "repl";
  override readonly terminal: Terminal | undefined;
  readonly #decoder = new StringDecoder();
  readonly #receive: (text: string) => void;

  constructor(receive: (text: string) => void, terminal?: Terminal) {
    super(OpenFlag.WriteOnly);
    this.#receive = receive;
    this.terminal = terminal;
  }

  override write(bytes: Uint8Array): number {
    this.#receive(this.#decoder.write(Buffer.from(bytes)));
    return bytes.length;
  }
}

/** Guest code can write to the descriptor too, so a reply is checked like any other input. */
function parseReply(line: string): Reply {
  try {
    const reply: Reply = JSON.parse(line);
    if (reply.type === "save") return { type: "save", name: String(reply.name) };
    if (reply.type !== "done" || reply.completions === undefined) return reply;
    const { prefix, names } = reply.completions;
    return { type: "done", completions: { prefix: String(prefix), names: names.map(String) } };
  } catch {
    fail("EINVAL");
  }
}

export class EvaluatorProcess {
  readonly #events: EvaluatorEvents;
  readonly #process: Process;
  readonly #requests: Writable;
  #state: "starting" | "serving" | "exiting" | "abandoned" = "starting";
  #partialReply = "";
  #finish: ((completions: Completions | undefined) => void) | undefined;
  #signalTimer: NodeJS.Timeout | undefined;

  constructor(session: HostSession, options: JsOptions, events: EvaluatorEvents) {
    this.#events = events;
    const terminal: Terminal = {
      get size() {
        return events.size();
      },
      foregroundGroup: 0,
      setRaw: () => {},
      open: () => fail("ENOTTY"),
    };
    // The keyboard is the interface's, so standard input is empty.
    const input = createPipe();
    input.writer.release();
    const requests = createPipe();
    const [output, error] = [1, 2].map(() => new TextSink(text => events.print(text), terminal));
    const files = [input.reader, output, error, requests.reader, new TextSink(text => this.#receive(text))];
    const handover: ReplOptions = { ...options, servesRepl: true };
    this.#process = session.spawn({ handover, files });
    this.#requests = writableTo(requests.writer);
    for (const file of files) file.release();
    void this.#process.exited.then(({ code }) => {
      if (this.#state !== "abandoned") events.ended(code, this.#state !== "serving");
      this.#settle(undefined);
    });
  }

  /** Resolves when it is done, or when the process has ended. One at a time. */
  ask(request: Request): Promise<Completions | undefined> {
    this.#requests.write(`${JSON.stringify(request)}\n`);
    return new Promise(resolve => {
      this.#finish = resolve;
    });
  }

  /** Stops the request, or between requests a timer's callback. */
  interrupt(): void {
    // Until it is ready it has no handler, and the signal would end it.
    const signal = (): void => void (this.#state === "serving" && this.#process.signal("SIGINT"));
    signal();
    if (this.#finish !== undefined) this.#signalTimer ??= setInterval(signal, SIGNAL_INTERVAL_MS);
  }

  /** Resolves when it has ended. `ended` is not called. */
  async kill(): Promise<void> {
    this.#state = "abandoned";
    this.#process.signal("SIGKILL");
    await this.#process.exited;
  }

  #receive(text: string): void {
    const lines = text.split("\n");
    lines[0] = this.#partialReply + lines[0];
    this.#partialReply = (lines.pop() ?? "").slice(0, LONGEST_REPLY);
    for (const reply of lines.map(parseReply)) {
      if (reply.type === "ready") this.#state = "serving";
      else if (reply.type === "exit") this.#state = "exiting";
      else if (reply.type === "save") this.#save(reply.name);
      else if (reply.type === "done") this.#settle(reply.completions);
    }
  }

  #save(name: string): void {
    const refusal = this.#events.save(name);
    if (refusal !== undefined) fail(refusal.code, refusal.message);
  }

  #settle(completions: Completions | undefined): void {
    clearInterval(this.#signalTimer);
    this.#finish?.(completions);
    this.#finish = this.#signalTimer = undefined;
  }
}
