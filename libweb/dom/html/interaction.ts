/** The state of a document that comes from using it: focus, the top layer and the URL's fragment. */
import { hasBox } from "../../css/cascade/resolved/resolved-value.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import { isDisabled } from "../../css/selectors/form-state.ts";
import type { ElementState } from "../../css/tree.ts";
import { FocusEvent } from "../events/ui-events.ts";
import { parseInteger } from "../infra/numbers.ts";
import { percentDecodeText } from "../infra/urls.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import { firstDescendantElement, isHTML, parentOrHost, retarget, rootOf } from "../nodes/tree.ts";
import { computedStyleOf, viewOf } from "../style/document-styles.ts";
import type { HTMLElement } from "./html-element.ts";

export function isFocusableByDefault(element: Element): boolean {
  const { localName } = element;
  if (localName === "a" || localName === "area") return element.hasAttribute("href");
  if (localName === "input") return element.attributeValue("type")?.toLowerCase() !== "hidden";
  if (localName === "summary") return isHTML(element.parentNode, "details");
  if (["button", "select", "textarea", "iframe", "dialog"].includes(localName)) return true;
  return /^(|true|plaintext-only)$/i.test(element.attributeValue("contenteditable") ?? "false");
}

/** https://html.spec.whatwg.org/#focusable-area */
function isFocusable(element: Element): boolean {
  if (!element.isConnected || isDisabled(element)) return false;
  if (parseInteger(element.attributeValue("tabindex")) === null && !isFocusableByDefault(element)) return false;
  for (let node: Node | null = element; node; node = parentOrHost(node)) if ((node as HTMLElement).inert) return false;
  const style = computedStyleOf(element);
  const isShown = style !== undefined && hasBox(style) && style.keyword(PropertyID.Visibility) === "visible";
  return isShown && style.keyword(PropertyID.Interactivity) !== "inert";
}

export class Interaction {
  readonly modalDialogs = new Set<Element>();
  readonly popovers = new Set<HTMLElement>();
  private focused: Element | null = null;
  private isFocusVisible = true;
  private target: Element | null = null;

  constructor(private readonly document: Document) {}

  hasState(element: Element, state: ElementState): boolean {
    switch (state) {
      case "focus":
        return this.focused !== null && retarget(this.focused, element) === element;
      case "focus-visible":
        return this.focused === element && this.isFocusVisible;
      case "modal":
        return this.modalDialogs.has(element);
      case "popover-open":
        return this.popovers.has(element as HTMLElement);
      case "target":
        return this.target === element;
      default:
        return false;
    }
  }

  activeElementIn(root: Node): Element | null {
    const candidate = retarget(this.focused, root);
    return candidate && rootOf(candidate) === root ? candidate : null;
  }

  /** https://html.spec.whatwg.org/#focusing-steps */
  focus(element: Element, isVisible = true): void {
    const shadowRoot = element.attachedShadowRoot;
    const target = shadowRoot?.delegatesFocus ? firstDescendantElement(shadowRoot, isFocusable) : element;
    if (!target || !isFocusable(target) || !this.document.defaultView) return;
    this.isFocusVisible = isVisible;
    this.moveFocus(target);
  }

  /** Focuses the first element in `root` that asks for it, else the first that can have it, else `root`. */
  focusWithin(root: Element): void {
    const preferred = firstDescendantElement(
      root,
      element => element.hasAttribute("autofocus") && isFocusable(element),
    );
    this.focus(preferred ?? firstDescendantElement(root, isFocusable) ?? root);
  }

  autofocus(): void {
    const asks = (element: Element): boolean => element.attributeValue("autofocus") !== null && isFocusable(element);
    const element = this.focused ? null : firstDescendantElement(this.document, asks);
    if (element) this.focus(element);
  }

  blur(element: Element): void {
    if (this.hasState(element, "focus")) this.moveFocus(null);
  }

  /** The focused element may have become unfit for it, which the next frame finds out. */
  reconsiderFocus(): void {
    if (this.focused) this.document.defaultView?.rendering.requestUpdate();
  }

  /** https://html.spec.whatwg.org/#focus-fixup-rule */
  fixUpFocus(): void {
    if (this.focused && !isFocusable(this.focused)) this.moveFocus(null);
  }

  /** The element has left the document. */
  forget(element: Element): void {
    if (this.focused === element) this.setFocused(null);
    this.modalDialogs.delete(element);
    this.popovers.delete(element as HTMLElement);
  }

  /** https://html.spec.whatwg.org/#the-indicated-part-of-the-document */
  indicateFragment(): void {
    const { document } = this;
    const find = (name: string): Element | null =>
      document.getElementById(name) ?? document.indexes.name.get(name).find(element => isHTML(element, "a")) ?? null;
    const fragment = /#(.*)/s.exec(document.URL)?.[1];
    const previous = this.target;
    this.target = fragment ? (find(fragment) ?? find(percentDecodeText(fragment))) : null;
    previous?.stateChanged();
    this.target?.stateChanged();
    const view = this.target || /#(?:top)?$/i.test(document.URL) ? viewOf(document) : undefined;
    if (!view?.tryUpdate()) return;
    if (this.target) view.scrollIntoView(this.target);
    else view.scrollTo(null, 0, 0);
  }

  private moveFocus(next: Element | null): void {
    const previous = this.focused;
    if (previous === next) return;
    const fire = (target: Element, type: string, relatedTarget: Element | null, bubbles: boolean): boolean =>
      target.fire(new FocusEvent(type, { relatedTarget, bubbles, composed: true, view: this.document.defaultView }));
    if (previous) {
      this.setFocused(null);
      fire(previous, "blur", next, false);
      fire(previous, "focusout", next, true);
    }
    if (!next?.isConnected || this.focused) return; // A listener has moved the focus itself.
    this.setFocused(next);
    fire(next, "focus", previous, false);
    if (this.focused === next) fire(next, "focusin", previous, true);
  }

  private setFocused(element: Element | null): void {
    this.focused = element;
    this.document.styleObserver?.stateChanged(null); // :focus-within reaches every ancestor.
  }
}
