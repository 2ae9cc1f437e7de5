import { EventTarget } from "../events/event-target.ts";
import type { Document } from "../nodes/document.ts";

/** No font file is fetched, so the set is ready as soon as its document is. https://drafts.csswg.org/css-font-loading/ */
export class FontFaceSet extends EventTarget {
  readonly status: string = "loaded";
  readonly ready: Promise<FontFaceSet>;

  /** @internal */
  constructor(document: Document) {
    super();
    this.ready = new Promise(resolve => document.lifecycle.whenLoaded(() => resolve(this)));
  }
}
