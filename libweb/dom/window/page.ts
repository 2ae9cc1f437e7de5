import type { InstalledFont } from "../../css/fonts/document-fonts.ts";
import { createMediaEnvironment, type MediaEnvironment } from "../../css/media/environment.ts";
import { ScriptAbort } from "../infra/script-errors.ts";
import { withoutFragment } from "../infra/urls.ts";
import { type Clock, EventLoop, REAL_CLOCK } from "./event-loop.ts";
import { type Loader, type Resource, readDataURL, toResource } from "./resources.ts";
import type { Scripting } from "./scripting.ts";
import type { Window } from "./window.ts";

/** Each method gets a line of text, or an error that host code threw. */
export type PageConsole = Record<"debug" | "error" | "info" | "log" | "warn", (message: unknown) => void>;

export interface PageOptions {
  readonly environment?: Partial<MediaEnvironment>;
  readonly loader?: Loader;
  readonly fonts?: readonly InstalledFont[];
  readonly clock?: Clock;
  /** Asks the loader for an image only when layout needs its size. */
  readonly defersImages?: boolean;
  /** Gets what scripts log, and errors that the page did not handle. */
  readonly console?: PageConsole;
  /** Hears that the page has ended because a script passed a limit, or because a task or the loader failed. */
  readonly onAbort?: (cause: unknown) => void;
  readonly onClose?: () => void;
}

/** Chromium's limit on frames. The depth is ours, and stops a page that embeds itself. */
const MAXIMUM_FRAMES = 1000;
const MAXIMUM_FRAME_DEPTH = 16;

/** Writes to the host's console, where a page's text must not be able to steer the terminal. */
const HOST_CONSOLE = Object.fromEntries(
  (["debug", "error", "info", "log", "warn"] as const).map(level => [
    level,
    (message: unknown) =>
      console[level](typeof message === "string" ? message.replace(/(?![\n\t])\p{Cc}/gu, "\uFFFD") : message),
  ]),
) as PageConsole;

/** What a top-level window shares with its frames. */
export class Page {
  readonly eventLoop: EventLoop;
  readonly console: PageConsole;
  /** The open windows, parents before their frames. */
  readonly windows = new Set<Window>();
  environment: MediaEnvironment;
  scripting: Scripting | null = null;
  /** Whether all of `value` matches an input's pattern. Undefined if the pattern is invalid. */
  matchesPattern?: (pattern: string, value: string) => boolean | undefined;
  /** Whether files are known to arrive later than they are asked for. */
  loadsAsynchronously: boolean;
  private isAborted = false;

  constructor(private readonly options: PageOptions = {}) {
    this.eventLoop = new EventLoop(options.clock ?? REAL_CLOCK, steps => this.run(steps));
    this.console = options.console ?? HOST_CONSOLE;
    this.environment = createMediaEnvironment(options.environment);
    this.loadsAsynchronously = options.loader?.constructor.name === "AsyncFunction";
  }

  get installedFonts(): readonly InstalledFont[] {
    return this.options.fonts ?? [];
  }

  get defersImages(): boolean {
    return this.options.defersImages ?? false;
  }

  /** Runs steps that no script is waiting for, and the microtasks that follow. If they throw, the page ends. */
  run(steps: () => void): void {
    try {
      steps();
      this.scripting?.performMicrotaskCheckpoint();
    } catch (error) {
      this.abort(error instanceof ScriptAbort ? error.cause : error);
    }
  }

  abort(cause: unknown): void {
    if (this.isAborted) return;
    this.isAborted = true;
    this.options.onAbort?.(cause);
    this.close();
    if (!this.options.onAbort) throw cause;
  }

  close(): void {
    this.eventLoop.stop();
    for (const window of this.windows) window.discard();
    this.options.onClose?.();
  }

  fetch(url: string): Resource | null | Promise<Resource | null> {
    const address = withoutFragment(url);
    if (address.startsWith("data:")) return readDataURL(address);
    const file = address === "" ? null : this.options.loader?.(address);
    if (!(file instanceof Promise)) return toResource(file);
    this.loadsAsynchronously = true;
    return file.then(toResource);
  }

  mayAddFrame(parent: Window): boolean {
    let depth = 0;
    for (let window = parent; window.frame; window = window.frame.parent) depth++;
    return this.windows.size <= MAXIMUM_FRAMES && depth < MAXIMUM_FRAME_DEPTH;
  }
}
