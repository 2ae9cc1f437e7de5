/** https://html.spec.whatwg.org/#interactive-elements */
import { DOMException } from "../dom-exception.ts";
import { ToggleEvent } from "../events/platform-events.ts";
import * as reflected from "../generated/reflected.ts";
import { childElementsOf, isHTML } from "../nodes/tree.ts";
import { HTMLElement } from "./html-element.ts";
import { reflecting } from "./reflection.ts";

/** Fires one `toggle` event for all the changes to the `open` attribute that one task makes. */
abstract class Toggling extends HTMLElement {
  private stateBeforeToggles: string | null = null;

  /** @internal */
  override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
    super.attributeChanged(name, oldValue, value);
    if (name !== "open" || (oldValue === null) === (value === null) || this.stateBeforeToggles) return;
    const oldState = oldValue === null ? "closed" : "open";
    this.stateBeforeToggles = this.ownerWindow && oldState;
    this.ownerWindow?.queueTask(() => {
      this.stateBeforeToggles = null;
      this.fire(new ToggleEvent("toggle", { oldState, newState: this.hasAttribute("open") ? "open" : "closed" }));
    });
  }
}

export class HTMLDetailsElement extends reflecting(Toggling, reflected.HTMLDetailsElement) {
  /** @internal */
  override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
    super.attributeChanged(name, oldValue, value);
    if (name !== "open" || value === null || !this.isConnected || this.containingShadowRoot) return;
    for (const other of this.nodeDocument.indexes.name.get(this.name)) {
      if (other !== this && other instanceof HTMLDetailsElement) other.open = false;
    }
  }
}

/** A `<summary>` has no interface of its own, only this behavior. */
export class SummaryElement extends HTMLElement {
  /** @internal */
  override activate(): void {
    const details = this.parentNode;
    if (!(details instanceof HTMLDetailsElement)) return;
    if (childElementsOf(details).find(child => isHTML(child, "summary")) === this) details.open = !details.open;
  }
}

export class HTMLDialogElement extends reflecting(Toggling, reflected.HTMLDialogElement) {
  returnValue = "";

  show(): void {
    this.present(false);
  }

  showModal(): void {
    this.present(true);
  }

  close(returnValue?: string): void {
    if (!this.open) return;
    this.open = false;
    this.returnValue = returnValue ?? this.returnValue;
    this.nodeDocument.interaction.modalDialogs.delete(this);
    this.stateChanged();
    this.ownerWindow?.queueTask(() => this.fire("close"));
  }

  requestClose(returnValue?: string): void {
    if (this.open && this.fire("cancel", { cancelable: true })) this.close(returnValue);
  }

  private present(isModal: boolean): void {
    const { interaction } = this.nodeDocument;
    if (this.open && interaction.modalDialogs.has(this) === isModal) return;
    if (this.open) throw new DOMException("The dialog is already open.", "InvalidStateError");
    if (isModal && !this.isConnected) throw new DOMException("The dialog is not in a document.", "InvalidStateError");
    if (!this.fire(new ToggleEvent("beforetoggle", { cancelable: true, oldState: "closed", newState: "open" }))) return;
    this.open = true;
    if (isModal) interaction.modalDialogs.add(this);
    this.stateChanged();
    interaction.focusWithin(this);
  }
}
