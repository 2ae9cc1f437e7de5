/** The least that libweb/css/tree.ts asks of a DOM, so that these tests also show that the interface is enough. */
import { parse } from "parse5";

/** How many attributes have been read, as a measure of the matcher's work. */
export const work = { reads: 0 };

export function parseTree(html) {
  const source = parse(html);
  const compatMode = source.mode === "quirks" ? "BackCompat" : "CSS1Compat";
  const document = { nodeType: 9, parentNode: null, compatMode, contentType: "text/html", URL: "about:blank" };
  const pending = [[source, document]];
  for (const [{ childNodes }, parent] of pending) {
    const children = childNodes.map(child => {
      if (!child.tagName)
        return { nodeType: child.nodeName === "#text" ? 3 : 8, nodeValue: child.value, parentNode: parent };
      const attributes = child.attrs.map(({ name, value, namespace }) => ({
        localName: name,
        value,
        namespaceURI: namespace ?? null,
      }));
      const element = {
        nodeType: 1,
        localName: child.tagName,
        namespaceURI: child.namespaceURI,
        ownerDocument: document,
        parentNode: parent,
        parentElement: parent === document ? null : parent,
        attributes: { length: attributes.length, item: index => attributes[index] },
        getAttributeNS(namespace, name) {
          work.reads++;
          return attributes.find(other => other.localName === name && other.namespaceURI === namespace)?.value ?? null;
        },
      };
      pending.push([child, element]);
      return element;
    });
    const elements = children.filter(child => child.nodeType === 1);
    for (const [index, child] of children.entries()) child.nextSibling = children[index + 1] ?? null;
    for (const [index, element] of elements.entries()) {
      element.previousElementSibling = elements[index - 1] ?? null;
      element.nextElementSibling = elements[index + 1] ?? null;
    }
    Object.assign(parent, { firstChild: children[0] ?? null, firstElementChild: elements[0] ?? null });
  }
  return document;
}
