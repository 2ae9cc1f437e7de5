/** Runs one test page to its end, in a window of its own. */
import { format } from "node:util";
import type { TierName } from "../libjs/runtime/language/code.ts";
import { PageEngine } from "../libweb/bindings/page-engine.ts";
import { Page } from "../libweb/dom/window/page.ts";
import { Window } from "../libweb/dom/window/window.ts";
import { scriptServices } from "../userland/css-library/script-services.ts";
import { type Checkout, ORIGIN, serve } from "./files.ts";
import { parseReport, type Subtest, type TestResult } from "./harness.ts";
import { VirtualClock } from "./virtual-clock.ts";

export interface RunOptions extends Checkout {
  readonly tier: TierName;
  readonly timeoutSeconds: number;
}

export interface PageResult extends TestResult {
  /** What the page wrote to its console. */
  readonly logs: readonly string[];
}

/** The size that WPT asks for. */
const VIEWPORT = { width: 800, height: 600 };
/** In the page's own time. testharness.js gives up sooner, after 60 s at most, unless a test turns that off. */
const LAST_MOMENT = 90_000;
const MAXIMUM_LOGS = 50;

class OutOfTime extends Error {}

export function runPage(test: string, options: RunOptions): Promise<PageResult> {
  const start = performance.now();
  const subtests: Subtest[] = [];
  const logs: string[] = [];
  return new Promise(resolve => {
    const finish = ({ status, message }: Pick<TestResult, "status" | "message">): void => {
      resolve({
        test,
        status,
        message,
        duration: Math.round(performance.now() - start),
        subtests: subtests.flat(),
        logs,
      });
      page.close();
    };
    const log = (message: unknown): void => {
      const line = format(message);
      const report = parseReport(line);
      if (!report) logs.splice(MAXIMUM_LOGS - 1, 1, line);
      else if ("end" in report) finish(report.end);
      else subtests[report.index] = report.subtest;
    };
    const page = new Page({
      environment: VIEWPORT,
      clock: new VirtualClock(),
      loader: url => serve(options, url),
      console: { debug: log, error: log, info: log, log, warn: log },
      onAbort: cause =>
        finish(
          cause instanceof OutOfTime
            ? { status: "TIMEOUT", message: cause.message }
            : { status: "CRASH", message: (cause as Error)?.stack ?? String(cause) },
        ),
    });
    new PageEngine(page, scriptServices(options.tier), {
      checkTime() {
        if (performance.now() - start < options.timeoutSeconds * 1000) return;
        throw new OutOfTime(`The page ran for more than ${options.timeoutSeconds} s`);
      },
    });

    const window = new Window(page);
    const url = new URL(test, ORIGIN).href;
    window.queueTask(() => finish({ status: "TIMEOUT", message: "The harness never finished" }), LAST_MOMENT);
    window.fetchInTask(url, resource => {
      if (resource) window.load(url, resource);
      else finish({ status: "ERROR", message: "The page cannot be read" });
    });
  });
}
