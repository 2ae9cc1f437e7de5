/** What HTML and SVG script elements do. https://html.spec.whatwg.org/#script-processing-model */
import { runAndReport } from "../infra/script-errors.ts";
import { asciiLowercase, stripWhitespace } from "../infra/strings.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import { childTextContent } from "../nodes/tree.ts";
import { decode } from "../parsing/encoding.ts";
import type { ScriptSource } from "../window/scripting.ts";

export interface PendingScript {
  readonly isExternal: boolean;
  isReady: boolean;
  execute(): void;
}

export interface ScriptElement {
  readonly runner: ScriptRunner;
}

const JAVASCRIPT_TYPE =
  /^(?:(?:application|text)\/(?:x-)?(?:ecma|java)script|text\/(?:javascript1\.[0-5]|jscript|livescript))$/;

function kindOf(element: Element): "classic" | "module" | null {
  const language = element.attributeValue("language");
  const type = element.attributeValue("type") ?? (language ? `text/${language}` : "");
  const essence = asciiLowercase(stripWhitespace(type));
  if (essence === "module") return "module";
  return (type === "" || JAVASCRIPT_TYPE.test(essence)) && !element.hasAttribute("nomodule") ? "classic" : null;
}

export class ScriptRunner {
  isAlreadyStarted = false;
  forcesAsync = true;
  private isParserInserted = false;
  private column = 0;

  constructor(
    private readonly element: Element,
    private readonly address: () => string | null,
  ) {}

  didStartParsing(scriptsMayRun: boolean, column: number): void {
    this.isAlreadyStarted = !scriptsMayRun;
    this.isParserInserted = this.element.sourceLine > 0;
    this.forcesAsync = false;
    this.column = column;
  }

  /** The element was connected, or got children or an address. */
  didChange(): void {
    if (!this.isParserInserted) this.prepare()?.execute();
  }

  /** Returns the script if the caller is to run it: at once if it is inline, and else before parsing on. */
  prepare(): PendingScript | null {
    const { element, isParserInserted } = this;
    const { nodeDocument: document, ownerWindow: window } = element;
    this.isParserInserted = false;
    const address = this.address();
    const kind = kindOf(element);
    if (this.isAlreadyStarted || !element.isConnected || !kind) return null;
    const text = childTextContent(element);
    if (address === null && text === "") return null;
    this.isAlreadyStarted = true;
    if (!window?.scripting) return null;

    const url = address === null ? document.URL : address && document.resolveURL(address);
    if (!url) {
      window.queueTask(() => element.fire("error"));
      return null;
    }
    let source: ScriptSource | null = { kind, url, text, line: element.sourceLine || 1, column: this.column };
    const isExternal = address !== null;
    const script = { isExternal, isReady: !isExternal, execute: () => this.execute(document, source, isExternal) };
    if (!isExternal && kind === "classic") return script;

    const { deferredScripts, orderedScripts } = document.lifecycle;
    const isAsync = this.forcesAsync || element.hasAttribute("async");
    const isDeferred = kind === "module" || element.hasAttribute("defer");
    if (!isAsync && !isParserInserted) orderedScripts.push(script);
    else if (!isAsync && isDeferred) deferredScripts.push(script);
    const release = document.lifecycle.delayLoad();
    const markAsReady = (): void => {
      script.isReady = true;
      if (isAsync) script.execute();
      while (orderedScripts[0]?.isReady) orderedScripts.shift()?.execute();
      release();
    };
    if (isExternal) {
      window.fetchInTask(url, resource => {
        const label = resource?.charset ?? element.attributeValue("charset") ?? undefined;
        source = resource && { kind, url, text: decode(resource.content, "text", label).text, line: 1, column: 0 };
        markAsReady();
      });
    } else {
      window.queueTask(markAsReady);
    }
    return isParserInserted && !isAsync && !isDeferred ? script : null;
  }

  private execute(document: Document, source: ScriptSource | null, isExternal: boolean): void {
    const { element } = this;
    const window = document.defaultView;
    if (element.nodeDocument !== document || !window) return;
    if (source) {
      const outerScript = document.currentScript;
      document.currentScript = source.kind === "classic" && !element.containingShadowRoot ? element : null;
      document.lifecycle.ignoreDestructiveWrites += Number(isExternal);
      runAndReport(() => window.scripting?.runScript(window, source), window);
      document.lifecycle.ignoreDestructiveWrites -= Number(isExternal);
      document.currentScript = outerScript;
    }
    if (isExternal) element.fire(source ? "load" : "error");
  }
}
