import { DOMException } from "../../dom-exception.ts";
import * as reflected from "../../generated/reflected.ts";
import { parseFloatingPoint } from "../../infra/numbers.ts";
import { asciiLowercase, stripWhitespace } from "../../infra/strings.ts";
import type { Document } from "../../nodes/document.ts";
import type { Element } from "../../nodes/element.ts";
import { descendantElements, isDocument, rootOf } from "../../nodes/tree.ts";
import { enumerated, reflecting } from "../reflection.ts";
import { activateButton } from "./control-elements.ts";
import { ListedElement, type Violations } from "./form-control.ts";
import { INPUT_TYPES, type InputType } from "./input-types.ts";

const ATTRIBUTES = { ...reflected.HTMLInputElement, type: enumerated("type", Object.keys(INPUT_TYPES), "text") };

/** https://html.spec.whatwg.org/#the-input-element */
export class HTMLInputElement extends reflecting(ListedElement, ATTRIBUTES) {
  private dirtyValue: string | null = null;
  private checkedness = false;
  private hasDirtyCheckedness = false;
  private isIndeterminate = false;
  private wasCheckedBeforeClick = false;

  get value(): string {
    const { mode, sanitize } = this.kind;
    const attribute = this.attributeValue("value");
    if (!sanitize) return mode === "filename" ? "" : (attribute ?? (mode === "default/on" ? "on" : ""));
    const value = sanitize(this.dirtyValue ?? attribute ?? "");
    return this.type === "range" ? String(this.nearestInRange(value)) : value;
  }
  set value(text: string) {
    const { mode } = this.kind;
    const value = String(text ?? "");
    if (mode === "value") this.dirtyValue = value;
    else if (mode !== "filename") this.setAttributeValue("value", value);
    else if (value !== "") throw new DOMException("A file input can only be emptied.", "InvalidStateError");
    this.stateChanged();
  }

  get valueAsNumber(): number {
    return this.numberOf(this.value);
  }

  get checked(): boolean {
    return this.checkedness;
  }
  set checked(value: boolean) {
    this.hasDirtyCheckedness = true;
    this.setCheckedness(!!value);
  }

  get indeterminate(): boolean {
    return this.isIndeterminate;
  }
  set indeterminate(value: boolean) {
    this.isIndeterminate = !!value;
    this.stateChanged();
  }

  /** @internal */
  override get takesInput(): boolean {
    return !this.readOnly && !["hidden", "reset", "button"].includes(this.type);
  }

  /** @internal */
  override violations(): Violations {
    const { kind, type, value, valueAsNumber } = this;
    if (type === "radio") {
      const group = [this, ...this.otherRadios()];
      return { valueMissing: group.some(radio => radio.required) && !group.some(radio => radio.checked) };
    }
    if (type === "checkbox") return { valueMissing: this.required && !this.checked };
    if (value === "") return { valueMissing: this.required && kind.mode !== "default" && this.willValidate };
    const values = type === "email" && this.multiple ? value.split(",").map(stripWhitespace) : [value];
    const pattern = kind.mode === "value" && !kind.toNumber && type !== "color" ? this.attributeValue("pattern") : null;
    const page = this.ownerWindow?.page;
    const steps = (valueAsNumber - this.stepBase()) / this.allowedStep();
    return {
      typeMismatch: values.some(item => kind.accepts?.(item) === false),
      patternMismatch: pattern !== null && values.some(item => page?.matchesPattern?.(pattern, item) === false),
      rangeUnderflow: valueAsNumber < this.numberOf(this.min),
      rangeOverflow: valueAsNumber > this.numberOf(this.max) && type !== "range",
      stepMismatch: Math.abs(steps - Math.round(steps)) > 1e-7,
    };
  }

  /** @internal */
  override resetControl(): void {
    this.dirtyValue = null;
    this.hasDirtyCheckedness = false;
    this.setCheckedness(this.defaultChecked);
  }

  /** @internal */
  override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
    super.attributeChanged(name, oldValue, value);
    if (name === "checked" && !this.hasDirtyCheckedness) this.setCheckedness(value !== null);
    if (name === "name" || name === "type" || name === "form") this.setCheckedness(this.checkedness);
    if (name !== "type" || this.kind.mode === "value") return;
    const wasTyped = this.dirtyValue && INPUT_TYPES[asciiLowercase(oldValue ?? "text")]?.mode === "value";
    if (wasTyped && this.kind.mode !== "filename") this.setAttributeValue("value", this.dirtyValue);
    this.dirtyValue = null;
  }

  /** @internal */
  override didConnect(): void {
    if (this.checkedness) this.setCheckedness(true);
  }

  /** @internal */
  override beforeActivation(): () => void {
    const { type, checked, indeterminate } = this;
    const checkedRadio = type === "radio" && !checked ? this.otherRadios().find(radio => radio.checked) : undefined;
    if (type === "checkbox") this.indeterminate = false;
    if (type === "checkbox" || type === "radio") this.checked = type === "radio" || !checked;
    this.wasCheckedBeforeClick = checked;
    return () => {
      if (checkedRadio?.type === "radio" && this.type === "radio") checkedRadio.checked = true;
      else if (this.type === "checkbox" || this.type === "radio") Object.assign(this, { checked, indeterminate });
    };
  }

  /** @internal */
  override activate(): void {
    const { type } = this;
    if (this.kind.mode === "default") activateButton(this, type);
    if (!this.isConnected || !(type === "checkbox" || (type === "radio" && !this.wasCheckedBeforeClick))) return;
    this.fire("input", { bubbles: true, composed: true });
    this.fire("change", { bubbles: true });
  }

  /** @internal */
  override cloneSingle(document: Document): Element {
    const { dirtyValue, checkedness, hasDirtyCheckedness, isIndeterminate } = this;
    return Object.assign(super.cloneSingle(document), {
      dirtyValue,
      checkedness,
      hasDirtyCheckedness,
      isIndeterminate,
    });
  }

  private get kind(): InputType {
    return INPUT_TYPES[this.type];
  }

  private numberOf(text: string): number {
    return this.kind.toNumber?.(text) ?? Number.NaN;
  }

  /** NaN if any value will do. */
  private allowedStep(): number {
    const [scale, fallback] = asciiLowercase(this.step) === "any" ? [] : (this.kind.step ?? []);
    const step = parseFloatingPoint(this.step) ?? 0;
    return Number(scale) * (step > 0 ? step : Number(fallback));
  }

  private stepBase(): number {
    const candidates = [this.min, this.defaultValue, this.type === "week" ? "1970-W01" : ""];
    return candidates.map(text => this.numberOf(text)).find(base => !Number.isNaN(base)) ?? 0;
  }

  /** https://html.spec.whatwg.org/#range-state-(type=range) */
  private nearestInRange(text: string): number {
    const minimum = parseFloatingPoint(this.min) ?? 0;
    const maximum = Math.max(parseFloatingPoint(this.max) ?? 100, minimum);
    const value = Math.min(Math.max(text === "" ? (minimum + maximum) / 2 : Number(text), minimum), maximum);
    const [base, step] = [this.stepBase(), this.allowedStep()];
    const stepped = Number((base + Math.round((value - base) / step) * step).toPrecision(15));
    return Number.isNaN(stepped) ? value : stepped > maximum ? stepped - step : stepped;
  }

  private setCheckedness(value: boolean): void {
    this.checkedness = value;
    this.stateChanged();
    for (const other of this.type === "radio" ? this.otherRadios() : []) {
      if (value) other.checkedness = false;
      other.stateChanged();
    }
  }

  /** https://html.spec.whatwg.org/#radio-button-group */
  private otherRadios(): HTMLInputElement[] {
    const { name, form } = this;
    const root = rootOf(this);
    const isInGroup = (other: Element): other is HTMLInputElement =>
      other !== this &&
      other instanceof HTMLInputElement &&
      other.type === "radio" &&
      other.name === name &&
      other.form === form;
    if (name === "") return [];
    return (isDocument(root) ? root.indexes.name.unordered(name) : descendantElements(root, isInGroup)).filter(
      isInGroup,
    );
  }
}
