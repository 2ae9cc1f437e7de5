/** Elements that bring a style sheet. https://drafts.csswg.org/cssom/#the-linkstyle-interface */

import { type CSSStyleSheet, createStyleSheet } from "../../css/cssom/css-style-sheet.ts";
import { encodingForLabel } from "../../css/syntax/decode.ts";
import type { Constructor } from "../events/event-handlers.ts";
import type { Element } from "../nodes/element.ts";
import type { Resource } from "../window/resources.ts";
import type { StyleScope } from "./style-scope.ts";

export type SheetSource = { readonly text: string } | { readonly url: string; readonly isAlternate: boolean };

export interface LinkStyle {
  readonly sheet: CSSStyleSheet | null;
  /** @internal */ readonly sheetOwner: SheetOwner;
}

/** Keeps an element's sheet in step with the element. */
export class SheetOwner {
  sheet: CSSStyleSheet | null = null;
  /** True while the parser is still adding the element's text. */
  isParsing = false;
  /** With the element's `sourceLine`, where its text starts in the page. */
  sourceColumn = 0;
  /** Removing a link's `disabled` attribute turns even an alternative sheet on. */
  isExplicitlyEnabled = false;
  private scope: StyleScope | null = null;
  /** Counts updates, so that a load which a later update overtook is dropped. */
  private generation = 0;

  constructor(
    private readonly element: Element,
    private readonly sourceOf: (element: Element) => SheetSource | null,
  ) {}

  update(): void {
    const { element } = this;
    this.generation++;
    this.replaceSheet(null);
    const source = element.isConnected && !this.isParsing ? this.sourceOf(element) : null;
    if (source && ("text" in source || element.ownerWindow)) this.load(source, new Map(), this.generation);
  }

  /**
   * Sheets are parsed in one go, imports included. So where the loader answers with promises, the sheet is parsed
   * again once they have settled, until `loaded` holds all that it needs.
   */
  private load(source: SheetSource, loaded: Map<string, Resource | null>, generation: number): void {
    const { element } = this;
    const { ownerWindow: window, nodeDocument: document } = element;
    const pending: Promise<unknown>[] = [];
    const fetch = (url: string): { content: string | Uint8Array; protocolEncoding?: string } | undefined => {
      const answer = loaded.has(url) ? loaded.get(url) : window?.page.fetch(url);
      if (answer instanceof Promise) pending.push(answer.then(resource => loaded.set(url, resource)));
      const resource = answer instanceof Promise ? null : (answer ?? null);
      loaded.set(url, resource);
      return resource ? { content: resource.content, protocolEncoding: resource.charset } : undefined;
    };

    const href = "url" in source ? source.url : null;
    const answer = "url" in source ? fetch(source.url) : { content: source.text };
    // As in Chromium, a link whose file is missing has an empty sheet.
    const fetched = answer ?? (pending.length === 0 ? { content: "" } : undefined);
    if (fetched) {
      const sheet = createStyleSheet(fetched.content, {
        ownerNode: element,
        href,
        baseUrl: href ?? document.baseURL,
        title: (!element.containingShadowRoot && element.attributeValue("title")) || null,
        media: element.attributeValue("media") ?? "",
        quirks: document.mode === "quirks",
        protocolEncoding: fetched.protocolEncoding,
        environmentEncoding: encodingForLabel(element.attributeValue("charset") ?? "") ?? document.characterSet,
        loadImport: fetch,
      });
      this.replaceSheet(sheet, "url" in source && source.isAlternate);
    }

    if (!window) return;
    const release = document.lifecycle.delayLoad(pending.length > 0 ? "style sheet" : undefined);
    const next = (): void => {
      release();
      if (generation !== this.generation) return;
      if (pending.length > 0) this.load(source, loaded, generation);
      else element.fire([...loaded.values()].includes(null) ? "error" : "load");
    };
    if (pending.length > 0) window.queueTaskAfter(Promise.all(pending), next);
    else window.queueTask(next);
  }

  private replaceSheet(sheet: CSSStyleSheet | null, isAlternate = false): void {
    const { element } = this;
    this.scope?.remove(element);
    this.sheet?.detach();
    this.sheet = sheet;
    this.scope = sheet && (element.containingShadowRoot ?? element.nodeDocument).styleScope;
    if (!sheet || !this.scope) return;
    if (sheet.title && !isAlternate) this.scope.preferredSetName ||= sheet.title;
    if (sheet.title && !this.isExplicitlyEnabled) sheet.disabled = sheet.title !== this.scope.preferredSetName;
    this.scope.add(element, sheet);
  }

  /** The element moved with `moveBefore`, which keeps its sheet. */
  didMove(): void {
    const { element, sheet } = this;
    if (!sheet) return;
    this.scope?.remove(element);
    this.scope = (element.containingShadowRoot ?? element.nodeDocument).styleScope;
    this.scope.add(element, sheet);
  }
}

/** A subclass of `base` whose sheet comes from `sourceOf`, and is made anew when one of `attributes` changes. */
export function withStyleSheet<Base extends Constructor<Element>>(
  base: Base,
  attributes: string[],
  sourceOf: (element: Element) => SheetSource | null,
): Base & Constructor<LinkStyle> {
  abstract class WithStyleSheet extends base {
    readonly sheetOwner = new SheetOwner(this, sourceOf);

    get sheet(): CSSStyleSheet | null {
      return this.sheetOwner.sheet;
    }

    override didStartParsing(_scriptsMayRun: boolean, column: number): void {
      this.sheetOwner.isParsing = this.localName === "style";
      this.sheetOwner.sourceColumn = column;
    }

    override didFinishParsing(): void {
      if (!this.sheetOwner.isParsing) return;
      this.sheetOwner.isParsing = false;
      this.sheetOwner.update();
    }

    override didConnect(): void {
      this.sheetOwner.update();
    }

    override didDisconnect(): void {
      this.sheetOwner.update();
    }

    override didMove(): void {
      this.sheetOwner.didMove();
    }

    override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
      super.attributeChanged(name, oldValue, value);
      if (name === "disabled" && value === null) this.sheetOwner.isExplicitlyEnabled = true;
      if (name === "media" && this.sheet) this.sheet.media.mediaText = value ?? "";
      if (name === "title" || (attributes.includes(name) && value !== oldValue)) this.sheetOwner.update();
    }
  }
  return WithStyleSheet;
}
