/** Takes a document from its first byte to its load event. https://html.spec.whatwg.org/#the-end */
import { DOMException } from "../dom-exception.ts";
import { PageTransitionEvent } from "../events/platform-events.ts";
import { withReactions } from "../html/custom-element-reactions.ts";
import type { PendingScript, ScriptElement } from "../html/script-runner.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import { replaceAll } from "../nodes/mutation.ts";
import { shadowIncludingInclusiveDescendants } from "../nodes/tree.ts";
import { HTMLPageParser, type PageParser, XMLPageParser } from "./page-parser.ts";

/** Chromium's limit on `document.write` calls inside scripts that were themselves written. */
const MAXIMUM_WRITE_DEPTH = 20;

export class DocumentLifecycle {
  /** Scripts that run in order once parsing is done. */
  readonly deferredScripts: PendingScript[] = [];
  /** Inserted scripts that run in order, each as soon as it can. */
  readonly orderedScripts: PendingScript[] = [];
  /** While above zero, `document.write` may not replace the document. */
  ignoreDestructiveWrites = 0;
  private parser: PageParser | null = null;
  private isOpenedByScript = false;
  private blockingScript: PendingScript | null = null;
  private scriptNesting = 0;
  private stage: "parsing" | "deferred scripts" | "subresources" | "done" = "done";
  private loadDelays = 0;
  private pendingSheets = 0;
  /** For each level of nested script that has called `document.write`, the input that follows its insertion point. */
  private readonly unparsed: ({ text: string; isLast: boolean } | undefined)[] = [];
  private readonly afterLoad: (() => void)[] = [];

  constructor(private readonly document: Document) {}

  /** Parses as far as it can without waiting. */
  start(text: string, allowsShadowRoots = true): void {
    const { document } = this;
    const options = { scriptsMayRun: document.defaultView !== null, allowsShadowRoots };
    document.readyState = "loading";
    this.stage = "parsing";
    this.parser = document.isHTMLDocument
      ? new HTMLPageParser(document, options)
      : new XMLPageParser(document, text, options);
    if (this.parser instanceof HTMLPageParser) this.parser.append(text, true);
    this.advance();
  }

  whenLoaded(steps: () => void): void {
    if (this.stage === "done") steps();
    else this.afterLoad.push(steps);
  }

  /** Holds back the load event, and for a sheet the parser's scripts too, until the result is called. */
  delayLoad(reason?: "style sheet"): () => void {
    let isHeld = true;
    const count = (change: number): void => {
      this.loadDelays += change;
      if (reason) this.pendingSheets += change;
    };
    count(1);
    return () => {
      if (!isHeld) return;
      isHeld = false;
      count(-1);
      this.advanceSoon();
    };
  }

  advanceSoon(): void {
    if (this.stage !== "done") this.document.defaultView?.queueTask(() => this.advance());
  }

  /** https://html.spec.whatwg.org/#document-open-steps */
  open(): void {
    const { document } = this;
    this.requireHTML();
    if (this.scriptNesting > 0) return;
    for (const node of shadowIncludingInclusiveDescendants(document)) node.removeAllListeners();
    document.defaultView?.removeAllListeners();
    replaceAll(null, document);
    document.mode = "no-quirks";
    this.parser = new HTMLPageParser(document, { scriptsMayRun: true, allowsShadowRoots: true });
    this.isOpenedByScript = true;
    this.blockingScript = null;
    this.stage = "parsing";
    this.setReadiness("loading");
  }

  /** https://html.spec.whatwg.org/#document-write-steps */
  write(text: string): void {
    this.requireHTML();
    if (this.scriptNesting === 0 && !this.isOpenedByScript) {
      if (this.ignoreDestructiveWrites > 0) return;
      this.open();
    }
    const { parser } = this;
    if (!(parser instanceof HTMLPageParser) || this.scriptNesting > MAXIMUM_WRITE_DEPTH) return;
    if (this.scriptNesting === 0 || this.blockingScript) {
      parser.append(text, false);
    } else {
      // The rest of the page comes back when the script that the parser is running ends.
      this.unparsed[this.scriptNesting - 1] ??= parser.takeUnparsed();
      parser.append(text, false);
    }
    this.parse();
  }

  close(): void {
    this.requireHTML();
    if (!this.isOpenedByScript || this.scriptNesting > 0) return;
    this.isOpenedByScript = false;
    (this.parser as HTMLPageParser).append("", true);
    this.advance();
  }

  private advance(): void {
    if (this.scriptNesting > 0) return;
    if (this.stage === "parsing") {
      this.parse();
      if (this.blockingScript || this.isOpenedByScript || this.stage !== "parsing") return;
      this.parser = null;
      this.stage = "deferred scripts";
      this.document.interaction.indicateFragment();
      this.setReadiness("interactive");
    }
    if (this.stage === "deferred scripts") {
      while (this.deferredScripts[0]?.isReady && this.pendingSheets === 0) this.deferredScripts.shift()?.execute();
      if (this.deferredScripts.length > 0) return;
      this.stage = "subresources";
      const release = this.delayLoad();
      if (!this.document.defaultView) this.finish();
      this.document.defaultView?.queueTask(() => {
        this.document.interaction.autofocus();
        this.document.fire("DOMContentLoaded", { bubbles: true });
        release();
      });
    } else if (this.stage === "subresources" && this.loadDelays === 0) {
      // Fonts that cannot be had at once must be asked for now, to be there for whoever measures after the load.
      if (this.document.defaultView?.page.loadsAsynchronously) this.document.fontLoader.requestUsedFaces();
      if (this.loadDelays === 0) this.finish();
    }
  }

  private parse(): void {
    const { parser } = this;
    while (parser && parser === this.parser) {
      const script = this.blockingScript;
      if (script) {
        if (!script.isReady || this.pendingSheets > 0 || (script.isExternal && this.scriptNesting > 0)) return;
        this.blockingScript = null;
        this.runBlockingScript(script, parser);
        continue;
      }
      const element: (Element & Partial<ScriptElement>) | null = withReactions(() => parser.parseToNextScript());
      if (!element) return;
      if (this.scriptNesting === 0) this.document.defaultView?.scripting?.performMicrotaskCheckpoint();
      this.blockingScript = element.runner?.prepare() ?? null;
    }
  }

  private runBlockingScript(script: PendingScript, parser: PageParser): void {
    this.scriptNesting++;
    script.execute();
    const rest = this.unparsed.splice(--this.scriptNesting)[0];
    if (rest) (parser as HTMLPageParser).append(rest.text, rest.isLast);
  }

  private finish(): void {
    const { document } = this;
    this.stage = "done";
    this.setReadiness("complete");
    document.timeline.styleChanged();
    document.defaultView?.fire("load", {}, document);
    document.defaultView?.fire(new PageTransitionEvent("pageshow"), {}, document);
    for (const steps of this.afterLoad.splice(0)) steps();
  }

  private setReadiness(state: Document["readyState"]): void {
    if (this.document.readyState === state) return;
    this.document.readyState = state;
    this.document.fire("readystatechange");
  }

  private requireHTML(): void {
    if (!this.document.isHTMLDocument) throw new DOMException("Only HTML can be written.", "InvalidStateError");
  }
}
