import { matchesMediaQueryList } from "../../css/media/evaluate.ts";
import { parseMediaQueryList, serializeMediaQueryList } from "../../css/media/media-query.ts";
import { withEventHandlers } from "../events/event-handlers.ts";
import { type AddEventListenerOptions, type EventListener, EventTarget } from "../events/event-target.ts";
import { MediaQueryListEvent } from "../events/platform-events.ts";
import type { Window } from "../window/window.ts";

let listsCreated = 0;

/** https://drafts.csswg.org/cssom-view/#the-mediaquerylist-interface */
export class MediaQueryList extends withEventHandlers(EventTarget, ["onchange"]) {
  /** @internal Lists report changes oldest first. */
  readonly order: number = listsCreated++;
  private readonly queries: ReturnType<typeof parseMediaQueryList>;
  private reportedMatches: boolean;

  /** @internal */
  constructor(
    private readonly window: Window,
    text: string,
  ) {
    super();
    this.queries = parseMediaQueryList(text);
    this.reportedMatches = this.matches;
  }

  get media(): string {
    return serializeMediaQueryList(this.queries);
  }

  get matches(): boolean {
    return matchesMediaQueryList(this.queries, this.window.mediaEnvironment);
  }

  addListener(callback: EventListener | null): void {
    this.addEventListener("change", callback);
  }

  removeListener(callback: EventListener | null): void {
    this.removeEventListener("change", callback);
  }

  /** The window keeps a list alive only once it has a listener. */
  override addEventListener(
    type: string,
    callback: EventListener | null,
    options?: AddEventListenerOptions | boolean,
  ): void {
    super.addEventListener(type, callback, options);
    this.window.rendering.watch(this);
  }

  /** @internal */
  override get ownerWindow(): Window {
    return this.window;
  }

  /** @internal */
  reportChange(): void {
    const { matches, media } = this;
    if (matches === this.reportedMatches) return;
    this.reportedMatches = matches;
    this.fire(new MediaQueryListEvent("change", { matches, media }));
  }
}
