/** What host code finds on the window that `createWindow` returns, to construct objects and to test them with `instanceof`. */
import { CSS } from "../../css/cssom/css-namespace.ts";
import { CSSStyleSheet } from "../../css/cssom/css-style-sheet.ts";
import * as numeric from "../../css/typed-om/numeric-value.ts";
import * as values from "../../css/typed-om/style-value.ts";
import * as transforms from "../../css/typed-om/transform-value.ts";
import { CSS as UNIT_FACTORIES } from "../../css/typed-om/unit-factories.ts";
import { DOMException } from "../dom-exception.ts";
import { AbortController } from "../events/abort.ts";
import { CustomEvent, Event } from "../events/event.ts";
import { EventTarget } from "../events/event-target.ts";
import { FocusEvent, InputEvent, KeyboardEvent, MouseEvent, PointerEvent, UIEvent } from "../events/ui-events.ts";
import { DOMMatrix } from "../geometry/dom-matrix.ts";
import { DOMRect, DOMRectReadOnly } from "../geometry/dom-rect.ts";
import {
  IntersectionObserver,
  type IntersectionObserverCallback,
  type IntersectionObserverInit,
} from "../geometry/intersection-observer.ts";
import { ResizeObserver, type ResizeObserverCallback } from "../geometry/resize-observer.ts";
import { HTMLElement } from "../html/html-element.ts";
import { SVGElement } from "../html/svg-elements.ts";
import { Comment, Text } from "../nodes/character-data.ts";
import { Document } from "../nodes/document.ts";
import { DocumentFragment } from "../nodes/document-fragment.ts";
import { Element } from "../nodes/element.ts";
import { MutationObserver } from "../nodes/mutation-observer.ts";
import { Node } from "../nodes/node.ts";
import { ShadowRoot } from "../nodes/shadow-root.ts";
import { NodeType } from "../nodes/tree.ts";
import { DOMParser } from "../parsing/dom-parser.ts";
import { XMLSerializer } from "../parsing/xml-serializer.ts";
import { FontFace, type FontFaceDescriptors } from "../style/font-face.ts";
import { FilterResult, SHOW_ALL } from "../traversal/traverser.ts";
import type { Window } from "./window.ts";

const NODE_CONSTANTS = {
  ELEMENT_NODE: NodeType.Element as number,
  ATTRIBUTE_NODE: NodeType.Attribute as number,
  TEXT_NODE: NodeType.Text as number,
  CDATA_SECTION_NODE: NodeType.CDATASection as number,
  PROCESSING_INSTRUCTION_NODE: NodeType.ProcessingInstruction as number,
  COMMENT_NODE: NodeType.Comment as number,
  DOCUMENT_NODE: NodeType.Document as number,
  DOCUMENT_TYPE_NODE: NodeType.DocumentType as number,
  DOCUMENT_FRAGMENT_NODE: NodeType.DocumentFragment as number,
  DOCUMENT_POSITION_DISCONNECTED: 1,
  DOCUMENT_POSITION_PRECEDING: 2,
  DOCUMENT_POSITION_FOLLOWING: 4,
  DOCUMENT_POSITION_CONTAINS: 8,
  DOCUMENT_POSITION_CONTAINED_BY: 16,
  DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: 32,
};
Object.assign(Node.prototype, NODE_CONSTANTS);

const NodeFilter = {
  FILTER_ACCEPT: FilterResult.Accept as number,
  FILTER_REJECT: FilterResult.Reject as number,
  FILTER_SKIP: FilterResult.Skip as number,
  SHOW_ALL,
  SHOW_ELEMENT: 1 << (NodeType.Element - 1),
  SHOW_TEXT: 1 << (NodeType.Text - 1),
  SHOW_COMMENT: 1 << (NodeType.Comment - 1),
};

const { rectify: _, ...numericClasses } = numeric;
const { ListValue: __, ...valueClasses } = values;

const SHARED = {
  ...{ ...numericClasses, ...valueClasses, ...transforms, DOMMatrix, DOMRect, DOMRectReadOnly },
  ...{ DOMException, DOMParser, XMLSerializer, MutationObserver, AbortController, NodeFilter },
  ...{ EventTarget, Event, CustomEvent, UIEvent, FocusEvent, InputEvent, KeyboardEvent, MouseEvent, PointerEvent },
  ...{ Document, ShadowRoot, Element, HTMLElement, SVGElement },
  CSS: Object.assign({}, UNIT_FACTORIES, CSS),
  Node: Object.assign(Node, NODE_CONSTANTS),
};

/** The constructors whose objects belong to a window's document. */
interface BoundConstructors {
  readonly Text: new (data?: string) => Text;
  readonly Comment: new (data?: string) => Comment;
  readonly DocumentFragment: new () => DocumentFragment;
  readonly FontFace: new (
    family: string,
    source: string | ArrayBuffer | ArrayBufferView,
    descriptors?: FontFaceDescriptors,
  ) => FontFace;
  readonly ResizeObserver: new (callback: ResizeObserverCallback) => ResizeObserver;
  readonly IntersectionObserver: new (
    callback: IntersectionObserverCallback,
    options?: IntersectionObserverInit,
  ) => IntersectionObserver;
  readonly CSSStyleSheet: new (...options: ConstructorParameters<typeof CSSStyleSheet>) => CSSStyleSheet;
}

export type HostGlobals = typeof SHARED & BoundConstructors;

export function hostGlobalsOf(window: Window): HostGlobals {
  const bound = Object.entries({
    Text,
    Comment,
    DocumentFragment,
    FontFace,
    CSSStyleSheet,
    ResizeObserver,
    IntersectionObserver,
  }).map(([name, hostClass]) => {
    const construct = (_: object, values: unknown[]): object =>
      Reflect.apply(hostClass.construct, hostClass, [window, ...values]);
    return [name, new Proxy<object>(hostClass, { construct })];
  });
  return { ...SHARED, ...Object.fromEntries(bound) };
}
