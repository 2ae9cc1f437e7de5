/** The form elements other than `<form>`, `<input>` and `<select>`. https://html.spec.whatwg.org/#form-elements */
import { isDisabled } from "../../../css/selectors/form-state.ts";
import { HTMLCollection } from "../../collections/html-collection.ts";
import type { Event } from "../../events/event.ts";
import * as reflected from "../../generated/reflected.ts";
import { parseFloatingPoint } from "../../infra/numbers.ts";
import type { Document } from "../../nodes/document.ts";
import type { Element } from "../../nodes/element.ts";
import type { Node } from "../../nodes/node.ts";
import { childTextContent, descendantElements, firstDescendantElement, rootOf } from "../../nodes/tree.ts";
import { HTMLElement } from "../html-element.ts";
import { enumerated, type Reflector, reflecting } from "../reflection.ts";
import { LabelableElement, ListedElement, type Violations } from "./form-control.ts";
import type { HTMLFormElement } from "./form-element.ts";

/** What a button of this type does to its form. */
export function activateButton(button: ListedElement, type: string): void {
  if (isDisabled(button) || !button.isConnected) return;
  if (type === "submit" || type === "image") button.form?.requestSubmit(button);
  else if (type === "reset") button.form?.reset();
  const popover = (rootOf(button) as Document).getElementById(button.attributeValue("popovertarget") ?? "");
  if (popover instanceof HTMLElement && popover.popover !== null) {
    const action = button.attributeValue("popovertargetaction")?.toLowerCase();
    popover.togglePopover({ force: action === "show" || action === "hide" ? action === "show" : undefined });
  }
}

export class HTMLButtonElement extends reflecting(ListedElement, {
  ...reflected.HTMLButtonElement,
  type: enumerated("type", ["submit", "reset", "button"], "submit"),
}) {
  /** @internal */
  override get takesInput(): boolean {
    return this.type === "submit";
  }

  /** @internal */
  override activate(): void {
    activateButton(this, this.type);
  }
}

export class HTMLTextAreaElement extends reflecting(ListedElement, reflected.HTMLTextAreaElement) {
  readonly type: string = "textarea";
  private dirtyValue: string | null = null;

  get defaultValue(): string {
    return childTextContent(this);
  }
  set defaultValue(text: string) {
    this.textContent = text;
  }

  get value(): string {
    return (this.dirtyValue ?? this.defaultValue).replace(/\r\n?/g, "\n");
  }
  set value(text: string) {
    this.dirtyValue = String(text ?? "");
    this.stateChanged();
  }

  get textLength(): number {
    return this.value.length;
  }

  /** @internal */
  override get takesInput(): boolean {
    return !this.readOnly;
  }

  /** @internal */
  override violations(): Violations {
    return { valueMissing: this.required && this.willValidate && this.value === "" };
  }

  /** @internal */
  override resetControl(): void {
    this.dirtyValue = null;
    this.stateChanged();
  }

  /** @internal */
  override childrenChanged(): void {
    this.stateChanged();
  }

  /** @internal */
  override cloneSingle(document: Document): Element {
    return Object.assign(super.cloneSingle(document), { dirtyValue: this.dirtyValue });
  }
}

export class HTMLOutputElement extends reflecting(ListedElement, reflected.HTMLOutputElement) {
  readonly type: string = "output";
  private defaultOverride: string | null = null;

  get defaultValue(): string {
    return this.defaultOverride ?? this.textContent;
  }
  set defaultValue(text: string) {
    if (this.defaultOverride === null) this.textContent = text;
    else this.defaultOverride = text;
  }

  get value(): string {
    return this.textContent;
  }
  set value(text: string) {
    this.defaultOverride = this.defaultValue;
    this.textContent = text;
  }

  /** @internal */
  override resetControl(): void {
    this.textContent = this.defaultValue;
    this.defaultOverride = null;
  }
}

export class HTMLFieldSetElement extends reflecting(ListedElement, reflected.HTMLFieldSetElement) {
  readonly type: string = "fieldset";
  readonly elements: HTMLCollection = new HTMLCollection(() =>
    descendantElements(this, element => element instanceof ListedElement),
  );
}

export class HTMLObjectElement extends reflecting(ListedElement, reflected.HTMLObjectElement) {}

export class HTMLLegendElement extends reflecting(HTMLElement, reflected.HTMLLegendElement) {
  get form(): HTMLFormElement | null {
    return this.parentNode instanceof HTMLFieldSetElement ? this.parentNode.form : null;
  }
}

function isLabelable(element: Element | null): boolean {
  if (element instanceof HTMLFieldSetElement || element instanceof HTMLObjectElement) return false;
  return element instanceof LabelableElement && Reflect.get(element, "type") !== "hidden";
}

const INTERACTIVE_CONTENT =
  "a[href], button, details, embed, iframe, input:not([type=hidden]), label, select, textarea";

export class HTMLLabelElement extends reflecting(HTMLElement, reflected.HTMLLabelElement) {
  get control(): HTMLElement | null {
    const id = this.attributeValue("for");
    const control =
      id === null
        ? firstDescendantElement(this, isLabelable)
        : firstDescendantElement(rootOf(this), other => other.id === id);
    return isLabelable(control) ? (control as HTMLElement) : null;
  }

  get form(): HTMLFormElement | null {
    return this.control instanceof ListedElement ? this.control.form : null;
  }

  /** @internal */
  override activate(event: Event): void {
    const { control } = this;
    const target = event.target as Element | null;
    if (!control || control.contains(target as Node) || (target?.closest?.(INTERACTIVE_CONTENT) ?? this) !== this)
      return;
    control.focus();
    control.click();
  }
}

/** A number that `derive` works out from the attribute's own value, which is null if it is missing or invalid. */
function derived(name: string, derive: (value: number | null, gauge: Gauge) => number): Reflector<number> {
  return {
    get() {
      return derive(parseFloatingPoint(this.attributeValue(name)), this as unknown as Gauge);
    },
    set(value) {
      this.setAttributeValue(name, String(value));
    },
  };
}

type Gauge = Record<"min" | "max" | "low", number>;

function clamp(value: number, minimum: number, maximum: number): number {
  return Math.min(Math.max(value, minimum), maximum);
}

export class HTMLProgressElement extends reflecting(LabelableElement, {
  max: derived("max", max => (max !== null && max > 0 ? max : 1)),
  value: derived("value", (value, { max }) => clamp(value ?? 0, 0, max)),
}) {
  get position(): number {
    return this.hasAttribute("value") ? this.value / this.max : -1;
  }
}

export class HTMLMeterElement extends reflecting(LabelableElement, {
  min: derived("min", min => min ?? 0),
  max: derived("max", (max, { min }) => Math.max(max ?? 1, min)),
  value: derived("value", (value, { min, max }) => clamp(value ?? 0, min, max)),
  low: derived("low", (low, { min, max }) => clamp(low ?? min, min, max)),
  high: derived("high", (high, { low, max }) => clamp(high ?? max, low, max)),
  optimum: derived("optimum", (optimum, { min, max }) => clamp(optimum ?? (min + max) / 2, min, max)),
}) {}
