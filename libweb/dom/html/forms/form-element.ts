import { HTMLCollection } from "../../collections/html-collection.ts";
import { DOMException } from "../../dom-exception.ts";
import { SubmitEvent } from "../../events/platform-events.ts";
import * as reflected from "../../generated/reflected.ts";
import type { Element } from "../../nodes/element.ts";
import { closestHTMLAncestor, descendantElements, rootOf } from "../../nodes/tree.ts";
import { HTMLElement } from "../html-element.ts";
import type { HTMLDialogElement } from "../interactive-elements.ts";
import { enumerated, reflecting } from "../reflection.ts";
import { ListedElement } from "./form-control.ts";

const ENCODINGS = ["application/x-www-form-urlencoded", "multipart/form-data", "text/plain"];
const ATTRIBUTES = {
  ...reflected.HTMLFormElement,
  method: enumerated("method", ["get", "post", "dialog"], "get"),
  enctype: enumerated("enctype", ENCODINGS, ENCODINGS[0]),
};

export class HTMLFormControlsCollection extends HTMLCollection {}

/** Submitting validates and fires events, and sends nothing. https://html.spec.whatwg.org/#the-form-element */
export class HTMLFormElement extends reflecting(HTMLElement, ATTRIBUTES) {
  readonly elements: HTMLFormControlsCollection = new HTMLFormControlsCollection(() =>
    this.controls().filter(control => Reflect.get(control, "type") !== "image"),
  );
  private isBusy = false;

  get length(): number {
    return this.elements.length;
  }

  get action(): string {
    const address = this.attributeValue("action");
    return address ? (this.nodeDocument.resolveURL(address) ?? address) : this.nodeDocument.URL;
  }
  set action(address: string) {
    this.setAttributeValue("action", address);
  }

  checkValidity(): boolean {
    return this.controls().filter(control => !control.checkValidity()).length === 0;
  }

  reportValidity(): boolean {
    return this.checkValidity();
  }

  requestSubmit(submitter: Element | null = null): void {
    if (submitter && (submitter as ListedElement).form !== this) {
      throw new DOMException("The submitter does not belong to this form.", "NotFoundError");
    }
    this.exclusively(() => {
      const skipsValidation = this.noValidate || submitter?.hasAttribute("formnovalidate");
      if (!this.isConnected || (!skipsValidation && !this.checkValidity())) return;
      if (!this.fire(new SubmitEvent("submit", { bubbles: true, cancelable: true, submitter }))) return;
      const dialog = this.method === "dialog" ? (closestHTMLAncestor(this, "dialog") as HTMLDialogElement) : null;
      dialog?.close(submitter?.attributeValue("value") ?? undefined);
    });
  }

  reset(): void {
    this.exclusively(() => {
      if (!this.fire("reset", { bubbles: true, cancelable: true })) return;
      for (const control of this.controls()) control.resetControl();
    });
  }

  /** @internal */
  item(index: number): Element | null {
    return this.elements.item(index);
  }

  /** @internal */
  namedItem(name: string): Element | null {
    return this.elements.namedItem(name);
  }

  /** @internal */
  supportedPropertyNames(): string[] {
    return this.elements.supportedPropertyNames();
  }

  private controls(): ListedElement[] {
    const belongs = (element: Element): boolean => element instanceof ListedElement && element.form === this;
    return descendantElements(this.id ? rootOf(this) : this, belongs) as ListedElement[];
  }

  /** A listener that submits or resets again is ignored. */
  private exclusively(steps: () => void): void {
    if (this.isBusy) return;
    this.isBusy = true;
    try {
      steps();
    } finally {
      this.isBusy = false;
    }
  }
}
