/** `matchMedia` for an emulator. Its lists and events are of the emulator's own classes. */
import type { MediaEnvironment } from "../../../libweb/css/media/environment.ts";
import { matchesMediaQueryList } from "../../../libweb/css/media/evaluate.ts";
import { parseMediaQueryList, serializeMediaQueryList } from "../../../libweb/css/media/media-query.ts";
import type { EmulatedListener, EmulatedWindow } from "./emulator.ts";

export interface MediaQueries {
  readonly globals: object;
  /** Fires `change` at each list whose answer has changed, oldest first. */
  reportChanges(): void;
}

export function createMediaQueries(window: EmulatedWindow, environment: () => MediaEnvironment): MediaQueries {
  /** Only a list with a listener is kept alive. */
  const watched = new Set<MediaQueryList>();
  let listsCreated = 0;

  /** https://drafts.csswg.org/cssom-view/#mediaquerylistevent */
  class MediaQueryListEvent extends window.Event {
    readonly media: string;
    readonly matches: boolean;

    constructor(type: string, init: { media?: string; matches?: boolean } = {}) {
      super(type, init);
      this.media = init.media ?? "";
      this.matches = init.matches ?? false;
    }
  }

  /** https://drafts.csswg.org/cssom-view/#the-mediaquerylist-interface */
  class MediaQueryList extends window.EventTarget {
    readonly #order = listsCreated++;
    readonly #queries: ReturnType<typeof parseMediaQueryList>;
    #reportedMatches: boolean;
    #handler: EmulatedListener | null = null;

    constructor(text: string) {
      super();
      this.#queries = parseMediaQueryList(text);
      this.#reportedMatches = this.matches;
    }

    static reportChanges(): void {
      for (const list of [...watched].sort((a, b) => a.#order - b.#order)) {
        const { matches, media } = list;
        if (matches === list.#reportedMatches) continue;
        list.#reportedMatches = matches;
        list.dispatchEvent(new MediaQueryListEvent("change", { matches, media }));
      }
    }

    get media(): string {
      return serializeMediaQueryList(this.#queries);
    }

    get matches(): boolean {
      return matchesMediaQueryList(this.#queries, environment());
    }

    get onchange(): EmulatedListener | null {
      return this.#handler;
    }

    set onchange(handler: unknown) {
      this.#handler = typeof handler === "function" ? (handler as EmulatedListener) : null;
      this.addEventListener("change", this.#callHandler);
    }

    addListener(listener: EmulatedListener | null): void {
      this.addEventListener("change", listener);
    }

    removeListener(listener: EmulatedListener | null): void {
      this.removeEventListener("change", listener);
    }

    override addEventListener(type: string, listener: EmulatedListener | null, options?: boolean | object): void {
      if (!listener) return;
      if (!watched.has(this)) this.#reportedMatches = this.matches;
      watched.add(this);
      super.addEventListener(type, listener, options);
    }

    readonly #callHandler: EmulatedListener = event => this.#handler?.call(this, event);
  }

  const matchMedia = (query: string): MediaQueryList => new MediaQueryList(String(query));
  return { globals: { MediaQueryList, MediaQueryListEvent, matchMedia }, reportChanges: MediaQueryList.reportChanges };
}
