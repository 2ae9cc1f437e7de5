/**
 * Samples the guest's call stack at the end of fuel slices, and writes the DevTools protocol's `Profile`:
 * https://chromedevtools.github.io/devtools-protocol/tot/Profiler/#type-Profile
 */
import { pathToFileURL } from "node:url";
import { SystemError } from "../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../kernel-host/abi/files.ts";
import { ExitCode, SIGNALS } from "../../kernel-host/abi/processes.ts";
import { FunctionCode } from "../../libjs/runtime/language/code.ts";
import { type FrameOwner, machine } from "../../libjs/runtime/machine.ts";
import type { Source } from "../../libjs/syntax/source.ts";
import { Exit } from "../system/program.ts";
import { Descriptor, type System } from "../system/system.ts";
import { statIfPresent } from "../system/trees.ts";
import { formatTable } from "../text/table.ts";
import type { Entry } from "./entries.ts";

const INTERVAL_MS = 0.5;
/** Slices are short and of uneven size, so that samples cannot fall into step with a loop. */
const MEAN_SLICE = 2000;
const HOTTEST_COUNT = 10;

/** A function, or a script's top-level code. */
interface Routine {
  readonly name: string;
  readonly source: Source | null;
  readonly offset: number;
  selfMs: number;
}

interface CallNode {
  readonly id: number;
  readonly routine: Routine;
  readonly children: Map<Routine, CallNode>;
  hitCount: number;
}

function pseudoRoutine(name: string): Routine {
  return { name, source: null, offset: 0, selfMs: 0 };
}

export class Profiler {
  readonly #system: System;
  readonly #entries: readonly Entry[];
  readonly #descriptor: number;
  /** By function node, or for top-level code by source. */
  readonly #routines = new Map<object, Routine>();
  readonly #nodes: CallNode[] = [];
  readonly #root = this.#addNode(pseudoRoutine("(root)"));
  readonly #idle = pseudoRoutine("(idle)");
  readonly #program = pseudoRoutine("(program)");
  readonly #samples: number[] = [];
  /** When the time that each sample stands for began, in microseconds. */
  readonly #starts: number[] = [];
  #sampledUpTo = performance.now();

  /** Opens the file now, before the process confines itself. */
  constructor(system: System, path: string, entries: readonly Entry[]) {
    this.#system = system;
    this.#entries = entries;
    try {
      const target = statIfPresent(system, path)?.type === "file" ? system.call("realpath", path) : "";
      if (/\.[cm]?js$/i.test(target) || entries.some(entry => entry.path === target)) {
        throw new Exit(ExitCode.Usage, `--profile takes the file to write, and would overwrite the script ${path}`);
      }
      this.#descriptor = system.call("open", path, OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Truncate);
    } catch (error) {
      throw error instanceof SystemError ? new Exit(ExitCode.Usage, `cannot write ${path}: ${error.message}`) : error;
    }
    system.onSignal("SIGINT", () => {
      throw new Exit(128 + SIGNALS.SIGINT);
    });
  }

  /** Call when a slice ends. Returns the size of the next. */
  sample(): number {
    if (performance.now() - this.#sampledUpTo >= INTERVAL_MS) {
      const stack: Routine[] = [];
      for (let { frame } = machine; frame.depth > 0; frame = frame.caller) {
        const routine = this.#routineOf(frame.owner);
        if (routine !== undefined) stack.push(routine);
      }
      this.#record(stack.length > 0 ? stack.reverse() : [this.#program]);
    }
    return Math.ceil(MEAN_SLICE * (0.5 + Math.random()));
  }

  /** Call after the event loop has waited. */
  recordIdleTime(): void {
    this.#record([this.#idle]);
  }

  /** A built-in has none, so its time goes to its caller. */
  #routineOf(owner: FrameOwner): Routine | undefined {
    const { source } = owner;
    if (source === null) return undefined;
    const node = owner instanceof FunctionCode ? owner.node : undefined;
    let routine = this.#routines.get(node ?? source);
    if (routine === undefined) {
      routine = {
        name: owner.name || (node ? "(anonymous)" : "(top level)"),
        source,
        offset: node?.start ?? 0,
        selfMs: 0,
      };
      this.#routines.set(node ?? source, routine);
    }
    return routine;
  }

  #addNode(routine: Routine): CallNode {
    const node = { id: this.#nodes.length + 1, routine, children: new Map(), hitCount: 0 };
    this.#nodes.push(node);
    return node;
  }

  #record(stack: readonly Routine[]): void {
    let node = this.#root;
    for (const routine of stack) {
      const child = node.children.get(routine) ?? this.#addNode(routine);
      node.children.set(routine, child);
      node = child;
    }
    const now = performance.now();
    node.hitCount++;
    node.routine.selfMs += now - this.#sampledUpTo;
    this.#samples.push(node.id);
    this.#starts.push(Math.round(this.#sampledUpTo * 1000));
    this.#sampledUpTo = now;
  }

  /** Writes the file, and prints the hottest functions on standard error. */
  finish(): void {
    this.#record([this.#program]);
    this.#system.write(this.#descriptor, JSON.stringify(this.#toProfile()));
    const routines = [...this.#routines.values(), this.#program, this.#idle].filter(({ selfMs }) => selfMs > 0);
    const totalMs = routines.reduce((sum, { selfMs }) => sum + selfMs, 0);
    const rows = routines
      .sort((first, second) => second.selfMs - first.selfMs)
      .slice(0, HOTTEST_COUNT)
      .map(({ name, source, offset, selfMs }) => {
        const place = source === null ? "" : ` ${source.name}:${source.positionAt(offset).line}`;
        return [`${selfMs.toFixed(1)} ms`, `${((100 * selfMs) / totalMs).toFixed(1)}%`, name + place];
      });
    this.#system.print(formatTable([["Self time", "Share", "Function"], ...rows], "rrl"), Descriptor.Error);
  }

  #toProfile(): object {
    const scriptIds = new Map<Source | null, number>([[null, 0]]);
    const nodes = this.#nodes.map(({ id, hitCount, children, routine: { name, source, offset } }) => {
      if (!scriptIds.has(source)) scriptIds.set(source, scriptIds.size);
      const { line = 0, column = 0 } = source?.positionAt(offset) ?? {};
      const path = this.#entries.find(entry => entry.source === source)?.path ?? source?.name ?? "";
      const url = path.startsWith("/") ? pathToFileURL(path).href : path;
      const scriptId = String(scriptIds.get(source));
      const callFrame = { functionName: name, scriptId, url, lineNumber: line - 1, columnNumber: column - 1 };
      return { id, callFrame, hitCount, children: [...children.values()].map(child => child.id) };
    });
    const starts = this.#starts;
    return {
      nodes,
      startTime: starts[0],
      endTime: Math.round(this.#sampledUpTo * 1000),
      samples: this.#samples,
      timeDeltas: starts.map((start, index) => start - (starts[index - 1] ?? start)),
    };
  }
}
