/** The door to the JavaScript engine. `createWindow` imports it only when a page's scripts are to run. */

import { type Limits, PageEngine } from "../../libweb/bindings/page-engine.ts";
import type { Page } from "../../libweb/dom/window/page.ts";
import { scriptServices } from "./script-services.ts";

/** Each is a budget for the page's whole life, its frames included. */
export interface ScriptLimits {
  /** Milliseconds spent running scripts. Waiting for a timer or a file is not counted. 10,000 by default. */
  readonly timeMs?: number;
  /** Bytes allocated, whether or not they are still in use. 1 GiB by default. */
  readonly allocationBytes?: number;
}

class LimitError extends Error {
  override readonly name = "LimitError";

  constructor(
    readonly limit: "time" | "memory",
    message: string,
  ) {
    super(message);
  }
}

function enforce({ timeMs = 10_000, allocationBytes = 2 ** 30 }: ScriptLimits): Limits {
  let spent = 0;
  let enteredAt = 0;
  return {
    onEnter() {
      enteredAt = performance.now();
    },
    onLeave() {
      spent += performance.now() - enteredAt;
    },
    checkTime() {
      if (spent + performance.now() - enteredAt <= timeMs) return;
      throw new LimitError("time", `The page's scripts ran for more than ${timeMs} ms`);
    },
    checkMemory(allocated) {
      if (allocated <= allocationBytes) return;
      throw new LimitError("memory", `The page's scripts allocated more than ${allocationBytes} bytes`);
    },
  };
}

export function startScripts(page: Page, limits: ScriptLimits): void {
  new PageEngine(page, scriptServices("jit"), enforce(limits));
}
