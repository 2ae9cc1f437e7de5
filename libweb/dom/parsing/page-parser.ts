/** Parsers of whole documents, which stop at each script's end tag. */
import { DOMException } from "../dom-exception.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import { HTMLParser } from "./html-parser.ts";
import { type BuildOptions, TreeBuilder } from "./tree-builder.ts";
import { planXML } from "./xml-parser.ts";

export interface PageParser {
  /** Parses until a script ends, and returns it, or else until the input runs out. */
  parseToNextScript(): Element | null;
}

export class HTMLPageParser implements PageParser {
  private readonly parser: HTMLParser;
  private script: Element | null = null;

  constructor(document: Document, options: BuildOptions) {
    const treeAdapter = new TreeBuilder(document, options);
    const scriptingEnabled = !!document.defaultView?.scripting;
    this.parser = new HTMLParser({ treeAdapter, scriptingEnabled }, document, null, script => {
      this.script = script;
      this.parser.tokenizer.pause();
    });
    treeAdapter.position = this.parser.tokenizer.preprocessor;
    this.parser.tokenizer.pause();
  }

  append(text: string, isLast: boolean): void {
    this.parser.tokenizer.write(text, isLast);
  }

  /** Takes away the input that is not parsed yet, so that `document.write` can put its text first. */
  takeUnparsed(): { text: string; isLast: boolean } {
    const { preprocessor } = this.parser.tokenizer;
    const unparsed = { text: preprocessor.html.slice(preprocessor.pos + 1), isLast: preprocessor.lastChunkWritten };
    preprocessor.html = preprocessor.html.slice(0, preprocessor.pos + 1);
    preprocessor.lastChunkWritten = false;
    return unparsed;
  }

  parseToNextScript(): Element | null {
    const { tokenizer, openElements } = this.parser;
    this.script = null;
    tokenizer.resume();
    tokenizer.pause();
    // parse5 leaves elements open at the end, and a <style> waits to be closed.
    if (this.parser.stopped) openElements.shortenToLength(0);
    else if (!this.script) tokenizer.flushCharacters();
    return this.script;
  }
}

export class XMLPageParser implements PageParser {
  private readonly steps: (() => unknown)[];

  constructor(document: Document, text: string, options: BuildOptions) {
    try {
      this.steps = planXML(text, document, options).reverse();
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
      const report = document.createElementNS("http://www.mozilla.org/newlayout/xml/parsererror.xml", "parsererror");
      document.appendChild(report).append(error.message);
      this.steps = [];
    }
  }

  parseToNextScript(): Element | null {
    for (let step = this.steps.pop(); step; step = this.steps.pop()) {
      const closed = step() as Element | undefined;
      if (closed?.localName === "script") return closed;
    }
    return null;
  }
}
