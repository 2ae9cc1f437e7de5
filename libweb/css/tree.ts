/**
 * How selectors and the cascade see a document. It is a small part of the standard DOM, so our nodes and jsdom's
 * both fit it as they are.
 */

export const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
export const MATHML_NAMESPACE = "http://www.w3.org/1998/Math/MathML";
export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XLINK_NAMESPACE = "http://www.w3.org/1999/xlink";

export const enum TreeNodeType {
  Element = 1,
  Text = 3,
  CDataSection = 4,
  Document = 9,
  DocumentFragment = 11,
}

export interface TreeNode {
  readonly nodeType: number;
  readonly nodeValue: string | null;
  readonly parentNode: TreeParent | null;
  readonly firstChild: TreeNode | null;
  readonly nextSibling: TreeNode | null;
}

/** An element, a document, a fragment or a shadow root. */
export interface TreeParent extends TreeNode {
  readonly firstElementChild: TreeElement | null;
  /** Only on a document or a shadow root. */
  readonly activeElement?: TreeElement | null;
  /** Only on a shadow root. (On `<a>` it is a string, hence the type.) */
  readonly host?: TreeElement | string | null;
}

export interface TreeDocument extends TreeParent {
  /** `BackCompat` in quirks mode. */
  readonly compatMode: string;
  /** https://dom.spec.whatwg.org/#concept-document-mode, if the DOM tells. */
  readonly mode?: string;
  /** `text/html` for an HTML document. */
  readonly contentType: string;
  readonly URL: string;
  /** The `Content-Language` that the document was served with. */
  readonly contentLanguage?: string;
}

export interface TreeAttribute {
  readonly namespaceURI: string | null;
  readonly localName: string;
  readonly value: string;
}

/** States that the standard DOM has no property for. `state(name)` is a custom state. */
export type ElementState =
  | "active"
  | "autofill"
  | "defined"
  | "focus"
  | "focus-visible"
  | "fullscreen"
  | "hover"
  | "modal"
  | "popover-open"
  | "target"
  | "user-interacted"
  | `state(${string})`;

export interface TreeElement extends TreeParent {
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly ownerDocument: TreeDocument;
  readonly parentElement: TreeElement | null;
  readonly previousElementSibling: TreeElement | null;
  readonly nextElementSibling: TreeElement | null;
  /** Read only for `[*|name]`. */
  readonly attributes: { readonly length: number; item(index: number): TreeAttribute | null };
  getAttributeNS(namespace: string | null, localName: string): string | null;
  getAttributeNames(): string[];

  // The live state of form controls. Where one is missing, the attributes decide.
  readonly checked?: boolean;
  readonly selected?: boolean;
  readonly indeterminate?: boolean;
  readonly value?: unknown;
  readonly validity?: { readonly valid: boolean; readonly rangeUnderflow: boolean; readonly rangeOverflow: boolean };

  readonly shadowRoot?: TreeParent | null;
  readonly assignedSlot?: TreeElement | null;
  /** Undefined leaves the answer to the matcher, which works out `focus`, `target` and `defined` by itself. */
  hasState?(state: ElementState): boolean | undefined;
}

export function attributeOf(element: TreeElement, name: string): string | null {
  return element.getAttributeNS(null, name);
}

export function hasAttribute(element: TreeElement, name: string): boolean {
  return element.getAttributeNS(null, name) !== null;
}

export function isHtmlElement(element: TreeElement, localName: string): boolean {
  return element.localName === localName && element.namespaceURI === HTML_NAMESPACE;
}

/** The host, if `node` is a shadow root. */
export function hostOf(node: TreeParent | null): TreeElement | null {
  return node?.nodeType === TreeNodeType.DocumentFragment && typeof node.host === "object" ? node.host : null;
}

export function parentOrHost(element: TreeElement): TreeElement | null {
  return element.parentElement ?? hostOf(element.parentNode);
}

export function rootOf(node: TreeParent): TreeParent {
  let root = node;
  while (root.parentNode) root = root.parentNode;
  return root;
}

/** The element after `element` in tree order, among the descendants of `root`. */
export function nextInTreeOrder(element: TreeElement, root: TreeParent): TreeElement | null {
  return element.firstElementChild ?? nextSkippingChildren(element, root);
}

export function nextSkippingChildren(element: TreeElement, root: TreeParent): TreeElement | null {
  for (let current: TreeElement | null = element; current && current !== root; current = current.parentElement) {
    const sibling = current.nextElementSibling;
    if (sibling) return sibling;
  }
  return null;
}

/** The first descendant of `root` that passes `test`. */
export function findDescendant(root: TreeParent, test: (element: TreeElement) => boolean): TreeElement | null {
  let element = root.firstElementChild;
  while (element && !test(element)) element = nextInTreeOrder(element, root);
  return element;
}
