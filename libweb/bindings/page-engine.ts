import { createDynamicFunction } from "../../libjs/builtins/function/dynamic-function.ts";
import { regExpCreate, runPattern } from "../../libjs/builtins/regexp/regexp-object.ts";
import { validateRegExp } from "../../libjs/regexp/index.ts";
import { Agent, DEFAULT_SLICE } from "../../libjs/runtime/agent.ts";
import { type PromiseObject, whenSettled } from "../../libjs/runtime/coroutines/promise.ts";
import type { Tier } from "../../libjs/runtime/language/code.ts";
import { evaluateScript } from "../../libjs/runtime/language/programs.ts";
import { currentRealm } from "../../libjs/runtime/machine.ts";
import { createSourceModule, runModule } from "../../libjs/runtime/modules/index.ts";
import { createArrayFromList } from "../../libjs/runtime/objects/array.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { createObject } from "../../libjs/runtime/objects/plain-object.ts";
import { call } from "../../libjs/runtime/operations.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { isCallable } from "../../libjs/runtime/value.ts";
import { Source } from "../../libjs/syntax/source.ts";
import type { EventHandler } from "../dom/events/event-handlers.ts";
import { PromiseRejectionEvent } from "../dom/events/platform-events.ts";
import { ListedElement } from "../dom/html/forms/form-control.ts";
import { ScriptAbort } from "../dom/infra/script-errors.ts";
import { ALLOCATIONS_PER_REPORT, workMeter } from "../dom/infra/work-meter.ts";
import type { Element } from "../dom/nodes/element.ts";
import type { Page, PageConsole } from "../dom/window/page.ts";
import type { Scripting, ScriptSource } from "../dom/window/scripting.ts";
import type { Window } from "../dom/window/window.ts";
import { Callbacks } from "./callbacks.ts";
import { fromGuest } from "./from-guest.ts";
import { createModuleLoader } from "./module-loader.ts";
import { WindowRealm } from "./window-realm.ts";

/** What a page's scripts need from the folders that libweb may not import. */
export interface ScriptServices {
  readonly tier: Tier;
  createConsole(realm: Realm, console: PageConsole): Value;
  /** Those that are not the DOM's, such as `structuredClone`. */
  installGlobals(realm: Realm): void;
}

/** Roughly what an element with an attribute or two takes up. */
const BYTES_PER_NODE = 500;

/** Each method may throw to end the page. No script can catch what it throws. */
export interface Limits {
  /** A script is about to run, and none is running. */
  onEnter?(): void;
  /** That script, and the microtasks after it, are done. */
  onLeave?(): void;
  /** Called often while scripts run: at the end of each slice of fuel, and after each call into the DOM. */
  checkTime(): void;
  checkMemory?(allocatedBytes: number): void;
}

/** Runs the scripts of a page and its frames: one agent, and a realm for each window that a script touches. */
export class PageEngine implements Scripting {
  readonly agent: Agent;
  readonly callbacks: Callbacks = new Callbacks();
  /** The guest object of each host object that has one. */
  readonly wrappers = new WeakMap<object, JSObject>();
  /** Realms by their window, by their `Realm`, and by their `Object.prototype`. */
  private readonly realms = new WeakMap<Window | Realm | JSObject, WindowRealm>();
  private readonly unhandledRejections = new Map<PromiseObject, WindowRealm>();
  private depth = 0;
  /** Once it is set, no script runs again. */
  private abort: ScriptAbort | null = null;
  private inlineModules = 0;

  /** Turns scripting on for `page`. Do so before it loads a document. */
  constructor(
    private readonly page: Page,
    readonly services: ScriptServices,
    private readonly limits: Limits,
  ) {
    const timeOrigin = Date.now() - page.eventLoop.clock.now();
    this.agent = new Agent(services.tier, {
      onSliceEnd: () => {
        limits.checkTime();
        return DEFAULT_SLICE;
      },
      onAllocation: agent => limits.checkMemory?.(agent.allocatedBytes),
      onRejection: (promise, operation) => {
        if (operation === "reject") this.unhandledRejections.set(promise as PromiseObject, this.currentHome());
        else this.unhandledRejections.delete(promise as PromiseObject);
      },
      modules: createModuleLoader(() => this.currentHome()),
      now: () => Math.floor(timeOrigin + page.eventLoop.clock.now()),
    });
    page.scripting = this;
    page.matchesPattern = (pattern, value) => this.matchesPattern(pattern, value);
  }

  realmOf(window: Window): WindowRealm {
    const existing = this.realms.get(window);
    if (existing) return existing;
    const created = new WindowRealm(this, window);
    for (const key of [window, created.realm, created.realm.objectPrototype]) this.realms.set(key, created);
    return created;
  }

  realmFor(realm: Realm | undefined): WindowRealm | undefined {
    return realm && this.realms.get(realm);
  }

  /** The realm that made an object, as far as its prototypes tell. */
  homeOf(object: JSObject): WindowRealm | undefined {
    if (isCallable(object) && object.shape.prototype) return this.realms.get(object.realm);
    let root = object;
    while (root.shape.prototype) root = root.shape.prototype;
    return this.realms.get(root);
  }

  checkTime(): void {
    this.limits.checkTime();
  }

  /** https://html.spec.whatwg.org/#clean-up-after-running-script */
  runAndCleanUp<Result>(action: () => Result): Result {
    if (this.abort) throw this.abort;
    if (this.depth++ === 0) this.limits.onEnter?.();
    const outerReport = workMeter.report;
    workMeter.report = () => this.chargeForNodes();
    try {
      return action();
    } catch (error) {
      if (error instanceof ScriptAbort) this.stop(error);
      throw error;
    } finally {
      if (this.depth === 1) this.runMicrotasks();
      workMeter.report = outerReport;
      if (--this.depth === 0) this.limits.onLeave?.();
    }
  }

  runScript(window: Window, { kind, url, text, line, column }: ScriptSource): string | undefined {
    const home = this.realmOf(window);
    // The padding makes positions in errors those of the page's file.
    const source = new Source(url, "\n".repeat(line - 1) + " ".repeat(column) + text);
    return home.enter(() => {
      if (kind === "classic") {
        const value = evaluateScript(source);
        return typeof value === "string" ? value : undefined;
      }
      const name = url === window.document.URL ? `${window.document.baseURL}#inline-${++this.inlineModules}` : url;
      const report = (error: Parameters<WindowRealm["describeThrown"]>[0]): void =>
        window.reportError(home.describeThrown(error));
      whenSettled(runModule(createSourceModule(source, name)), () => {}, report);
      return undefined;
    });
  }

  /** https://html.spec.whatwg.org/#getting-the-current-value-of-the-event-handler */
  compileEventHandler(window: Window, name: string, body: string, element: Element | null): EventHandler {
    const home = this.realmOf(window);
    const parameters = name === "onerror" && !element ? "event, source, lineno, colno, error" : "event";
    const scopes = element
      ? [element.nodeDocument, element instanceof ListedElement ? element.form : null, element]
      : [];
    return home.enter(() => {
      createDynamicFunction(undefined, "Function", [parameters, body]); // Throws unless the body stands on its own.
      const withs = scopes.map((_, index) => `with (this[${index}]) `).join("");
      const text = `(function () { ${withs}return function ${name}(${parameters}) {\n${body}\n}; })`;
      const objects = createArrayFromList(scopes.map(scope => home.toGuest(scope) ?? createObject(null)));
      const handler = call(evaluateScript(new Source(window.document.URL, text)), objects);
      const type = name === "onbeforeunload" ? "OnBeforeUnloadEventHandlerNonNull" : "EventHandlerNonNull";
      return fromGuest(handler, type, home, name) as EventHandler;
    });
  }

  queueMicrotask(window: Window, steps: () => void): void {
    this.agent.enqueueJob(this.realmOf(window).realm, steps);
    // When host code queued it, outside any task of the page's, nothing else would run it.
    if (this.depth === 0) queueMicrotask(() => this.page.run(() => {}));
  }

  performMicrotaskCheckpoint(): void {
    this.runAndCleanUp(() => {});
  }

  private chargeForNodes(): void {
    this.agent.allocatedBytes += ALLOCATIONS_PER_REPORT * BYTES_PER_NODE;
    try {
      this.limits.checkMemory?.(this.agent.allocatedBytes);
      this.limits.checkTime();
    } catch (error) {
      throw new ScriptAbort(error);
    }
  }

  private runMicrotasks(): void {
    try {
      this.agent.runJobs();
    } catch (error) {
      this.stop(error instanceof ScriptAbort ? error : new ScriptAbort(error));
    }
    if (this.unhandledRejections.size > 0) this.page.eventLoop.queueTask(() => this.notifyAboutRejections());
  }

  private stop(abort: ScriptAbort): void {
    this.abort ??= abort;
    this.agent.discardJobs();
    this.page.abort(abort.cause);
  }

  /** https://html.spec.whatwg.org/#notify-about-rejected-promises */
  private notifyAboutRejections(): void {
    for (const [promise, home] of [...this.unhandledRejections]) {
      if (!this.unhandledRejections.delete(promise)) continue;
      const event = new PromiseRejectionEvent("unhandledrejection", {
        cancelable: true,
        promise,
        reason: promise.result,
      });
      if (home.window.fire(event)) {
        this.page.console.error(`Uncaught (in promise) ${home.describeThrown(promise.result).message}`);
      }
    }
  }

  /** https://html.spec.whatwg.org/#compiled-pattern-regular-expression */
  private matchesPattern(pattern: string, value: string): boolean | undefined {
    const [top] = this.page.windows;
    if (!top || validateRegExp(pattern, "v") !== null) return undefined;
    return this.realmOf(top).enter(
      () => runPattern(regExpCreate(`^(?:${pattern})$`, "v").pattern, value, 0, true) !== null,
    );
  }

  private currentHome(): WindowRealm {
    return this.realms.get(currentRealm()) as WindowRealm;
  }
}
