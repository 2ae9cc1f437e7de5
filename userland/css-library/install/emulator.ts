/** What `install` uses of a DOM emulator. It is all standard DOM, but the project compiles without those types. */
import type { TreeDocument, TreeElement, TreeNode, TreeParent } from "../../../libweb/css/tree.ts";

export interface EmulatedEvent {
  readonly type: string;
  readonly target: unknown;
}

export type EmulatedListener = (event: EmulatedEvent) => void;

export interface EmulatedTarget {
  addEventListener(type: string, listener: EmulatedListener | null, options?: boolean | object): void;
  removeEventListener(type: string, listener: EmulatedListener | null, options?: boolean | object): void;
  dispatchEvent(event: EmulatedEvent): boolean;
}

export interface EmulatedSheet {
  readonly cssRules: ArrayLike<{ readonly cssText: string }>;
  readonly media?: unknown;
  readonly disabled?: boolean;
  insertRule(text: string, index: number): unknown;
  deleteRule(index: number): void;
}

export interface EmulatedElement extends TreeElement, EmulatedTarget {
  readonly isConnected: boolean;
  /** Of a `<style>` or a `<link>`. */
  readonly sheet?: EmulatedSheet | null;
  setAttribute(name: string, value: string): void;
}

/** A document or a shadow root. */
export interface EmulatedRoot extends TreeParent {
  readonly isConnected: boolean;
  querySelectorAll(selectors: string): Iterable<EmulatedElement>;
}

export interface EmulatedDocument extends TreeDocument, EmulatedRoot, EmulatedTarget {
  readonly baseURI: string;
  readonly defaultView: EmulatedWindow | null;
}

export interface EmulatedMutation {
  readonly type: string;
  readonly target: TreeNode;
  readonly attributeName: string | null;
  readonly attributeNamespace?: string | null;
  readonly oldValue: string | null;
  readonly addedNodes: Iterable<TreeNode>;
  readonly removedNodes: Iterable<TreeNode>;
}

export interface EmulatedObserver {
  observe(root: TreeParent, options: object): void;
  takeRecords(): EmulatedMutation[];
  disconnect(): void;
}

export interface EmulatedWindow extends EmulatedTarget {
  readonly document: EmulatedDocument;
  readonly innerWidth: number;
  readonly innerHeight: number;
  readonly devicePixelRatio: number;
  readonly screen: object;
  readonly customElements?: object;
  readonly CSS?: object;
  readonly Event: new (type: string, init?: object) => EmulatedEvent;
  readonly EventTarget: new () => EmulatedTarget;
  readonly MutationObserver: new (callback: (records: EmulatedMutation[]) => void) => EmulatedObserver;
  readonly DOMRect?: new (x: number, y: number, width: number, height: number) => object;
  readonly performance: { now(): number };
  readonly console: { warn(message: string): void };
  getComputedStyle(element: TreeElement, pseudoElement?: string | null): object;
  setTimeout(callback: () => void): unknown;
  /** jsdom has it only with `pretendToBeVisual`. */
  requestAnimationFrame?(callback: () => void): unknown;
}

export function checkWindow(window: unknown): asserts window is EmulatedWindow {
  const { document, MutationObserver, window: inner } = Object(window);
  if (document?.nodeType === 9 && typeof MutationObserver === "function") return;
  const hint = inner?.document
    ? "Pass this object's `window`."
    : window === globalThis || window === undefined
      ? 'There is no document here: set the test environment to "jsdom" or "happy-dom".'
      : "This has no document.";
  throw new TypeError(`install takes the window of jsdom or happy-dom. ${hint}`);
}

/** A test runner's global object only holds copies of the window's members, and Vitest makes it the `defaultView`. */
export function realWindowOf({ document }: EmulatedWindow): EmulatedWindow {
  return Reflect.get(Object.getPrototypeOf(document), "defaultView", document);
}

/** The prototypes of those of the named interfaces that the emulator has. happy-dom's document is no `Document`. */
export function prototypesOf(window: EmulatedWindow, ...names: string[]): object[] {
  return names.flatMap(name =>
    name === "Document" ? Object.getPrototypeOf(window.document) : (Reflect.get(window, name)?.prototype ?? []),
  );
}

/**
 * happy-dom shows a `<form>` or a `<select>` as a proxy, but calls its methods on the object behind that, and names the
 * same object in mutation records. The tree holds the proxy, which the object keeps under a symbol.
 */
export function asInTree<Node extends object>(node: Node): Node {
  const { localName } = node as Partial<TreeElement>;
  if (localName !== "form" && localName !== "select") return node;
  const key = Object.getOwnPropertySymbols(node).find(({ description }) => description === "proxy");
  return (key && (Reflect.get(node, key) as Node)) ?? node;
}
