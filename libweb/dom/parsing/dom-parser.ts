import { createDocument, type Document } from "../nodes/document.ts";
import type { Window } from "../window/window.ts";

/** https://html.spec.whatwg.org/#domparser */
export class DOMParser {
  private url: string | undefined;

  /** @internal */
  static construct(window: Window): DOMParser {
    const parser = new DOMParser();
    parser.url = window.document.URL;
    return parser;
  }

  parseFromString(markup: string, contentType: string): Document {
    const document = createDocument({ contentType, url: this.url });
    document.lifecycle.start(markup, false);
    return document;
  }
}
