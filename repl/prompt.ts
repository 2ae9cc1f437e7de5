/** Decides what each key does, and what stands below the transcript. */
import { ExitCode } from "../kernel-host/abi/processes.ts";
import { escapeControlCharacters } from "../sandbox/console/terminal-text.ts";
import { completeInput, needsMoreLines, runInput } from "./commands.ts";
import { CompletionMenu } from "./editor/completion-menu.ts";
import { Editor, INDENT } from "./editor/editor.ts";
import { EDITS } from "./editor/key-bindings.ts";
import { type Appearance, echoInput, type Frame, layOutInput } from "./editor/layout.ts";
import { HistorySearch, HistoryWalk } from "./editor/recall.ts";
import type { History } from "./history.ts";
import type { Keystroke } from "./keyboard.ts";
import type { Screen } from "./screen.tsx";
import type { Session } from "./session.ts";

/** Work that takes longer than this says so. */
const PATIENCE_MS = 400;
/** Code that has not stopped this long after Ctrl-C is in something that cannot be interrupted. */
const STUCK_MS = 2000;
const MENU_HEIGHT = 8;

const STATUS = {
  started: undefined,
  slow: "Running. Ctrl-C stops it.",
  stopping: "Stopping…",
  stuck: "Stuck. Ctrl-C again clears everything.",
} as const;

/** These wait for the work before them. Other keys edit the next input meanwhile. */
const WAITING_KEYS = new Set(["enter", "tab", "ctrl-d"]);

export class Prompt {
  readonly #session: Session;
  readonly #history: History;
  readonly #screen: Screen;
  readonly #appearance: Appearance;
  readonly #editor = new Editor();
  #menu: CompletionMenu | undefined;
  #search: HistorySearch | undefined;
  #walk: HistoryWalk | undefined;
  #hint: string | undefined;
  #work: "evaluating" | "completing" | undefined;
  #progress: keyof typeof STATUS = "started";
  #progressTimer: NodeJS.Timeout | undefined;
  #typedAhead: Keystroke[] = [];

  constructor(session: Session, history: History, screen: Screen, appearance: Appearance) {
    this.#session = session;
    this.#history = history;
    this.#screen = screen;
    this.#appearance = appearance;
  }

  press(key: Keystroke): void {
    if (key.name === "ctrl-c") this.#interrupt();
    else if (this.#typedAhead.length > 0 || this.#mustWait(key)) this.#typedAhead.push(key);
    else this.#handle(key);
    this.#screen.update();
  }

  frame(width: number, height: number): Frame {
    const { text, cursor } = this.#editor;
    const status = this.#status();
    const below =
      status === undefined
        ? (this.#menu?.rows(width - 1, Math.min(MENU_HEIGHT, height - 1), this.#appearance.paint) ?? [])
        : [this.#appearance.paint("gray", status)];
    if (this.#work === "evaluating" && text === "") return { rows: below };
    const input = layOutInput(text, cursor, width, Math.max(height - below.length, 1), this.#appearance);
    return { rows: [...input.rows, ...below], cursor: input.cursor };
  }

  #status(): string | undefined {
    if (this.#search === undefined) return this.#work === undefined ? this.#hint : STATUS[this.#progress];
    return `${this.#search.isFailing ? "no match" : "search"}: ${escapeControlCharacters(this.#search.query)}_`;
  }

  #mustWait({ name }: Keystroke): boolean {
    return this.#work === "completing" || (this.#work === "evaluating" && WAITING_KEYS.has(name));
  }

  #handle(key: Keystroke): void {
    const editor = this.#editor;
    const { name, text } = key;
    this.#hint = undefined;
    if (this.#search !== undefined && this.#handleInSearch(this.#search, key)) return;
    if (!name.endsWith("tab")) this.#menu = undefined;

    if (this.#menu !== undefined) this.#menu.choose(name === "tab" ? 1 : -1);
    else if (name === "character") editor.type(text);
    else if (name === "paste") editor.insert(text);
    else if (name === "enter" && needsMoreLines(editor.text)) editor.breakLine();
    else if (name === "enter") this.#submit();
    else if (name === "tab" && editor.isInIndentation) editor.insert(INDENT);
    else if (name === "tab") this.#complete();
    else if (name === "up" || name === "ctrl-p") this.#move("up");
    else if (name === "down" || name === "ctrl-n") this.#move("down");
    else if (name === "ctrl-r") this.#search = new HistorySearch(editor, this.#history);
    else if (name === "ctrl-l") this.#screen.erase();
    else if (name === "ctrl-d" && editor.text === "") this.#session.end(ExitCode.Success);
    else EDITS.get(name)?.(editor);
  }

  /** Any key that the search has no use for ends it, and then acts on the match. */
  #handleInSearch(search: HistorySearch, { name, text }: Keystroke): boolean {
    if (name === "character" || name === "paste") search.extend(text);
    else if (name === "backspace") search.shorten();
    else if (name === "ctrl-r" || name === "ctrl-s") search.next(name === "ctrl-r" ? -1 : 1);
    else {
      if (name === "ctrl-g") search.cancel();
      this.#search = undefined;
    }
    return this.#search !== undefined;
  }

  #move(direction: "up" | "down"): void {
    if (this.#editor.moveLine(direction)) return;
    this.#walk ??= new HistoryWalk(this.#editor, this.#history);
    this.#walk.step(direction === "up" ? -1 : 1);
  }

  #submit(): void {
    const input = this.#editor.text.trimEnd();
    this.#editor.reset(input);
    this.#leaveInput("");
    if (input === "") return;
    this.#history.add(input);
    this.#begin("evaluating", runInput(this.#session, input));
  }

  /** Moves it into the transcript. */
  #leaveInput(mark: string): void {
    this.#screen.endLine();
    this.#screen.print(`${echoInput(this.#editor.text, this.#appearance)}${mark}\n`);
    this.#editor.reset();
    this.#walk = this.#menu = undefined;
  }

  #complete(): void {
    const editor = this.#editor;
    const opened = completeInput(this.#session, editor.beforeCursor).then(completions => {
      this.#menu = completions && CompletionMenu.open(editor, completions);
    });
    this.#begin("completing", opened);
  }

  #begin(work: "evaluating" | "completing", finished: Promise<void>): void {
    this.#work = work;
    this.#setProgress("started", "slow", PATIENCE_MS);
    void finished.then(() => {
      clearTimeout(this.#progressTimer);
      if (work === "evaluating") this.#screen.endLine();
      this.#work = undefined;
      for (const key of this.#typedAhead.splice(0)) this.press(key);
      this.#screen.update();
    });
  }

  #setProgress(now: keyof typeof STATUS, later: keyof typeof STATUS, afterMs: number): void {
    clearTimeout(this.#progressTimer);
    this.#progress = now;
    this.#progressTimer = setTimeout(() => {
      this.#progress = later;
      this.#screen.update();
    }, afterMs);
  }

  #interrupt(): void {
    this.#typedAhead = [];
    if (this.#work !== undefined) {
      this.#session.interrupt();
      if (this.#progress === "stuck") void this.#session.restart();
      else if (this.#progress !== "stopping") this.#setProgress("stopping", "stuck", STUCK_MS);
    } else if (this.#search !== undefined) {
      this.#search.cancel();
      this.#search = undefined;
    } else if (this.#editor.text !== "") {
      this.#leaveInput(this.#appearance.paint("gray", "^C"));
    } else {
      this.#session.interrupt();
      // It never exits, so one press too many after a runaway loop loses nothing.
      this.#hint = "To exit, press Ctrl-D or type .exit";
    }
  }
}
