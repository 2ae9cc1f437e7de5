/** https://w3c.github.io/hr-time/#sec-performance */
import type { AgentHost } from "../../libjs/runtime/agent.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { createObject } from "../../libjs/runtime/objects/plain-object.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { Interface, PlatformObject } from "./interface.ts";

/** Five microseconds, the finest that https://w3c.github.io/hr-time/#dfn-coarsen-time allows. */
const TICKS_PER_MILLISECOND = 200;

/** Counts from when it is made: by the agent's clock if it has one, and otherwise by the host's monotonic one. */
class Stopwatch {
  /** Milliseconds since the epoch. */
  readonly origin: number;
  private readonly start: number;
  private latest = 0;

  constructor(private readonly host: AgentHost) {
    this.start = this.readClock();
    this.origin = host.now === undefined ? Date.now() : this.start;
  }

  private readClock(): number {
    return this.host.now?.() ?? performance.now();
  }

  elapsed(): number {
    const ticks = Math.floor((this.readClock() - this.start) * TICKS_PER_MILLISECOND);
    this.latest = Math.max(this.latest, ticks / TICKS_PER_MILLISECOND);
    return this.latest;
  }
}

class PerformanceObject extends PlatformObject {
  constructor(
    prototype: JSObject,
    readonly stopwatch: Stopwatch,
  ) {
    super(prototype);
  }
}

const PERFORMANCE = new Interface<PerformanceObject>({
  name: "Performance",
  implementation: PerformanceObject,
  members(members) {
    members.operation("now", 0, self => self.stopwatch.elapsed());
    members.attribute("timeOrigin", self => self.stopwatch.origin);
    members.operation("toJSON", 0, self => {
      const json = createObject();
      json.putOwn("timeOrigin", self.stopwatch.origin);
      return json;
    });
  },
});

export function createPerformance(realm: Realm): JSObject {
  return new PerformanceObject(PERFORMANCE.prototypeIn(realm), new Stopwatch(realm.agent.host));
}
