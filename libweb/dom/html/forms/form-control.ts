/** https://html.spec.whatwg.org/#form-control-infrastructure */
import { isDisabled } from "../../../css/selectors/form-state.ts";
import { NodeList } from "../../collections/node-list.ts";
import type { Document } from "../../nodes/document.ts";
import type { Element } from "../../nodes/element.ts";
import { closestHTMLAncestor, descendantElements, isHTML, rootOf } from "../../nodes/tree.ts";
import { HTMLElement } from "../html-element.ts";
import type { HTMLLabelElement } from "./control-elements.ts";
import type { HTMLFormElement } from "./form-element.ts";

const MESSAGES = {
  valueMissing: "Please fill out this field.",
  typeMismatch: "Please enter a value of the right type.",
  patternMismatch: "Please match the requested format.",
  rangeUnderflow: "The value is too low.",
  rangeOverflow: "The value is too high.",
  stepMismatch: "Please enter a value that fits the step.",
};

export type Violations = Partial<Record<keyof typeof MESSAGES, boolean>>;

/** https://html.spec.whatwg.org/#validitystate */
export class ValidityState {
  // Only a user's typing can cause these three.
  readonly tooLong = false;
  readonly tooShort = false;
  readonly badInput = false;

  /** @internal */
  constructor(private readonly control: ListedElement) {}

  get valueMissing(): boolean {
    return !!this.control.violations().valueMissing;
  }

  get typeMismatch(): boolean {
    return !!this.control.violations().typeMismatch;
  }

  get patternMismatch(): boolean {
    return !!this.control.violations().patternMismatch;
  }

  get rangeUnderflow(): boolean {
    return !!this.control.violations().rangeUnderflow;
  }

  get rangeOverflow(): boolean {
    return !!this.control.violations().rangeOverflow;
  }

  get stepMismatch(): boolean {
    return !!this.control.violations().stepMismatch;
  }

  get customError(): boolean {
    return this.control.customValidityMessage !== "";
  }

  get valid(): boolean {
    return !this.customError && !Object.values(this.control.violations()).includes(true);
  }
}

export abstract class LabelableElement extends HTMLElement {
  get labels(): NodeList<Element> {
    const labelsThis = (element: Element): boolean =>
      isHTML(element, "label") && (element as HTMLLabelElement).control === this;
    return NodeList.of(descendantElements(rootOf(this), labelsThis));
  }
}

/** https://html.spec.whatwg.org/#category-listed */
export abstract class ListedElement extends LabelableElement {
  /** @internal */ customValidityMessage = "";
  private validityState: ValidityState | null = null;

  get form(): HTMLFormElement | null {
    const id = this.isConnected ? this.attributeValue("form") : null;
    const owner = id === null ? closestHTMLAncestor(this, "form") : (rootOf(this) as Document).getElementById(id);
    return isHTML(owner, "form") ? (owner as HTMLFormElement) : null;
  }

  get validity(): ValidityState {
    this.validityState ??= new ValidityState(this);
    return this.validityState;
  }

  get willValidate(): boolean {
    return this.takesInput && !isDisabled(this) && !closestHTMLAncestor(this, "datalist");
  }

  get validationMessage(): string {
    if (!this.willValidate) return "";
    const violations = this.violations();
    const violated = (Object.keys(MESSAGES) as (keyof Violations)[]).find(name => violations[name]);
    return this.customValidityMessage || (violated ? MESSAGES[violated] : "");
  }

  setCustomValidity(message: string): void {
    this.customValidityMessage = message;
    this.stateChanged();
  }

  checkValidity(): boolean {
    if (!this.willValidate || this.validity.valid) return true;
    this.fire("invalid", { cancelable: true });
    return false;
  }

  reportValidity(): boolean {
    return this.checkValidity();
  }

  /** @internal False for a control that is barred from constraint validation by its kind. */
  get takesInput(): boolean {
    return false;
  }

  /** @internal */
  violations(): Violations {
    return {};
  }

  /** @internal https://html.spec.whatwg.org/#concept-form-reset-control */
  resetControl(): void {}
}
