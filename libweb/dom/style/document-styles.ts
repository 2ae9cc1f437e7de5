import type { ComputedStyle } from "../../css/cascade/computed/computed-style.ts";
import { Invalidator } from "../../css/cascade/invalidation.ts";
import { StyleEngine } from "../../css/cascade/style-engine.ts";
import type { StyleHost } from "../../css/cascade/style-host.ts";
import type { CSSStyleSheet } from "../../css/cssom/css-style-sheet.ts";
import type { MediaEnvironment } from "../../css/media/environment.ts";
import { hostOf } from "../../css/tree.ts";
import type { Declaration } from "../../css/values/declaration.ts";
import type { NaturalSize } from "../../layout/host.ts";
import { DocumentView, type ViewHost } from "../../layout/view/document-view.ts";
import type { DocumentTimeline } from "../animations/timeline.ts";
import { naturalSizeOf } from "../html/images.ts";
import type { StyledElement } from "../html/styled-element.ts";
import type { CharacterData } from "../nodes/character-data.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import type { ShadowRoot } from "../nodes/shadow-root.ts";
import { findSlot, flatTreeChildren, flatTreeParent } from "../nodes/slots.ts";
import { isElement } from "../nodes/tree.ts";
import type { Window } from "../window/window.ts";
import type { FontLoader } from "./font-loader.ts";
import type { StyleObserver } from "./style-observer.ts";

/** Joins a document to the cascade and to layout. */
export class DocumentStyles implements StyleHost, ViewHost, StyleObserver {
  readonly engine: StyleEngine;
  readonly view: DocumentView;
  private readonly invalidator: Invalidator;

  constructor(
    readonly document: Document,
    private readonly window: Window,
  ) {
    this.engine = new StyleEngine(this);
    this.view = new DocumentView(this.engine, this);
    this.invalidator = new Invalidator(this.engine);
  }

  get environment(): MediaEnvironment {
    return this.window.mediaEnvironment;
  }

  get animator(): DocumentTimeline {
    return this.document.timeline;
  }

  get fonts(): FontLoader {
    return this.document.fontLoader;
  }

  get baseUrl(): string {
    return this.document.baseURI;
  }

  sheetsOf(root: Document | ShadowRoot): readonly CSSStyleSheet[] {
    return root.styleScope.allSheets();
  }

  inlineStyleOf(element: Element | StyledElement): readonly Declaration[] | undefined {
    return element.attributeValue("style") && "style" in element ? element.style.block.declarations : undefined;
  }

  shadowRootOf(element: Element): ShadowRoot | null {
    return element.attachedShadowRoot;
  }

  slotOf(element: Element): Element | null {
    return element.parentElement?.attachedShadowRoot ? findSlot(element) : null;
  }

  flatParentOf(element: Element): Element | null {
    return flatTreeParent(element);
  }

  childrenOf(element: Element): readonly Node[] {
    return flatTreeChildren(element);
  }

  naturalSizeOf(element: Element): NaturalSize | undefined {
    return naturalSizeOf(element);
  }

  topLayer(): Element[] {
    const { modalDialogs, popovers } = this.document.interaction;
    return [...modalDialogs, ...popovers];
  }

  updateLayout(): void {
    this.view.update();
  }

  scrolled(target: Node): void {
    this.window.rendering.queueScrollEvent(target);
  }

  childInserted(parent: Element | Document | ShadowRoot, child: Node): void {
    this.invalidator.childrenChanged(parent, isElement(child) ? child : null);
  }

  willRemoveChild(parent: Element | Document | ShadowRoot, child: Node): void {
    this.childInserted(parent, child);
    if (this.window.scripting) this.animator.forget(child);
  }

  elementRemoved(element: Element): void {
    this.view.forgetScrollPosition(element);
  }

  textChanged({ parentElement, parentNode }: CharacterData): void {
    const parent = parentElement ?? hostOf(parentNode);
    if (parent) this.invalidator.childrenChanged(parent, null);
  }

  attributeChanged(element: Element, localName: string, oldValue: string | null, value: string | null): void {
    this.invalidator.attributeChanged(element, localName, oldValue, value);
  }

  stateChanged(): void {
    this.invalidator.stateChanged();
  }

  flatTreeChanged(host: Element): void {
    this.invalidator.flatTreeChanged(host);
  }

  styleSheetsChanged(root: Document | ShadowRoot): void {
    this.invalidator.sheetsChanged(root);
  }

  environmentChanged(): void {
    this.engine.tick();
  }
}

function documentStylesOf(document: Document): DocumentStyles | undefined {
  const { defaultView, styleObserver } = document;
  if (!defaultView) return undefined;
  const styles = styleObserver instanceof DocumentStyles ? styleObserver : new DocumentStyles(document, defaultView);
  document.styleObserver = styles;
  return styles;
}

/** Undefined for a document that no window shows. */
export function styleEngineOf(document: Document): StyleEngine | undefined {
  return documentStylesOf(document)?.engine;
}

/** Undefined if the node is not in a window's document. */
export function viewOf(node: Node): DocumentView | undefined {
  return node.isConnected ? documentStylesOf(node.nodeDocument)?.view : undefined;
}

/** Undefined if the element is not in the flat tree of a window's document. */
export function computedStyleOf(element: Element, pseudoElement = ""): ComputedStyle | undefined {
  return element.isConnected ? styleEngineOf(element.nodeDocument)?.styleOf(element, pseudoElement) : undefined;
}
