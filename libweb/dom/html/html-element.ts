import { isDisabled } from "../../css/selectors/form-state.ts";
import { DOMException } from "../dom-exception.ts";
import { ToggleEvent } from "../events/platform-events.ts";
import { PointerEvent } from "../events/ui-events.ts";
import * as reflected from "../generated/reflected.ts";
import { asciiLowercase } from "../infra/strings.ts";
import type { DocumentFragment } from "../nodes/document-fragment.ts";
import type { Element } from "../nodes/element.ts";
import { replace, replaceAll } from "../nodes/mutation.ts";
import { inclusiveAncestorsOf } from "../nodes/tree.ts";
import { viewOf } from "../style/document-styles.ts";
import type { ElementInternals } from "./custom-elements.ts";
import { enumerated, reflecting } from "./reflection.ts";
import { StyledElement } from "./styled-element.ts";

const ATTRIBUTES = { ...reflected.HTMLElement, dir: enumerated("dir", ["ltr", "rtl", "auto"]) };
const EDITABILITY = ["true", "false", "plaintext-only"];

/** Elements whose `click()` is under way. */
const clicking = new Set<HTMLElement>();

/** https://html.spec.whatwg.org/#htmlelement */
export class HTMLElement extends reflecting(StyledElement, ATTRIBUTES) {
  get hidden(): boolean | string {
    const value = this.attributeValue("hidden");
    return value !== null && asciiLowercase(value) === "until-found" ? "until-found" : value !== null;
  }
  set hidden(value: boolean | string | number | null) {
    const isUntilFound = typeof value === "string" && asciiLowercase(value) === "until-found";
    this.setAttributeValue("hidden", isUntilFound ? "until-found" : value ? "" : null);
  }

  /** The text content, which is what the standard gives for an element that is not rendered. */
  get innerText(): string {
    return this.textContent;
  }
  set innerText(text: string) {
    replaceAll(this.linesOf(text), this);
  }

  get outerText(): string {
    return this.textContent;
  }
  set outerText(text: string) {
    if (!this.parentNode) throw new DOMException("The element has no parent.", "NoModificationAllowedError");
    replace(this, text === "" ? this.nodeDocument.createTextNode("") : this.linesOf(text), this.parentNode);
  }

  get contentEditable(): string {
    const value = asciiLowercase(this.attributeValue("contenteditable") ?? "inherit") || "true";
    return EDITABILITY.includes(value) ? value : "inherit";
  }
  set contentEditable(text: string) {
    const value = asciiLowercase(String(text));
    if (value !== "inherit" && !EDITABILITY.includes(value)) {
      throw new DOMException(`'${text}' is not true, false, plaintext-only or inherit.`, "SyntaxError");
    }
    this.setAttributeValue("contenteditable", value === "inherit" ? null : value);
  }

  get isContentEditable(): boolean {
    const states = inclusiveAncestorsOf(this).map(node => (node as HTMLElement).contentEditable ?? "inherit");
    return (states.find(state => state !== "inherit") ?? "false") !== "false";
  }

  get popover(): string | null {
    const value = this.attributeValue("popover");
    if (value === null) return null;
    return ["auto", "hint"].find(state => state === asciiLowercase(value || "auto")) ?? "manual";
  }
  set popover(value: string | null) {
    this.setAttributeValue("popover", value);
  }

  get offsetParent(): Element | null {
    return (viewOf(this)?.offsetParent(this) as Element | null | undefined) ?? null;
  }

  get offsetLeft(): number {
    return viewOf(this)?.offsetPosition(this).x ?? 0;
  }

  get offsetTop(): number {
    return viewOf(this)?.offsetPosition(this).y ?? 0;
  }

  get offsetWidth(): number {
    return viewOf(this)?.offsetSize(this).width ?? 0;
  }

  get offsetHeight(): number {
    return viewOf(this)?.offsetSize(this).height ?? 0;
  }

  click(): void {
    if (clicking.has(this) || (isDisabled(this) && this.localName !== "fieldset")) return;
    clicking.add(this);
    try {
      const init = { bubbles: true, cancelable: true, composed: true, view: this.ownerWindow, pointerId: -1 };
      this.dispatchEvent(new PointerEvent("click", init));
    } finally {
      clicking.delete(this);
    }
  }

  showPopover(): void {
    this.togglePopover(true);
  }

  hidePopover(): void {
    this.togglePopover(false);
  }

  /** https://html.spec.whatwg.org/#the-popover-attribute */
  togglePopover(options: boolean | { force?: boolean } = {}): boolean {
    const { interaction } = this.nodeDocument;
    const isOpen = interaction.popovers.has(this);
    const opens = (typeof options === "boolean" ? options : options.force) ?? !isOpen;
    if (this.popover === null) throw new DOMException("The element is not a popover.", "NotSupportedError");
    if (opens === isOpen) return isOpen;
    if (!this.isConnected) throw new DOMException("The popover is not in a document.", "InvalidStateError");
    const states = opens ? { oldState: "closed", newState: "open" } : { oldState: "open", newState: "closed" };
    if (!this.fire(new ToggleEvent("beforetoggle", { ...states, cancelable: opens }))) return isOpen;
    for (const other of opens && this.popover === "auto" ? interaction.popovers : []) {
      if (other.popover === "auto" && !other.contains(this)) other.hidePopover();
    }
    if (opens) interaction.popovers.add(this);
    else interaction.popovers.delete(this);
    this.stateChanged();
    this.ownerWindow?.queueTask(() => this.fire(new ToggleEvent("toggle", states)));
    return opens;
  }

  attachInternals(): ElementInternals {
    if (!this.custom) throw new DOMException("Only a custom element has internals.", "NotSupportedError");
    return this.custom.attachInternals();
  }

  private linesOf(text: string): DocumentFragment {
    const fragment = this.nodeDocument.createDocumentFragment();
    for (const [index, line] of String(text)
      .split(/\r\n?|\n/)
      .entries()) {
      if (index > 0) fragment.append(this.nodeDocument.createElementNS(this.namespaceURI, "br"));
      if (line !== "") fragment.append(line);
    }
    return fragment;
  }
}

export class HTMLUnknownElement extends HTMLElement {}
