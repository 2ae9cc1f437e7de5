/** The inputs of this run and of earlier ones. docs/repl.md describes the file, which every release must open. */
import { appendFileSync, closeSync, fstatSync, mkdirSync, openSync, readSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { onHost, SystemError } from "../kernel-host/abi/errno.ts";

/** Only this much of the end of the file is read, so that a long history does not slow the start. */
const RECENT_BYTES = 2 ** 20;
/** A longer input is not stored, so that one paste cannot push all else out of reach. */
const LONGEST_STORED = RECENT_BYTES / 8;

/** https://specifications.freedesktop.org/basedir-spec/latest/, which says to ignore a relative path. */
export function historyPath({ XDG_STATE_HOME: state = "" }: NodeJS.ProcessEnv): string {
  return join(isAbsolute(state) ? state : join(homedir(), ".local", "state"), "bellglass", "js-history.jsonl");
}

function readEnd(path: string, length: number): string {
  const descriptor = openSync(path, "r");
  try {
    const { size } = fstatSync(descriptor);
    const bytes = Buffer.alloc(Math.min(size, length));
    return bytes.toString("utf8", 0, readSync(descriptor, bytes, 0, bytes.length, size - bytes.length));
  } finally {
    closeSync(descriptor);
  }
}

function parseEntry(line: string): string[] {
  try {
    const entry: unknown = JSON.parse(line.trim());
    return typeof entry === "string" ? [entry] : [];
  } catch {
    return [];
  }
}

export class History {
  /** Oldest first. */
  readonly entries: string[] = [];
  readonly #path: string;
  readonly #notify: (notice: string) => void;
  #hasFailed = false;

  /** `notify` is called at most once, if the file cannot be used. */
  constructor(path: string, notify: (notice: string) => void) {
    this.#path = path;
    this.#notify = notify;
    this.#withFile(() => {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      appendFileSync(path, "", { mode: 0o600 });
    });
    this.#withFile(() => {
      for (const entry of readEnd(path, RECENT_BYTES).split("\n").flatMap(parseEntry)) this.entries.push(entry);
    });
  }

  add(entry: string): void {
    if (entry === this.entries.at(-1)) return;
    this.entries.push(entry);
    const line = `${JSON.stringify(entry)}\n`;
    if (Buffer.byteLength(line) > LONGEST_STORED) return;
    this.#withFile(() => {
      appendFileSync(this.#path, "", { mode: 0o600 });
      const isTorn = !/^\n?$/.test(readEnd(this.#path, 1));
      // One write to a file opened for appending is not mixed with another process's.
      appendFileSync(this.#path, isTorn ? `\n${line}` : line);
    });
  }

  /** The index of the nearest entry from `start` on, in steps of `step`, that `matches`. */
  find(start: number, step: 1 | -1, matches: (entry: string) => boolean): number | undefined {
    for (let index = start; index >= 0 && index < this.entries.length; index += step) {
      if (matches(this.entries[index])) return index;
    }
    return undefined;
  }

  #withFile(use: () => void): void {
    try {
      onHost(use);
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      if (this.#hasFailed) return;
      this.#hasFailed = true;
      this.#notify(`History is not saved: ${this.#path}: ${error.message}`);
    }
  }
}
