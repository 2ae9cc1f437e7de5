/** Small objects that hang off a window. */
import { EventTarget } from "../events/event-target.ts";
import type { Clock } from "./event-loop.ts";
import type { Page } from "./page.ts";

/** https://w3c.github.io/hr-time/#the-performance-interface */
export class Performance extends EventTarget {
  readonly timeOrigin: number = Date.now();
  private readonly start: number;

  /** @internal */
  constructor(private readonly clock: Clock) {
    super();
    this.start = clock.now();
  }

  /** In steps of 100 microseconds, as in browsers. */
  now(): number {
    return Math.floor((this.clock.now() - this.start) * 10) / 10;
  }
}

/** https://drafts.csswg.org/cssom-view/#the-screen-interface */
export class Screen {
  readonly colorDepth: number = 24;
  readonly pixelDepth: number = 24;

  /** @internal */
  constructor(private readonly page: Page) {}

  get width(): number {
    return this.page.environment.screenWidth ?? this.page.environment.width;
  }

  get height(): number {
    return this.page.environment.screenHeight ?? this.page.environment.height;
  }

  get availWidth(): number {
    return this.width;
  }

  get availHeight(): number {
    return this.height;
  }
}

/** https://html.spec.whatwg.org/#the-navigator-object */
export class Navigator {
  readonly userAgent: string = "Mozilla/5.0 (compatible) Bellglass";
  readonly platform: string = "";
  readonly language: string = "en-US";
  readonly languages: readonly string[] = Object.freeze(["en-US"]);
  readonly onLine: boolean = false;
  readonly cookieEnabled: boolean = false;
}
