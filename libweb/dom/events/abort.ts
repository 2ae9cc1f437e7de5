/** https://dom.spec.whatwg.org/#aborting-ongoing-activities */
import { DOMException } from "../dom-exception.ts";
import type { Window } from "../window/window.ts";
import { withEventHandlers } from "./event-handlers.ts";
import { EventTarget } from "./event-target.ts";

export class AbortSignal extends withEventHandlers(EventTarget, ["onabort"]) {
  reason: unknown = undefined;
  /** @internal */ abortSteps: (() => void)[] = [];
  private sources: AbortSignal[] | null = null;
  private readonly dependents = new Set<AbortSignal>();

  static abort(reason?: unknown): AbortSignal {
    const signal = new AbortSignal();
    signal.signalAbort(reason);
    return signal;
  }

  static any(signals: AbortSignal[]): AbortSignal {
    const result = new AbortSignal();
    result.reason = signals.find(signal => signal.aborted)?.reason;
    result.sources = result.aborted ? [] : signals.flatMap(signal => signal.sources ?? signal);
    for (const source of result.sources) source.dependents.add(result);
    return result;
  }

  /** @internal */
  static timeoutIn(window: Window, milliseconds: number): AbortSignal {
    const signal = new AbortSignal();
    window.setTimeout(
      () => signal.signalAbort(new DOMException("The signal timed out.", "TimeoutError")),
      milliseconds,
    );
    return signal;
  }

  get aborted(): boolean {
    return this.reason !== undefined;
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.reason;
  }

  /** @internal */
  signalAbort(reason: unknown = new DOMException("The operation was aborted.", "AbortError")): void {
    if (this.aborted) return;
    const signals = [this, ...this.dependents].filter(signal => !signal.aborted);
    for (const signal of signals) signal.reason = reason;
    for (const signal of signals) {
      for (const steps of signal.abortSteps.splice(0)) steps();
      signal.fire("abort");
    }
  }
}

export class AbortController {
  readonly signal: AbortSignal = new AbortSignal();

  abort(reason?: unknown): void {
    this.signal.signalAbort(reason);
  }
}
