/** What lasts from one input to the next: the process that holds the variables, and the inputs that it has run. */
import { writeFileSync } from "node:fs";
import { onHost, SystemError } from "../kernel-host/abi/errno.ts";
import { escapeControlCharacters, type Paint } from "../sandbox/console/terminal-text.ts";
import type { JsOptions } from "../userland/js/command.ts";
import type { Completions, Request } from "../userland/js/repl/protocol.ts";
import type { StartEvaluator } from "../userland/launchers/js.ts";
import type { EvaluatorProcess } from "../userland/launchers/repl-evaluator.ts";

export interface SessionHost {
  readonly startEvaluator: StartEvaluator;
  readonly options: JsOptions;
  readonly paint: Paint;
  size(): { columns: number; rows: number };
  print(text: string): void;
  end(code: number): void;
}

/** The one kind of name that guest code may save to. */
const PLAIN_SCRIPT_NAME = /^(\.\/)?[^/\\:\p{Control}]+\.js$/u;

/** With a semicolon where the input would otherwise continue the one before it. */
function asStatements(input: string): string {
  const code = input.replace(/^#!.*/, "").trim();
  return `${/^[([`/+-]/.test(code) && !/^\/[/*]/.test(code) ? ";" : ""}${code}\n`;
}

export class Session {
  readonly paint: Paint;
  readonly #host: SessionHost;
  readonly #savedNames = new Set<string>();
  #evaluator: EvaluatorProcess;
  #inputs: string[] = [];

  constructor(host: SessionHost) {
    this.paint = host.paint;
    this.#host = host;
    this.#evaluator = this.#start();
  }

  #start(): EvaluatorProcess {
    const host = this.#host;
    return host.startEvaluator({
      size: () => host.size(),
      print: text => host.print(text),
      save: name => this.#saveForGuest(name),
      ended: (code, wasAsked) => {
        if (wasAsked) host.end(code);
        else this.#replaceEvaluator();
      },
    });
  }

  print(text: string): void {
    this.#host.print(text);
  }

  /** Says something of the REPL's own. */
  notify(message: string): void {
    this.print(`${this.paint("gray", escapeControlCharacters(message))}\n`);
  }

  ask(request: Request): Promise<Completions | undefined> {
    return this.#evaluator.ask(request);
  }

  async evaluate(request: Request & { text: string }): Promise<void> {
    const inputs = this.#inputs; // A restart meanwhile begins another list.
    await this.ask(request);
    inputs.push(request.text);
  }

  interrupt(): void {
    this.#evaluator.interrupt();
  }

  async restart(): Promise<void> {
    const ended = this.#evaluator.kill();
    this.#replaceEvaluator();
    this.#inputs = [];
    await ended;
  }

  #replaceEvaluator(): void {
    this.notify("Variables and timers are cleared.");
    this.#evaluator = this.#start();
  }

  end(code: number): void {
    this.#host.end(code);
  }

  /** Throws a `SystemError`. */
  saveInputs(path: string, flag: "w" | "wx" = "w"): void {
    onHost(() => writeFileSync(path, this.#inputs.map(asStatements).join(""), { flag }));
  }

  /** The guest is confined, so it may neither choose a folder nor replace a file that it did not save. */
  #saveForGuest(name: string): SystemError | undefined {
    if (this.#host.options.pledge?.includes("cpath") === false)
      return new SystemError("EPERM", "--pledge has no cpath");
    if (!PLAIN_SCRIPT_NAME.test(name)) {
      return new SystemError("EACCES", "save() makes a .js file in this folder; .save takes any path");
    }
    try {
      this.saveInputs(name, this.#savedNames.has(name) ? "w" : "wx");
      this.#savedNames.add(name);
      return undefined;
    } catch (error) {
      if (error instanceof SystemError) return error;
      throw error;
    }
  }
}
