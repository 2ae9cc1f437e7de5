import type { Constructor } from "../events/event-handlers.ts";
import * as reflected from "../generated/reflected.ts";
import { XLINK_NAMESPACE } from "../infra/names.ts";
import type { Document } from "../nodes/document.ts";
import type { DocumentFragment } from "../nodes/document-fragment.ts";
import type { Element } from "../nodes/element.ts";
import { adopt } from "../nodes/mutation.ts";
import { childTextContent } from "../nodes/tree.ts";
import { HTMLElement } from "./html-element.ts";
import { reflecting } from "./reflection.ts";
import { type ScriptElement, ScriptRunner } from "./script-runner.ts";

/** A subclass of `base` that runs its text, or the file that `addressAttribute` names. */
export function runningScripts<Base extends Constructor<Element>>(
  base: Base,
  addressAttribute: string,
): Base & Constructor<ScriptElement> {
  abstract class RunningScripts extends base {
    readonly runner = new ScriptRunner(
      this,
      () => this.attributeValue(addressAttribute) ?? this.getAttributeNS(XLINK_NAMESPACE, addressAttribute),
    );

    override didStartParsing(scriptsMayRun: boolean, column: number): void {
      this.runner.didStartParsing(scriptsMayRun, column);
    }

    override afterConnection(): void {
      this.runner.didChange();
    }

    override childrenChanged(): void {
      if (this.isConnected) this.runner.didChange();
    }

    override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
      super.attributeChanged(name, oldValue, value);
      if (name === "async" && value !== null) this.runner.forcesAsync = false;
      if (name === addressAttribute && value !== null && this.isConnected) this.runner.didChange();
    }

    override cloneSingle(document: Document): Element {
      const copy = super.cloneSingle(document) as RunningScripts;
      copy.runner.isAlreadyStarted = this.runner.isAlreadyStarted;
      return copy;
    }
  }
  return RunningScripts;
}

/** https://html.spec.whatwg.org/#the-script-element */
export class HTMLScriptElement extends runningScripts(reflecting(HTMLElement, reflected.HTMLScriptElement), "src") {
  get async(): boolean {
    return this.runner.forcesAsync || this.hasAttribute("async");
  }
  set async(value: boolean) {
    this.runner.forcesAsync = false;
    this.toggleAttribute("async", value);
  }

  get text(): string {
    return childTextContent(this);
  }
  set text(text: string) {
    this.textContent = text;
  }
}

/** https://html.spec.whatwg.org/#the-template-element */
export class HTMLTemplateElement extends reflecting(HTMLElement, reflected.HTMLTemplateElement) {
  private contents: DocumentFragment | null = null;

  get content(): DocumentFragment {
    this.contents ??= this.nodeDocument.templateDocument.createDocumentFragment();
    this.contents.host = this;
    return this.contents;
  }

  /** @internal */
  override didAdopt(oldDocument: Document): void {
    super.didAdopt(oldDocument);
    if (this.contents) adopt(this.contents, this.nodeDocument.templateDocument);
  }
}
