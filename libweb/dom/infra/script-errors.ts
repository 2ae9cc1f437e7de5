/** How the failures of a page's scripts travel through the DOM, which knows nothing of the engine. */
import type { Window } from "../window/window.ts";

/** A page's script threw. `thrown` is a guest value, which only the bindings can read. */
export class ScriptException extends Error {
  constructor(
    message: string,
    readonly thrown: unknown,
    readonly window: Window,
    readonly place: { filename: string; lineno: number; colno: number } | null = null,
  ) {
    super(message);
  }
}

/** A page's script passed a limit, or the engine failed. Nothing in the page may catch it, and the page ends. */
export class ScriptAbort extends Error {
  constructor(override readonly cause: unknown) {
    super(cause instanceof Error ? cause.message : String(cause));
  }
}

/** Reports to the window of the script that threw, or else to `window`. https://html.spec.whatwg.org/#report-an-exception */
export function reportException(error: unknown, window: Window | null): void {
  if (error instanceof ScriptAbort) throw error;
  const target = error instanceof ScriptException ? error.window : window;
  if (target) target.reportError(error);
  else console.error(error);
}

export function runAndReport(steps: () => void, window: Window | null): void {
  try {
    steps();
  } catch (error) {
    reportException(error, window);
  }
}
