/** Runs parsed statements. */
import { fail, SystemError } from "../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../kernel-host/abi/files.ts";
import { ExitCode, type ExitStatus, SIGNALS } from "../../kernel-host/abi/processes.ts";
import { exitCodeForSpawnFailure, spawnCommand } from "../system/spawn.ts";
import { Descriptor, isInterruption, type System } from "../system/system.ts";
import { escapeControlCharacters } from "../text/code-frame.ts";
import { BUILTINS } from "./builtins.ts";
import { type ExpansionContext, expandToFields, expandToText } from "./expansion.ts";
import type { Pipeline, Redirection, SimpleCommand, Statement } from "./syntax.ts";

const INTERRUPTED = 128 + SIGNALS.SIGINT;
const OPEN_FLAGS = {
  "<": OpenFlag.ReadOnly,
  ">": OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Truncate,
  ">>": OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Append,
};

/** The shell's descriptors that a command gets as its 0, 1, 2 and so on. */
type Files = (number | undefined)[];
/** A command is a process to wait for, or has finished already. */
type Started = { pid: number } | { code: number };

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export class Shell implements ExpansionContext {
  readonly system: System;
  readonly variables: Map<string, string>;
  readonly exported: Set<string>;
  /** Background processes, each with its exit code once that is known. */
  readonly jobs = new Map<number, number | undefined>();
  lastCode: number = ExitCode.Success;
  /** `$0`, then the arguments. */
  readonly #parameters: readonly string[];
  /** If so, each pipeline has a process group of its own, so that Ctrl-C ends it and not the shell. */
  readonly #isInteractive: boolean;
  #lastJob = "";
  #wasInterrupted = false;

  constructor(system: System, parameters: readonly string[], isInteractive: boolean) {
    this.system = system;
    this.variables = new Map(Object.entries({ ...system.startup.env, PWD: system.call("getcwd") }));
    this.exported = new Set(this.variables.keys());
    this.#parameters = parameters;
    this.#isInteractive = isInteractive;
  }

  valuesOf(name: string): readonly string[] {
    if (name === "@") return this.#parameters.slice(1);
    if (name === "#") return [String(this.#parameters.length - 1)];
    if (name === "?") return [String(this.lastCode)];
    if (name === "$") return [String(this.system.startup.pid)];
    if (name === "!") return [this.#lastJob];
    return [(/^\d/.test(name) ? this.#parameters[Number(name)] : this.variables.get(name)) ?? ""];
  }

  list(directory: string): readonly string[] | undefined {
    try {
      return this.system.call("readdir", directory).map(({ name }) => name);
    } catch (error) {
      if (error instanceof SystemError) return undefined;
      throw error;
    }
  }

  run(statements: readonly Statement[]): void {
    this.#wasInterrupted = false;
    for (const statement of statements) {
      this.collectJobs();
      if (statement.isBackground) this.#startJob(statement);
      else for (const pipeline of statement.pipelines) this.#runPipeline(pipeline);
    }
  }

  /** Returns the background processes that have ended since the last call. */
  collectJobs(): number[] {
    const running = [...this.jobs.keys()].filter(pid => this.jobs.get(pid) === undefined);
    return running.filter(pid => {
      this.jobs.set(pid, this.system.call("waitpid", pid, false)?.code);
      return this.jobs.get(pid) !== undefined;
    });
  }

  /** Fails with ECHILD or EINTR. */
  waitForJob(pid: number): number {
    const code = this.jobs.get(pid) ?? (this.system.call("waitpid", pid) as ExitStatus).code;
    this.jobs.delete(pid);
    return code;
  }

  #startJob({ pipelines, source }: Statement): void {
    // A list of several pipelines needs a shell of its own to wait between them.
    const words = ["/bin/sh", "-c", this.#inSubshell(source), ...this.#parameters];
    const subshell = {
      assignments: [],
      redirections: [],
      words: words.map(value => [{ kind: "text", value, isQuoted: true } as const]),
    };
    const commands = pipelines.length === 1 ? pipelines[0].commands : [subshell];
    // The keyboard belongs to the foreground.
    const [nothing, unused] = this.system.call("pipe");
    this.system.call("close", unused);
    const pids = this.#startPipeline(commands, nothing, true).flatMap(started =>
      "pid" in started ? [started.pid] : [],
    );
    for (const pid of pids) this.jobs.set(pid, undefined);
    this.#lastJob = String(pids.at(-1) ?? "");
    this.lastCode = ExitCode.Success;
    if (this.#isInteractive && pids.length > 0) this.system.print(`[${this.#lastJob}]\n`, Descriptor.Error);
  }

  /** `source`, after the assignments that give a new shell the variables that are not exported. */
  #inSubshell(source: string): string {
    const locals = [...this.variables].filter(([name]) => !this.exported.has(name));
    return locals.map(([name, value]) => `${name}=${quote(value)};`).join("") + source;
  }

  #runPipeline({ condition, commands }: Pipeline): void {
    if (this.#wasInterrupted || (condition !== undefined && (condition === "&&") !== (this.lastCode === 0))) return;
    const { system } = this;
    const started = this.#startPipeline(commands, Descriptor.Input, false);
    const leader = started.find(command => "pid" in command);
    if (this.#isInteractive && leader) system.call("setForegroundGroup", Descriptor.Input, leader.pid);
    for (const command of started) {
      const status = "code" in command ? command : system.restarting(() => system.call("waitpid", command.pid));
      this.lastCode = status?.code ?? ExitCode.Failure;
    }
    if (!this.#isInteractive) return;
    this.takeTerminal();
    this.#wasInterrupted = this.lastCode === INTERRUPTED;
    if (this.#wasInterrupted) system.print("\n", Descriptor.Error);
  }

  takeTerminal(): void {
    this.system.call("setForegroundGroup", Descriptor.Input, this.system.call("identity").group);
    this.system.call("setRawMode", Descriptor.Input, false);
  }

  /** Closes `input`, unless it is the shell's own. */
  #startPipeline(commands: readonly SimpleCommand[], input: number, isBackground: boolean): Started[] {
    const started: Started[] = [];
    let group = this.#isInteractive ? 0 : undefined;
    let reader = input;
    for (const [index, command] of commands.entries()) {
      const [nextReader, writer] = index < commands.length - 1 ? this.system.call("pipe") : [0, Descriptor.Output];
      const opened = [reader, writer].filter(descriptor => descriptor > Descriptor.Error);
      try {
        const files = [reader, writer, Descriptor.Error];
        const result = this.#startCommand(command, files, opened, group, isBackground || commands.length > 1);
        if (group === 0 && "pid" in result) group = result.pid;
        started.push(result);
      } finally {
        for (const descriptor of opened) this.system.call("close", descriptor);
      }
      reader = nextReader;
    }
    return started;
  }

  /** Adds the descriptors that it opens to `opened`. A command that runs apart cannot change the shell. */
  #startCommand(
    command: SimpleCommand,
    files: Files,
    opened: number[],
    group: number | undefined,
    runsApart: boolean,
  ): Started {
    const fields = command.words.flatMap(word => expandToFields(word, this));
    const [name, ...args] = fields;
    const builtin = BUILTINS.get(name);
    let subject = name;
    let codeFor = (_error: SystemError): number => ExitCode.Failure;
    try {
      for (const redirection of command.redirections) {
        subject = expandToText(redirection.target, this);
        files[redirection.descriptor] = this.#openTarget(redirection, subject, files, opened);
      }
      subject = name;
      if (name === undefined) {
        for (const [key, word] of runsApart ? [] : command.assignments)
          this.variables.set(key, expandToText(word, this));
        return { code: ExitCode.Success };
      }
      if (builtin !== undefined && !runsApart) {
        return { code: builtin(this, args, text => this.system.write(files[Descriptor.Output] ?? -1, text)) };
      }
      codeFor = exitCodeForSpawnFailure;
      const argv = builtin === undefined ? fields : ["/bin/sh", "-c", fields.map(quote).join(" ")];
      const env = Object.fromEntries([
        ...[...this.variables].filter(([key]) => this.exported.has(key)),
        ...command.assignments.map(([key, word]) => [key, expandToText(word, this)]),
      ]);
      return { pid: spawnCommand(this.system, argv, { files, env, group }, this.variables.get("PATH")) };
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      if (isInterruption(error)) return { code: INTERRUPTED };
      const errors = files[Descriptor.Error];
      if (errors !== undefined)
        this.system.write(errors, `sh: ${escapeControlCharacters(`${subject}: ${error.message}`)}\n`);
      return { code: codeFor(error) };
    }
  }

  #openTarget({ operator }: Redirection, target: string, files: Files, opened: number[]): number | undefined {
    if (operator === ">&" || operator === "<&") {
      return target === "-" ? undefined : ((/^\d$/.test(target) ? files[Number(target)] : undefined) ?? fail("EBADF"));
    }
    const descriptor = this.system.call("open", target, OPEN_FLAGS[operator]);
    opened.push(descriptor);
    return descriptor;
  }
}
