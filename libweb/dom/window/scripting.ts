import type { EventHandler } from "../events/event-handlers.ts";
import type { Element } from "../nodes/element.ts";
import type { Window } from "./window.ts";

export interface ScriptSource {
  readonly kind: "classic" | "module";
  readonly url: string;
  readonly text: string;
  /** The line of the file on which the text starts, from 1, and how many characters of that line precede it. */
  readonly line: number;
  readonly column: number;
}

/**
 * All that the DOM asks of a JavaScript engine. libweb/bindings/ implements it. Where a script fails, a method throws
 * a ScriptException or a ScriptAbort.
 */
export interface Scripting {
  /** Returns the script's completion value if that is a string. */
  runScript(window: Window, source: ScriptSource): string | undefined;
  compileEventHandler(window: Window, name: string, body: string, element: Element | null): EventHandler;
  queueMicrotask(window: Window, steps: () => void): void;
  /** Does nothing while a script is running. */
  performMicrotaskCheckpoint(): void;
}
