/**
 * The states of form controls: https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes
 * A function that may return undefined does so for an element that is in neither of its two states.
 */
import { asciiLowercase } from "../syntax/characters.ts";
import {
  attributeOf,
  findDescendant,
  HTML_NAMESPACE,
  hasAttribute,
  isHtmlElement,
  rootOf,
  type TreeElement,
  type TreeNode,
} from "../tree.ts";
import type { MatchContext } from "./match-context.ts";

const TEXT_TYPES = ["text", "search", "url", "tel", "email", "password"];
const DATE_TYPES = ["date", "month", "week", "time", "datetime-local"];
const PLACEHOLDER_TYPES = new Set([...TEXT_TYPES, "number"]);
const READONLY_TYPES = new Set([...PLACEHOLDER_TYPES, ...DATE_TYPES]);
const REQUIRED_TYPES = new Set([...READONLY_TYPES, "checkbox", "radio", "file"]);
const RANGE_TYPES = new Set([...DATE_TYPES, "number", "range"]);
const INPUT_TYPES = new Set([...REQUIRED_TYPES, "hidden", "range", "color", "submit", "image", "reset", "button"]);

function htmlName(element: TreeElement): string {
  return element.namespaceURI === HTML_NAMESPACE ? element.localName : "";
}

/** Empty for anything but an `<input>`. */
export function inputType(element: TreeElement): string {
  if (!isHtmlElement(element, "input")) return "";
  const type = asciiLowercase(attributeOf(element, "type") ?? "");
  return INPUT_TYPES.has(type) ? type : "text";
}

export function controlValue(element: TreeElement): string {
  if (typeof element.value === "string") return element.value;
  if (!isHtmlElement(element, "textarea")) return attributeOf(element, "value") ?? "";
  let text = "";
  for (let child: TreeNode | null = element.firstChild; child; child = child.nextSibling) text += child.nodeValue ?? "";
  return text;
}

function closestAncestor(element: TreeElement, localName: string): TreeElement | null {
  let ancestor = element.parentElement;
  while (ancestor && !isHtmlElement(ancestor, localName)) ancestor = ancestor.parentElement;
  return ancestor;
}

function formOwner(element: TreeElement): TreeElement | null {
  const id = attributeOf(element, "form");
  if (id === null) return closestAncestor(element, "form");
  const named = findDescendant(rootOf(element), other => attributeOf(other, "id") === id);
  return named && isHtmlElement(named, "form") ? named : null;
}

function isFirstLegend(element: TreeElement): boolean {
  if (!isHtmlElement(element, "legend")) return false;
  let earlier = element.previousElementSibling;
  while (earlier && !isHtmlElement(earlier, "legend")) earlier = earlier.previousElementSibling;
  return earlier === null;
}

/** https://html.spec.whatwg.org/multipage/form-elements.html#concept-option-disabled, which ignores the `<select>`. */
export function isOptionDisabled(option: TreeElement): boolean {
  const group = closestAncestor(option, "optgroup");
  return hasAttribute(option, "disabled") || (group !== null && hasAttribute(group, "disabled"));
}

/** https://html.spec.whatwg.org/multipage/semantics-other.html#concept-element-disabled */
export function isDisabled(element: TreeElement): boolean | undefined {
  switch (htmlName(element)) {
    case "option":
    case "optgroup": {
      const select = closestAncestor(element, "select");
      return isOptionDisabled(element) || (select !== null && isDisabled(select));
    }
    case "button":
    case "input":
    case "select":
    case "textarea":
    case "fieldset":
      if (hasAttribute(element, "disabled")) return true;
      for (let child = element; child.parentElement; child = child.parentElement) {
        const parent = child.parentElement;
        if (isHtmlElement(parent, "fieldset") && hasAttribute(parent, "disabled") && !isFirstLegend(child)) return true;
      }
      return false;
    default:
      return undefined;
  }
}

function isCheckable(element: TreeElement): boolean {
  const type = inputType(element);
  return type === "checkbox" || type === "radio";
}

export function isChecked(element: TreeElement): boolean {
  if (isHtmlElement(element, "option")) return element.selected ?? hasAttribute(element, "selected");
  return isCheckable(element) && (element.checked ?? hasAttribute(element, "checked"));
}

function isSubmitButton(element: TreeElement): boolean {
  if (!isHtmlElement(element, "button")) return inputType(element) === "submit" || inputType(element) === "image";
  const type = asciiLowercase(attributeOf(element, "type") ?? "");
  return type !== "button" && type !== "reset";
}

export function isDefault(element: TreeElement): boolean {
  if (isHtmlElement(element, "option")) return hasAttribute(element, "selected");
  if (isCheckable(element)) return hasAttribute(element, "checked");
  const form = isSubmitButton(element) ? formOwner(element) : null;
  if (!form) return false;
  return findDescendant(rootOf(form), other => isSubmitButton(other) && formOwner(other) === form) === element;
}

function isRadioGroupChecked(radio: TreeElement): boolean {
  if (isChecked(radio)) return true;
  const name = attributeOf(radio, "name");
  if (!name) return false;
  const form = formOwner(radio);
  const isCheckedMember = (other: TreeElement): boolean =>
    attributeOf(other, "name") === name &&
    inputType(other) === "radio" &&
    isChecked(other) &&
    formOwner(other) === form;
  return findDescendant(rootOf(radio), isCheckedMember) !== null;
}

export function isIndeterminate(element: TreeElement): boolean {
  if (isHtmlElement(element, "progress")) return !hasAttribute(element, "value");
  const type = inputType(element);
  return type === "checkbox" ? element.indeterminate === true : type === "radio" && !isRadioGroupChecked(element);
}

export function isRequired(element: TreeElement): boolean | undefined {
  const name = htmlName(element);
  if (name === "select" || name === "textarea" || REQUIRED_TYPES.has(inputType(element))) {
    return hasAttribute(element, "required");
  }
  return name === "input" || name === "button" ? false : undefined;
}

function acceptsReadonly(element: TreeElement): boolean {
  return isHtmlElement(element, "textarea") || READONLY_TYPES.has(inputType(element));
}

function ownEditability(element: TreeElement): boolean | undefined {
  const value = element.namespaceURI === HTML_NAMESPACE ? attributeOf(element, "contenteditable") : null;
  if (value === null) return undefined;
  const state = asciiLowercase(value);
  if (state === "" || state === "true" || state === "plaintext-only") return true;
  return state === "false" ? false : undefined;
}

export function isEditable(element: TreeElement, context: MatchContext): boolean {
  if (acceptsReadonly(element)) return !hasAttribute(element, "readonly") && !isDisabled(element);
  if (element.namespaceURI !== HTML_NAMESPACE || element.localName === "input") return false;
  return context.inherited(element, ownEditability, child => child.parentElement) ?? false;
}

export function showsPlaceholder(element: TreeElement): boolean {
  const accepts = isHtmlElement(element, "textarea") || PLACEHOLDER_TYPES.has(inputType(element));
  return accepts && hasAttribute(element, "placeholder") && controlValue(element) === "";
}

/** https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#candidate-for-constraint-validation */
function isValidated(element: TreeElement): boolean {
  const name = htmlName(element);
  const isSubmittable =
    name === "input"
      ? !["hidden", "reset", "button"].includes(inputType(element))
      : name === "select" || name === "textarea" || isSubmitButton(element);
  if (!isSubmittable || isDisabled(element) || closestAncestor(element, "datalist")) return false;
  return !((name === "input" || name === "textarea") && hasAttribute(element, "readonly"));
}

function isValueMissing(element: TreeElement): boolean {
  if (!isRequired(element)) return false;
  if (inputType(element) === "radio") return !isRadioGroupChecked(element);
  return inputType(element) === "checkbox" ? !isChecked(element) : controlValue(element) === "";
}

function isOutOfRange(element: TreeElement): boolean {
  if (element.validity) return element.validity.rangeUnderflow || element.validity.rangeOverflow;
  const type = inputType(element);
  const value = controlValue(element);
  if (!RANGE_TYPES.has(type) || type === "range" || value === "") return false;
  const isBelow = (left: string | null, right: string | null): boolean =>
    !!left && !!right && (type === "number" ? Number(left) < Number(right) : left < right);
  return isBelow(value, attributeOf(element, "min")) || isBelow(attributeOf(element, "max"), value);
}

function isInvalidControl(element: TreeElement): boolean {
  if (!isValidated(element)) return false;
  return element.validity ? !element.validity.valid : isValueMissing(element) || isOutOfRange(element);
}

/** A sheet asks this through many selectors, and a form's answer takes a walk. */
export function isValid(element: TreeElement, context: MatchContext): boolean | undefined {
  const known = context.memo<boolean | undefined>(isValid);
  if (!known.has(element)) known.set(element, satisfiesConstraints(element));
  return known.get(element);
}

function satisfiesConstraints(element: TreeElement): boolean | undefined {
  if (isHtmlElement(element, "fieldset")) return findDescendant(element, isInvalidControl) === null;
  if (isHtmlElement(element, "form")) {
    const root = hasAttribute(element, "id") ? rootOf(element) : element;
    return findDescendant(root, control => isInvalidControl(control) && formOwner(control) === element) === null;
  }
  return isValidated(element) ? !isInvalidControl(element) : undefined;
}

export function isInRange(element: TreeElement): boolean | undefined {
  const type = inputType(element);
  const hasLimits = type === "range" || hasAttribute(element, "min") || hasAttribute(element, "max");
  return RANGE_TYPES.has(type) && hasLimits && isValidated(element) ? !isOutOfRange(element) : undefined;
}
