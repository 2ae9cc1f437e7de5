/** https://html.spec.whatwg.org/multipage/timers-and-user-prompts.html#timers, over `AgentHost.setTimer`. */
import { toInt32, toJSString } from "../../libjs/runtime/conversions.ts";
import type { Definer } from "../../libjs/runtime/define.ts";
import { typeError } from "../../libjs/runtime/errors.ts";
import { performEval } from "../../libjs/runtime/language/programs.ts";
import { chargeFuel, chargeMemory } from "../../libjs/runtime/machine.ts";
import { requireCallable } from "../../libjs/runtime/operations.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { isCallable, type Value } from "../../libjs/runtime/value.ts";
import { defineOperation } from "./interface.ts";

const FUEL_PER_TIMER = 50;
const TIMER_BYTES = 400;
const MICROTASK_BYTES = 120;

class Timers {
  /** How to cancel each timer that is active. */
  private readonly active = new Map<number, () => void>();
  private lastId = 0;

  constructor(private readonly realm: Realm) {}

  start(repeats: boolean, handler: Value, timeout: Value, args: Value[]): number {
    const { realm, active } = this;
    const callback = isCallable(handler) ? handler : toJSString(handler);
    const delay = Math.max(0, toInt32(timeout));
    const id = ++this.lastId;
    const fire = (): void => {
      // Before the callback, which may clear the interval or throw.
      active.delete(id);
      if (repeats) active.set(id, this.schedule(delay, fire));
      if (typeof callback === "string") performEval(callback, null, null);
      else callback.invoke(realm.globalObject, ...args);
    };
    chargeMemory(8 * args.length);
    active.set(id, this.schedule(delay, fire));
    return id;
  }

  private schedule(delay: number, action: () => void): () => void {
    const { host } = this.realm.agent;
    if (host.setTimer === undefined) throw typeError("This host has no timers");
    chargeFuel(FUEL_PER_TIMER);
    chargeMemory(TIMER_BYTES);
    return host.setTimer(this.realm, delay, action);
  }

  clear(id: number): void {
    this.active.get(id)?.();
    this.active.delete(id);
  }
}

export function defineTimers(define: Definer): void {
  const timers = new Timers(define.realm);
  for (const kind of ["Timeout", "Interval"]) {
    defineOperation(define, `set${kind}`, 1, (_, handler, timeout, ...args) =>
      timers.start(kind === "Interval", handler, timeout, args),
    );
    defineOperation(define, `clear${kind}`, 0, (_, id) => void timers.clear(toInt32(id)));
  }
}

export function defineQueueMicrotask(define: Definer): void {
  const { realm } = define;
  defineOperation(define, "queueMicrotask", 1, (_, given) => {
    const callback = requireCallable(given);
    chargeMemory(MICROTASK_BYTES);
    realm.agent.enqueueJob(realm, () => callback.invoke(undefined));
    return undefined;
  });
}
