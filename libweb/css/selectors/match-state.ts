/**
 * The pseudo-classes that ask about an element's content or state, rather than its place in the tree:
 * https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes
 */
import { asciiLowercase } from "../syntax/characters.ts";
import {
  attributeOf,
  type ElementState,
  findDescendant,
  HTML_NAMESPACE,
  hasAttribute,
  isHtmlElement,
  parentOrHost,
  rootOf,
  SVG_NAMESPACE,
  type TreeElement,
  TreeNodeType,
  XLINK_NAMESPACE,
} from "../tree.ts";
import * as forms from "./form-state.ts";
import { directionOf, matchesLanguage } from "./language.ts";
import type { MatchContext } from "./match-context.ts";
import { type PseudoClassName, pseudoClasses } from "./pseudos.ts";

type StateTest = (element: TreeElement, context: MatchContext, words: readonly string[]) => boolean;

const hasState = (state: ElementState) => (element: TreeElement) => element.hasState?.(state) ?? false;

/** These need history, a media timeline, scrolling, a scrollbar or a device, none of which a document here has. */
const NEVER_MATCHING = [
  ...["visited", "current", "past", "future", "picture-in-picture", "xr-overlay", "granted", "window-inactive"],
  ...["active-view-transition", "active-view-transition-type()", "navigation-source", "interest-source"],
  ...["interest-target", "target-after", "target-before", "target-current", "-webkit-drag"],
  ...["-webkit-full-page-media", "-webkit-full-screen-ancestor", "horizontal", "vertical", "decrement", "increment"],
  ...["start", "end", "double-button", "single-button", "no-button", "corner-present"],
] as const satisfies readonly PseudoClassName[];

const STATE_TESTS = {
  empty: isEmpty,
  link: isLink,
  "any-link": isLink,
  target: isTarget,
  defined: isDefined,
  hover: hasState("hover"),
  active: hasState("active"),
  focus: hasFocus,
  "focus-visible": element =>
    element.hasState?.("focus-visible") ?? (hasFocus(element) && !element.shadowRoot?.activeElement),
  "focus-within": hasFocusWithin,
  autofill: hasState("autofill"),
  fullscreen: hasState("fullscreen"),
  modal: hasState("modal"),
  "popover-open": hasState("popover-open"),
  open: element =>
    (isHtmlElement(element, "details") || isHtmlElement(element, "dialog")) && hasAttribute(element, "open"),
  "state()": (element, _context, [name]) => element.hasState?.(`state(${name})`) ?? false,
  "lang()": matchesLanguage,
  "dir()": (element, context, [direction]) => directionOf(element, context) === asciiLowercase(direction),
  enabled: element => forms.isDisabled(element) === false,
  disabled: element => forms.isDisabled(element) === true,
  checked: forms.isChecked,
  default: forms.isDefault,
  indeterminate: forms.isIndeterminate,
  required: element => forms.isRequired(element) === true,
  optional: element => forms.isRequired(element) === false,
  "read-write": forms.isEditable,
  "read-only": (element, context) => element.namespaceURI === HTML_NAMESPACE && !forms.isEditable(element, context),
  "placeholder-shown": forms.showsPlaceholder,
  valid: (element, context) => forms.isValid(element, context) === true,
  invalid: (element, context) => forms.isValid(element, context) === false,
  "user-valid": (element, context) =>
    element.hasState?.("user-interacted") === true && forms.isValid(element, context) === true,
  "user-invalid": (element, context) =>
    element.hasState?.("user-interacted") === true && forms.isValid(element, context) === false,
  "in-range": element => forms.isInRange(element) === true,
  "out-of-range": element => forms.isInRange(element) === false,
} satisfies Partial<Record<PseudoClassName, StateTest>>;

type LegacyAlias = "-webkit-any-link" | "-webkit-autofill" | "-webkit-full-screen";
type StatePseudoClass = keyof typeof STATE_TESTS | (typeof NEVER_MATCHING)[number] | LegacyAlias;

const tests = new Map<string, StateTest>(Object.entries(STATE_TESTS));
for (const name of NEVER_MATCHING) tests.set(name, () => false);
for (const [name, entry] of pseudoClasses) {
  const aliased = tests.get(entry["legacy-alias-for"] ?? "");
  if (aliased) tests.set(name, aliased);
}

/** The caller's switch over the other names is exhaustive, so a table entry without a test fails to compile. */
export function isStatePseudoClass(name: PseudoClassName): name is StatePseudoClass {
  return tests.has(name);
}

export function matchesState(
  name: StatePseudoClass,
  words: readonly string[],
  element: TreeElement,
  context: MatchContext,
): boolean {
  return (tests.get(name) as StateTest)(element, context, words);
}

/** White space counts as content, as it does in every browser. */
function isEmpty(element: TreeElement): boolean {
  for (let child = element.firstChild; child; child = child.nextSibling) {
    const isText = child.nodeType === TreeNodeType.Text || child.nodeType === TreeNodeType.CDataSection;
    if (isText ? child.nodeValue !== "" : child.nodeType === TreeNodeType.Element) return false;
  }
  return true;
}

function isLink(element: TreeElement): boolean {
  if (element.localName === "a" && element.namespaceURI === SVG_NAMESPACE) {
    return hasAttribute(element, "href") || element.getAttributeNS(XLINK_NAMESPACE, "href") !== null;
  }
  return (isHtmlElement(element, "a") || isHtmlElement(element, "area")) && hasAttribute(element, "href");
}

function isDefined(element: TreeElement): boolean {
  const known = element.hasState?.("defined");
  if (known !== undefined) return known;
  if (element.namespaceURI !== HTML_NAMESPACE || !element.localName.includes("-")) return true;
  // An upgraded element has its own class, so it is no longer a direct instance of HTMLElement.
  return element.constructor.name !== "HTMLElement";
}

function hasFocus(element: TreeElement): boolean {
  const known = element.hasState?.("focus");
  if (known !== undefined) return known;
  // With nothing focused, `activeElement` is the body.
  const isActive = rootOf(element).activeElement === element;
  return isActive && (!isHtmlElement(element, "body") || hasAttribute(element, "tabindex"));
}

function hasFocusWithin(element: TreeElement): boolean {
  let focused = element.ownerDocument.activeElement ?? null;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  if (!focused || !hasFocus(focused)) return false;
  while (focused && focused !== element) focused = focused.assignedSlot ?? parentOrHost(focused);
  return focused === element;
}

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#find-a-potential-indicated-element */
function isTarget(element: TreeElement): boolean {
  const known = element.hasState?.("target");
  if (known !== undefined) return known;
  const document = element.ownerDocument;
  const hash = document.URL.indexOf("#");
  if (hash < 0 || hash === document.URL.length - 1) return false;
  const fragment = document.URL.slice(hash + 1);
  const names = [fragment, percentDecode(fragment)];
  if (!names.some(name => attributeOf(element, "id") === name || attributeOf(element, "name") === name)) return false;
  for (const name of names) {
    const indicated =
      findDescendant(document, other => attributeOf(other, "id") === name) ??
      findDescendant(document, other => isHtmlElement(other, "a") && attributeOf(other, "name") === name);
    if (indicated) return indicated === element;
  }
  return false;
}

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // Not UTF-8, so it names nothing that the undecoded text does not.
  }
}
