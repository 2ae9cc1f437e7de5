import { closestMatch, matchesSelector } from "../../css/selectors/query.ts";
import type { ElementState } from "../../css/tree.ts";
import { ComputedStyleMap } from "../../css/typed-om/computed-style-map.ts";
import type { StylePropertyMapReadOnly } from "../../css/typed-om/style-property-map.ts";
import { Animation } from "../animations/animation.ts";
import { KeyframeEffect, type KeyframeEffectOptions, type KeyframesInput } from "../animations/keyframe-effect.ts";
import { DOMTokenList } from "../collections/dom-token-list.ts";
import {
  elementsByClassName,
  elementsByTagName,
  elementsByTagNameNS,
  type HTMLCollection,
} from "../collections/html-collection.ts";
import { DOMException } from "../dom-exception.ts";
import * as reflected from "../generated/reflected.ts";
import { BoxedElement } from "../geometry/boxed-element.ts";
import type { CustomElement } from "../html/custom-elements.ts";
import { reflecting, string, tokenList } from "../html/reflection.ts";
import type { HTMLSlotElement } from "../html/slot-element.ts";
import { HTML_NAMESPACE, isValidCustomElementName, qualifiedName } from "../infra/names.ts";
import { asciiLowercase, asciiUppercase, parseOrderedSet } from "../infra/strings.ts";
import { fragmentContextFor, parseFragment, setInnerMarkup } from "../parsing/fragments.ts";
import { type GetHTMLOptions, serializeHTML } from "../parsing/html-serializer.ts";
import { serializeMarkup } from "../parsing/xml-serializer.ts";
import { computedStyleOf } from "../style/document-styles.ts";
import { createAttribute } from "./attr.ts";
import { elementFrom, insertAfterNode, insertBeforeNode, type NodeOrText, replaceNode } from "./child-node.ts";
import type { Document } from "./document.ts";
import { preInsert, remove, replace, replaceAllWithText } from "./mutation.ts";
import type { Node } from "./node.ts";
import { attachShadowRoot, type ShadowRoot, type ShadowRootInit } from "./shadow-root.ts";
import { assignSlottables, findOpenSlot } from "./slots.ts";
import { descendantTextContent, isDocument, NodeType } from "./tree.ts";

const ElementAttributes = reflecting(BoxedElement, {
  ...reflected.Element,
  ...{ id: string("id"), className: string("class"), slot: string("slot"), part: tokenList("part") },
});

const computedStyleMaps = new WeakMap<Element, StylePropertyMapReadOnly>();

/** https://dom.spec.whatwg.org/#interface-element */
export class Element extends ElementAttributes {
  /** @internal Open or closed. */
  attachedShadowRoot: ShadowRoot | null = null;
  /** @internal Set once the element is a custom element. */
  custom: CustomElement | null = null;
  /** @internal https://dom.spec.whatwg.org/#concept-element-is-value */
  isValue: string | null = null;
  /** @internal The line of the page on which the start tag ends. Zero if the page's parser did not make the element. */
  sourceLine = 0;
  private parsedClassNames: readonly string[] | null = null;
  private classTokens: DOMTokenList | null = null;

  get nodeType(): number {
    return NodeType.Element;
  }

  get nodeName(): string {
    return this.tagName;
  }

  get tagName(): string {
    return this.ignoresNameCase ? asciiUppercase(qualifiedName(this)) : qualifiedName(this);
  }

  override get ownerDocument(): Document {
    return this.nodeDocument;
  }

  get classList(): DOMTokenList {
    this.classTokens ??= new DOMTokenList(this, "class");
    return this.classTokens;
  }

  get previousElementSibling(): Element | null {
    return elementFrom(this.previousSibling, "previousSibling");
  }

  get nextElementSibling(): Element | null {
    return elementFrom(this.nextSibling, "nextSibling");
  }

  get shadowRoot(): ShadowRoot | null {
    return this.attachedShadowRoot?.mode === "open" ? this.attachedShadowRoot : null;
  }

  get assignedSlot(): HTMLSlotElement | null {
    return findOpenSlot(this);
  }

  override get textContent(): string {
    return descendantTextContent(this);
  }
  override set textContent(text: string | null) {
    replaceAllWithText(text, this);
  }

  get innerHTML(): string {
    return serializeMarkup(this, "children");
  }
  set innerHTML(markup: string) {
    setInnerMarkup(this, this, markup);
  }

  get outerHTML(): string {
    return serializeMarkup(this, "self");
  }
  set outerHTML(markup: string) {
    if (!this.parentNode) return;
    const parent = this.editableParent();
    replace(this, parseFragment(markup, parent === this.parentElement ? this.parentElement : this.newBody()), parent);
  }

  getHTML(options: GetHTMLOptions = {}): string {
    return serializeHTML(this, "children", options);
  }

  setHTMLUnsafe(markup: string): void {
    setInnerMarkup(this, this, markup, { allowsShadowRoots: true });
  }

  computedStyleMap(): StylePropertyMapReadOnly {
    const map = computedStyleMaps.get(this) ?? new ComputedStyleMap(() => computedStyleOf(this));
    computedStyleMaps.set(this, map);
    return map;
  }

  animate(keyframes: KeyframesInput, options: number | (KeyframeEffectOptions & { id?: string }) = {}): Animation {
    const animation = new Animation(new KeyframeEffect(this, keyframes, options), this.nodeDocument.timeline);
    if (typeof options === "object") animation.id = options.id ?? "";
    animation.play();
    return animation;
  }

  getAnimations({ subtree = false }: { subtree?: boolean } = {}): Animation[] {
    const { timeline } = this.nodeDocument;
    return subtree ? timeline.animationsOf([this, ...this.querySelectorAll("*")]) : timeline.animationsOf([this], null);
  }

  attachShadow(init: ShadowRootInit): ShadowRoot {
    return attachShadowRoot(this, init);
  }

  matches(selectors: string): boolean {
    return matchesSelector(this, selectors);
  }

  webkitMatchesSelector(selectors: string): boolean {
    return matchesSelector(this, selectors);
  }

  closest(selectors: string): Element | null {
    return closestMatch(this, selectors) as Element | null;
  }

  getElementsByTagName(name: string): HTMLCollection {
    return elementsByTagName(this, name);
  }

  getElementsByTagNameNS(namespace: string | null, localName: string): HTMLCollection {
    return elementsByTagNameNS(this, namespace, localName);
  }

  getElementsByClassName(classNames: string): HTMLCollection {
    return elementsByClassName(this, classNames);
  }

  before(...nodes: NodeOrText[]): void {
    insertBeforeNode(this, nodes);
  }

  after(...nodes: NodeOrText[]): void {
    insertAfterNode(this, nodes);
  }

  replaceWith(...nodes: NodeOrText[]): void {
    replaceNode(this, nodes);
  }

  remove(): void {
    remove(this);
  }

  insertAdjacentElement(where: string, element: Element): Element | null {
    const [parent, next] = this.adjacentPosition(where);
    return parent?.insertBefore(element, next) ?? null;
  }

  insertAdjacentText(where: string, data: string): void {
    const [parent, next] = this.adjacentPosition(where);
    parent?.insertBefore(this.nodeDocument.createTextNode(data), next);
  }

  insertAdjacentHTML(where: string, markup: string): void {
    const [container, next] = this.adjacentPosition(where);
    const parent = container === this ? this : this.editableParent();
    preInsert(parseFragment(markup, fragmentContextFor(parent, this.nodeDocument)), parent, next);
  }

  /** @internal */
  get classNames(): readonly string[] {
    this.parsedClassNames ??= parseOrderedSet(this.className);
    return this.parsedClassNames;
  }

  /** @internal What selectors need to know and the standard DOM does not tell. */
  hasState(state: ElementState): boolean | undefined {
    if (state !== "defined") return this.custom?.hasState(state) || this.nodeDocument.interaction.hasState(this, state);
    if (this.custom) return this.custom.state === "custom";
    return this.namespaceURI !== HTML_NAMESPACE || (this.isValue === null && !isValidCustomElementName(this.localName));
  }

  /** @internal Tells the cascade that a pseudo-class may now match differently. */
  stateChanged(): void {
    if (this.isConnected) this.nodeDocument.styleObserver?.stateChanged(this);
  }

  /** @internal */
  attributeChanged(localName: string, oldValue: string | null, value: string | null): void {
    if (localName === "class") {
      this.parsedClassNames = null;
    } else if (localName === "slot") {
      const root = this.parentElement?.attachedShadowRoot;
      if (root) assignSlottables(root);
    } else if ((localName === "id" || localName === "name") && this.isConnected && !this.containingShadowRoot) {
      this.nodeDocument.reindexElement(this, localName, oldValue, value);
    }
  }

  /** @internal Runs when the parser has made the element, before it has attributes. */
  didStartParsing?(scriptsMayRun: boolean, column: number): void;
  /** @internal Runs when the parser is done with the element's children. */
  didFinishParsing?(): void;

  /** @internal */
  cloneSingle(document: Document): Element {
    const copy = document.createElementFor(this, this.isValue);
    for (const attribute of this.attributeList) copy.appendAttribute(createAttribute(attribute, attribute.value));
    return copy;
  }

  private newBody(): Element {
    return fragmentContextFor(null, this.nodeDocument);
  }

  private editableParent(): Node {
    if (this.parentNode && !isDocument(this.parentNode)) return this.parentNode;
    throw new DOMException(
      "Markup cannot go beside an element that has no parent element.",
      "NoModificationAllowedError",
    );
  }

  private adjacentPosition(where: string): [parent: Node | null, next: Node | null] {
    switch (asciiLowercase(where)) {
      case "beforebegin":
        return [this.parentNode, this];
      case "afterbegin":
        return [this, this.firstChild];
      case "beforeend":
        return [this, null];
      case "afterend":
        return [this.parentNode, this.nextSibling];
      default:
        throw new DOMException(`'${where}' is not beforebegin, afterbegin, beforeend or afterend.`, "SyntaxError");
    }
  }
}
