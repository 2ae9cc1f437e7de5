import { HTML_NAMESPACE, qualifiedName } from "../infra/names.ts";
import { asciiLowercase, parseOrderedSet } from "../infra/strings.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import { descendantElements } from "../nodes/tree.ts";
import { cachedUntilMutation, LiveList, versions } from "./live-list.ts";

function namesOf(element: Element): string[] {
  const name = element.namespaceURI === HTML_NAMESPACE ? element.attributeValue("name") : null;
  return [element.id, name ?? ""].filter(text => text !== "");
}

/** https://dom.spec.whatwg.org/#interface-htmlcollection */
export class HTMLCollection<Item extends Element = Element> extends LiveList<Item> {
  /** @internal */ readonly elements: () => readonly Item[];

  /** @internal */
  constructor(collect: () => Item[], version?: () => number) {
    super();
    this.elements = cachedUntilMutation(collect, version);
  }

  get length(): number {
    return this.elements().length;
  }

  item(index: number): Item | null {
    return this.elements()[index] ?? null;
  }

  override namedItem(name: string): Item | null {
    return this.elements().find(element => namesOf(element).includes(name)) ?? null;
  }

  /** @internal */
  supportedPropertyNames(): string[] {
    return [...new Set(this.elements().flatMap(namesOf))];
  }
}

function byName(root: Node, accepts: (element: Element) => boolean): HTMLCollection {
  return new HTMLCollection(
    () => descendantElements(root, accepts),
    () => versions.structure,
  );
}

/** https://dom.spec.whatwg.org/#concept-getelementsbytagname */
export function elementsByTagName(root: Node, name: string): HTMLCollection {
  const htmlName = root.nodeDocument.isHTMLDocument ? asciiLowercase(name) : name;
  return byName(
    root,
    element => name === "*" || qualifiedName(element) === (element.namespaceURI === HTML_NAMESPACE ? htmlName : name),
  );
}

export function elementsByTagNameNS(root: Node, namespace: string | null, name: string): HTMLCollection {
  return byName(
    root,
    ({ namespaceURI, localName }) =>
      (namespace === "*" || namespaceURI === (namespace || null)) && (name === "*" || localName === name),
  );
}

export function elementsByClassName(root: Node, classNames: string): HTMLCollection {
  const wanted = parseOrderedSet(classNames);
  const hasAll = ({ classNames: present, nodeDocument }: Element): boolean =>
    nodeDocument.mode === "quirks"
      ? wanted.every(name => present.some(other => asciiLowercase(other) === asciiLowercase(name)))
      : wanted.every(name => present.includes(name));
  return new HTMLCollection(() => (wanted.length === 0 ? [] : descendantElements(root, hasAll)));
}

/** A live collection of the HTML elements under `root` that have one of these names. */
export function htmlDescendants(root: Node, names: string[], accepts?: (element: Element) => boolean): HTMLCollection {
  return new HTMLCollection(() =>
    descendantElements(
      root,
      element =>
        element.namespaceURI === HTML_NAMESPACE && names.includes(element.localName) && (accepts?.(element) ?? true),
    ),
  );
}
